"""Keep the workers busy: judging comes first, and finding and refuting share the rest."""

import time
from collections import Counter, deque
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import numpy as np

from secundum.solver.certificates.tree import Step
from secundum.solver.codes.parameters import Parameters
from secundum.solver.commands.judging import Measured
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.finding import Finder
from secundum.solver.commands.table.jobs import Job, Judgement, Proposal, judge
from secundum.solver.commands.table.records import write_if_record
from secundum.solver.commands.table.refuting import Refuter
from secundum.solver.constructions.rules import follows
from secundum.solver.errors import InputError
from secundum.solver.runtime.child import OVERRUN, Crash
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import Pool
from secundum.solver.runtime.progress import Progress
from secundum.solver.strategies.base import STORED, Failure, Find

_LOCAL_EFFORT = 0.4  # the least of a search
_REMOTE_EFFORT = 3.0
_HARD_SHARE = 0.1  # of refuting, beside finding, after the corners; less in a hunt that cuts less
_HEAD_START_SECONDS = 40.0  # so that each corner which resisted gets a hard turn soon
_BATCH_PROPOSALS = 24
_STORED_EFFORT = 0.02  # of measuring one code of the atlas
_MOST_CRASHES = 50  # in a row
_MOST_TIME_OUTS = 2  # of the kernel on one set of parameters; another code may be cheaper
_JUDGE = "judge"


