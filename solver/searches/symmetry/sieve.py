"""Choose the checks of the last module by a sieve.

The checks so far are the *parent*. Each of its light words must get a nonzero syndrome from the
last draw, and the draws that fail to give it one form a subspace. So one word strikes out many
candidates, at a nanosecond or so each, and only the few that are left need a test of their own.

The candidates of one *batch* are an affine space of draws. Its table has a row for each direction,
and then one for its origin. Candidate c is the origin plus the directions that the bits of c name.
Bit c of `alive` is 1 until it is struck out or tested.
"""

from typing import NamedTuple

import numpy as np

from secundum.solver.runtime.jit import ONE, Record, Table, Vector, helper, loop, lowest, popcount
from secundum.solver.searches.light.plans import Query
from secundum.solver.searches.light.rounds import Scratch, Tally, at_point, find_words
from secundum.solver.searches.symmetry.draws import add_row, copy_row, first_syndrome, join

MAX_SIZE = 32
"""The most checks in a module that is sieved, as a syndrome and a candidate share 64 bits."""

FOUND, FAILED, LATE, WIPED = range(1, -3, -1)
"""A candidate passed, all failed, the rounds ran out, or one word is in every candidate."""

_MOST_STROKES = 8  # for each candidate in one call, as a flawed plan's words strike most of them
_MANY_STROKES = 9  # bits; then it pays to strike within a machine word at once
_SYNDROME_BITS = (1 << MAX_SIZE) - 1


class Sieve(NamedTuple):
    """The candidates of a batch that are left, and the arrays to strike them out with."""

    directions: int
    alive: Vector
    syndromes: Vector  # that each row of the batch gives to one word
    masks: Vector  # for each bit of a machine word, those that are struck out with it

    @classmethod
    def of(cls, directions: int) -> "Sieve":
        """With every candidate alive."""
        alive = np.full(max(1 << directions >> 6, 1), -1, np.int64)
        if directions < 6:
            alive[0] = (1 << (1 << directions)) - 1
        return cls(directions, alive, np.zeros(64, np.int64), np.zeros(64, np.int64))


class Test(NamedTuple):
    """How a candidate is tested for light words."""

    parent: Table  # its columns
    parent_checks: int
    query: Query
    rounds: int  # that a candidate must outlast to pass
    stages: Vector  # fewer rounds; a candidate that outlasts some of these is a near miss
    near: Vector  # counts the candidates that outlasted each stage
    draw: Vector  # gets the candidate
    columns: Table  # gets the columns of the whole code
    word: Table  # gets the light word that is found


class Examined(Record):
    """The candidates that got a test, and those whose checks did not commute."""

    tested: int
    passed_over: int


@loop
def tabulate(batch: Table, table: Table) -> None:
    """Write the syndrome that each row of the batch gives to each point."""
    for point in range(len(table)):
        for i in range(len(batch)):
            table[point, i] = at_point(batch[i], point)


@helper
def _strike(sieve: Sieve) -> int:
    """Strike out the candidates that give the syndrome 0 to one word. Gives how many those are."""
    rows, masks, directions = sieve.syndromes, sieve.masks, sieve.directions
    for i in range(directions):  # the upper half of a row says which directions it is a sum of
        rows[i] |= 1 << MAX_SIZE + i
    free = 0  # after elimination, the first so many rows span the differences of those candidates
    for i in range(directions):
        row = rows[i]
        if row & _SYNDROME_BITS:
            bit = row & -row
            for j in range(i + 1, directions + 1):
                rows[j] ^= row if rows[j] & bit else 0
        else:
            rows[free] = row >> MAX_SIZE
            free += 1
    if rows[directions] & _SYNDROME_BITS:
        return 0
    candidate = rows[directions] >> MAX_SIZE & _SYNDROME_BITS
    within = 0  # the first so many differences stay within a machine word of `alive`
    while free >= _MANY_STROKES and within < free and rows[within] < 64:
        within += 1
    if within:
        for low in range(64):
            masks[low] = ONE << low
        for difference in rows[:within]:
            for low in range(64):
                masks[low] |= masks[low ^ difference]
    for step in range(1, (1 << free - within) + 1):  # a Gray code
        struck = masks[candidate & 63] if within else ONE << (candidate & 63)
        sieve.alive[(candidate & _SYNDROME_BITS) >> 6] &= ~struck
        candidate ^= rows[(within + lowest(step)) & 63]
    return 1 << free


@loop
def strike(table: Table, words: Table, sieve: Sieve) -> int:
    """Strike out the candidates that miss one of the words. Gives how many are left, or WIPED.

    The table is that of `tabulate`. The last words are skipped if the first have struck very many.
    """
    directions, strokes = sieve.directions, 0
    for word in words:
        if strokes > _MOST_STROKES << directions:
            break
        for i in range(directions + 1):
            sieve.syndromes[i] = 0
        for point in word:
            for i in range(directions + 1):
                sieve.syndromes[i] ^= table[point, i]
        struck = _strike(sieve)
        if struck == 1 << directions:
            return WIPED
        strokes += struck
    left = 0
    for bits in sieve.alive:
        left += popcount(bits)
    return left


@loop
def examine(
    batch: Table, sieve: Sieve, test: Test, most_rounds: int,
    examined: Examined, tally: Tally, scratch: Scratch,
) -> int:  # fmt: skip
    """Test the candidates that are alive, until one passes or the tally has `most_rounds`."""
    alive, draw, previous = sieve.alive, test.draw, 0
    copy_row(draw, batch[sieve.directions])
    for index in range(len(alive)):
        while alive[index]:
            if tally.rounds >= most_rounds:
                return LATE
            candidate = index << 6 | lowest(alive[index])
            alive[index] &= alive[index] - 1
            changed, previous = candidate ^ previous, candidate
            while changed:
                add_row(draw, batch[lowest(changed)])
                changed &= changed - 1
            if first_syndrome(draw, draw):
                examined.passed_over += 1
                continue
            join(test.columns, test.parent, test.parent_checks, draw)
            before, tally.words = tally.rounds, 0
            found = find_words(test.columns, test.query, test.rounds, test.word, tally, scratch)
            examined.tested += 1
            for stage in range(len(test.stages)):
                test.near[stage] += tally.rounds - before > test.stages[stage]
            if not found:
                return FOUND
            if found > 0 and test.query.checks - test.parent_checks <= MAX_SIZE:
                for i in range(len(batch)):  # it is a word of the parent too, so it can strike
                    sieve.syndromes[i] = 0
                    for point in test.word[0]:
                        sieve.syndromes[i] ^= at_point(batch[i], point)
                if _strike(sieve) == 1 << sieve.directions:
                    return WIPED
    return FAILED
