"""Measure the entries of an atlas again."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path

from secundum.solver.commands.certifying import shown_by
from secundum.solver.commands.check import check_index
from secundum.solver.commands.judging import Fault, Measured, Unconfirmed, judge_code
from secundum.solver.errors import InputError
from secundum.solver.known.atlas import Entry
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.progress import Progress, silent
from secundum.solver.runtime.workers import worker_count
from secundum.solver.strategies.base import Find


def measure_entry(
    entry: Entry, seconds: float, parts: Path | None = None
) -> Measured | Unconfirmed:
    """What the kernel makes of an entry in so many seconds, and with the `parts` of a sweep."""
    try:
        return judge_code(Find(entry.parameters, entry.recipe), seconds, 0, silent, None, parts)
    except InputError as error:  # the recipe is of a later version, or is no tree of steps
        return Unconfirmed(entry.parameters, Fault.UNREADABLE, str(error))


def check_measured(found: Measured, seconds: float, progress: Progress) -> Unconfirmed | None:
    """Why the second program does not confirm the distance and the purity, unless it does."""
    goal, deadline = found.goal, Deadline.after(seconds)
    try:
        index = shown_by(found).certificate(progress).index
        verdict = check_index(
            Path("the certificate"), index, deadline, worker_count(None), progress
        )
    except InputError as error:
        return Unconfirmed(goal, Fault.LATE, str(error))
    if verdict.valid:
        return None
    fault = Fault.LATE if verdict.valid is None else Fault.FALSE
    return Unconfirmed(
        goal, fault, f"the kernel confirms it, but the checker says: {verdict.error}"
    )


def measure_all(
    entries: Sequence[Entry], seconds: float, progress: Progress, *, check: bool = False
) -> Iterator[Unconfirmed]:
    """Those entries that the kernel does not confirm, or with `check` the second program.

    Each program has so many seconds for each.
    """
    for number, entry in enumerate(entries):
        head, share = f"{number} of {len(entries)}: {entry.parameters}", number / len(entries)

        def relay(status: str, _: float | None, head: str = head, share: float = share) -> None:
            progress(f"{head}: {status}", share)

        progress(head, share)
        outcome = measure_entry(entry, seconds)
        if isinstance(outcome, Unconfirmed):
            yield outcome
        elif check and (doubt := check_measured(outcome, seconds, relay)) is not None:
            yield doubt


def sample(entries: Sequence[Entry], count: int, seed: int) -> list[Entry]:
    """So many of the entries, drawn at random."""
    return random.Random(seed).sample(entries, min(count, len(entries)))
