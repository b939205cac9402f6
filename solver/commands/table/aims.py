"""What a sweep is after, cell by cell. The published table and the atlas only steer."""

import random
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.table.board import Board
from secundum.solver.known import atlas, counted, refuted
from secundum.solver.known.closure import Closure
from secundum.solver.known.published import published
from secundum.solver.known.staircase import Grid
from secundum.solver.strategies.base import STORED, Strategy, strategies

MEASURE_SECONDS = 120
"""The kernel's time for one code, unless the user sets another."""

_GAIN_LENGTHS = 16  # over which the cells that a code would raise are counted
_SHARPNESS = 1.5  # a strategy is drawn by this power of its promise


@dataclass
class Aims:
    """The options of a sweep, and what they make of the board.

    Attributes:
        only: The one distance that is asked about, if any.
        fresh: Whether to do without the atlas.
        records: Whether only what beats the published table and the atlas is wanted.
        patient: Whether to go on once the published bounds are met.
        missing: Whether the published codes that the atlas misses are wanted, and without
            `records` nothing else.
        measure_limit: The kernel's seconds for one code.
        exhausted: The strategies that have nothing more to try on a goal.
        too_dear: Likely goals that `measure_limit` has ruled out, each with the limit it needs.
    """

    board: Board
    only: int | None
    fresh: bool
    records: bool
    patient: bool
    rng: random.Random
    missing: bool = False
    measure_limit: float = MEASURE_SECONDS
    exhausted: set[tuple[str, Goal]] = field(default_factory=set)
    too_dear: dict[Goal, float] = field(default_factory=dict)

    @property
    def hunting(self) -> bool:
        """Whether what is known already is passed over."""
        return self.records or self.missing

    @cached_property
    def known(self) -> tuple[Grid, Grid]:
        """The best lower and upper bounds that others have, or the atlas if that may be used."""
        size = self.board.max_n + 1
        lower, upper = np.zeros((2, size, size), np.int64)
        for cell in self.board.cells():
            lower[cell], upper[cell] = published()[cell].lower, published()[cell].upper
        if self.board.conditions:  # a published code need not meet them
            lower = np.minimum(lower, 1)
        if self.fresh:
            return lower, upper
        lower = np.maximum(lower, self._stored)
        return lower, np.minimum(upper, self.refuted)

    @cached_property
    def existing(self) -> Grid:
        """The distance that is known to exist, by a code or by a count."""
        return np.maximum(self.known[0], self._counted)

    @cached_property
    def _counted(self) -> Grid:
        lower = np.zeros_like(self.known[0])
        for cell in () if self.board.conditions else self.board.cells():
            lower[cell] = counted.distance(*cell)
        return lower

    @cached_property
    def stored(self) -> Closure:
        """What follows from the codes of the atlas."""
        return atlas.shipped().under(self.board.conditions)

    @cached_property
    def refuted(self) -> Grid:
        """The upper bounds of the atlas."""
        size = self.board.max_n + 1
        return refuted.shipped(self.board.conditions).uppers()[:size, :size]

    @cached_property
    def _stored(self) -> Grid:
        return self.stored.distances(self.board.max_n)

    @cached_property
    def unwanted(self) -> Grid:
        """The distance up to which a code is of no interest, whatever the board holds."""
        if self.missing and not self.fresh:
            return np.maximum(self._stored, self._counted)
        return (self.known[0] if self.fresh else self.existing) * (
            self.records and not self.missing
        )

    def reached(self, n: int | slice) -> Grid:
        """For each k, the distance up to which no code is wanted."""
        return np.maximum(self.board.lower[n], self.unwanted[n])

    def gain(self, goal: Goal) -> int:
        """About how many cells such a code would bring up to the best known distance, or beyond."""
        if goal.k == 0:
            return 1
        lengths = slice(goal.n, goal.n + _GAIN_LENGTHS)
        raised = (self.reached(lengths) < goal.d) & (self.known[0][lengths] <= goal.d)
        return int((raised & self.board.asked[lengths])[:, 1 : goal.k + 1].sum())

    def gap(self, cell: tuple[int, int]) -> range:
        """The distances that are asked about, and neither reached nor refuted."""
        if not self.board.has(cell):
            return range(0)
        least, most = int(self.reached(cell[0])[cell[1]]) + 1, int(self.board.upper[cell])
        most = min(most, int(self.known[1][cell])) if self.hunting else most
        if self.only:
            least, most = max(least, self.only), min(most, self.only)
        return range(least, most + 1)

    def promises(self, goal: Goal, refutes: bool) -> dict[Strategy, float]:
        """The strategies of one side that are worth a turn on the goal."""
        side = (s for s in strategies().values() if s.refutes == refutes and s.name != STORED)
        able = (s for s in side if (s.name, goal) not in self.exhausted)
        return {strategy: promise for strategy in able if (promise := strategy.promise(goal))}

    def ruled_out(self) -> list[str]:
        """For a hunt, a note on the cheapest likely goal that is still wanted and too dear."""
        left = [(x, goal) for goal, x in self.too_dear.items() if self.board.lacks_code(goal)]
        if not (left and self.hunting):
            return []
        seconds, goal = min(left)
        return [f"Likely finds were passed over: {goal} needs --measure-limit {int(seconds) + 1}."]

    def draw(self, promises: dict[Strategy, float]) -> Strategy:
        """One of them."""
        return self.rng.choices(list(promises), [p**_SHARPNESS for p in promises.values()])[0]

    def seed(self) -> int:
        """A new one."""
        return self.rng.getrandbits(31)
