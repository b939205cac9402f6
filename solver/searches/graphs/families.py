"""The circulant, metacirculant and bordered graphs on n vertices, one family for each group.

A graph is invariant just if it is a union of orbits of edges, so a family is a linear space. Its
state is *even*, with no word of odd weight, just if every degree is odd: an affine condition.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from secundum.encodings import gf2
from secundum.solver.algebra.blocks import IDENTITY, Block
from secundum.solver.algebra.roots import coset
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import pack, unpack
from secundum.solver.constructions.quasi_twisted import Frame

_MOST_BLOCKS = 16
_MOST_BORDER = 3  # vertices
_MOST_ORBITS = 4  # n over the order of the group

Graphs = NDArray[np.uint8]
"""Adjacency matrices: one, or a stack of them."""

Permutations = NDArray[np.int64]
"""The image of each vertex: one row, or a row for each element of a group."""


@dataclass(frozen=True)
class Shape:
    """A group on some blocks of m vertices, and on a border of a few more vertices.

    The *shift* takes x to x + 1 in each block, and fixes the border. The *multiplier* takes x to tx
    and moves the blocks on in cycles of length `cycle`. Blocks that are left over stay in place,
    and the vertices of the border move as the blocks do.
    """

    m: int
    blocks: int
    border: int = 0
    t: int = 1
    cycle: int = 1

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self.m * self.blocks + self.border

    @property
    def order(self) -> int:
        """That of `group`."""
        return self.m * self._turns * (2 if self._inverts else 1)

    @property
    def _turns(self) -> int:
        """The order of the multiplier."""
        return math.lcm(len(coset(1, self.m, self.t)), self.cycle)

    @property
    def _inverts(self) -> bool:
        """Whether x -> -x is a further symmetry, as of every Cayley graph of an abelian group."""
        if self.blocks == 1:
            return self.m - 1 not in coset(1, self.m, self.t)
        return self.t == 1 and self.border < self.cycle == self.blocks and self.m > 2

    def frame(self) -> Frame:
        """The same as a recipe has it."""
        blocks = (Block(self.m),) * self.blocks + (Block(1),) * self.border
        targets = [self.m * block for block in self._moved(self.blocks)]
        targets += [self.m * self.blocks + vertex for vertex in self._moved(self.border)]
        firsts = tuple((target, IDENTITY) for target in targets if self._turns > 1)
        return Frame(blocks, False, self.t, firsts)

    def _moved(self, count: int) -> list[int]:
        cycled = count - count % self.cycle
        return [
            i - i % self.cycle + (i + 1) % self.cycle if i < cycled else i for i in range(count)
        ]

    def group(self) -> Permutations:
        """Every element, the identity first."""
        generators = [points[::4] >> 2 for points in self.frame().symmetries()]
        factors = list(zip(generators, (self.m, self._turns), strict=False))
        if self._inverts:
            block, x = np.divmod(np.arange(self.n), self.m)
            inverse = -block % self.blocks * self.m + -x % self.m
            factors.append((np.where(block < self.blocks, inverse, np.arange(self.n)), 2))
        elements = np.arange(self.n)[None]
        for generator, order in factors:
            cosets = [elements]
            while len(cosets) < order:
                cosets.append(generator[cosets[-1]])
            elements = np.concatenate(cosets)
        return elements

    def recipe(self, graph: Graphs) -> Recipe:
        """Of the state of an invariant graph: the generator of one vertex in each orbit."""
        generators = 2 * graph.astype(np.int64) + np.eye(self.n, dtype=np.int64)
        return self.frame().recipe(list(generators[np.unique(self.group().min(axis=0))]))


def shapes(n: int) -> Iterator[Shape]:
    """One for each cyclic group of multipliers, and each way to move the blocks."""
    for m in range(2, n + 1):
        units = [t for t in range(1, m) if math.gcd(t, m) == 1]
        for border in range(n % m, min(_MOST_BORDER, n - m) + 1, m):
            if (blocks := (n - border) // m) > _MOST_BLOCKS:
                continue
            signs = (1, -1) if blocks == 1 else (1,)
            groups = {
                frozenset(sign * x % m for x in coset(1, m, t) for sign in signs): t
                for t in reversed(units)
            }
            for t in groups.values():
                each = (Shape(m, blocks, border, t, cycle) for cycle in range(1, blocks + 1))
                yield from (shape for shape in each if _MOST_ORBITS * shape.order >= n)


def invariant_graphs(group: Permutations, even: bool) -> Graphs | None:
    """A basis of their differences, and last of all one of them. None if there is none."""
    n = group.shape[1]
    labels, count = -np.eye(n, dtype=np.int64), 0  # the orbits of edges, from 1 on
    for u in np.unique(group.min(axis=0)):
        for v in range(n):
            if not labels[u, v]:
                count += 1
                labels[group[:, u], group[:, v]] = labels[group[:, v], group[:, u]] = count
    orbits = (labels == np.arange(1, count + 1)[:, None, None]).view(np.uint8)
    degrees = pack(np.bitwise_xor.reduce(orbits, axis=1)) if even else [0] * count
    # The sets of orbits whose degrees sum to 0, or with the last bit to those that are asked for.
    sums = gf2.relations([*degrees, (1 << n) - 1 if even else 0])
    if not (base := max(sums, default=0)) >> count:
        return None
    differences = [each ^ base * (each >> count) for each in sums if each != base]
    chosen = unpack([*differences, base ^ 1 << count], count + 1)
    return chosen[:, np.maximum(labels, 0) - 1]  # the diagonal takes the last bit, now 0


def prime_elements(group: Permutations) -> Iterator[tuple[Permutations, int]]:
    """A generator of one subgroup in each conjugacy class of those of prime order.

    Each comes with the index of the subgroup in its centralizer.
    """
    order, identity, inverses = len(group), group[0], np.argsort(group, axis=1)
    primes = [p for p in range(2, group.shape[1] + 1) if all(p % q for q in range(2, p))]
    seen = {identity.tobytes()}
    for p in (p for p in primes if order % p == 0):
        for element in group[(_powers(group, p) == identity).all(axis=1)]:
            if element.tobytes() not in seen:
                conjugates = np.take_along_axis(group, element[inverses], axis=1)
                power = conjugates = np.array(list({c.tobytes(): c for c in conjugates}.values()))
                for _ in range(p - 1):
                    seen.update(map(np.ndarray.tobytes, power))
                    power = np.take_along_axis(conjugates, power, axis=1)
                yield element, order // len(conjugates) // p


def _powers(elements: Permutations, exponent: int) -> Permutations:
    total = elements
    for bit in f"{exponent:b}"[1:]:
        total = np.take_along_axis(total, total, axis=1)
        total = np.take_along_axis(total, elements, axis=1) if bit == "1" else total
    return total
