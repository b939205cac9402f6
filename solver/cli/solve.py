"""`secundum solve`."""

import re
import sys
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from secundum.solver.cli import options
from secundum.solver.cli.help import Rows
from secundum.solver.cli.options import Status
from secundum.solver.cli.searching import finish, require_outputs
from secundum.solver.runtime.progress import COMPILING

if TYPE_CHECKING:
    from secundum.solver.commands.solve.result import Answer

_MOST_LETTERS = 4000


@options.with_conditions
def command(
    parameters: Annotated[
        list[str],
        typer.Argument(
            metavar="N K [D]", help="Or '[[N,K,D]]', or '((N,K,D))' for any code of dimension K."
        ),
    ],
    conditions: options.Conditions,
    counting: Annotated[
        bool,
        typer.Option("--counting", help="Take a proof by counting as the answer, with no code."),
    ] = False,
    fresh: options.Fresh = False,
    method: Annotated[
        str | None, typer.Option(metavar="M", help="Use one of the methods below alone.")
    ] = None,
    backend: options.Backend = None,
    group: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Search orbits under these matrices of size N-K."),
    ] = None,
    time_limit: options.TimeLimit = 60,
    seed: options.Seed = 0,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
    out: options.Out = None,
    proof: options.Proof = None,
    json: options.Json = False,
) -> Status:
    """Find an [[N,K,D]] code, or prove that there is none. D means at least D.

    With no D, find the best distance from both sides.

    \b
    Examples:
      secundum solve 38 31 3 --out code.txt
      secundum solve '[[39,32,3]]' --proof proof
      secundum solve 17 1 --css
      secundum solve '((5,7,2))'
      secundum solve 200 100 17 --counting --proof count
      secundum solve 17 11 3 --method spread --backend cpsat
    """
    from secundum.solver.cli.display import show_progress
    from secundum.solver.runtime.workers import head_start

    searching = (fresh or method or group) and not scheduler  # else no worker may be needed
    early = head_start("secundum.solver.commands.solve.race") if searching else nullcontext()
    compiled = False
    with early, show_progress("starting") as progress:
        from secundum.solver.commands.solve.command import solve
        from secundum.solver.commands.solve.counting import LOOKING
        from secundum.solver.formats.writing import output_format, require_union_format

        def report(status: str, fraction: float | None) -> None:
            nonlocal compiled
            compiled |= status == COMPILING
            if status.endswith(LOOKING):  # an answer, which must not wait for the bar
                print(status, file=sys.stderr, flush=True)
            else:
                progress(status, fraction)

        question = _question(parameters)
        require_outputs(
            [out], proof, require_union_format if "(" in parameters[0] else output_format
        )
        answer = solve(
            *question, fresh=fresh, method=method, backend=backend, group=group,
            time_limit=time_limit, seed=seed, workers=workers, scheduler=scheduler,
            progress=report, counting=counting, **conditions,
        )  # fmt: skip

    unproved: list[str] = []

    def save_proof(folder: Path) -> None:
        from secundum.solver.commands.certifying import NoCertificate

        try:
            (answer.save_proof if answer.explanation else answer.save_distance_proof)(folder)
        except NoCertificate as error:  # the answer stands, and so does its exit status
            unproved.append(str(error))
            print(f"note: {error}", file=sys.stderr)

    def show(written: list[Path]) -> None:
        _print(answer, brief=bool(written))
        if compiled and answer.status == "unknown":
            print("Some of the time went to compiling. Once that has finished, it is not repeated.")
        if out and answer.method == "counting":
            print(f"A count gives no code, so {out} is not written.", file=sys.stderr)
        if out in written:
            print(f"Wrote the code to {out}.", file=sys.stderr)
        if proof in written and not unproved:
            advice = f"Anyone can confirm it: secundum check {proof}"
            print(f"Wrote the certificate. {advice}", file=sys.stderr)

    saves = [
        (answer.save_code, out, answer.stabilizers is not None),
        (save_proof, proof, answer.explanation or answer.stabilizers is not None),
    ]
    return finish(answer, saves, json, show)


