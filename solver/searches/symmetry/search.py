"""Search for one code, spending the time on whichever shape or plan has the best odds for its cost.

Each is ranked by the logarithm of the nanoseconds that it is expected to take to a find. A shape
starts from a guess, and a plan from its expected light orbits, which its near misses then correct.
"""

import heapq
import itertools
import math
import random
from collections import Counter
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.conditions.linear import Linear
from secundum.solver.constructions.linear import kept_linear
from secundum.solver.searches.light.rounds import reseed
from secundum.solver.searches.symmetry import costs
from secundum.solver.searches.symmetry.groups import Kind, Orbit
from secundum.solver.searches.symmetry.layouts import Layout
from secundum.solver.searches.symmetry.shapes import (
    SHORT_CODE,
    Guess,
    Shape,
    fixed_orbits,
    guesses,
    most_checks,
    random_orbits,
    useful_checks,
)
from secundum.solver.searches.symmetry.trials import Trial

_MOST_LENGTHENING = 2  # qubits
_MOST_ORBITS = 30  # in a plan that is worth keeping, or twice those that its shape must have
_FIRST_RUN, _LONGEST_RUN = 1.5e6, 1e8  # nanoseconds
_PRIOR_CODES = 20  # the foreseen cost of a plan weighs as much as so many codes tried
_PLAN_NOISE = 0.05, 0.5  # on the logarithm of a plan's light orbits, for a long and a short code

# The share of the work that goes to planning: when a plan ranks first, when a shape does, and when
# it does by a clear lead. Besides, a share of the time for a proof goes to finding a quicker one.
_PLANNING_SHARES = 0.08, 0.4, 0.9
_PROOF_SHARE = 0.1

# Differences of rank.
_CLEAR_LEAD = 2.5
_DISAPPOINTMENT = 3  # the most that one visit adds for a shape
_PAUSE = 0.5  # for a shape just visited, so that its plans run first
_LENGTHENING = 0.4  # for each qubit, as a lengthened code is not pure
_AGEING = 0.2  # for a plan, each time that its work grows by a factor e
_KIN_PRIOR = 0.7  # the guess weighs as much as so many visits to similar shapes


@dataclass
class _Source:
    """A shape, and what has come of it."""

    guess: Guess
    first_rank: float
    visits: int = 0
    barren: int = 0  # visits that gave no new plan
    trials: list[Trial] = field(default_factory=list)
    layouts: dict[tuple[Orbit, ...], Layout] = field(default_factory=dict)

    def rank(self) -> float:
        """The first guess, corrected by what its plans have shown."""
        best = max(min(map(_merit, self.trials), default=math.inf), self.first_rank)
        seen = min(best, self.first_rank + _DISAPPOINTMENT * self.visits)
        return seen + math.log1p(self.visits) / 2 + math.log1p(self.barren)


