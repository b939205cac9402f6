"""List the words lighter than d that pass some checks, of any number.

Short words are listed in full, by halves. Otherwise random information sets are drawn until each
word has been shown some number of times on average, the *passes*. A word is then missed with a
chance of about e^-passes. They may never show a sum of three or more words on disjoint qubits.
"""

import math
import random
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import xor

import numpy as np
from numpy.typing import NDArray

from secundum.encodings import gf2
from secundum.solver.algebra.halves import count_halves, words_of_weight
from secundum.solver.codes.binary import BinaryCode
from secundum.solver.codes.stabilizer import StabilizerCode, machine_words, pack
from secundum.solver.searches.light.plans import round_of

Columns = NDArray[np.int64]
"""Checks as rounds.py holds them."""

_MOST_HALVES = 6_000_000
_SECONDS_PER_HALF, _SECONDS_PER_WEIGHT = 1.5e-7, 3e-4
_SECONDS_FOR_CERTAINTY = 0.005  # a full list that takes no longer is always preferred


def columns_of(checks: StabilizerCode | BinaryCode) -> Columns:
    """For independent checks."""
    syndromes = _syndromes(checks)
    return machine_words(syndromes, max(syndromes).bit_length()).view(np.int64).T.copy()


def has_light_word(columns: Columns, r: int, d: int, rounds: int, *, pure: bool = True) -> bool:
    """Whether so many rounds show a word lighter than d. One that is seen is real.

    The r checks are independent, and need not commute. Unless `pure`, their products do not count.
    """
    from secundum.solver.searches.light.rounds import DEPENDENT, Scratch, Tally, find_words, reseed

    n, word = columns.shape[1] // 2, np.zeros((1, d), np.int64)
    query = round_of(n, r, d).query._replace(pure=pure)
    reseed(0)
    found = find_words(columns.copy(), query, rounds, word, Tally(), Scratch.of(n))
    if found == DEPENDENT:
        raise ValueError("the checks are not independent")
    return found > 0


def seconds(n: int, r: int, d: int, passes: float, letters: int = 3) -> float:
    """About the time that `light_words` takes for r checks. Infinite passes miss no word."""
    each = round_of(n, r, d, letters=letters)
    by_rounds, by_halves = passes * each.cost / each.chance / 1e9, _seconds_by_halves(n, d, letters)
    return by_halves if by_halves <= max(by_rounds, _SECONDS_FOR_CERTAINTY) else by_rounds


def light_words(
    checks: StabilizerCode | BinaryCode, d: int, rng: random.Random, *, passes: float, most: int
) -> list[int]:
    """The words that so many passes see, or once there are `most`, at least that many."""
    checks, n = checks.reduced(), checks.n
    syndromes, letters = _syndromes(checks), 1 if isinstance(checks, BinaryCode) else 3
    r = max(syndromes).bit_length()
    if _seconds_by_halves(n, d, letters) == seconds(n, r, d, passes, letters) < math.inf:
        batches = _by_halves(syndromes, d, letters)
    else:
        batches = _by_rounds(columns_of(checks), r, d, letters, rng, passes, 4 * most)
    # A word is met many times, so it is known by a linear hash until it proves new.
    hashes = np.random.default_rng(0).integers(1 << 63, size=(n, 2))
    hashes = np.column_stack([np.zeros(n, np.int64), hashes, hashes[:, 0] ^ hashes[:, 1]]).ravel()
    operators = [on_first << qubit for qubit in range(n) for on_first in gf2.span([1, 1 << n])]
    found: dict[int, int] = {}
    for words in batches:
        keys, places = np.unique(np.bitwise_xor.reduce(hashes[words], axis=1), return_index=True)
        for key, word in zip(keys.tolist(), words[places].tolist(), strict=True):
            if key not in found:
                found[key] = reduce(xor, map(operators.__getitem__, word))
        if len(found) >= most:
            break
    return list(found.values())


def _syndromes(checks: StabilizerCode | BinaryCode) -> list[int]:
    """Those of X and of Z for each position in turn."""
    if isinstance(checks, BinaryCode):
        return [each for column in checks.columns() for each in (column, 0)]
    columns = pack(checks.matrix().T)  # X fails the checks that have Z, and the other way round
    return [columns[qubit + half] for qubit in range(checks.n) for half in (checks.n, 0)]


def _seconds_by_halves(n: int, d: int, letters: int) -> float:
    halves = [count_halves(n, letters, weight) for weight in range(1, min(d, n + 1))]
    if max(halves, default=0) > _MOST_HALVES:
        return math.inf
    return sum(_SECONDS_PER_WEIGHT + count * _SECONDS_PER_HALF for count in halves)


def _by_halves(syndromes: Sequence[int], d: int, letters: int) -> Iterator[NDArray[np.int64]]:
    n = len(syndromes) // 2
    points = (4 * np.arange(n)[:, None] + np.arange(1, letters + 1)).ravel()
    of_points = [gf2.apply(syndromes, (p & 3) << 2 * (p >> 2)) for p in points.tolist()]
    for weight in range(1, min(d, n + 1)):
        yield from (points[words] for words in words_of_weight(of_points, letters, weight))


def _by_rounds(
    columns: Columns, r: int, d: int, letters: int, rng: random.Random, passes: float, room: int
) -> Iterator[NDArray[np.int64]]:
    from secundum.solver.searches.light.rounds import Scratch, Tally, find_words, reseed

    n = columns.shape[1] // 2
    each, tally, scratch = round_of(n, r, d, letters=letters), Tally(), Scratch.of(n)
    rounds, words = math.ceil(min(passes / each.chance, 1e18)), np.empty((room, d), np.int64)
    reseed(rng.getrandbits(31))
    while tally.rounds < rounds:
        tally.words = 0
        find_words(columns, each.query, rounds - tally.rounds, words, tally, scratch)
        yield words[: tally.words]
