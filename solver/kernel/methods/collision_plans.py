"""What a step of collisions stores and what it probes with, by a model of the compiled loop."""

import math
from dataclasses import dataclass
from functools import lru_cache

CLASS_SHIFT = 42  # a class is read from this bit of a key on, above the bits that a table uses
CLASS_BITS = 20
SORTED_BITS = 16  # of a class, that are chosen to suit a group
SHORT_BITS, NAME_BITS = 32, 30  # of a key, and at most of a name, in one entry of a table of tails

_MOST_MIDDLES = 10_000_000  # in one table
_MOST_TAILS = 75_000_000  # which is 572 MiB, and holds three letters on 256 qubits
_MOST_STORED = 1 << 22  # by one thread at a time
_NEAR, _FAR = 1 << 13, 1 << 18  # entries that fit the nearest cache, and the next
_MOST_MISSES, _MOST_LOOK_UP_MISSES = 8.0, 4.0

# The seconds for one of each. Those of a sum, a middle and the last three grow with cache misses.
_TABLE, _CLASS, _SUM, _LEAD, _MIDDLE = 3e-6, 1.5e-5, 5e-9, 25e-9, 9e-9
_STORE, _MEET, _PROBE = 7e-9, 4e-9, 1.4e-9


@dataclass(frozen=True, slots=True)
class Side:
    """The errors of weight `size` on positions `start` to `end`.

    Their last `tail` letters come from one table, and the `middle` ones before those from another.
    """

    start: int
    end: int
    size: int
    middle: int
    tail: int

    @property
    def in_step(self) -> bool:
        """Whether the middles are sorted by class too, so that both tables are read in order."""
        return self.size == 2 * self.middle == 2 * self.tail


@dataclass(frozen=True, slots=True)
class Plan:
    """How to see every word of one weight. A thread stores `capacity` errors at a time."""

    weight: int
    stored: tuple[Side, ...]
    probing: tuple[Side, ...]
    classes: int
    capacity: int
    seconds: float

    def pairs(self, q: int) -> int:
        """How many pairs there are of a stored error and a probing one, in whatever class."""
        return math.prod(
            sum(_count(side.end - side.start, q, side.size) for side in kind)
            for kind in (self.stored, self.probing)
        )


@lru_cache(maxsize=4096)
def plan(
    n: int,
    q: int,
    weight: int,
    threads: int,
    split: int | None = None,
    needed: tuple[int, ...] = (),
) -> Plan:
    """The cheapest plan. Its cost is infinite if there is none.

    Args:
        split: Where the second half of the positions begins; 0 for no halves, None for n / 2.
        needed: For each b, how many of 2^b classes must be visited. By default, all.
    """
    split = n // 2 if split is None else split
    larger = (weight + 1) // 2
    best = Plan(weight, (), (), 1, 1, math.inf)
    digit = (n * q + 1).bit_length()
    if larger * digit > 62:  # an error is named by one int64
        return best

    def count(kind: list[tuple[int, int, int]]) -> int:
        return sum(_count(end - start, q, size) for start, end, size in kind)

    halved = split and larger > 1 and _count(n, q, larger) > 2000
    halves = [(0, split), (split, n)] if halved else [(0, n)]
    kinds = sorted([[(*half, larger) for half in halves], [(0, n, weight - larger)]], key=count)
    few, many = map(count, kinds)
    storing = _STORE + _MEET * (weight % 2 == 0)  # at an even weight, stored errors also meet
    least = math.inf
    for bits in range(CLASS_BITS + 1):
        classes = 1 << bits
        if bits and classes > many >> 12:
            break
        # Past the checks that the group has sorted, each further bit only doubles the classes.
        known = min(bits, len(needed) - 1)
        visited = needed[known] << bits - known if needed else classes
        share = few // classes * 9 // 8 + 64 if bits else few + 1
        capacity = min(share, _MOST_STORED)
        rounds = -(-share // capacity)
        if rounds > 4 and bits < CLASS_BITS and 2 * classes <= many >> 12:
            continue
        stored = [_side(*block, q, digit, visited) for block in kinds[0]]
        misses = _misses(capacity)
        errors = storing * misses**0.5 * few
        if kinds[0] == kinds[1] and rounds == 1:  # no probe is needed, unless a class overflows
            probing = [(0.0, side) for _, side in stored]
        else:
            probing = [_side(*block, q, digit, visited * rounds) for block in kinds[1]]
            errors += _PROBE * misses * many * rounds
        seconds = _CLASS * visited + sum(cost for cost, _ in (*stored, *probing))
        seconds += errors * visited / classes
        wall = seconds * (1 / min(threads, visited) + (threads > 1) * 0.25 / visited)
        if wall < least:
            first, second = (tuple(side for _, side in kind) for kind in (stored, probing))
            least, best = wall, Plan(weight, first, second, classes, capacity, seconds)
    return best


def _misses(entries: int) -> float:
    """How many times longer it takes to reach one of so many at random than one of a few."""
    return min(max(entries / _NEAR, 1) ** 0.13 * max(entries / _FAR, 1) ** 0.55, _MOST_MISSES)


def _side(start: int, end: int, size: int, q: int, digit: int, sweeps: int) -> tuple[float, Side]:
    """The cheapest tables for so many sweeps, and the seconds but for the errors themselves."""
    options = _tables(end - start, q, size, NAME_BITS // digit)
    cost, middle, tail = min((made + sweeps * swept, m, t) for made, swept, m, t in options)
    return cost, Side(start, end, size, middle, tail)


@lru_cache(maxsize=1024)
def _tables(length: int, q: int, size: int, longest: int) -> list[tuple[float, float, int, int]]:
    """For each middle and tail, the seconds to make their tables, and those of a sweep."""
    counts = [_count(length, q, letters) for letters in range(size + 1)]
    options = []
    for tail in (t for t in range(min(size, longest) + 1) if counts[t] <= _MOST_TAILS):
        heads = min(counts[size - tail], 1 << 100)
        for middle in (m for m in range(size - tail + 1) if counts[m] <= _MOST_MIDDLES):
            leads = min(counts[size - tail - middle], 1 << 100)
            made = sum(
                _TABLE + _SUM * counts[letters] * _misses(counts[letters])
                for letters in (middle, tail)
                if letters
            )
            in_step = Side(0, length, size, middle, tail).in_step
            misses = 1 if in_step else min(_misses(counts[tail] // 8), _MOST_LOOK_UP_MISSES)
            swept = _LEAD * leads + _MIDDLE * misses * heads
            options.append((made, swept, middle, tail))
    # Only those that no other beats on both counts.
    options.sort()
    return [x for i, x in enumerate(options) if all(x[1] < other[1] for other in options[:i])]


@lru_cache(maxsize=4096)
def _count(length: int, q: int, size: int) -> int:
    """How many errors of this size there are on so many positions."""
    return math.comb(length, size) * q**size
