"""Keep the workers busy: judging comes first, and finding and refuting share the rest."""

import time
from collections import Counter, deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import Judgement, Measured, Proposal
from secundum.solver.commands.scheduling import Job, Scheduler
from secundum.solver.commands.table import jobs
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.candidates import Candidates
from secundum.solver.commands.table.finding import Finder
from secundum.solver.commands.table.records import write_if_record
from secundum.solver.commands.table.refuting import Refuter
from secundum.solver.constructions.rules import follows
from secundum.solver.errors import InputError
from secundum.solver.runtime.child import OVERRUN, Crash
from secundum.solver.strategies.base import STORED, Failure, Find

_LOCAL_EFFORT = 0.4  # the least of a search
_REMOTE_EFFORT = 3.0
_HARD_SHARE = 0.1  # of refuting, beside finding, after the corners; less in a hunt that cuts less
_HEAD_START_SECONDS = 40.0  # so that each corner which resisted gets a hard turn soon
_BATCH_PROPOSALS = 24
_STORED_EFFORT = 0.02  # of measuring one code of the atlas
_MOST_CRASHES = 50  # in a row
_MOST_TIME_OUTS = 2  # of the kernel on one set of parameters; another code may be cheaper
_CANDIDATES_SHARE = 0.5  # of the time so far: once those of earlier runs have had more, they wait
_EXACT_SECONDS = 0.25  # for a distance beyond the claimed one


@dataclass
class Run:
    """One run of a sweep."""

    aims: Aims
    scheduler: Scheduler
    candidates: Candidates
    _proposals: deque[Proposal] = field(default_factory=deque)
    _running: dict[Job, bool] = field(default_factory=dict)  # and whether it refutes
    _crashes: int = 0  # in a row
    _spent: dict[bool, float] = field(default_factory=lambda: {False: 0.0, True: 0.0})
    _news_of: dict[bool, int] = field(default_factory=lambda: {False: 1, True: 1})  # in a hunt
    _time_outs: Counter[Goal | None] = field(default_factory=Counter)
    _offered: set[object] = field(default_factory=set)  # the codes of the atlas that were judged
    _resumed: tuple[Job, float] | None = None  # the job on an earlier candidate, and its start
    _resumed_seconds: float = 0.0

    def __post_init__(self) -> None:
        effort = _REMOTE_EFFORT if self.scheduler.pool.remote else _LOCAL_EFFORT
        self._finder, self._refuter = (
            Finder(self.aims, self.scheduler.deadline, effort),
            Refuter(self.aims),
        )

    def work(self) -> None:
        """Until nothing is left that is worth a try, or the time is up.

        Raises:
            InputError: The folder cannot be written, or every job fails.
        """
        self.scheduler.run(self._jobs(), self._finish)

    def _jobs(self) -> Iterator[Job | None]:
        while True:
            self.scheduler.progress(self._status(), self.scheduler.deadline.fraction())
            job, refutes = self._next() if self._open_cells() else (None, False)
            if job:
                self._running[job] = refutes
                self._spent[refutes] += job.effort
            yield job

    def _finish(self, job: Job, result: Any, seconds: float) -> bool:
        """Whether every cell is settled."""
        refutes = self._running.pop(job)
        if self._resumed and job is self._resumed[0]:
            self._resumed_seconds += time.monotonic() - self._resumed[1]
            self._resumed = None
        self._spent[refutes] += seconds - job.effort
        if not refutes:
            self._finder.charge(job, seconds)
        if not isinstance(result, Crash):
            self._crashes = 0
            self._take(job, result, seconds)
            return not self._open_cells()
        self._refuter.drop(job)
        if result != OVERRUN:
            self.aims.board.notes.append(f"A job failed: {result.reason}.")
            self._crashes += 1
        if self._crashes == _MOST_CRASHES:
            raise InputError(f"{_MOST_CRASHES} jobs in a row failed, the last with {result.reason}")
        return False

    def _next(self) -> tuple[Job | None, bool]:
        """A job, and whether it counts as refuting."""
        if batch := self._news():
            return self._judge(batch, 0), isinstance(batch[0].item, Step)
        behind = self._resumed_seconds <= _CANDIDATES_SHARE * self.scheduler.deadline.elapsed()
        if behind and (job := self._candidate()):
            return job, False
        job, refutes = self._search()
        return (job, refutes) if job else (self._candidate(), False)

    def _candidate(self) -> Job | None:
        """One at a time, as the kernel uses every core."""
        if self._resumed or not (candidate := self.candidates.next()):
            return None
        job = self._judge([Proposal(candidate.find, candidate.method)], 0)
        self._resumed = job, time.monotonic()
        return job

    def _search(self) -> tuple[Job | None, bool]:
        if self.aims.missing and not self.aims.records:
            return self._finding(), False
        finding = self._spent[False]
        share = _HARD_SHARE * min(self._news_of[True] / self._news_of[False], 1)
        even = self._refuter.opening or self.aims.board.conditions  # neither side is known
        due = finding if even else share * finding + _HEAD_START_SECONDS
        for refutes in (True, False) if self._spent[True] < due else (False, True):
            judging = any(job.proposals and side for job, side in self._running.items())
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

    def _is_coming(self, goal: Goal) -> bool:
        judged = (proposal.item for job in self._running for proposal in job.proposals)
        return any(isinstance(item, Find) and follows(item.claimed, goal) for item in judged)

    def _judge(self, batch: list[Proposal], effort: float) -> Job:
        seconds = min(self.scheduler.deadline.remaining() / 2, self.aims.measure_limit)
        job = Job.judging(batch, seconds, _EXACT_SECONDS, self.aims.board.store.parts)
        return replace(job, effort=effort)

    def _take(self, job: Job, result: Any, seconds: float) -> None:
        if job.proposals:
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
        for item in proposed:
            proposal = jobs.proposal(item, job.method, self.aims.board.conditions)
            self._proposals.append(proposal)
            if isinstance(proposal.item, Find):
                self.candidates.foresee(proposal.item, job.method)

    def _accept(self, judgement: Judgement) -> None:
        board = self.aims.board
        for verdict, method in judgement.accepted:
            self._news_of[not isinstance(verdict, Measured)] += self.aims.records
            if not isinstance(verdict, Measured):
                board.hold_proof(verdict)
                continue
            board.hold_code(verdict, method)
            self.candidates.settle(Find(verdict.goal, verdict.made.recipe))
            if method == STORED:
                board.notes.append(
                    "Stored codes were verified and used: --fresh goes without them."
                )
            else:
                write_if_record(self.aims, verdict)
                self._finder.follow_up(verdict, method)
        for find, fault in judgement.rejected:
            self.candidates.settle(find, fault)
        for dear in judgement.too_dear:
            if isinstance(dear.item, Find) and dear.method != STORED:
                self.candidates.postpone(dear.item, dear.method)
            if goal := dear.goal:
                self._time_outs[goal] += 1
                self.aims.exhausted.add((dear.method, board.goal(goal.n, goal.k, goal.d)))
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
