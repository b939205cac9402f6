"""Settle a range of cells from both sides."""

import math
import os
import random
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from secundum.solver.commands.scheduling import Scheduler
from secundum.solver.commands.table import finishing
from secundum.solver.commands.table.aims import MEASURE_SECONDS, Aims
from secundum.solver.commands.table.board import Board
from secundum.solver.commands.table.candidates import Candidates
from secundum.solver.commands.table.records import (
    certify_records,
    missed_codes,
    new_codes,
    new_cuts,
    write_if_record,
)
from secundum.solver.commands.table.result import Table
from secundum.solver.commands.table.resuming import resume
from secundum.solver.commands.table.running import Run
from secundum.solver.commands.table.store import open_store
from secundum.solver.conditions.base import from_keywords
from secundum.solver.errors import InputError, require_integer
from secundum.solver.known.published import MAX_N
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.progress import Progress

DEFAULT_SECONDS = 1500
_GRACE_SECONDS = 5.0  # past the limit, for verifying what a folder holds and for tidying it


def table(
    n: int | Iterable[int],
    folder: str | os.PathLike[str],
    *,
    d: int | None = None,
    r: int | Iterable[int] | None = None,
    records: bool = False,
    missing: bool = False,
    fresh: bool = False,
    time_limit: float | None = None,
    measure_limit: float | None = MEASURE_SECONDS,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    css: bool = False,
    max_weight: int | None = None,
    certify: bool = False,
) -> Table:
    """Bound the distance of the best [[n, k]] code for each of some lengths, and every k <= n - 2.

    Each code and certificate is stored as it is accepted, and the same call resumes.

    Args:
        n: A length or several, such as `range(2, 31)`. At most 256.
        folder: New, empty, or that of an earlier sweep.
        d: Ask only about this distance.
        r: Take only the cells with these values of n - k.
        records: Hunt only for what beats the published table and the atlas.
        missing: Hunt only for the published codes that the atlas misses. With `records`, for both.
        certify: At the end, write the certificate of each record's distance beside its files.
        fresh: Do without the atlas. What the folder holds stays allowed.
        time_limit: Seconds for the whole sweep, all of which go to any gaps that are left. None
            stops once the published bounds are met, or after 25 minutes.
        measure_limit: The kernel's seconds for one code. One that is likely to need more is not
            looked for, and a find that outlasts them is kept in `candidates`. None is no limit.
        seed: Of the searches.
        workers: The number of processes. None is one for each core.
        scheduler: The address of a Dask scheduler, whose workers then do the search.
        progress: Called with a line of status, and the fraction of the time that is gone.
        css: Take CSS codes alone. With a condition there is no published table: `records` and
            `missing` both hunt for what beats the atlas.
        max_weight: Take only codes with no generator on more qubits than this.

    Returns:
        The table so far, also after Ctrl-C or a failed write.

    Raises:
        InputError: An argument is invalid, or the folder cannot hold a sweep.

    Examples:
        >>> import tempfile
        >>> from secundum.solver import table
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     [(cell.k, cell.lower, cell.upper) for cell in table(5, folder, d=3).cells[1:3]]
        [(1, 3, 3), (2, 2, 2)]
    """
    seconds = DEFAULT_SECONDS if time_limit is None else time_limit
    running, asked = Scheduler.start(None, seconds, seed, workers, progress), _asked(n, r)
    grace = replace(running.deadline, end=running.deadline.end + _GRACE_SECONDS)
    Deadline.after(measure_limit, "the limit for measuring")  # refuses a bad one
    if d is not None:
        require_integer("d", d, 1, MAX_N)
    conditions = from_keywords({"css": css, "max_weight": max_weight})
    with running.on(scheduler, workers) as placed, open_store(Path(folder), conditions) as store:
        patient = records or (time_limit is not None and not missing)
        if conditions:
            records, missing = records or missing, False
            patient = records or fresh or time_limit is not None
        board = Board(asked, store)
        rng = random.Random(f"{running.first.seed} {store.run}")  # a resumed sweep tries new things
        aims = Aims(board, d and int(d), bool(fresh), bool(records), bool(patient), rng)
        aims.missing, aims.measure_limit = bool(missing), measure_limit or math.inf
        if missing and not (asked & (aims.unwanted < aims.known[0])).any():
            board.notes.append("The atlas misses no published code in this range.")
        candidates = Candidates(aims)
        stop = _stop(candidates.load) or _stop(lambda: resume(aims, grace, running.progress))
        if stop is None and store.error:
            stop = InputError(store.error)
        stop = stop or _stop(Run(aims, placed, candidates).work)
        if not isinstance(stop, InputError):
            tidying = Deadline.after(_GRACE_SECONDS) if stop else grace
            stop = _stop(lambda: _tidy(aims, tidying)) or _stop(candidates.tidy) or stop
        if certify and stop is None:
            stop = _stop(lambda: certify_records(aims, running.progress))
    news = [str(code.plain) for code in new_codes(aims)]
    return Table(
        cells=finishing.cells(board, candidates.by_cell()),
        d=d,
        seconds=running.stamp()["seconds"],
        records=(*news, *(f"no {goal}" for goal in new_cuts(aims))),
        missed=tuple(str(board.goal(code.n, code.k, code.d)) for code in missed_codes(aims)),
        notes=tuple(dict.fromkeys([*board.notes, *aims.ruled_out()])),
        interrupted=isinstance(stop, KeyboardInterrupt),
        error=str(stop) if isinstance(stop, InputError) else None,
    )


def _stop(stage: Callable[[], None]) -> BaseException | None:
    """Run a stage, and give what cut it short: Ctrl-C, or a failed write. The board still holds."""
    try:
        stage()
    except (KeyboardInterrupt, InputError) as reason:
        return reason
    return None


def _tidy(aims: Aims, deadline: Deadline) -> None:
    for code in new_codes(aims):  # a run may have been killed between a code and its record
        write_if_record(aims, aims.board.codes[code].measured)
    if not aims.hunting:
        finishing.tidy(aims.board, deadline)


def _asked(n: int | Iterable[int], r: int | Iterable[int] | None) -> NDArray[np.bool_]:
    lengths = _numbers("n", n)
    redundancies = _numbers("r", range(2, MAX_N + 1) if r is None else r)
    asked = np.zeros((max(lengths, default=0) + 1,) * 2, bool)
    for length in lengths:
        asked[length, [length - j for j in redundancies if 2 <= j <= length]] = True
    if not asked.any():
        raise InputError("the range holds no cell: a cell has 2 <= n - k <= n")
    return asked


def _numbers(name: str, given: int | Iterable[int]) -> list[int]:
    numbers = set()
    for number in given if isinstance(given, Iterable) else [given]:
        require_integer(name, number, 1, MAX_N)
        numbers.add(int(number))
    return sorted(numbers)
