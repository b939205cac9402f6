"""Find light words on random information sets.

Checks are held as *columns*: entry 2q is the syndrome of X on qubit q, and entry 2q + 1 that of Z.
Each row of the table, a *plane*, holds 64 of the checks. A binary code has X alone, and 0 for Z.
A *word* is an operator with syndrome 0, as a list of its points (see algebra/blocks.py) that is
filled up with 0.

A round makes the columns of some random points, the *pivots*, unit vectors. Any two other points
then complete to a word whose weight can be read off the sum of their columns (Lee and Brickell's
method). Many light words avoid a given few of the pivots, a *window*, so only points whose columns
agree there are paired (as in Stern's). Where light words are rare, a round tries every three points
instead, as vector instructions weigh them faster than new pivots can be chosen. Both are sifted on
the first two planes.
"""

import random
from typing import NamedTuple

import numpy as np

from secundum.solver.runtime.jit import ONE, Record, Table, Vector, helper, loop, lowest, popcount
from secundum.solver.searches.light.plans import CHUNK, MAX_TRIPLE_QUBITS, MAX_WINDOW_BITS, Query

DEPENDENT = -1
"""In place of a number of words: the checks are not independent."""

_INDEX = (1 << 62) - 1  # tells the compiler that an index is not negative
_EVEN_BITS = 0x5555555555555555
_HALF = 32  # bits

_Three = tuple[int, int, int]  # points, of which some may be 0


class Tally(Record):
    """The rounds that are done, and the words that a list holds."""

    rounds: int
    words: int


