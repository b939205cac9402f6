"""`secundum atlas`."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from secundum.solver.cli import options
from secundum.solver.cli.options import Status
from secundum.solver.errors import checked_seed, require_integer

if TYPE_CHECKING:
    from secundum.solver.commands.judging import Unconfirmed

_HELP = """Add finds to the atlas of stored codes, or measure it again.

\b
Example:
  secundum atlas measure --sample 20
"""

_File = Annotated[
    Path | None, typer.Option(metavar="ATLAS", help="Another atlas than the one that is shipped.")
]
_Seconds = Annotated[float, typer.Option(metavar="S", help="Seconds for each code.")]


def add(
    finds: Annotated[
        list[Path], typer.Argument(metavar="PATH...", help="Sweep folders, or files of codes.")
    ],
    file: _File = None,
    time_limit: _Seconds = 600,
    json: options.Json = False,
) -> Status:
    """Measure the finds that add something, store them, and drop what then follows from others.

    \b
    Example:
      secundum atlas add sweep
    """
    from secundum.solver.cli.display import show_progress
    from secundum.solver.commands.atlas import adding
    from secundum.solver.known.atlas import shipped_path
    from secundum.solver.known.records import beats_published
    from secundum.solver.runtime.clock import Deadline

    Deadline.after(time_limit)  # refuses a bad limit before the work
    notes: list[str] = []
    with show_progress("reading") as progress:
        entries = [entry for path in finds for entry in adding.read_finds(path, time_limit, notes)]
        sweeps = [path for path in finds if path.is_dir()]
        result = adding.add(entries, sweeps, file or shipped_path(), time_limit, progress)
    notes += [f"the candidate {outcome}" for outcome in result.candidates]
    lines = [f"note: {note}" for note in notes]
    lines += [f"{code} beats the published table" for code in filter(beats_published, result.added)]
    lines.append(f"{result.read} read, {len(result.added)} added, {len(result.dropped)} dropped.")
    changes = {"added": list(map(str, result.added)), "dropped": list(map(str, result.dropped))}
    return _report(
        result.unconfirmed,
        lines,
        {"read": result.read, **changes, "notes": notes} if json else None,
    )


def measure(
    file: _File = None,
    sample: Annotated[
        int | None, typer.Option(metavar="COUNT", help="Only so many, drawn at random.")
    ] = None,
    max_d: Annotated[
        int | None, typer.Option(metavar="D", help="Only the codes up to this distance.")
    ] = None,
    check: Annotated[
        bool, typer.Option("--check", help="Also have the second program confirm each distance.")
    ] = False,
    seed: options.Seed = 0,
    time_limit: _Seconds = 3600,
    json: options.Json = False,
) -> Status:
    """Build each stored code from its recipe, and have the kernel confirm its parameters.

    \b
    Example:
      secundum atlas measure --max-d 8
      secundum atlas measure --sample 20 --check
    """
    from secundum.solver.cli.display import show_progress
    from secundum.solver.commands.atlas import measuring
    from secundum.solver.known.atlas import read_entries, shipped_path
    from secundum.solver.runtime.clock import Deadline

    clock, entries = Deadline.after(time_limit), read_entries(file or shipped_path())
    if max_d is not None:
        require_integer("--max-d", max_d, 1)
        entries = [entry for entry in entries if entry.parameters.d <= max_d]
    if sample is not None:
        require_integer("--sample", sample, 1)
        entries = measuring.sample(entries, sample, checked_seed(seed))
    with show_progress("measuring") as progress:
        unconfirmed = list(measuring.measure_all(entries, time_limit, progress, check=check))
    confirmed, seconds = len(entries) - len(unconfirmed), round(clock.elapsed(), 1)
    by = " by both programs" * check
    line = f"{confirmed} of {len(entries)} codes confirmed{by}, in {seconds} s."
    record = {"confirmed": confirmed, "seconds": seconds}
    return _report(unconfirmed, [line], record if json else None)


def _report(
    unconfirmed: "Sequence[Unconfirmed]", lines: list[str], record: Mapping[str, object] | None
) -> Status:
    """Print the record as JSON, or without one the lines."""
    from secundum.solver.cli.display import print_json
    from secundum.solver.commands.judging import Fault

    outcomes = [
        (Fault.FALSE, "false", Status.FALSE),
        (Fault.UNREADABLE, "unreadable", Status.BAD_INPUT),
        (Fault.LATE, "undecided", Status.UNDECIDED),
    ]
    lists = {
        key: [str(each.claimed) for each in unconfirmed if each.fault is fault]
        for fault, key, _ in outcomes
    }
    if record is None:
        print(*unconfirmed, *lines, sep="\n")
    else:
        print_json({**record, **lists})
    return next((status for _, key, status in outcomes if lists[key]), Status.DECIDED)


def register(app: typer.Typer) -> None:
    """Add the commands."""
    group = typer.Typer(help=_HELP, rich_markup_mode=None)
    group.command()(add)
    group.command()(measure)
    app.add_typer(group, name="atlas")