def _question(parameters: list[str]) -> tuple[Any, ...]:
    """The first arguments of the function."""
    text = " ".join(parameters)
    words = text.replace(",", " ").split()
    if len(words) == 2 and all(re.fullmatch(r"-?[0-9]{1,18}", word) for word in words):
        return tuple(map(int, words))
    if text[:1] in "([⟦" and not any(word.startswith("--") for word in parameters):
        return (text,)
    return options.parse_parameters(parameters)


def _print(answer: "Answer", brief: bool) -> None:
    how = f"by {answer.method}, seed {answer.seed}, in {answer.seconds:.1f} s"
    lacking = "the code exists by counting, but none is in hand after"
    lacking = lacking if answer.counted else "no code and no refutation in"
    if answer.method == "counting" or answer.upper:
        print(f"{answer.statement} (in {answer.seconds:.1f} s)")
    elif answer.status == "unknown":
        print(f"unknown: {lacking} {answer.seconds:.1f} s. Tried:")
    else:
        print(f"{answer.status}: {answer.statement} ({how})")
    if answer.stabilizers is not None:
        _print_code(answer, brief)
    if answer.method == "counting":
        _print_lines("The checker accepted this proof, which gives no code:", answer.explanation)
    elif answer.explanation:
        head = "The checker accepted this proof, in which each line follows from those under it:"
        _print_lines(head, answer.explanation)
    if answer.status == "unknown":
        _print_lines("Tried:" * bool(answer.upper), answer.tried or ["(nothing)"])
    print("".join(f"{note}\n" for note in answer.notes), end="", flush=True)
    if answer.status == "unknown":
        print(_advice(answer))


def _print_code(answer: "Answer", brief: bool) -> None:
    purity = {True: ", pure", False: ", impure", None: ""}[answer.pure]
    distance = answer.distance or f"{answer.d_lower} to {answer.d_upper}"
    short = brief and answer.n * (answer.n - answer.k) > _MOST_LETTERS
    _print_lines("", answer.history)
    head = f"The kernel verified it: distance {distance}{purity}. Stabilizers:"
    _print_lines(head, ["(in the file)"] if short else answer.stabilizers or ["(none)"])
    if (translations := answer.translations) is not None:
        many = len("".join(map(str, translations))) > _MOST_LETTERS
        _print_lines("Translations:", ["(add --out FILE or --json)"] if many else translations)


def _print_lines(head: str, lines: Sequence[str]) -> None:
    for line in filter(None, [head, *(f"  {line}" for line in lines)]):
        print(line)


def _advice(answer: "Answer") -> str:
    from secundum.solver.codes.goal import Goal
    from secundum.solver.conditions.base import from_keywords
    from secundum.solver.known import atlas, refuted
    from secundum.solver.known.published import published

    bounds = published().get((answer.n, answer.k))
    if answer.upper or answer.dimension:
        return "Try a longer --time-limit, or another --seed."
    goal = Goal(answer.n, answer.k, answer.d, from_keywords(answer.conditions))
    if bound := refuted.listed(goal):
        return f"The atlas lists it as refuted. Try, with time enough: {refuted.command(bound)}"
    if bounds and atlas.shipped().closure.gives(goal):
        return "The atlas has such a code. Try with no --fresh or --method, and time to measure it."
    if answer.counted:
        return (
            "Add --counting to take the count as the answer, and --proof DIR for its certificate."
        )
    if answer.tried and all(", then " in line for line in answer.tried):
        return "More time would not help these methods. Try another --method, or none."
    if bounds and answer.d > bounds.upper:
        return "The published table rules it out. For a certificate, try a longer --time-limit."
    if bounds and answer.d > bounds.lower:
        return "This is an open problem. Try a much longer --time-limit, or a smaller K or D."
    return "Try a longer --time-limit, another --seed or --method, or a smaller K or D."


def help_sections() -> dict[str, Rows]:
    """The methods and the limits."""
    from secundum.solver.certificates.circuits import MAX_LENGTH
    from secundum.solver.commands.solve.command import MAX_N
    from secundum.solver.strategies.base import strategies

    listed = strategies().values()
    return {
        "Methods that find a code": [(s.name, s.summary) for s in listed if not s.refutes],
        "Methods that refute": [(s.name, s.summary) for s in listed if s.refutes],
        "Limits": [("N", f"At most {MAX_N}, and {MAX_LENGTH} for the strongest count.")],
    }