class Scratch(NamedTuple):
    """The arrays that `find_words` works in."""

    order: Vector  # of the qubits; those with two pivots come first
    pivots: Vector  # the point whose column is the unit vector of each check
    letters: Vector  # one for each qubit, and 0 between uses
    chosen: Vector  # a bit for each check
    points: Vector  # those that are not made of pivots
    syndromes: Vector  # of the points, in the first plane
    kept: Vector  # places in `points`
    sorted_points: Vector  # in buckets, by their syndromes in a window
    sorted_syndromes: Vector
    second_plane: Vector  # of the syndromes of the sorted points
    firsts: Vector  # for each sorted point, where its bucket starts
    starts: Vector  # of the buckets
    ends: Vector
    pair_xs: Vector  # a bit for each pivot qubit, if it takes its X to cancel a pair of points
    pair_zs: Vector
    pair_points: Vector  # in the two halves of a machine word

    @classmethod
    def of(cls, n: int) -> "Scratch":
        """For n qubits."""
        pairs = np.empty((3, (3 * min(n, MAX_TRIPLE_QUBITS) + 1) ** 2 // 2), np.int64)
        others = np.zeros((len(cls._fields) - 3, 3 * n + (1 << MAX_WINDOW_BITS)), np.int64)
        scratch = cls(*others, *pairs)
        scratch.order[:n] = np.arange(n)
        return scratch


@loop
def reseed(seed: int) -> None:
    """Fix the random numbers of all the loops."""
    random.seed(seed)


@helper
def at_point(columns: Vector, point: int) -> int:
    """The syndrome of a point, in one plane."""
    column = point >> 2 << 1 & _INDEX
    return columns[column] & -(point & 1) ^ columns[column + 1] & -(point >> 1 & 1)


@helper
def _at_points(columns: Vector, points: _Three) -> int:
    a, b, c = points
    return at_point(columns, a) ^ at_point(columns, b) ^ at_point(columns, c)


@helper
def _next_failed(columns: Table, point: int, check: int) -> int:
    """The first check from this one on that the point fails, or -1."""
    for plane in range(check >> 6, len(columns)):
        start = max(check, 64 * plane)
        rest = at_point(columns[plane], point) >> (start & 63)
        if rest:
            return start + lowest(rest)
    return -1


@helper
def _pivot(columns: Table, point: int, check: int) -> None:
    """By row operations, let a point fail this check alone. It fails this or a later one."""
    source, own, bit = _next_failed(columns, point, check), columns[check >> 6], check & 63
    if source >> 6 != check >> 6:
        for j in range(len(own)):
            own[j] ^= (columns[source >> 6, j] >> (source & 63) & 1) << bit
        source = check
    borrowed, mask = 1 if source != check else 0, ONE << bit
    others = at_point(own, point) & ~mask
    for j in range(len(own)):
        value = own[j] ^ (own[j] >> (source & 63) & borrowed) << bit
        own[j] = value ^ others if value & mask else value
    for plane in range(len(columns)):
        if plane != check >> 6:
            row, others = columns[plane], at_point(columns[plane], point)
            for j in range(len(own)):
                row[j] ^= others if own[j] & mask else 0


@helper
def _reduce(columns: Table, query: Query, order: Vector, pivots: Vector) -> int:
    """Bring the checks to a random systematic form. Gives how many qubits have two pivots.

    Those come first in `order`, and the ith of them has the checks 2i and 2i + 1.
    """
    n, paired = columns.shape[1] // 2, 0
    for i in range(n):
        if 2 * paired + 2 > query.checks and query.letters > 1:
            break
        j = i + (random.getrandbits(31) * (n - i) >> 31)
        qubit, check = order[j], 2 * paired
        order[j], order[i] = order[i], qubit
        independent = True
        for point in range(4 * qubit + 1, 4 * qubit + 4):
            independent &= _next_failed(columns, point, check) >= 0
        if independent:
            for part in range(2):
                _pivot(columns, 4 * qubit + 1 + part, check + part)
                pivots[check + part] = 4 * qubit + 1 + part
            order[i], order[paired] = order[paired], qubit
            paired += 1
    check, offset = 2 * paired, random.getrandbits(16)
    for i in range(paired, n):
        if check == query.checks:
            break
        qubit, first = order[paired + (i + offset) % (n - paired)], random.getrandbits(16)
        for turn in range(query.letters):
            point = 4 * qubit + 1 + (first + turn) % query.letters
            if _next_failed(columns, point, check) >= 0:
                _pivot(columns, point, check)
                pivots[check] = point
                check += 1
    return paired if check == query.checks else DEPENDENT


@helper
def _list_points(columns: Vector, query: Query, paired: int, scratch: Scratch) -> int:
    """Write the points that are not made of pivots, with their syndromes. Gives their number."""
    points, syndromes, size = scratch.points, scratch.syndromes, 0
    for pivot in scratch.pivots[2 * paired : query.checks]:
        scratch.letters[pivot >> 2] = pivot & 3
    for qubit in scratch.order[paired : len(columns) // 2]:
        x, z = columns[2 * qubit & _INDEX], columns[2 * qubit + 1 & _INDEX]
        taken, scratch.letters[qubit & _INDEX] = scratch.letters[qubit & _INDEX], 0
        for letter in range(1, 4):
            points[size & _INDEX] = 4 * qubit + letter
            syndromes[size & _INDEX] = x & -(letter & 1) ^ z & -(letter >> 1)
            size += (letter != taken) & (letter <= query.letters)
    return size


@helper
def _sort(scratch: Scratch, size: int, shift: int, bits: int, linear: bool) -> int:
    """Put the points in buckets by these bits of their syndromes. Gives how many are kept.

    With `linear`, just one in three of the nonzero values is wanted: that whose lowest nonzero
    pair of bits is 1.
    """
    syndromes, kept, starts, ends = scratch.syndromes, scratch.kept, scratch.starts, scratch.ends
    mask, listed, total = (1 << bits) - 1 & _INDEX, 0, 0
    if not bits:
        for i in range(size):
            scratch.sorted_points[i], scratch.sorted_syndromes[i] = scratch.points[i], syndromes[i]
            scratch.firsts[i] = 0
        ends[0] = size
        return size
    for key in range(mask + 1):
        ends[key] = 0
    for i in range(size):
        key = syndromes[i] >> shift & mask
        low = (key | key >> 1) & _EVEN_BITS
        kept[listed & _INDEX] = i
        listed += (key >> 1 & low & -low & (-1 if linear else 0)) == 0
    for i in kept[:listed]:
        ends[syndromes[i & _INDEX] >> shift & mask] += 1
    for key in range(mask + 1):
        starts[key], ends[key], total = total, total, total + ends[key]
    for i in kept[:listed]:
        point, syndrome = scratch.points[i & _INDEX], syndromes[i & _INDEX]
        key = syndrome >> shift & mask
        place = ends[key] & _INDEX
        scratch.sorted_points[place], scratch.sorted_syndromes[place] = point, syndrome
        scratch.firsts[place], ends[key] = starts[key], place + 1
    return listed


@helper
def _pair_mask(paired: int, plane: int) -> int:
    """Has the lower bit of each qubit that has two pivots in this plane."""
    qubits = min(paired - 32 * plane, 32)
    return _EVEN_BITS >> 64 - 2 * qubits if qubits > 0 else 0


@helper
def _weight(syndrome: int, pair_mask: int) -> int:
    """The number of qubits whose pivots it takes to cancel one plane of a syndrome."""
    return popcount((syndrome | syndrome >> 1 & pair_mask) & ~(ONE * pair_mask << 1))


@helper
def _least_weight(scratch: Scratch, start: int, i: int, paired: int, wide: bool) -> int:
    """The least weight that sorted point i makes with an earlier one, on two planes at most.

    The loops have no branch, so that they run on vector instructions.
    """
    first, second, least = scratch.sorted_syndromes, scratch.second_plane, _INDEX
    low, high = _pair_mask(paired, 0), _pair_mask(paired, 1)
    if wide:
        for j in range(start, i):
            weight = _weight(first[i] ^ first[j], low) + _weight(second[i] ^ second[j], high)
            least = min(least, weight)
    else:
        for j in range(start, i):
            least = min(least, _weight(first[i] ^ first[j], low))
    return least + 2


@helper
def _is_product(columns: Table, checks: int, word: Vector, scratch: Scratch) -> bool:
    """Whether a word is a product of the checks. Its letters at the pivots say of which."""
    letters, chosen, agrees = scratch.letters, scratch.chosen, True
    for point in word:
        letters[point >> 2] ^= point & 3
    for plane in range(len(columns)):
        mask = 0
        for bit, pivot in enumerate(scratch.pivots[64 * plane : min(64 * plane + 64, checks)]):
            letter = letters[pivot >> 2]
            mask |= (ONE if letter and letter != pivot & 3 else 0) << bit
        chosen[plane] = mask
    for qubit in range(columns.shape[1] // 2):
        x = z = 0
        for plane in range(len(columns)):
            x ^= columns[plane, 2 * qubit + 1] & chosen[plane]
            z ^= columns[plane, 2 * qubit] & chosen[plane]
        if popcount(x) & 1 | (popcount(z) & 1) << 1 != letters[qubit]:
            agrees = False
            break
    for point in word:
        letters[point >> 2] = 0
    return agrees


@helper
def _complete(
    columns: Table, query: Query, paired: int, points: _Three, word: Vector, scratch: Scratch
) -> bool:
    """Write the word of some points, and the pivots that cancel them.

    Gives whether it is one that the query asks for.
    """
    weight, size = (points[0] > 0) + (points[1] > 0) + (points[2] > 0), 0
    for plane in range(len(columns)):
        weight += _weight(_at_points(columns[plane], points), _pair_mask(paired, plane))
    if weight >= query.d:
        return False
    for point in points:
        if point:
            word[size] = point
            size += 1
    for plane in range(len(columns)):
        syndrome = _at_points(columns[plane], points)
        while syndrome:
            point = scratch.pivots[64 * plane + lowest(syndrome)]
            if word[size - 1] >> 2 == point >> 2:
                word[size - 1] ^= point & 3
            else:
                word[size] = point
                size += 1
            syndrome &= syndrome - 1
    for i in range(size, len(word)):
        word[i] = 0
    return query.pure or not _is_product(columns, query.checks, word, scratch)


@helper
def _by_qubits(columns: Table, point: int) -> tuple[int, int]:
    """The even and the odd checks that a point fails, so that those of a qubit are in line."""
    first = at_point(columns[0], point)
    second = at_point(columns[1], point) if len(columns) > 1 else 0
    evens = first & _EVEN_BITS | (second & _EVEN_BITS) << 1
    return evens, first >> 1 & _EVEN_BITS | second & ~_EVEN_BITS


@helper
def _least_with_qubit(xs: Vector, zs: Vector, x: _Three, z: _Three) -> int:
    """The fewest pivot qubits that cancel one of some pairs and one of the three letters."""
    least = _INDEX
    (x1, x2, x3), (z1, z2, z3) = x, z
    for i in range(len(xs)):
        one = min(popcount(xs[i] ^ x1 | zs[i] ^ z1), popcount(xs[i] ^ x2 | zs[i] ^ z2))
        least = min(least, min(one, popcount(xs[i] ^ x3 | zs[i] ^ z3)))
    return least


@helper
def _try_triples(
    columns: Table, query: Query, paired: int, size: int,
    words: Table, tally: Tally, scratch: Scratch,
) -> bool:  # fmt: skip
    """List the words of two or three of the points. Gives whether the list is full.

    Each qubit in turn meets the pairs of earlier points, and then adds its own pairs. A pair may
    have 0 for a point. Qubits that have one pivot are left out.
    """
    xs, zs, pair_points = scratch.pair_xs, scratch.pair_zs, scratch.pair_points
    own, own_xs, own_zs = scratch.sorted_points, scratch.sorted_syndromes, scratch.second_plane
    own[0] = own_xs[0] = own_zs[0] = pairs = 0
    earlier = 1
    for place in range(size - 2):
        first = scratch.points[place]
        if scratch.points[place + 2] != first + 2 or earlier > 3 * MAX_TRIPLE_QUBITS - 2:
            continue
        (a, b), (c, d) = _by_qubits(columns, first), _by_qubits(columns, first + 1)
        x, z = (a, c, a ^ c), (b, d, b ^ d)
        for start in range(0, pairs, CHUNK):
            end = min(start + CHUNK, pairs)
            if _least_with_qubit(xs[start:end], zs[start:end], x, z) + 2 >= query.d:
                continue
            for i in range(start & _INDEX, end):
                for letter in range(3):
                    if popcount(xs[i] ^ x[letter] | zs[i] ^ z[letter]) + 2 < query.d:
                        three = first + letter, pair_points[i] >> _HALF, pair_points[i] % 2**_HALF
                        word = words[tally.words]
                        tally.words += _complete(columns, query, paired, three, word, scratch)
                        if tally.words == len(words):
                            return True
        for letter in range(1 if query.linear else 3):
            for i in range(earlier):
                xs[(pairs & _INDEX) + i] = own_xs[i] ^ x[letter]
                zs[(pairs & _INDEX) + i] = own_zs[i] ^ z[letter]
                pair_points[(pairs & _INDEX) + i] = first + letter << _HALF | own[i]
            pairs += earlier
        for letter in range(3):
            own[earlier], own_xs[earlier], own_zs[earlier] = first + letter, x[letter], z[letter]
            earlier += 1
    return False


@loop
def find_words(
    columns: Table, query: Query, rounds: int, words: Table, tally: Tally, scratch: Scratch
) -> int:
    """Add words lighter than d to a list, until it is full or the rounds are done.

    Gives the number added. The columns are left in another basis of the checks.
    """
    points, syndromes = scratch.sorted_points, scratch.sorted_syndromes
    d, before, wide = query.d, tally.words, len(columns) > 1
    for _ in range(rounds):
        tally.rounds += 1
        paired = _reduce(columns, query, scratch.order, scratch.pivots)
        if paired == DEPENDENT:
            return DEPENDENT
        size, pair_mask = _list_points(columns[0], query, paired, scratch), _pair_mask(paired, 0)
        for i in range(0, size, 3 if query.linear else 1):
            if _weight(scratch.syndromes[i], pair_mask) + 1 < d:
                a, word = scratch.points[i], words[tally.words]
                tally.words += _complete(columns, query, paired, (a, 0, 0), word, scratch)
                if tally.words == len(words):
                    return tally.words - before
        if query.triples:
            if _try_triples(columns, query, paired, size, words, tally, scratch):
                break
            continue
        room = 2 * paired if query.letters > 1 else query.checks
        bits = query.window_bits if query.window_bits * query.windows <= room else 0
        earlier = 0  # has the lowest bit of each earlier window
        for window in range(query.windows if bits else 1):
            listed = _sort(scratch, size, window * bits, bits, query.linear)
            for i in range(listed if wide else 0):
                scratch.second_plane[i] = at_point(columns[1], points[i])
            zeros = scratch.ends[0]  # the points that have nothing in the window
            for i in range(listed):
                first = scratch.firsts[i] & _INDEX
                if query.linear and i < zeros and points[i] & 3 != 1:
                    continue
                least = _least_weight(scratch, first, i, paired, wide)
                for j in range(first, i if least < d else 0):
                    total, a, b = syndromes[i] ^ syndromes[j], points[i], points[j]
                    if _weight(total, pair_mask) + 2 >= d or a >> 2 == b >> 2:
                        continue
                    # A word that avoids an earlier window was seen there. Only a window of
                    # zeros borrows when 1 is taken from each.
                    if not (total - earlier) & ~total & earlier << bits >> 1:
                        word = words[tally.words]
                        tally.words += _complete(columns, query, paired, (a, b, 0), word, scratch)
                        if tally.words == len(words):
                            return tally.words - before
            earlier |= 1 << window * bits
    return tally.words - before
