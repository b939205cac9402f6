"""Which code a sweep looks for next.

The cells of one length that lack one distance are a *lane*. A find settles all of the lane below
its k, so the work is shared among lanes, of which there are far fewer than cells.
"""

import heapq
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import Measured, Proposal
from secundum.solver.commands.scheduling import Job
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.jobs import proposal, shortenings, turn
from secundum.solver.commands.table.odds import Odds
from secundum.solver.constructions.rules import keeps
from secundum.solver.known import atlas
from secundum.solver.runtime.clock import Deadline
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies.base import STORED, SURE, Find, Strategy, strategies, under_a_group

_CONSTRUCTED_DISTANCES = (2, 3, 4)
_CONSTRUCTION_EFFORT = 0.5
_OPEN_WEIGHT = 0.01  # of an open problem, beside a code that is known to exist
_LIKELY = 0.5  # a promise at which a find comes in seconds
_MEASURING_SLACK = 2  # how many times the kernel's estimate a find is taken to cost
_DEARER = 1.5  # how many times as dear as under a good group a turn's code may be
_MEASURING_PER_EFFORT = 4  # and so many seconds more
_STALE = 2  # a lane whose wait has grown so many times over is planned again
_PLAN_GROWTH = 1.5  # so are all, each time that the finds on open problems have grown so
_GROWTH = 0.1, 0.5  # a turn's effort over what its lane has had, for a known and an open goal
_MOST_EFFORT = 8.0
_SHORT_N = 32  # a turn's start costs more by 1 effort for each so many qubits
_SHORTENED_D = 3  # from this distance on, a pure find is shortened


@dataclass(order=True)
class _Lane:
    """The one that is least `due` goes next, on the `goal` that this was worked out for."""

    due: float
    n: int
    d: int
    spent: float = field(default=0.0, compare=False)
    turns: int = field(default=0, compare=False)
    goal: Goal | None = field(default=None, compare=False)


