"""Odd lengths from a GF(4)-linear parent whose puncture code has even words alone.

A few new lines can make an odd word with some old ones. Most are drawn at random, and the last two
are looked up by their Plücker vectors. They also make light words with the old lines, so one old
line of each is given up.
"""

import random
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import reduce
from operator import and_, or_

import numpy as np
from numpy.typing import NDArray

from secundum.encodings import gf2
from secundum.encodings.geometry import Line, plucker
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.searches.light.listing import light_words
from secundum.solver.searches.puncture import selections
from secundum.solver.searches.random_codes import expected_words

_MAX_CHECKS = 20  # every point is tabulated
_MOST_WORDS_PER_LINE = 12  # light ones, for each old line; with more, too few lines would stay
_TRADES = 400  # for each line


def odd_selections(
    parent: StabilizerCode, d: int, sizes: Collection[int], rng: random.Random, rounds: int
) -> Iterator[list[Line]]:
    """Lines that obey parity, any d - 1 of them independent, at most once for each odd size."""
    lines, r = parent.lines(), len(parent.generators)
    wanted, n = {size for size in sizes if size % 2 and size < len(lines)}, len(lines)
    light = expected_words(n + 3, r, d) - expected_words(n, r, d)
    if not wanted or r > _MAX_CHECKS or light > _MOST_WORDS_PER_LINE * n:
        return
    if (omega := _omega(lines, r)) is None:
        return
    for new in _new_lines(lines, omega, rng, rounds):
        if system := _independent([*new, *lines], len(new), d, rng):
            for places in selections(system, wanted, rng, rounds):
                wanted.remove(len(places))
                yield [system[i] for i in places]
        if not wanted:
            return


def _omega(lines: Sequence[Line], r: int) -> list[int] | None:
    """The product with ω, as a matrix: it takes x to z to x + z on every line, if it exists."""
    pairs = (point | image << r for x, z in lines for point, image in ((x, z), (z, x ^ z)))
    rows = sorted(gf2.echelon(pairs), key=lambda row: row & -row)
    return [row >> r for row in rows] if len(rows) == r else None


def _new_lines(
    lines: Sequence[Line], omega: Sequence[int], rng: random.Random, tries: int
) -> Iterator[list[Line]]:
    """Three or four that obey parity with some old lines, and make an odd number with them."""
    first, *others = map(plucker, lines)
    even_sums = gf2.echelon(vector ^ first for vector in others)
    if not gf2.reduce(even_sums, first):
        return  # there are odd words already
    hashes = _hashes(even_sums, omega, rng)
    values, points = np.unique(hashes, return_index=True)
    for _ in range(tries):
        drawn = rng.sample(range(1, len(hashes)), rng.randint(1, 2))
        target = np.bitwise_xor.reduce(hashes[drawn + [lines[0][0]] * (len(drawn) - 1)])
        _, ps, qs = np.intersect1d(values, values ^ target, True, return_indices=True)
        if pairs := [pair for pair in points[np.column_stack([ps, qs])].tolist() if all(pair)]:
            yield [(x, gf2.apply(omega, x)) for x in drawn + rng.choice(pairs)]


def _hashes(span: Sequence[int], omega: Sequence[int], rng: random.Random) -> NDArray[np.int64]:
    """For each point, a linear hash of the Plücker vector of its line, modulo the span."""
    r = len(omega)
    masks = [rng.getrandbits(63) for _ in range(r * (r - 1) // 2)]

    def of(x: int) -> int:
        return gf2.apply(masks, gf2.reduce(span, plucker((x, gf2.apply(omega, x)))))

    table = np.zeros(1, np.int64)
    for i in range(r):  # it is quadratic, so its step in one direction is affine
        steps = np.array([of(1 << i)])
        for j in range(i):
            steps = np.append(steps, steps ^ of(1 << i | 1 << j) ^ of(1 << i) ^ of(1 << j))
        table = np.append(table, table ^ steps)
    return table


def _independent(lines: list[Line], kept: int, d: int, rng: random.Random) -> list[Line]:
    """The first `kept` lines, and many others, with no light word. Empty if there are none."""
    n = len(lines)
    words = light_words(StabilizerCode.from_lines(lines), d, rng, passes=np.inf, most=1 << 20)
    supports = {(word | word >> n) & (1 << n) - (1 << kept) for word in words}
    if 0 in supports:
        return []
    lost = _hitting(supports, rng)
    return [line for i, line in enumerate(lines) if not lost >> i & 1]


def _hitting(supports: Collection[int], rng: random.Random) -> int:
    """Few places that meet each support, by a walk that trades one place for another."""
    meeting = defaultdict(list)
    for support in supports:
        for place in gf2.support(support):
            meeting[place].append(support)
    chosen = reduce(or_, supports, 0)
    for place in rng.choices(list(meeting), k=_TRADES * len(meeting)):
        if chosen >> place & 1:
            chosen ^= 1 << place
            if missed := [support for support in meeting[place] if not support & chosen]:
                chosen |= 1 << rng.choice([*gf2.support(reduce(and_, missed))])
    return chosen
