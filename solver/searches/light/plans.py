"""What one round of rounds.py costs and shows, and the windows that make it quickest.

Every cost is in nanoseconds, for one core of an AMD EPYC. `benchmarks/symmetry.py steps` compares.
"""

import itertools
import math
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from secundum.solver.searches.random_codes import light_errors

MAX_WINDOW_BITS = 8
"""A window sorts the points into 2 to this many buckets at most."""

MAX_TRIPLE_QUBITS = 128
"""The most qubits off the pivots among which triples are tried, as all their pairs are listed."""

CHUNK = 512
"""So many pairs are sifted at once, and looked at one by one if any passes."""

_MOST_WINDOWS = 4
_TRIPLES_FROM_WORDS = 0.2  # a round of pairs that shows more of them is soon done anyway
_WORD = 60  # to write one down
_PIVOT, _PIVOT_COLUMN = 25, 0.3  # for each check, and more for each of its columns
_QUBIT = 6  # to look at its points
_SORTED_POINT, _PAIR = 12, 0.5
_LISTED_PAIR, _TRIPLE, _SECOND_LOOK = 0.6, 0.08, 1.0


class Query(NamedTuple):
    """Which words are sought, and through which windows. A compiled loop cannot use defaults."""

    checks: int  # they are independent, and need not commute
    d: int  # the words are lighter than this
    pure: bool  # if not, the products of the checks do not count
    linear: bool  # the checks are linear over GF(4), and one multiple of each word will do
    letters: int  # 3 for qubits, and 1 for bits
    window_bits: int  # may be 0
    windows: int
    triples: bool  # three letters off the pivots, and no window


@dataclass(frozen=True)
class Round:
    """One information set, for some size of code.

    Attributes:
        query: For all the light words, with the windows that find them soonest.
        cost: The nanoseconds that the round takes.
        chance: That it shows a given word of weight d - 1.
        words: How many light words of a random code it shows.
    """

    query: Query
    cost: float
    chance: float
    words: float

    @property
    def rejection(self) -> float:
        """The cost of finding one light word."""
        return self.cost * (0.5 + 1 / self.words)

    @property
    def listing(self) -> float:
        """The cost for each word of a long list."""
        return _WORD + self.cost / self.words


@cache
def light_operators(n: int, d: int, letters: int = 3) -> float:
    """`light_errors` as a float, which stops at 10^300."""
    return float(min(light_errors(n, d, letters), 10**300))


@lru_cache(maxsize=1 << 14)
def round_of(n: int, checks: int, d: int, linear: bool = False, letters: int = 3) -> Round:
    """The best round for these sizes. See `Query` for their meaning."""
    bits = letters.bit_length()  # of a syndrome, that the pivots of one position take
    pivots, weight = min(checks // bits, n - 1), min(d - 1, n)
    others, multiples = n - pivots, 3 if linear else 1
    pairs = (letters * others) ** 2 / 2 / multiples
    expected = math.ldexp(light_operators(n, d, letters), -checks) / multiples
    reducing = checks * (_PIVOT + 2 * n * _PIVOT_COLUMN * -(-checks // 64)) + n * _QUBIT

    def shown(chance: float) -> float:
        return max(min(expected * chance, pairs / 2), 1e-12)

    def with_triples() -> Round:
        supports = sum(math.comb(others, j) * math.comb(pivots, weight - j) for j in (1, 2, 3))
        chance = max(supports / math.comb(n, weight), 1e-200)
        cost = reducing + pairs * (_LISTED_PAIR + others * _TRIPLE)
        cost += shown(chance) * 3 * CHUNK * _SECOND_LOOK
        return Round(Query(checks, d, True, linear, 3, 0, 1, True), cost, chance, shown(chance))

    def with_windows(width: int, windows: int) -> Round:
        # The supports with one position off the pivots, and those with two that avoid a window.
        supports = others * math.comb(pivots, weight - 1) if weight else 0
        for j in range(1, windows + 1 if weight >= 2 else 0):
            avoiding = math.comb(windows, j) * math.comb(pivots - j * width, weight - 2)
            supports += (-1) ** (j + 1) * math.comb(others, 2) * avoiding
        chance = (
            max(supports / math.comb(n, weight), 1e-200) if supports else 0.5 / (1 + 10 * width)
        )
        buckets = 1 << bits * width
        sorting = others * (_SORTED_POINT * letters / multiples + _QUBIT) + 2 * buckets
        cost = reducing + windows * (sorting + pairs / buckets * _PAIR)
        query = Query(checks, d, True, linear, letters, bits * width, windows, False)
        return Round(query, cost, chance, shown(chance))

    widths = range(1, MAX_WINDOW_BITS // bits + 1)
    choices = itertools.product(widths, range(1, _MOST_WINDOWS + 1))
    rounds = [with_windows(0, 1), *(with_windows(*c) for c in choices if c[0] * c[1] < pivots)]
    if letters == 3 and weight > 3 and others <= MAX_TRIPLE_QUBITS:
        rounds += [with_triples()] * (rounds[0].words < _TRIPLES_FROM_WORDS)
    return min(rounds, key=lambda each: each.cost / each.chance)
