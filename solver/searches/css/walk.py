"""A walk among the invariant CSS codes of one shape, towards one with no light logical operator.

A step drops some constituents of one side, and fills it up again at random. Its cost is the number
of orbits of light words that the lister shows, and a step that costs more is seldom kept.
"""

import math
import random
from collections.abc import MutableSequence
from typing import NamedTuple

from secundum.solver.runtime.jit import Record, Table, Vector, helper, loop
from secundum.solver.searches.css.tableau import (
    MIRROR,
    OUTSIDE,
    Tableau,
    absorb,
    advance,
    reset,
    take_image,
)
from secundum.solver.searches.light.plans import Query
from secundum.solver.searches.light.rounds import Scratch, Tally, find_words

MOST_ORBITS = 48
"""They are counted no further on one side."""

_TEMPERATURE = 0.6  # orbits
_DROP_ANOTHER = 0.4  # the chance of it
_PATIENCE = 12  # steps with no new low before a restart, and as many for each restart so far
_MOST_CLASHES = 40  # in one filling, of constituents that do not commute with their mirror image
_WORDS_AT_A_TIME = 4

# Nanoseconds, for one core of an AMD EPYC.
_CALL, _PER_ENTRY, _PER_WORD = 300, 3, 90


class Side(Record):
    """The checks of X or of Z, and the light words of the other type that pass them."""

    most: int  # checks
    pinned: int  # 1 if the first check is all ones and stays
    d: int
    window_bits: int  # these three are those of the lister's round
    windows: int
    round_cost: int
    rounds: int  # that show most orbits
    thorough_rounds: int  # that show every word
    rank: int  # the checks that it has
    orbits: int


class Progress(Record):
    """Of all the walks on one shape."""

    work: int  # nanoseconds
    steps: int
    restarts: int
    lowest: int  # orbits on both sides, or on one if there is a mirror
    repeats: int  # the restarts that have ended there


class Walk(NamedTuple):
    """All that the loop works on."""

    tableau: Tableau
    saved: Table  # the words before the step
    sides: MutableSequence[Side]
    mirrored: bool  # the checks of Z are the mirror image of those of X
    pure: bool
    dimensions: Vector  # of each kind of constituent
    chances: Vector  # of each kind, in this filling
    keys: Table  # at [j, g], a random number for the image of position j under element g
    hashes: Vector  # of the images of a word
    seen: Vector  # the least hash of each orbit
    columns: Table
    found: Table
    tallies: MutableSequence[Tally]
    scratch: Scratch


@helper
def _open_kinds(walk: Walk) -> None:
    for kind in range(len(walk.chances)):
        walk.chances[kind] = walk.dimensions[kind]


@helper
def _draw_kind(walk: Walk, room: int) -> int:
    """One that is still open and fits, or -1."""
    total, drawn = 0, -1
    for kind in range(len(walk.chances)):
        if walk.chances[kind] and walk.dimensions[kind] <= room:
            total += walk.chances[kind]
            drawn = kind if random.random() * total < walk.chances[kind] else drawn
    return drawn


@helper
def _advance(walk: Walk, kind: int, side: int, front: int, end: int, progress: Progress) -> int:
    size, planes = advance(walk.tableau, kind, side, front, end), len(walk.saved)
    entries = (end - front + size) * len(walk.keys) * planes
    progress.work += _CALL + _PER_ENTRY * entries
    return size


@helper
def _reflect(walk: Walk, size: int) -> bool:
    """Let the first so many words of X be checks, and their images too, if they all commute."""
    x, z = walk.sides[0], walk.sides[1]
    for j in range(z.rank, size):
        take_image(walk.tableau, MIRROR, walk.tableau.words, j)
        if absorb(walk.tableau, 1, j, len(walk.keys) - size) == OUTSIDE:
            return False
    x.rank = z.rank = size
    return True


@helper
def _fill(walk: Walk, side: int, progress: Progress) -> None:
    own, other, clashes = walk.sides[side], walk.sides[1 - side], 0
    _open_kinds(walk)
    while clashes < _MOST_CLASHES:
        kind = _draw_kind(walk, own.most - own.rank)
        if kind < 0:
            break
        size = _advance(walk, kind, side, own.rank, len(walk.keys) - other.rank, progress)
        if not 0 < size <= own.most - own.rank:
            walk.chances[kind] = 0
        elif walk.mirrored:
            clashes += not _reflect(walk, own.rank + size)
        else:
            own.rank += size


@helper
def _drop(walk: Walk, side: int, progress: Progress) -> None:
    own, n = walk.sides[side], len(walk.keys)
    _open_kinds(walk)
    while True:
        kind = _draw_kind(walk, own.rank - own.pinned)
        if kind < 0:
            break
        size = _advance(walk, kind, 1 - side, n - own.rank, n - own.pinned, progress)
        own.rank -= size
        if not size:
            walk.chances[kind] = 0
        elif random.random() >= _DROP_ANOTHER:
            break
    if walk.mirrored:
        walk.sides[1].rank = 0
        _reflect(walk, own.rank)


