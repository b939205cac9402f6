"""`secundum table`."""

import re
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from secundum.solver.cli import options
from secundum.solver.cli.grid import print_grid, summary
from secundum.solver.cli.help import Rows
from secundum.solver.cli.options import Status
from secundum.solver.errors import InputError

if TYPE_CHECKING:
    from secundum.solver.commands.table.result import Table


def command(
    n: Annotated[str, typer.Option("--n", metavar="A..B", help="The lengths.")],
    folder: Annotated[
        Path, typer.Option("--dir", metavar="DIR", help="Keeps the codes and certificates.")
    ],
    d: Annotated[
        int | None, typer.Option("--d", metavar="D", help="Ask only about this distance.")
    ] = None,
    r: Annotated[
        str | None, typer.Option("--r", metavar="A..B", help="Only these values of n-k.")
    ] = None,
    css: options.Css = False,
    max_weight: options.MaxWeight = None,
    records: Annotated[
        bool,
        typer.Option("--records", help="Hunt for what beats the published table and the atlas."),
    ] = False,
    missing: Annotated[
        bool,
        typer.Option("--missing", help="Hunt for the published codes that the atlas misses."),
    ] = False,
    certify: Annotated[
        bool, typer.Option("--certify", help="Write the certificate of each record's distance.")
    ] = False,
    fresh: options.Fresh = False,
    time_limit: Annotated[
        float | None,
        typer.Option(
            metavar="S",
            help="Work on the gaps for S seconds. Without it, stop once the published bounds are "
            "met, or after 25 minutes.",
        ),
    ] = None,
    measure_limit: Annotated[
        float, typer.Option(metavar="S", help="The kernel's seconds for one code.")
    ] = 120,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    html: options.Html = None,
    json: options.Json = False,
) -> Status:
    """Bound the best distance for a range of n and every k. The same command resumes.

    \b
    Examples:
      secundum table --n 2..16 --dir sweep --html table.html
      secundum table --n 31..40 --d 4 --dir sweep --time-limit 600
      secundum table --n 2..12 --css --dir css
      secundum table --n 60..90 --records --dir hunt --time-limit 3600
    """
    from secundum.solver.cli.display import print_json, saving, show_progress
    from secundum.solver.commands.table.command import table as sweep
    from secundum.solver.runtime.files import require_writable

    lengths, redundancies = (
        options.parse_range("--n", n),
        None if r is None else options.parse_range("--r", r),
    )
    if html is not None and html.resolve().parent != folder.resolve():
        require_writable(html)
    with show_progress("starting") as progress:
        result = sweep(
            lengths, folder, d=d, r=redundancies, records=records, missing=missing, fresh=fresh,
            time_limit=time_limit, measure_limit=measure_limit, seed=seed, workers=workers,
            scheduler=scheduler, progress=progress, css=css, max_weight=max_weight,
            certify=certify,
        )  # fmt: skip
    with saving() as attempt:
        if html is not None:
            attempt(result.save_html, html)
        print_json(result.to_json()) if json else _print(result, records, missing, folder)
        print("".join(f"{note}\n" for note in result.notes), end="", file=sys.stderr)
        if result.error:
            raise InputError(f"{result.error}; the same command resumes the sweep")
    if result.interrupted:
        return Status.INTERRUPTED
    found = (records or missing) and (result.records or result.missed)
    return Status.DECIDED if result.decided or found else Status.UNDECIDED


def _print(result: "Table", records: bool, missing: bool, folder: Path) -> None:
    missing |= records and bool(result.cells[0].conditions)
    if not (hunting := records or missing):
        print_grid(result.cells)
        print(f"{summary(result.cells, result.d)} {result.seconds:.0f} s.")
    if result.missed:
        print(f"New to the atlas, in {folder}/codes: {', '.join(result.missed)}.")
    if result.records:
        print(f"New against the published table: {', '.join(result.records)}.")
        _print_counted(result.records)
        print(f"The codes are in {folder}/records, and the certificates in {folder}/proofs.")
    elif hunting and not result.missed:
        nothing = "Nothing new" if missing else "No record"
        again = " The same command goes on with new seeds." * records
        print(f"{nothing} in {result.seconds:.0f} s.{again}")
    if result.candidates:
        print("Unconfirmed candidates, which may be false. The same command goes on with them, or:")
    for each in result.candidates:
        finish = shlex.join(["secundum", "verify", each["file"], "--dir", each["parts"]])
        print(f"  {each['unconfirmed']}?  {finish}")
    if not (hunting or result.decided or result.error):
        missed = any(cell.comparison == "miss" for cell in result.cells) and not result.d
        more = "To go on with the gaps" if missed else "To work on the open cells"
        print(f"{more}, run the same command again with a --time-limit.")


def _print_counted(records: Sequence[str]) -> None:
    from secundum.solver.known import counted

    codes = {text: map(int, re.findall(r"\d+", text)) for text in records if text[:2] != "no"}
    if shown := [text for text, (n, k, d) in codes.items() if counted.distance(n, k) >= d]:
        print(f"Counting had shown that these exist: {', '.join(shown)}.")


def help_sections() -> dict[str, Rows]:
    """The limits."""
    from secundum.solver.known.published import MAX_N

    return {"Limits": [("--n", f"At most {MAX_N}.")]}
