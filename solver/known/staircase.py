"""The upper bounds that follow from some refuted goals, the *corners*, and from Singleton's bound.

No [[n, k, d]] means no [[n+1, k, d+1]], and for k >= 1 no [[n-1, k, d]] and no [[n, k+1, d]]. These
are the lemmas `delete`, `lengthen` and `subcode`, which `refutation/deriving.py` applies. With
conditions, each holds if its rule of derivation keeps them.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.base import Conditions, implied
from secundum.solver.constructions.rules import keeps

Grid = NDArray[np.int64]
"""A number for each cell, at [n, k]."""

_REASONS = {  # each lemma, with the refuted goal that it leads back to
    "singleton": "Singleton's bound asks for n - k >= 2(d - 1)",
    "delete": "such a code would give a {}, as deleting a qubit costs at most 1 in distance",
    "lengthen": "such a code would give a {}, by adding qubits that are held in |0>",
    "subcode": "such a code would have a {} subcode",
}


@dataclass(frozen=True)
class UpperBound:
    """How the refutation of a goal follows from a corner, or with none, from Singleton's bound."""

    refuted: Goal
    corner: Goal | None

    @property
    def d(self) -> int:
        """The greatest distance that is left."""
        return self.refuted.d - 1

    def legs(self) -> Iterator[tuple[str, Goal]]:
        """From the corner on, each lemma, and the goal that its repeated use refutes."""
        at, goal = self.corner, self.refuted
        if at is None:
            yield "singleton", goal
            return
        if at.n < goal.n:
            yield "delete", (at := replace(at, n=goal.n, d=at.d + goal.n - at.n))
        if at.n > goal.n:
            yield "lengthen", (at := replace(at, n=goal.n))
        if at.k < goal.k:
            yield "subcode", replace(at, k=goal.k)

    def history(self) -> tuple[str, ...]:
        """A line for each of the `legs`."""
        lines, premise = [], self.corner
        for rule, goal in self.legs():
            lines.append(f"no {goal}: {_REASONS[rule].format(premise)}")
            premise = goal
        return tuple(lines)


class Staircase:
    """The least upper bound that the corners give in each cell, up to a length.

    Of two corners that tie, the one that the other follows from is named. A corner serves if its
    conditions follow from those of the table.
    """

    def __init__(
        self, corners: Iterable[Goal], max_n: int, conditions: Conditions = frozenset()
    ) -> None:
        serving = {g for g in corners if all(implied(conditions, c) for c in g.conditions)}
        self._conditions = conditions
        self._corners = sorted(serving, key=lambda g: (len(g.conditions), g.k, 2 * g.d - g.n, g))
        size, count = max([max_n, *(goal.n for goal in self._corners)]) + 1, len(self._corners) + 1
        lengths = np.arange(size)[:, None]
        # An entry is bound * count + the corner's number from 1, so a minimum keeps track of both.
        entries = np.full((size, size), (size + 1) * count)
        kinds: dict[Conditions, Grid] = defaultdict(entries.copy)
        for number, goal in enumerate(self._corners, 1):
            own = kinds[goal.conditions]
            own[goal.cell] = min(own[goal.cell], (goal.d - 1) * count + number)
        for kind, own in kinds.items():
            if keeps("delete-qubits", kind):
                own = np.minimum.accumulate(own - lengths * count) + lengths * count
            if keeps("lengthen", kind):
                own[::-1, 1:] = np.minimum.accumulate(own[::-1, 1:])
            if keeps("subcode", kind):
                own[:, 1:] = np.minimum.accumulate(own[:, 1:], axis=1)
            entries = np.minimum(entries, own)
        singleton = np.maximum(lengths - lengths.T, 0) // 2 + 1
        self._uppers, self._numbers = np.divmod(np.minimum(entries, singleton * count), count)

    def upper(self, n: int, k: int) -> int:
        """The greatest distance that is left in a cell."""
        return int(self._uppers[n, k])

    def uppers(self) -> Grid:
        """The same for every cell."""
        return self._uppers

    def bound(self, n: int, k: int) -> UpperBound:
        """How the upper bound of a cell follows."""
        number = int(self._numbers[n, k])
        corner = self._corners[number - 1] if number else None
        return UpperBound(Goal(n, k, self.upper(n, k) + 1, self._conditions), corner)


def corners(
    uppers: Grid, wanted: NDArray[np.bool_], conditions: Conditions = frozenset()
) -> list[Goal]:
    """The goals to refute for these bounds in the wanted cells, but for what a neighbour gives."""
    bounds = np.pad(np.where(wanted, uppers, np.iinfo(np.int32).max), 1, constant_values=1 << 31)
    given = (bounds[:-2, 1:-1] < uppers) & keeps("delete-qubits", conditions)
    given[:, 1:] |= (bounds[2:, 1:-1] <= uppers)[:, 1:] & keeps("lengthen", conditions)
    given[:, 2:] |= (bounds[1:-1, :-2] <= uppers)[:, 2:] & keeps("subcode", conditions)
    return [
        Goal(n, k, int(uppers[n, k]) + 1, conditions)
        for n, k in np.argwhere(wanted & ~given).tolist()
    ]
