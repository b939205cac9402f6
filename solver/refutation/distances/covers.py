"""Choose the windows of a dense code, with their borders and classes, by the checker's costs.

A group helps in one of three ways. Windows that are unions of its orbits, with borders between the
orbits, keep all of it, and it then passes over most classes. Or one window takes a share of each
orbit, and its images cover the code. Or one window runs along the long cycles of one element, and
each letter of a word then has a floor.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate
from random import Random

import numpy as np

from secundum.solver.certificates.distance.algebra import Array, total, vanishing, vectors_of
from secundum.solver.certificates.distance.claims import Claim
from secundum.solver.certificates.distance.symmetries import Group
from secundum.solver.certificates.distance.tiles import Half, tile_work
from secundum.solver.certificates.distance.windows import (
    MAX_CLASS_BITS,
    MAX_LETTERS,
    MOST_ELEMENTS,
    Layer,
    Run,
    Window,
    class_values,
    floors_of,
    keeping,
    least_classes,
    tiles,
)
from secundum.solver.kernel import scout
from secundum.solver.refutation.distances.plans import from_checks, spelt, to_checks

_MOST_WINDOWS = 12
_MOST_FREE = 3  # words in a basis of those that lie off a window
_FINALISTS = 3  # of the layouts of each kind, by a rough estimate
_CLASS_SIZE_BITS = 19  # of the halves that a sieve in the cache can hold
_SLOPES = (1.0, 0.35, 0.22, 0.14, 0.08)  # by what share of the window a border falls to the next
_MIDDLES = (0.5, 0.65)  # of the window, where the middle border starts: the second with floors
_RUN_WORK = 5e7  # below which no run is sought
_WINDOW_WORK = 8e3  # for each letter, to solve the checks
_ELEMENT_WORK = 1e5  # to pass over classes by one element
_THOROUGH_WORK = 5e8  # above which more choices of classes are tried


@dataclass(frozen=True)
class Shape:
    """What the cost of a window depends on.

    Attributes:
        cuts: Where a border may lie.
        order: Of the group that keeps such borders.
    """

    cuts: tuple[int, ...]
    order: int
    q: int
    rank: int
    free: int = 0
    floors: tuple[int, ...] = ()

    def work(self, borders: Sequence[int], bits: int, kept: int | None = None) -> float:
        """Of one layer. Without `kept`, it is guessed."""
        kept = kept or min(2**bits, 1 + math.ceil(1.2 * 2**bits / self.order))
        pairs = tiles(borders, self.cuts[-1], self.q, self.floors)
        fixed = _ELEMENT_WORK * self.order * (bits > 0)
        return fixed + sum(tile_work(*p, self.q, self.free, self.rank, bits, kept) for p in pairs)

    def bit_choices(self, borders: Sequence[int]) -> set[int]:
        """The likely numbers of bits in a class."""
        sizes = (few.size(self.q) for few, _ in tiles(borders, self.cuts[-1], self.q, self.floors))
        fitting = max(sizes, default=1).bit_length() - _CLASS_SIZE_BITS
        choices = {fitting - 2, fitting, max(fitting, (self.order - 1).bit_length() + 1)}
        return {max(min(bits, self.rank, MAX_CLASS_BITS), 0) for bits in choices}


@lru_cache(maxsize=1024)
def best_layer(shape: Shape, letters: int) -> tuple[float, tuple[int, ...], int]:
    """Its work, borders and bits, by descent from some even slopes."""
    cuts = shape.cuts

    def priced(indices: tuple[int, ...]) -> tuple[float, int, tuple[int, ...]]:
        borders = [cuts[i] for i in indices]
        return min((shape.work(borders, b), b, indices) for b in shape.bit_choices(borders))

    def sloping(slope: float) -> tuple[int, ...]:
        aims = cuts[-1] * (
            _MIDDLES[bool(shape.floors)] - slope * (np.arange(letters) - (letters - 1) / 2)
        )
        return tuple(abs(aims[:, None] - cuts).argmin(axis=1).tolist())

    best = min(map(priced, {sloping(slope) for slope in _SLOPES}))
    step = max(len(cuts) // 12, 1) if _THOROUGH_WORK / 10 < best[0] < math.inf else 0
    while step:
        before, now = best[0], best[2]
        for a in range(letters):
            for i in (now[a] - step, now[a] + step):
                if 0 <= i < len(cuts):
                    best = min(best, priced((*best[2][:a], i, *best[2][a + 1 :])))
        step = step if best[0] < 0.97 * before else step // 2
    return best[0], tuple(cuts[i] for i in best[2]), best[1]


@dataclass(frozen=True)
class Cycles:
    """A permutation of the positions, and one position of each of its cycles of some length."""

    shift: Array
    period: int
    firsts: list[int]


@dataclass(frozen=True)
class Layout:
    """Windows with one p. Each is a list of blocks of positions: orbits, if `whole`.

    With `cycles`, the one window is a run along them.
    """

    windows: list[list[list[int]]]
    p: int
    whole: bool
    cycles: Cycles | None = None


def _long_cycles(shifts: Array) -> list[Cycles]:
    """For each period, those of the permutation that has most, if they hold most positions."""
    n, best = shifts.shape[1], dict[int, Cycles]()
    least, power, periods = np.broadcast_to(np.arange(n), shifts.shape), shifts, 0 * shifts
    for step in range(1, n + 1):
        periods[(periods == 0) & (power == np.arange(n))] = step
        least, power = np.minimum(least, power), np.take_along_axis(shifts, power, axis=1)
        if periods.all():
            break
    for shift, own, first in zip(shifts, periods, least == np.arange(n), strict=True):
        period, firsts = int(own.max()), np.flatnonzero(first & (own == own.max())).tolist()
        before = len(best[period].firsts) if period in best else 0
        if period > 2 and len(firsts) > before and 3 * period * len(firsts) > 2 * n:
            best[period] = Cycles(shift, period, firsts)
    return [*best.values()]


class Covers:
    """The choices for one claim and its group."""

    def __init__(self, claim: Claim, group: Group) -> None:
        self.claim, self.group, self.weight = claim, group, min(claim.d - 1, claim.n)
        self.elements, q = group.elements(MOST_ELEMENTS)[0], claim.q
        still = (self.elements[:, ::q] // q == np.arange(claim.n)).all(axis=1)
        self.scalars = self.elements[still]
        least = group.position_orbits()
        self.orbits = [np.flatnonzero(least == j).tolist() for j in np.unique(least)]
        ranked = [sorted(self._layouts(whole), key=self._rough) for whole in (True, False)]
        if ranked[1] and self._rough(ranked[1][0]) > _RUN_WORK:
            ranked.append(sorted(self._runs(), key=self._rough))
        finalists = [layout for layouts in ranked for layout in layouts[:_FINALISTS]]
        self.finalists: list[Layout] = []
        for layout in sorted(finalists, key=self._rough):
            if self._rough(layout) < 2 * self.estimate():
                self.finalists.append(layout)

    def estimate(self) -> float:
        """The work of the best cover, if no window turns out to be of deficient rank."""
        return min(map(self._work, self.finalists), default=math.inf)

    def cover(self) -> list[Window] | None:
        """The best one, unless all are past a limit."""
        best, everything = (math.inf, self.finalists[:0]), self._layout(self.weight, 1, True, 0)
        for layout in [*sorted(self.finalists, key=self._work), everything]:
            for seed in range(6):
                drawn = self._drawn(layout, seed)
                if self._work(drawn) < 0.9 * best[0]:
                    work = self._work(drawn, [self._free(blocks) for blocks in drawn.windows])
                    best = (work, [drawn]) if work < best[0] else best
        return next(([self._window(blocks, x) for blocks in x.windows] for x in best[1]), None)

    def _layouts(self, whole: bool) -> Iterator[Layout]:
        claim = self.claim
        if not whole and len(self.orbits) == claim.n:
            return
        least = claim.n - len(claim.check_span) // claim.planes  # an information set
        for p in range(min(self.weight, MAX_LETTERS), -1, -1):
            if (p + 1) * claim.n < least * self.weight:
                return
            shares = 0.0
            for count in range(1, (_MOST_WINDOWS if whole else 3) + 1):
                size = (
                    sum(self._slots(len(orbit), p, count, whole) for orbit in self.orbits) / count
                )
                if size > shares and size >= least:
                    shares = size
                    yield self._layout(p, count, whole, 0)

    def _runs(self) -> Iterator[Layout]:
        claim, q = self.claim, self.claim.q
        least = claim.n - len(claim.check_span) // claim.planes
        for cycles in _long_cycles(np.unique(self.elements[:, ::q] // q, axis=0)):
            for p in range(min(self.weight, MAX_LETTERS) + 1):
                layout = self._run(cycles, p, 0)
                if len(layout.windows[0]) >= max(least, len(cycles.firsts) + 1):
                    yield layout

    def _run(self, cycles: Cycles, p: int, seed: int) -> Layout:
        """The longest for this p, from any place on each cycle."""
        random, steps = Random(seed), [cycles.firsts]
        while len(steps) < cycles.period:
            steps.append(cycles.shift[steps[-1]].tolist())
        turned = [np.roll(cycle, random.randrange(len(steps))) for cycle in np.array(steps).T]
        size = floors_of(len(cycles.firsts), cycles.period, self.weight, p + 1)[-1]
        return Layout([np.array(turned).T.reshape(-1, 1)[:size].tolist()], p, False, cycles)

    def _drawn(self, layout: Layout, seed: int) -> Layout:
        """Another of the same sizes."""
        if layout.cycles:
            return self._run(layout.cycles, layout.p, seed)
        return self._layout(layout.p, len(layout.windows), layout.whole, seed)

    def _slots(self, size: int, p: int, count: int, whole: bool) -> int:
        """How many positions of an orbit the windows may have in all."""
        needed, unit = count * (p + 1), 1 if whole else size
        return min((needed * unit - 1) // max(self.claim.d - 1, 1), count * unit) * size // unit

    def _layout(self, p: int, count: int, whole: bool, seed: int) -> Layout:
        """Each orbit, or each position, goes to the windows that are smallest so far."""
        random, sizes = Random(seed), [0] * count
        windows: list[list[list[int]]] = [[] for _ in sizes]
        for orbit in sorted(random.sample(self.orbits, len(self.orbits)), key=len, reverse=True):
            slots = self._slots(len(orbit), p, count, whole)
            blocks = [orbit] if whole else [[j] for j in random.sample(orbit, len(orbit))]
            for i, block in enumerate(blocks):
                copies = (slots // len(block) + i) // len(blocks)
                for w in sorted(range(count), key=lambda w: (sizes[w], random.random()))[:copies]:
                    windows[w].append(block)
                    sizes[w] += len(block)
        # The short orbits go to the middle, where the borders are.
        return Layout([blocks[::2] + blocks[1::2][::-1] for blocks in windows], p, whole)

    def _shapes(self, blocks: list[list[int]], layout: Layout, free: int) -> list[Shape]:
        claim, cuts = self.claim, (0, *accumulate(map(len, blocks)))
        rank = len(claim.check_span) - claim.planes * (claim.n - cuts[-1]) + free
        spare = max(-rank, 0)
        along = layout.cycles
        floors = floors_of(len(along.firsts), along.period, self.weight, layout.p) if along else ()
        rest = claim.q, rank + spare, free + spare, floors
        shapes = [Shape(tuple(range(cuts[-1] + 1)), len(self.scalars), *rest)]
        return shapes + [Shape(cuts, len(self.elements), *rest)] * (
            layout.whole and len(self.elements) > len(self.scalars)
        )

    def _rough(self, layout: Layout) -> float:
        work = 0.0
        for blocks in layout.windows:
            shape = self._shapes(blocks, layout, 0)[-1]
            words = Half(layout.p, 0, shape.cuts[-1], shape.floors).size(shape.q)
            words = min(words << shape.free, 1 << 999)
            work += (25 * math.sqrt(words) + words / 2 ** min(shape.rank, 999)) / shape.order
            work += _WINDOW_WORK * self.group.size + 5e5 * layout.p
        return work

    def _work(self, layout: Layout, frees: Sequence[int] = ()) -> float:
        work = _WINDOW_WORK * self.group.size * len(layout.windows)
        for i, blocks in enumerate(layout.windows):
            shapes = self._shapes(blocks, layout, frees[i] if frees else 0)
            if shapes[0].free > _MOST_FREE or layout.p > MAX_LETTERS:
                return math.inf
            for letters in range(max(layout.p - 1, 0), layout.p + 1):
                work += min(best_layer(shape, letters)[0] for shape in shapes) + 3e5 * letters
        return work

    def _checks_on(self, blocks: list[list[int]]) -> list[int]:
        off = ~self.claim.mask([j for block in blocks for j in block])
        return vanishing(self.claim.check_span.rows.values(), off, self.claim.width)

    def _free(self, blocks: list[list[int]]) -> int:
        claim, size = self.claim, sum(map(len, blocks))
        return (
            len(self._checks_on(blocks)) - len(claim.check_span) + claim.planes * (claim.n - size)
        )

    def _window(self, blocks: list[list[int]], layout: Layout) -> Window:
        positions, checks = [j for block in blocks for j in block], self._checks_on(blocks)
        shapes, layers = self._shapes(blocks, layout, self._free(blocks)), []
        for letters in range(layout.p + 1):
            shape = min(shapes, key=lambda shape: best_layer(shape, letters)[0])
            layers.append(self._layer(shape, letters, positions, checks, shape is shapes[0]))
        window: Window = {"positions": positions, "p": layout.p, "layers": layers}
        return Run(**window, shift=layout.cycles.shift.tolist()) if layout.cycles else window

    def _layer(
        self, shape: Shape, letters: int, positions: list[int], checks: list[int], scalar: bool
    ) -> Layer:
        claim, (guess, borders, ideal) = self.claim, best_layer(shape, letters)
        random = Random(0)
        mixed = [*checks]
        for i in range(ideal):
            mixed[i] ^= total(check for check in checks[i + 1 :] if random.getrandbits(1))
        layer: Layer = {"borders": [*borders], "checks": spelt(mixed[:ideal]), "classes": None}
        if shape.order == 1 or not ideal:
            return layer
        best = shape.work(borders, ideal, 1 << ideal)
        elements = keeping(self.elements, positions, [*borders, *shape.floors], claim.q)
        maps = [*self.scalars[1:3]] if scalar else self.group.generators
        tries = (0, 1) if guess < _THOROUGH_WORK else (0, 1, 2, -1, 3, -2, 4, 5)
        for most in dict.fromkeys(
            max(min(ideal + i, shape.rank, MAX_CLASS_BITS), 1) for i in tries
        ):
            listed = to_checks(claim, checks)
            for rows in scout.class_checks(listed, claim.planes, maps, elements, most):
                chosen = from_checks(rows, claim.planes)[::-1]
                kept = least_classes(class_values(claim, chosen), len(chosen), elements)
                if (work := shape.work(borders, len(chosen), len(kept))) < best:
                    marks = vectors_of(np.isin(np.arange(1 << len(chosen)), kept)[None].view("u1"))
                    best, layer["checks"], layer["classes"] = work, spelt(chosen), f"{marks[0]:x}"
            if best < 1.2 * guess:
                break
        return layer