@dataclass
class Finder:
    """Deals out constructions first, then the codes of the atlas, and then searches.

    Attributes:
        least_effort: Of a search. A remote job must outweigh the cost of starting it.
    """

    aims: Aims
    deadline: Deadline
    least_effort: float
    _waiting: deque[Job] = field(default_factory=deque)
    _lanes: dict[tuple[int, int], _Lane] = field(default_factory=dict)
    _heap: list[_Lane] = field(default_factory=list)
    _odds: Odds = field(default_factory=Odds)
    _next_plan: float = 1  # finds

    def __post_init__(self) -> None:
        aims = self.aims
        for n in sorted({n for n, _ in aims.board.cells()}):
            distances = [aims.only] if aims.only else range(2, int(aims.known[1][n].max()) + 1)
            self._lanes |= {(n, d): _Lane(0, n, d) for d in distances}
        self._heap = sorted(self._lanes.values())
        self._opening = iter(()) if aims.hunting else self._first_things()

    def next(self) -> Job | Proposal | None:
        """A job, or a stored code to measure. None if no search is worth its time."""
        if self._waiting:
            return self._waiting.popleft()
        return next(self._opening, None) or self._search()

    def put_back(self, job: Job) -> None:
        """Deal it out again next."""
        self._waiting.appendleft(job)

    def charge(self, job: Job, seconds: float) -> None:
        """Note how long a job really took."""
        if job.goal and (lane := self._lanes.get((job.goal.n, job.goal.d))):
            lane.spent += (overrun := max(seconds - job.effort, 0))
            if job.method in strategies() and self._has_resisted(job.goal):
                self._odds.note_turns(
                    strategies()[job.method], job.goal, overrun / self.least_effort
                )

    def follow_up(self, found: Measured, method: str) -> None:
        """Credit a new code to its strategy, and try to shorten it wherever that would be news."""
        shown = found.shown
        if method in strategies() and self.aims.board.has(shown.cell) and self._has_resisted(shown):
            self._credit(strategies()[method], self.aims.board.goal(shown.n, shown.k, shown.d))
        shorter = (replace(shown, n=n, k=n - shown.r) for n in range(shown.r, shown.n))
        goals = [goal for goal in shorter if goal.d in self.aims.gap(goal.cell)]
        if goals and shown.strict and shown.d >= _SHORTENED_D:
            work = partial(shortenings, Find(shown, found.made.recipe), goals)
            self._waiting.append(Job(f"derived from [[{shown.n},{shown.k},{shown.d}]]", work, 0))

    def _first_things(self) -> Iterator[Job | Proposal]:
        """By distance, which is what measuring costs."""
        for n, d in sorted(self._lanes, key=lambda lane: lane[::-1]):
            if not self.aims.fresh and (stored := list(self._stored(n, d))):
                yield from stored
            elif d in _CONSTRUCTED_DISTANCES and (ks := self._wanted(n, d)[0]):
                goal = self.aims.board.goal(n, ks[-1], d)
                promises = self.aims.promises(goal, refutes=False)
                if promises and promises[best := max(promises, key=promises.__getitem__)] >= SURE:
                    yield turn(best, [goal], Attempt(self.aims.seed(), _CONSTRUCTION_EFFORT))

    def _stored(self, n: int, d: int) -> Iterator[Proposal]:
        goals = (self.aims.board.goal(n, k, d) for k in reversed(self._wanted(n, d)[0]))
        for origin in filter(None, map(self.aims.stored.origin, goals)):
            if root := origin.root:
                find = Find(root, atlas.shipped().entries[root].recipe)
                yield proposal(find, STORED, origin.code.conditions)
            if keeps("subcode", origin.code.conditions):  # the largest k gives the others
                return

    def _wanted(self, n: int, d: int) -> tuple[list[int], list[int]]:
        """The k of a lane at which a code is known to exist, and those at which it is open."""
        aims = self.aims
        known, possible = aims.known[0][n], np.minimum(aims.known[1][n], aims.board.upper[n])
        lacking = aims.board.asked[n] & (aims.reached(n) < d) & (d <= possible)
        if aims.missing:  # a code that falls short of the published one is not asked for
            lacking &= d >= known
        return np.flatnonzero(lacking & (d <= known)).tolist(), np.flatnonzero(
            lacking & (d > known)
        ).tolist()

    def _search(self) -> Job | None:
        while self._heap and not self.deadline.passed():
            lane = heapq.heappop(self._heap)
            goal, lane.goal = lane.goal, None
            rates = self._rates(lane, goal) if goal and goal.d in self.aims.gap(goal.cell) else {}
            if goal and lane.due * max(rates.values(), default=0) * _STALE >= 1:
                job = self._turn(lane, goal, self.aims.draw(rates))
                heapq.heappush(self._heap, lane)  # it is planned again before any other turn
                return job
            if self._plan(lane):
                heapq.heappush(self._heap, lane)
        return None

    def _plan(self, lane: _Lane) -> bool:
        """Choose the lane's next goal, and when it is due. False if nothing can be done there."""
        known, unknown = self._wanted(lane.n, lane.d)
        if known:  # the best code at first, and then ever more often a lesser one
            ks = [self.aims.rng.choice(known[-1 - lane.turns :]), known[0]]
        elif unknown and not keeps("subcode", self.aims.board.conditions):  # each k is on its own
            ks = [self.aims.rng.choice(unknown[: 1 + lane.turns]), unknown[0]] * self.aims.patient
        else:
            ks = unknown[:2] * self.aims.patient
        for goal in (self.aims.board.goal(lane.n, k, lane.d) for k in ks):
            if rates := self._rates(lane, goal):
                lane.goal, lane.due = goal, 1 / max(rates.values())
                return True
        return False

    def _rates(self, lane: _Lane, goal: Goal) -> dict[Strategy, float]:
        """The worth of a second to each strategy whose find the kernel could afford."""
        rates, worth = {}, _OPEN_WEIGHT if self._is_open(goal) else 1
        worth *= self.aims.gain(goal) if self.aims.missing else 1
        for strategy, promise in (promises := self.aims.promises(goal, refutes=False)).items():
            measuring = _MEASURING_SLACK * strategy.measuring(goal) if promise < SURE else 0
            if self._has_resisted(goal):
                chance = self._odds.chance(strategy, goal, promise)
                rate = worth * chance / (lane.spent + 1 + min(chance, 1) * measuring)
            else:
                rate = promise / (lane.spent + 1 + lane.n / _SHORT_N + measuring)
            if measuring < self.aims.measure_limit:
                rates[strategy] = rate
            elif promise >= _LIKELY:
                self.aims.too_dear[goal] = min(measuring, self.aims.too_dear.get(goal, measuring))
        if any(promises[strategy] >= _LIKELY for strategy in rates):
            self.aims.too_dear.pop(goal, None)
        return rates

    def _is_open(self, goal: Goal) -> bool:
        return bool(goal.d > self.aims.known[0][goal.cell])

    def _has_resisted(self, goal: Goal) -> bool:
        """Whether earlier searches, those of others or our own for the atlas, have failed on it."""
        return self.aims.missing or self._is_open(goal)

    def _credit(self, strategy: Strategy, goal: Goal) -> None:
        """A lane whose rate has risen would go unnoticed, so now and then all are planned again."""
        self._odds.note_find(strategy, goal)
        if self._odds.finds >= self._next_plan:
            self._next_plan = _PLAN_GROWTH * self._odds.finds
            for lane in self._heap:
                lane.due, lane.goal = 0, None
            heapq.heapify(self._heap)

    def _turn(self, lane: _Lane, goal: Goal, strategy: Strategy) -> Job:
        effort = min(
            max(self.least_effort, _GROWTH[self._is_open(goal)] * lane.spent), _MOST_EFFORT
        )
        lane.spent, lane.turns = lane.spent + effort, lane.turns + 1
        if self._has_resisted(goal):
            self._odds.note_turns(strategy, goal, effort / self.least_effort)
        cells = strategy.companions(goal)
        others = (self.aims.board.goal(*cell, d) for cell in cells for d in self.aims.gap(cell))
        # A short turn passes over a dear code, as a nearby length may well have a cheap one.
        measuring = _DEARER * under_a_group(goal) + _MEASURING_PER_EFFORT * effort
        measuring = min(measuring, self.aims.measure_limit / _MEASURING_SLACK)
        attempt = Attempt(self.aims.seed(), effort, measuring=measuring)
        return turn(strategy, [goal, *others], attempt)