@dataclass
class Run:
    """One run of a sweep. With one worker it counts effort, not seconds, so that a seed repeats."""

    aims: Aims
    pool: Pool
    deadline: Deadline
    progress: Progress
    _proposals: deque[Proposal] = field(default_factory=deque)
    _started: dict[Job, tuple[float, bool]] = field(default_factory=dict)  # and whether it refutes
    _spent: dict[bool, float] = field(default_factory=lambda: {False: 0.0, True: 0.0})
    _news_of: dict[bool, int] = field(default_factory=lambda: {False: 1, True: 1})  # in a hunt
    _time_outs: Counter[Parameters | None] = field(default_factory=Counter)
    _offered: set[object] = field(default_factory=set)  # the codes of the atlas that were judged

    def __post_init__(self) -> None:
        effort = _REMOTE_EFFORT if self.pool.remote else _LOCAL_EFFORT
        self._finder, self._refuter = Finder(self.aims, self.deadline, effort), Refuter(self.aims)

    def work(self) -> None:
        """Until nothing is left that is worth a try, or the time is up.

        Raises:
            InputError: The folder cannot be written, or every job fails.
        """
        crashes = 0
        with closing(self.pool.run(self._jobs(), self.deadline, self.progress)) as results:
            for job, result in results:
                seconds = self._charge(job)
                if not isinstance(result, Crash):
                    crashes = 0
                    self._take(job, result, seconds)
                    if not self._open_cells():
                        return
                    continue
                self._refuter.drop(job)
                if result != OVERRUN:
                    self.aims.board.notes.append(f"A job failed: {result.reason}.")
                    if (crashes := crashes + 1) == _MOST_CRASHES:
                        raise InputError(
                            f"{crashes} jobs in a row failed, the last with {result.reason}"
                        )

    def _jobs(self) -> Iterator[Job | None]:
        while True:
            self.progress(self._status(), self.deadline.fraction())
            job, refutes = self._next() if self._open_cells() else (None, False)
            if job and job.method == _JUDGE and self.pool.remote:  # their word is not taken
                self._accept(job())
                if self.deadline.passed():
                    return
                continue
            if job:
                self._started[job] = time.monotonic(), refutes
                self._spent[refutes] += job.effort
            yield job

    def _next(self) -> tuple[Job | None, bool]:
        """A job, and whether it counts as refuting."""
        if batch := self._news():
            return self._judge(batch, 0), isinstance(batch[0].item, Step)
        if self.aims.missing and not self.aims.records:
            return self._finding(), False
        finding = self._spent[False]
        share = _HARD_SHARE * min(self._news_of[True] / self._news_of[False], 1)
        due = finding if self._refuter.opening else share * finding + _HEAD_START_SECONDS
        for refutes in (True, False) if self._spent[True] < due else (False, True):
            judging = any(job.method == _JUDGE and side for job, (_, side) in self._started.items())
            if job := self._refuter.next(settled=not judging) if refutes else self._finding():
                return job, refutes
        return None, False

    def _finding(self) -> Job | None:
        stored: list[Proposal] = []
        while len(stored) < _BATCH_PROPOSALS and (item := self._finder.next()):
            if isinstance(item, Job):
                if not stored:
                    return item
                self._finder.put_back(item)
                break
            if item.goal not in self._offered:
                self._offered.add(item.goal)
                stored.append(item)
        return self._judge(stored, _STORED_EFFORT * len(stored)) if stored else None

    def _news(self) -> list[Proposal]:
        """A find waits while a judge has one that it would follow from."""
        batch: list[Proposal] = []
        waiting: list[Proposal] = []
        while self._proposals and len(batch) < _BATCH_PROPOSALS:
            proposal, board = self._proposals.popleft(), self.aims.board
            is_find = isinstance(proposal.item, Find)
            lacks = board.lacks_code if is_find else board.lacks_proof
            if is_find and self._time_outs[proposal.goal] >= _MOST_TIME_OUTS:
                continue
            if proposal.goal and lacks(proposal.goal):
                (waiting if is_find and self._is_coming(proposal.goal) else batch).append(proposal)
        self._proposals.extendleft(reversed(waiting))
        return batch

    def _is_coming(self, goal: Parameters) -> bool:
        return any(follows(code, goal) for job in self._started for code in job.measures)

    def _judge(self, batch: list[Proposal], effort: float) -> Job:
        seconds = max(min(self.deadline.remaining() / 2, self.aims.measure_limit), 0.01)
        codes = tuple(x.item.claimed for x in batch if isinstance(x.item, Find))
        return Job(_JUDGE, partial(judge, batch, seconds), effort, measures=codes)

    def _charge(self, job: Job) -> float:
        """Note how long a job took."""
        start, refutes = self._started.pop(job)
        seconds = time.monotonic() - start
        if self.pool.workers > 1:
            self._spent[refutes] += seconds - job.effort
            if not refutes:
                self._finder.charge(job, seconds)
        return seconds

    def _take(self, job: Job, result: Any, seconds: float) -> None:
        if job.method == _JUDGE:
            self._accept(result)
            return
        items = self._refuter.take(job, result, seconds)
        if job.goal and any(item is Failure.EXHAUSTED for item in items):
            self.aims.exhausted.add((job.method, job.goal))
        # A later find of one turn tends to supersede the earlier ones.
        finds = sorted(
            (x for x in items if isinstance(x, Find)), key=lambda x: (-x.claimed.d, -x.claimed.k)
        )
        proofs = [item for item in items if isinstance(item, Step)]
        proposed: list[Find | Step] = [*finds, *proofs]
        self._proposals += (Proposal(item, job.method) for item in proposed)

    def _accept(self, judgement: Judgement) -> None:
        board = self.aims.board
        for verdict, method in judgement.accepted:
            self._news_of[not isinstance(verdict, Measured)] += self.aims.records
            if not isinstance(verdict, Measured):
                board.hold_proof(verdict)
                continue
            board.hold_code(verdict, method)
            if method == STORED:
                board.notes.append(
                    "Stored codes were verified and used: --fresh goes without them."
                )
            else:
                write_if_record(self.aims, verdict)
                self._finder.follow_up(verdict, method)
        for dear in judgement.too_dear:
            if goal := dear.goal:
                self._time_outs[goal] += 1
                self.aims.exhausted.add((dear.method, replace(goal, pure=False)))
        self._proposals.extendleft(reversed(judgement.left))

    def _open_cells(self) -> int:
        board, only = self.aims.board, self.aims.only
        gaps = (board.lower < only) & (only <= board.upper) if only else board.lower < board.upper
        return int((gaps & board.asked).sum())

    def _status(self) -> str:
        board, (lower, upper) = self.aims.board, self.aims.known
        if self.aims.hunting:
            changes = board.lower > np.maximum(self.aims.unwanted, 1), board.upper < upper
            raised, cut = (int((x & board.asked).sum()) for x in changes)
            return f"{raised} cells raised, {cut} cut"
        below = int((board.asked & (board.lower < lower)).sum())
        cells = f"{self._open_cells()} of {board.asked.sum()} cells open"
        return f"{cells}, {below} below the best known code"
