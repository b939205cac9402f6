"""What the steps of the search cost. Its effort is counted in these, never by the clock.

Every cost is in nanoseconds, for one core of an AMD EPYC. `benchmarks/symmetry.py steps` compares.
"""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from secundum.solver.kernel import proof_seconds, useful_order
from secundum.solver.searches.symmetry.light import MAX_WINDOW
from secundum.solver.searches.symmetry.odds import light_words

CALL = 6_000  # from Python into a loop
PARENT = 40_000  # besides its calls
SHAPES = 15_000_000  # to list those of one length
SHAPE = 100_000  # to weigh one
STRIKE = 1.5  # for one machine word of candidates
_SET_UP, _SET_UP_QUBIT = 1_100_000, 7_000  # of a layout or a plan, and more for each qubit
_STRIKE_SET_UP = 200  # for one word
_WORD = 60  # to write it down
_PIVOT, _PIVOT_COLUMN, _PAIR = 25, 0.3, 0.5  # in a round
_POINT, _SORTED_POINT = 6, 12  # to look at those of a qubit, and for each that is then paired
_PROOF_STEP, _PROOF_WORD = 150, 100  # for the root of the light words, or for each stabilizer
_DRAW_COLUMN = 0.6  # to step to another draw, and see if it commutes

MAX_DIRECTIONS = 22
"""Of a pencil, so that its bits stay in the cache."""

MAX_WORDS = 1 << 18
"""In the list of one parent."""

_DIRECTIONS_BEYOND_SIZE = 10  # then striking outweighs the set-up for a word
_TEST_SIGHTINGS = 50  # of a word that nothing fixes, summed over a linear group
_IDLE_MULTIPLIER = 0.6  # the power of its order that the kernel gains nothing from
_DEAR_JUDGING = 5e8  # from here on the kernel is asked for its own estimate
_CACHED_DIRECTIONS = 19  # so many fit the nearest cache, whatever the size
_MOST_WINDOWS = 4
_SURVIVORS = 1 / 2000  # of the candidates, after a typical sieve
_PARENT_CALLS = 10
_TYPICAL_PASSES = 10  # a pass has as many words as the module has syndromes


@dataclass(frozen=True)
class Round:
    """One information set, for some size of code.

    Attributes:
        cost: Of the whole round.
        chance: That it shows a given word of weight d - 1.
        words: How many light words of a random code it shows.
        window: The qubits in each.
        windows: How many it takes.
    """

    cost: float
    chance: float
    words: float
    window: int
    windows: int

    @property
    def rejection(self) -> float:
        """The cost of finding one light word."""
        return self.cost * (0.5 + 1 / self.words)

    @property
    def listing(self) -> float:
        """The cost for each word of a long list."""
        return _WORD + self.cost / self.words


@lru_cache(maxsize=1 << 14)
def round_of(n: int, checks: int, d: int, linear: bool) -> Round:
    """With the windows that find words soonest. With `linear`, a word's multiples count as one."""
    pivots = min(checks // 2, n - 1)
    choices = [(0, 1), *itertools.product(range(1, MAX_WINDOW + 1), range(1, _MOST_WINDOWS + 1))]
    rounds = (
        _round(n, checks, d, linear, *c) for c in choices if c[0] * c[1] <= pivots - 1 or not c[0]
    )
    return min(rounds, key=lambda each: each.cost / each.chance)


def _round(n: int, checks: int, d: int, linear: bool, window: int, windows: int) -> Round:
    pivots, weight, multiples = min(checks // 2, n - 1), min(d - 1, n), 3 if linear else 1
    ways = 0
    for outside in range(1, min(2, weight) + 1):
        inside, missed = weight - outside, range(1, windows + 1)
        spared = sum(
            (-1) ** (j + 1) * math.comb(windows, j) * math.comb(pivots - j * window, inside)
            for j in missed
        )
        ways += math.comb(n - pivots, outside) * (
            spared if outside == 2 else math.comb(pivots, inside)
        )
    chance = ways / math.comb(n, weight) if ways else 0.5 / (1 + 10 * window)
    pairs = 4.5 * (n - pivots) ** 2 / multiples
    words = min(light_words(n, d) / 2**checks / multiples * chance, pairs / 2)
    sorting = (n - pivots) * (_SORTED_POINT * 3 / multiples + _POINT) + 2 * 4**window
    cost = checks * (_PIVOT + 2 * n * _PIVOT_COLUMN) + n * _POINT
    cost += windows * (sorting + pairs / 4**window * _PAIR)
    return Round(cost, chance, max(words, 1e-12), window, windows)


def judging(n: int, r: int, d: int, order: Any, s: Any) -> Any:
    """A guess at the test of a find and then its proof.

    Args:
        order: Of the group. It may be an array, and so may s.
        s: The order of the multiplier.
    """
    return _testing(n, r, d) / order + _proof(n, r, d) * s**_IDLE_MULTIPLIER / order


def judging_of_plan(
    n: int, r: int, d: int, order: int, s: int, field: int, orbits: Sequence[int]
) -> float:
    """The same, given the bits of the largest field in the modules, and the orbits' qubits."""
    useful = useful_order(order / s**_IDLE_MULTIPLIER, field)
    if (proof := _proof(n, r, d) / useful) > _DEAR_JUDGING:
        half = min(itertools.accumulate(orbits, initial=0), key=lambda size: abs(2 * size - n))
        proof = 1e9 * proof_seconds(n, n - r, d, useful, half % sum(orbits))
    return _testing(n, r, d) / order + proof


def _testing(n: int, r: int, d: int) -> float:
    each = round_of(n, r, d, True)
    return _TEST_SIGHTINGS * each.cost / each.chance


def _proof(n: int, r: int, d: int) -> float:
    return min(_PROOF_STEP * math.sqrt(light_words(n, d)), _PROOF_WORD * 2.0**r)


def setting_up(n: int) -> float:
    """To choose plans for one layout, or to get the draws of one plan ready."""
    return _SET_UP + n * _SET_UP_QUBIT


def drawing(n: int) -> float:
    """One try at a draw."""
    return 20 + 2 * n * _DRAW_COLUMN


def directions(free: int, size: int) -> int:
    """How many a pencil gets, of so many that lead to different codes."""
    return max(
        min(free, max(size + _DIRECTIONS_BEYOND_SIZE, _CACHED_DIRECTIONS), MAX_DIRECTIONS), 0
    )


def striking(size: int, directions: int) -> float:
    """One word against one pencil."""
    return _STRIKE_SET_UP + STRIKE * 2.0 ** (directions - max(size, 6))


def candidate(n: int, r: int, d: int, linear: bool, size: int, free: int, isotropy: int) -> float:
    """One code, if the last module has this size and its draws have so many free bits."""
    bits = directions(free, size)
    codes = 2.0 ** max(bits - isotropy, 0)
    alone = round_of(n, r, d, linear).rejection + drawing(n) * 2**isotropy
    words = _TYPICAL_PASSES << size
    if words <= MAX_WORDS:
        listing = round_of(n, r - size, d, linear).listing
        alone = min(alone, words * (listing + striking(size, bits)) / codes + alone * _SURVIVORS)
    return alone + (PARENT + _PARENT_CALLS * CALL) / codes
