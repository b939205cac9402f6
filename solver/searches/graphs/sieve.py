"""Reject graphs by the light words of their states, and first by those that a symmetry fixes.

The words of a graph state are the (x, Ax), for its adjacency matrix A. Those that a permutation
fixes have one letter on each of its cycles, and form the *quotient*: a code of the same kind,
whose matrix counts the neighbours of a vertex in each cycle. It is far shorter, and yet it often
has most of the orbits of light words. The quotient by the identity is the state itself.
"""

import math
from dataclasses import dataclass

import numpy as np

from secundum.solver.runtime.jit import Table, Vector, helper, loop
from secundum.solver.searches.graphs.families import Graphs, Permutations
from secundum.solver.searches.light.plans import Query, Round, round_of
from secundum.solver.searches.light.rounds import Scratch, Tally, find_words

_MOST_FIXED = 3  # vertices in a word; words on more of them may be missed in a quotient
_ROOM = 12  # for the words of one round, if their cycles differ in size
_BEST_CHANCE = 0.25  # that a round is trusted with, as the plans are rough for short codes
_CALL_SECONDS = 5e-5
_NANOSECONDS_PER_ROUND = 500  # beyond its plan, to weigh the words
_NANOSECONDS_PER_ENTRY = 0.15  # of the table of columns, to build a candidate


@dataclass(eq=False)
class Quotient:
    """That of each graph in a family, and what it has cost and rejected so far.

    Attributes:
        columns: For each of the family's `invariant_graphs`, those of the checks z = Ax.
        sizes: Of the cycles.
        d: A word is light if its cycles have fewer vertices.
        each: The round that looks for such words.
        images: How many of them there are if there is one, unless it has further symmetries.
    """

    columns: Table
    sizes: Vector
    d: int
    each: Round
    images: int
    seconds: float = 0.0
    rejected: int = 0

    @classmethod
    def of(cls, graphs: Graphs, element: Permutations, d: int, images: int) -> "Quotient":
        """By the identity, or by a permutation of prime order."""
        least = np.arange(len(element))
        while (least[element] < least).any():
            least = np.minimum(least, least[element])
        firsts, sizes = np.unique(least, return_counts=True)
        length, by_cycle = len(firsts), graphs[:, np.argsort(least)][:, :, firsts]
        bits = np.zeros((len(graphs), 2 * length, 64 * -(-length // 64)), np.uint8)
        bits[:, ::2, :length] = np.bitwise_xor.reduceat(by_cycle, np.cumsum(sizes) - sizes, axis=1)
        bits[-1, 1::2, :length] = np.eye(length)
        planes = np.packbits(bits, axis=2, bitorder="little").view(np.int64).transpose(0, 2, 1)
        fixed = min(int((sizes == 1).sum()), _MOST_FIXED, d - 1)
        cycles = max(fixed + (d - 1 - fixed) // int(sizes.max()), 1)
        each = round_of(length, length, min(cycles, length) + 1)
        return cls(planes.reshape(len(graphs), -1).copy(), sizes, d, each, images)

    def sift(self, candidates: Table, passes: float) -> Table:
        """Those that show no light word. A word that is seen is real.

        Args:
            candidates: For each, the bits that say which graphs of the basis to add.
            passes: A light word is missed with a chance of about e^-passes.
        """
        length, query, tally = len(self.sizes), self.each.query, Tally()
        rounds = math.ceil(min(passes / min(self.each.chance, _BEST_CHANCE), 1e18))
        room = 1 if self.sizes.min() == self.sizes.max() else _ROOM
        kept, words = np.empty(len(candidates), np.int64), np.empty((room, query.d), np.int64)
        columns = np.empty((-(-length // 64), 2 * length), np.int64)
        _sift(
            candidates, self.columns, self.sizes, self.d, query, rounds,
            kept, columns, words, tally, Scratch.of(length),
        )  # fmt: skip
        building = len(candidates) * self.columns.size * _NANOSECONDS_PER_ENTRY
        rounds_cost = tally.rounds * (self.each.cost + _NANOSECONDS_PER_ROUND)
        self.seconds += _CALL_SECONDS + (building + rounds_cost) / 1e9
        self.rejected += len(candidates) - int(kept.sum())
        return candidates[kept == 1]


@helper
def _build(candidate: Vector, basis: Table, columns: Table) -> None:
    width = columns.shape[1]
    for plane in range(len(columns)):
        row, part = columns[plane], basis[-1, plane * width :]
        for j in range(width):
            row[j] = part[j]
        for i in range(len(basis) - 1):
            part, mask = basis[i, plane * width :], -(candidate[i >> 6] >> (i & 63) & 1)
            for j in range(width):
                row[j] ^= part[j] & mask


@loop
def _sift(
    candidates: Table, basis: Table, sizes: Vector, d: int, query: Query, rounds: int,
    kept: Vector, columns: Table, words: Table, tally: Tally, scratch: Scratch,
) -> None:  # fmt: skip
    for i in range(len(candidates)):
        _build(candidates[i], basis, columns)
        least, last = d, tally.rounds + rounds
        while least == d and tally.rounds < last:
            tally.words = 0
            for word in range(find_words(columns, query, 1, words, tally, scratch)):
                weight = 0
                for point in words[word]:
                    weight += sizes[point >> 2] if point & 3 else 0
                least = min(least, weight)
        kept[i] = least == d