@helper
def _is_check(walk: Walk, side: int, word: Vector) -> bool:
    """Whether a word that passes the checks of this side is a product of those of the other."""
    words, n = walk.tableau.words, len(walk.keys)
    for j in range(side * n + walk.sides[side].rank, (side + 1) * n - walk.sides[1 - side].rank):
        overlap = 0
        for point in word:
            overlap ^= words[point >> 8, j] >> (point >> 2 & 63) & point
        if overlap & 1:
            return False
    return True


@helper
def _orbit(walk: Walk, word: Vector) -> int:
    hashes = walk.hashes
    for g in range(len(hashes)):
        hashes[g] = 0
    for point in word:
        keys = walk.keys[point >> 2]
        for g in range(len(hashes) if point else 0):
            hashes[g] ^= keys[g]
    least = hashes[0]
    for g in range(len(hashes)):
        least = min(least, hashes[g])
    return least


@helper
def _count_orbits(walk: Walk, side: int, rounds: int, most: int, progress: Progress) -> int:
    """Those of the light words that pass the checks of a side. It stops at one more than `most`."""
    own, words, n = walk.sides[side], walk.tableau.words, len(walk.keys)
    for plane in range(len(walk.columns)):
        for j in range(n):
            column, checks = 0, words[j >> 6, side * n + 64 * plane :]
            for i in range(min(own.rank - 64 * plane, 64)):
                column |= (checks[i] >> (j & 63) & 1) << i
            walk.columns[plane, 2 * j] = column
    query = Query(own.rank, own.d, True, False, 1, own.window_bits, own.windows, False)
    tally, count, most = walk.tallies[0], 0, min(most, MOST_ORBITS - 1)
    tally.rounds = 0
    while tally.rounds < rounds and count <= most:
        # A round that fills the list is cut short, and light stabilizers may fill it.
        found = walk.found[: _WORDS_AT_A_TIME * (most + 1)] if walk.pure else walk.found
        tally.words = 0
        find_words(walk.columns, query, 1, found, tally, walk.scratch)
        progress.work += own.round_cost + _PER_WORD * tally.words
        for word in found[: tally.words]:
            if count <= most and (walk.pure or not _is_check(walk, side, word)):
                walk.seen[count], place = _orbit(walk, word), 0
                while walk.seen[place] != walk.seen[count]:
                    place += 1
                count += place == count
    return count


@helper
def _copy(source: Table, target: Table) -> None:
    for plane in range(len(source)):
        for j in range(source.shape[1]):
            target[plane, j] = source[plane, j]


@helper
def _clear(walk: Walk) -> None:
    """Leave no check but the pinned ones."""
    tableau, n = walk.tableau, len(walk.keys)
    reset(tableau)
    for side in range(2):
        own = walk.sides[side]
        own.rank, own.orbits = own.pinned, 0
        for plane in range(len(tableau.word)):
            tableau.word[plane] = -1 if plane < n >> 6 else ~(-1 << (n & 63))
        if own.pinned:
            absorb(tableau, side, 0, n)


@loop
def run(walk: Walk, work: int, progress: Progress) -> bool:
    """Walk from new starts for about so many nanoseconds. True if the tableau then holds a code.

    Each large helper is called in one place, which keeps the time to compile this short.
    """
    x, z, end = walk.sides[0], walk.sides[1], progress.work + work
    sides, cost, low, idle, starting = 2 - walk.mirrored, 0, 0, 0, True
    while not (starting and progress.work >= end):
        before, progress.steps = (x.rank, z.rank, x.orbits, z.orbits), progress.steps + 1
        first = int(random.random() * (cost + 1) > x.orbits + 0.5 and sides == 2)
        most = cost - int(_TEMPERATURE * math.log(1 - random.random()))
        _copy(walk.tableau.words, walk.saved)
        if starting:
            _clear(walk)
            first, progress.restarts = random.randrange(sides), progress.restarts + 1
            most = low = 2 * MOST_ORBITS + 1
        else:
            _drop(walk, first, progress)
        for turn in range(sides if starting else 1):
            _fill(walk, first ^ turn, progress)
        # Whether a light word is a check depends on both sides. A short orbit is easily missed, so
        # a code that seems good is counted once more, and for longer.
        changed = sides if starting or not walk.pure else 1
        for turn in range(changed + sides):
            side, thorough = first ^ turn % sides, turn >= changed
            own, other = walk.sides[side], walk.sides[1 - side]
            if turn == 0 and changed == 2:
                other.orbits = 0
            elif turn and x.orbits + z.orbits > (0 if thorough else most):
                break
            rounds = own.thorough_rounds if thorough else own.rounds
            own.orbits = _count_orbits(walk, side, rounds, most - other.orbits, progress)
        if x.orbits + z.orbits == 0:
            return True
        if x.orbits + z.orbits > most:
            x.rank, z.rank, x.orbits, z.orbits = before
            _copy(walk.saved, walk.tableau.words)
        cost = x.orbits + z.orbits
        low, idle = min(low, cost), (idle + 1) * (cost >= low)
        starting = idle >= _PATIENCE * progress.restarts or progress.work > end + work
        if starting and low <= progress.lowest:
            progress.lowest, progress.repeats = low, 1 + progress.repeats * (low == progress.lowest)
    return False
