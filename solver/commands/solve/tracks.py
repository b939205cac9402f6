"""Which strategies run on a goal, and how much of the time each gets."""

import random
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.scheduling import FIRST_EFFORT
from secundum.solver.conditions.pure import PURE
from secundum.solver.errors import InputError
from secundum.solver.kernel import proof_seconds
from secundum.solver.known import refuted
from secundum.solver.known.published import MAX_N, published
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies.base import (
    STORED,
    Campaign,
    Strategy,
    Turn,
    strategies,
)

_GROWTH = 0.35  # the next turn's effort, as a fraction of all that the track has spent
_LONG_SHOT = 0.04  # the share that is left to a side which a table speaks against
_LISTED_SHARE = 4.0  # of the method of a listed refutation; another may still be quicker
_DIRECT_SHARE = 0.5  # a less likely turn does not hold up the workers
_DIRECT_PROOF_N = 32  # qubits
_DIRECT_PROOF_D = 4  # up to here the program is quick at any length of the table
_DIRECT_SECONDS = 0.1  # of the kernel, by its estimate
_START_SECONDS = 1.0  # of a turn in a new worker
_SECONDS_PER_EFFORT = 2.0  # at most, for a refuting turn while others wait


@dataclass
class Track:
    """One strategy's progress on one goal."""

    strategy: Strategy
    share: float
    spent: float = 0.0
    started: int = 0
    finished: int = 0
    candidates: int = 0  # the codes that it proposed
    closed: str | None = None  # why it gets no more turns
    campaign: Campaign | None = None

    @property
    def effort(self) -> float:
        """That of its next turn. Turns grow, so that neither restarts nor long runs are lost."""
        return max(FIRST_EFFORT, _GROWTH * self.spent)

    @property
    def urgency(self) -> float:
        """The track with the least goes next."""
        return (self.spent + self.effort) / self.share

    def is_direct(self, goal: Goal) -> bool:
        """Whether its first turn, and the judge's, are so quick that they need no worker."""
        if not self.strategy.direct or self.started or self.share < _DIRECT_SHARE:
            return False
        if self.strategy.refutes:
            small = goal.n <= (MAX_N if goal.d <= _DIRECT_PROOF_D else _DIRECT_PROOF_N)
            return small and _is_refuted(goal)
        return goal.n <= MAX_N and proof_seconds(goal.n, goal.k, goal.d, goal.n) < _DIRECT_SECONDS

    def most_seconds(self, waiting: float) -> float | None:
        """When its next turn is cut off, given the shares of the tracks that wait for a worker.

        One step of a prover can take minutes. A search is never cut off, since it counts its steps
        so that a seed gives one code; nor is a case of a campaign, which would be lost.
        """
        if not (self.strategy.refutes and waiting) or self.campaign:
            return None
        return _START_SECONDS + _SECONDS_PER_EFFORT * self.effort * max(self.share / waiting, 1)

    def draw(self, goal: Goal, first: Attempt) -> Callable[[], Any] | None:
        """Its next job, or None if it has none for now."""
        if self.closed:
            return None
        if self.campaign:
            return self.campaign.draw()
        # A strategy that ignores its seed would only repeat the turn that is running.
        if self.started > self.finished and (self.strategy.refutes or not self.finished):
            return None
        own = random.Random(f"{first.seed} {self.strategy.name} {self.started}").getrandbits(31)
        attempt = replace(first, seed=own if self.started else first.seed, effort=self.effort)
        return Turn(self.strategy.run, (goal,), attempt).aimed


def choose_tracks(goal: Goal, *, method: str | None, fresh: bool) -> list[Track]:
    """The forced strategy, or else every one that has promise."""
    if method is not None:
        return [Track(_forced(goal, method, fresh), 1.0)]
    tracks, sure = [], None if fresh else _listed_method(goal)
    for strategy in strategies().values():
        promise = None if fresh and strategy.name == STORED else strategy.promise(goal)
        if strategy.name == sure and promise is not None:
            tracks.append(Track(strategy, _LISTED_SHARE))
        elif promise:
            tracks.append(Track(strategy, promise * _steering(goal, strategy, bool(sure))))
    return tracks


def _listed_method(goal: Goal) -> str | None:
    """That by which the atlas refutes it. Its list is not read for a published code."""
    bounds = published().get(goal.cell)
    if bounds and not goal.conditions and goal.d <= bounds.lower:
        return None
    bound = refuted.listed(goal)
    return refuted.method_for(bound) if bound else None


def _is_refuted(goal: Goal) -> bool:
    """By the published table, or by ours for its conditions."""
    if goal.d > published()[goal.cell].upper:
        return True
    return bool(goal.conditions - PURE) and refuted.listed(goal) is not None


def _forced(goal: Goal, method: str, fresh: bool) -> Strategy:
    if not isinstance(method, str) or method not in strategies():
        raise InputError(f"no method {method!r}: use one of {', '.join(strategies())}")
    strategy = strategies()[method]
    if fresh and method == STORED:
        raise InputError(f"--fresh forbids the method {STORED}")
    if strategy.promise(goal) is None:
        raise InputError(f"the method {method} ({strategy.summary}) does not apply to {goal}")
    return strategy


def _steering(goal: Goal, strategy: Strategy, listed: bool) -> float:
    """The side that the published table or our list speaks against still runs: either may err."""
    bounds = published().get((goal.n, goal.k))
    if bounds is None:
        return 1.0
    if strategy.refutes:
        return _LONG_SHOT if goal.d <= bounds.lower and not goal.conditions else 1.0
    return _LONG_SHOT if listed or goal.d > bounds.upper else 1.0