class Search:
    """For a code that gives the goal, perhaps by a subcode and by lengthening.

    Attributes:
        work: Nanoseconds so far, as costs.py counts them.
        candidates: Codes tried so far.
        pure: Whether it takes pure codes alone. At a high rate, hardly any other is good.
        latest: The plan that ran last.
    """

    def __init__(
        self, goal: Goal, seed: int, *, only_tails: bool = False, measuring: float = math.inf
    ) -> None:
        """With `only_tails`, every code comes from Construction X. None is tried that is likely to
        cost the kernel more than `measuring` seconds.
        """
        self._most_judging = measuring * 1e9
        self.goal, self.work, self.candidates = goal, 0.0, 0.0
        self.pure = goal.strict or 2 * goal.k > goal.n
        self.latest: Trial | None = None
        self._rng, self._planning, self._serial = random.Random(seed), 0.0, itertools.count()
        self._visited: Counter[Hashable] = Counter()
        self._fertile: Counter[Hashable] = Counter()
        self._sources: list[tuple[float, int, _Source]] = []
        self._trials: list[tuple[float, int, Trial]] = []
        spared = range(min(goal.r, 1 if goal.strict else _MOST_LENGTHENING + 1))
        linear = Linear() in goal.conditions
        lists = [self._guess(qubits) for qubits in spared[:: 1 + linear]]
        merged = heapq.merge(*lists, key=lambda guess: guess.rank)
        fitting = (guess for guess in merged if not linear or _is_linear(guess.shape))
        self._guesses = (guess for guess in fitting if guess.shape.tail or not only_tails)
        self._waiting = next(self._guesses, None)
        self.work += len(spared) * costs.SHAPES

    def run(self, seconds: float) -> Recipe | None:
        """Go on for about so much work, or until a code seems to reach the goal's distance."""
        end = self.work + seconds * 1e9
        reseed(self._rng.getrandbits(31))
        while self.work < end and (self._waiting or self._sources or self._trials):
            if not self._should_plan():
                if recipe := self._try():
                    return kept_linear(recipe, self.goal)
            elif self._waiting and self._waiting.rank <= _first(self._sources):
                self._weigh(self._waiting)
                self._waiting = next(self._guesses, None)
            else:
                self._plan()
        return None

    def _guess(self, spared: int) -> Iterator[Guess]:
        """The shapes that are so many qubits too short."""
        n, d = self.goal.n - spared, self.goal.d
        for guess in guesses(n, useful_checks(n, self.goal.r - spared, d), d, self._rng):
            yield replace(guess, rank=guess.rank + _LENGTHENING * spared)

    def _should_plan(self) -> bool:
        shape = min(self._waiting.rank if self._waiting else math.inf, _first(self._sources))
        if math.isinf(shape) or not self._trials:
            return not self._trials
        rank, _, best = self._trials[0]
        share = _PLANNING_SHARES[(shape < rank) + (shape + _CLEAR_LEAD < rank)]
        saving = _PROOF_SHARE * best.judging * (shape + _PAUSE < math.log(best.judging))
        return self._planning <= max(share * self.work, saving)

    def _weigh(self, guess: Guess) -> None:
        rank = guess.rank + fixed_orbits(guess.shape, guess.checks, self.goal.d)
        self._push(self._sources, rank, _Source(guess, rank))
        self._spend_on_planning(costs.SHAPE)

    def _plan(self) -> None:
        rank, _, source = heapq.heappop(self._sources)
        guess, shape, goal = source.guess, source.guess.shape, self.goal
        if not source.visits and (checks := most_checks(shape.group, guess.checks)) < guess.checks:
            orbits = guess.orbits * 2 ** (guess.checks - checks)  # the multiplier joins modules
            source.first_rank += orbits - guess.orbits
            source.guess = replace(guess, checks=checks, orbits=orbits)
            self._spend_on_planning(2 * costs.SHAPE)
        if (now := source.rank() + self._suspicion(shape)) > rank + _PAUSE / 2:
            self._push(self._sources, now, source)
            return
        self._spend_on_planning(costs.setting_up(shape.n))
        trials = []
        if placed := random_orbits(shape, self._rng):
            if placed not in source.layouts:
                source.layouts[placed] = Layout(shape.group, placed, shape.tail, goal.d)
            layout, most = source.layouts[placed], max(_MOST_ORBITS, 2 * guess.orbits)
            plans = layout.plans(guess.checks, self._rng, _PLAN_NOISE[goal.n <= SHORT_CODE], most)
            every = (Trial(layout, plan, self.pure) for plan in plans)
            trials = [trial for trial in every if trial.judging <= self._most_judging]
        for trial in trials:
            source.trials.append(trial)
            self._push(self._trials, _rank(trial), trial)
        source.visits, source.barren = source.visits + 1, source.barren + (not trials)
        self._push(self._sources, source.rank() + _PAUSE, source)
        if source.visits == 1:
            self._visited.update(_kinships(shape))
            self._fertile.update(_kinships(shape) if trials else ())

    def _suspicion(self, shape: Shape) -> float:
        """What is added to its rank because similar shapes gave no plan."""
        counts = ((self._visited[kin], self._fertile[kin]) for kin in _kinships(shape))
        return sum(
            math.log((visited + _KIN_PRIOR) / (2 * fertile + _KIN_PRIOR))
            for visited, fertile in counts
            if visited > 2 * fertile
        )

    def _spend_on_planning(self, work: float) -> None:
        self.work, self._planning = self.work + work, self._planning + work

    def _try(self) -> Recipe | None:
        *_, trial = heapq.heappop(self._trials)
        work, tried, self.latest = trial.work, trial.tried, trial
        length = min(max(work, _FIRST_RUN), _LONGEST_RUN)
        recipe = trial.run(length, tried + 2 * trial.plan.codes)
        self.work += trial.work - work + costs.setting_up(self.goal.n) / (10 if work else 1)
        self.candidates += trial.tried - tried
        if not trial.hopeless:
            self._push(self._trials, _rank(trial), trial)
        return recipe

    def _push(self, heap: list, rank: float, item: "_Source | Trial") -> None:
        heapq.heappush(heap, (rank, next(self._serial), item))


def _is_linear(shape: Shape) -> bool:
    """A longer tail is linear only in some bases, and the distance depends on the basis."""
    return shape.group.kind is not Kind.ADDITIVE and shape.tail <= 1


def _kinships(shape: Shape) -> tuple[Hashable, ...]:
    """The traits by which two shapes count as similar."""
    group = shape.group
    return (group.m, group.kind), group, (group.m, group.kind, shape.short, shape.tail)


def _first(heap: list) -> float:
    """The best rank in a heap."""
    return heap[0][0] if heap else math.inf


def _merit(trial: Trial) -> float:
    """The rank of a plan, if it never ran out of codes."""
    if trial.hopeless:
        return math.inf
    layout, plan = trial.layout, trial.plan
    cost = (trial.work + _PRIOR_CODES * plan.cost) / (trial.tried + _PRIOR_CODES)
    cost += costs.setting_up(layout.n) / plan.codes
    return float(np.logaddexp(trial.orbits() + math.log(cost), math.log(trial.judging)))


def _rank(trial: Trial) -> float:
    """The merit, worsened as more of the plan's codes are tried, since they begin to repeat."""
    repeats = min(trial.tried / trial.plan.codes, 100)
    return _merit(trial) + repeats + _AGEING * math.log1p(trial.work / _FIRST_RUN) + trial.failures
