"""`verify --dir` and `--scheduler`: a folder for the kernel's parts, and other machines."""

import math
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from secundum.solver.commands.parts import Folder, Plan, identity
from secundum.solver.errors import InputError
from secundum.solver.formats.base import Reading
from secundum.solver.kernel import LongRun
from secundum.solver.runtime.child import OVERRUN, Crash
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import Pool, open_pool
from secundum.solver.runtime.progress import Progress

_MOST_CRASHES = 2  # of one job, before the run gives up


@contextmanager
def long_run(
    readings: Sequence[Reading],
    folder: str | PathLike[str] | None,
    scheduler: str | None,
    workers: int | None,
    progress: Progress,
) -> Iterator[LongRun]:
    """What the kernel needs to keep its parts in the folder, and to share them out."""
    if any(reading.union or reading.gauge for reading in readings):
        raise InputError("--dir and --scheduler are for stabilizer codes, not union or subsystem")
    with ExitStack() as stack:
        pool = None if scheduler is None else stack.enter_context(open_pool(workers, scheduler))
        codes, plan = (reading.code for reading in readings), Plan(None, workers)
        memory = None if folder is None else Folder.open(Path(folder), identity(codes), plan)
        share = partial(_share, pool, progress) if pool else None
        yield LongRun(memory, share, pool.workers if pool else 1)


def _share(
    pool: Pool, progress: Progress, jobs: Iterator[Callable[[], Any]], seconds: float
) -> Generator[Any, None, None]:
    """Dask gives the job of a worker that dies to another. One that crashes is tried again here."""
    again: list[Callable[[], Any]] = []
    crashed: list[Callable[[], Any]] = []

    def pending() -> Iterator[Callable[[], Any] | None]:
        while True:
            yield again.pop() if again else next(jobs, None)

    deadline = Deadline.after(None if seconds == math.inf else max(seconds, 1e-3))
    with closing(pool.run(pending(), deadline, progress)) as results:
        for job, result in results:
            if not isinstance(result, Crash):
                yield result
            elif result != OVERRUN:
                if sum(other is job for other in crashed) == _MOST_CRASHES:
                    raise InputError(f"a part keeps failing on the workers: {result.reason}")
                again.append(job)
                crashed.append(job)
