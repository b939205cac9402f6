"""The one way in which `solve`, `table` and the searches run their jobs.

A command says what to do next, and takes the results. The scheduler keeps the workers busy, times
the jobs, and sees to it that a judge works on this machine.
"""

import random
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any, TypeVar

from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import Proposal, judge, judge_statement
from secundum.solver.errors import checked_seed
from secundum.solver.runtime.child import OVERRUN, Crash
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import Pool, local_pool, open_pool
from secundum.solver.runtime.progress import Progress, silent
from secundum.solver.searches.attempt import Attempt

T = TypeVar("T")

FIRST_EFFORT = 0.5
_GROWTH = 1.5  # of the effort, from one round to the next
_GROWING_ROUNDS = 40


@dataclass(frozen=True, eq=False)
class Job:
    """Some work for one worker.

    Attributes:
        method: The strategy that it belongs to.
        effort: About its seconds.
        goal: The one that it was drawn for.
        most_seconds: It is stopped after them.
        proposals: Those that it judges.
    """

    method: str
    work: Callable[[], Any]
    effort: float = 0
    goal: Goal | None = None
    most_seconds: float | None = None
    proposals: tuple[Proposal, ...] = ()

    @classmethod
    def judging(
        cls,
        proposals: Sequence[Proposal],
        seconds: float,
        exact_seconds: float,
        parts: Path | None = None,
    ) -> "Job":
        """One that gives a `Judgement`."""
        work = partial(judge, proposals, max(seconds, 0.01), exact_seconds, parts)
        return cls(proposals[0].method, work, proposals=tuple(proposals))

    def __call__(self) -> Any:
        return self.work()

    def __reduce__(self) -> tuple[Any, ...]:
        """A worker gets the work alone, and so imports only what that needs."""
        return partial, (self.work,)


class _Decided(Exception):
    """Carries a decision out of the pool, which then stops its workers."""


@dataclass(frozen=True)
class Scheduler:
    """The options that every search takes, checked. Its clock is running.

    Attributes:
        first: The seed, and what every attempt shares.
    """

    pool: Pool
    deadline: Deadline
    progress: Progress = silent
    first: Attempt = Attempt(0, 0)  # noqa: RUF009  (it is frozen)

    @classmethod
    def start(
        cls,
        backend: str | None,
        time_limit: float | None,
        seed: int,
        workers: int | None,
        progress: Progress | None,
    ) -> "Scheduler":
        """From the arguments of a public function, in their order."""
        deadline = Deadline.after(time_limit)
        if backend is not None:
            from secundum.solver.backends.dispatch import require_backend

            require_backend(backend)
        first = Attempt(checked_seed(seed), 0, backend)
        return cls(local_pool(workers), deadline, progress or silent, first)

    @contextmanager
    def on(self, address: str | None, workers: int | None) -> Iterator["Scheduler"]:
        """The same on at most so many workers of a Dask scheduler, if one is named."""
        with open_pool(workers, address) as pool:
            yield replace(self, pool=pool)

    def stamp(self) -> dict[str, Any]:
        """The `seed` and the `seconds` of a result."""
        return {"seed": self.first.seed, "seconds": round(self.deadline.elapsed(), 3)}

    def attempts(self) -> Iterator[Attempt]:
        """One for each round, with a new seed and more effort than the last."""
        rng = random.Random(self.first.seed)
        for turn in count():
            seed = rng.getrandbits(63) if turn else self.first.seed
            effort = FIRST_EFFORT * _GROWTH ** min(turn, _GROWING_ROUNDS)
            yield replace(self.first, seed=seed, effort=effort)

    def run(self, jobs: Iterable[Job | None], take: Callable[[Job, Any, float], T]) -> T | None:
        """Run jobs until `take` gives a decision, or they or the time run out.

        Args:
            jobs: Each is drawn when a worker is free. None means nothing until a result is in.
            take: Gets each job with its result, perhaps a `Crash`, and its seconds. With one worker
                those are its effort, so that the clock changes nothing and a seed repeats.
        """
        started: dict[Job, float] = {}
        to_judge: deque[Job] = deque()

        def finish(job: Job, result: Any) -> None:
            seconds = time.monotonic() - started.pop(job)
            if self.pool.workers == 1:
                seconds = (result == OVERRUN and job.most_seconds) or job.effort
            if decision := take(job, result, seconds):
                raise _Decided(decision)

        def handed_out() -> Iterator[Job | None]:
            for job in jobs:
                if job:
                    started[job] = time.monotonic()
                if not (job and job.proposals and self.pool.remote):
                    yield job
                    continue
                to_judge.append(job)  # a worker on another machine may search, but not judge
                if (done := next(here, None)) is None:
                    return
                finish(*done)

        here = local_pool(1).run(iter(to_judge.popleft, None), self.deadline, self.progress)
        there = self.pool.run(handed_out(), self.deadline, self.progress)
        try:
            with closing(here), closing(there):
                for job, result in there:
                    finish(job, result)
        except _Decided as decided:
            return decided.args[0]
        return None

    def search(self, works: Iterable[Callable[[], Any]], take: Callable[[Any], T]) -> T | None:
        """`run` for plain functions. A proof reaches `take` only if the checker accepts it.

        Raises:
            RuntimeError: One of them crashed.
        """
        return self._numbered(enumerate(works), lambda _, result: take(result))

    def earliest(self, works: Iterable[Callable[[], T | None]]) -> T | None:
        """The result of the first that has one, in their order; at the deadline, of any.

        So it is the same on any number of cores.
        """
        found: dict[int, T] = {}
        running: set[int] = set()

        def numbered() -> Iterator[tuple[int, Callable[[], Any]]]:
            for number, work in enumerate(works):
                if found:
                    return
                running.add(number)
                yield number, work

        def take(number: int, result: T | None) -> bool:
            running.remove(number)
            if result is not None:
                found[number] = result
            return bool(found) and all(other > min(found) for other in running)

        self._numbered(numbered(), take)
        return found[min(found)] if found else None

    def _numbered(
        self, works: Iterator[tuple[int, Callable[[], Any]]], take: Callable[[int, Any], T]
    ) -> T | None:
        numbers: dict[Job, int] = {}
        checks: deque[tuple[int, Job]] = deque()

        def jobs() -> Iterator[Job | None]:
            new = ((number, Job("", work)) for number, work in works)
            while True:
                number, job = checks.popleft() if checks else next(new, (0, None))
                if job:
                    numbers[job] = number
                yield job

        def taken(job: Job, result: Any, seconds: float) -> T | None:
            if isinstance(result, Crash):
                raise RuntimeError(f"{result.reason}\n{result.trace}".strip())
            if isinstance(result, Step) and not job.proposals:
                check = Job("", partial(_accepted, result), proposals=(Proposal(result, ""),))
                checks.append((numbers.pop(job), check))
                return None
            return take(numbers.pop(job), result)

        return self.run(jobs(), taken)


def _accepted(proof: Step) -> Step | None:
    return proof if judge_statement(proof.statement, proof) else None
