"""List the words that have some letters in one range of a window, and the others in another.

Each letter of the window is *completed* by solving the checks off the window. The sum of the
completions of a word's letters, with some *free* word that lies off the window, is that word. The
syndrome that solving leaves is hashed, linearly, to a *key*. So the two halves have equal keys.
"""

import math
import threading
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import accumulate
from random import Random
from typing import NamedTuple

import numpy as np

from secundum.solver.certificates.distance.algebra import Array, machine_words, ones, total
from secundum.solver.certificates.distance.claims import Claim, Part
from secundum.solver.certificates.distance.matching import (
    BATCH,
    ROUND,
    Halves,
    Held,
    Scratch,
    Sought,
    Table,
    match,
)
from secundum.solver.certificates.verdict import TooCostly

MAX_TABLE = 1 << 24
MAX_FOUND = 1 << 14
_MAX_SIEVE_WORDS = 1 << 21
_SIEVE_BITS = 10  # at least, for each half that it is made for

# In units of about a nanosecond.
_TILE, _CLASS, _PART = 4e5, 3e4, 5e7
_ENTRY, _RUN, _HALF, _KEPT, _PAIR, _SUM = 70, 8, 2.4, 18, 0.25, 150

_thread = threading.local()  # keeps its memory, since fresh pages are slow


class Half(NamedTuple):
    """All errors of so many letters, at the places of a window from `start` to before `end`.

    If there are `floors`, they rise, and are the least place of each letter in turn.
    """

    letters: int
    start: int
    end: int
    floors: tuple[int, ...] = ()

    def size(self, q: int) -> int:
        """Their number."""
        return _supports(self) * q**self.letters

    def split(self, inner: int) -> tuple["Half", "Half"]:
        """Where its first letters lie, and where its last `inner` ones do."""
        outer = self.letters - inner
        first = Half(outer, self.start, self.end - inner, self.floors[:outer])
        return first, Half(inner, self.start + outer, self.end, self.floors[outer:])


@lru_cache(maxsize=1 << 16)
def _supports(half: Half) -> int:
    if not half.floors:
        return math.comb(half.end - half.start, half.letters)
    ways = [1] * (half.end + 1)  # to put the letters so far before each place
    for floor in half.floors:
        least = min(max(floor, half.start), half.end)
        ways = [0] * (least + 1) + [*accumulate(ways[least:-1])]
    return ways[-1]


@lru_cache(maxsize=1 << 14)
def _tables(half: Half, q: int, copies: int, sweeps: int) -> tuple[float, int]:
    """The work on the tables of a half, and the letters of the inner one, for the best split."""
    options = [(math.inf, 0)]
    for inner in range(half.letters + 1):
        first, second = (part.size(q) for part in half.split(inner))
        if max(first * copies, second) <= MAX_TABLE:
            options.append(((_ENTRY + _RUN * sweeps) * first * copies + _ENTRY * second, inner))
    return min(options)


@lru_cache(maxsize=1 << 14)
def tile_work(few: Half, many: Half, q: int, free: int, rank: int, bits: int, kept: int) -> float:
    """For a window with so many free words in a basis and so many checks, and `kept` classes of
    `bits` bits. It is infinite if a table would be past the limit.
    """
    tables = _tables(few, q, 1, 2 * kept)[0] + _tables(many, q, 1 << free, kept)[0]
    if tables == math.inf:
        return tables
    first, second, keys = (
        few.size(q) / 2**bits,
        (many.size(q) << free) / 2**bits,
        2.0 ** min(rank - bits, 63),
    )
    passing = min(first / keys + max(0.7 / _SIEVE_BITS, first / 64 / _MAX_SIEVE_WORDS), 1)
    rounds = 1 + second * passing // ROUND
    listed = first * (rounds + (few != many)) + second
    held = second * passing + first * min(second / keys, rounds)
    slowing = 1 + min(first / 2**21, 3)  # as the sieve outgrows the cache
    each = _CLASS + _HALF * slowing * listed + _KEPT * held + _PAIR * first * second / keys
    start = max(few.start, many.start)
    if few != many and few.letters == many.letters:  # a half of both kinds is added to itself
        end, floors = max(min(few.end, many.end), start), max(few.floors, many.floors)
        each += _SUM * Half(few.letters, start, end, floors).size(q) / 2**bits
    return _TILE + tables + kept * each


def _scratch(room: int, words: int, columns: int, stop: Array) -> Scratch:
    lengths = [*[room] * 9, words, ROUND // 2, ROUND + 1, 4 * 63, MAX_FOUND * columns]
    if len(getattr(_thread, "memory", ())) < sum(lengths):
        _thread.memory = np.empty(2 * sum(lengths), np.int64)
    *arrays, found, _ = np.split(_thread.memory, np.cumsum(lengths))
    held = Held(*arrays[:3]), Held(*arrays[3:6])
    return Scratch._make([*held, *arrays[6:], found.reshape(-1, columns), stop])


class Solved:
    """The checks of a claim, solved for the positions off a window."""

    def __init__(self, claim: Claim, positions: Sequence[int]) -> None:
        self.claim, width, q = claim, claim.width, claim.q
        self.letters = np.array([q * j + value for j in positions for value in range(q)], np.int64)
        off = [*set(range(claim.n)).difference(positions)]
        completed, free = claim.completions(claim.mask(off))
        self.free, self.rank = (
            len(free),
            len(claim.check_span) - claim.planes * len(off) + len(free),
        )
        if 1 << self.free > MAX_TABLE:
            raise TooCostly(f"the words off a window are past the limit of {MAX_TABLE}")
        rows = [0, *(completed[letter] for letter in self.letters), *free]
        operators, random = [row & (1 << width) - 1 for row in rows], Random(0)
        hashes = [random.getrandbits(63) for _ in claim.checks]
        shown = {j: place for place, j in enumerate(off[: 64 // claim.planes])}
        mask = claim.mask([*shown])
        self.keys = np.array([total(hashes[i] for i in ones(row >> width)) for row in rows])
        self.prints = machine_words([claim.moved(v & mask, shown) for v in operators], 64)[:, 0]
        self.operators = machine_words(operators, width)
        self.residues = machine_words([*map(claim.trivial_span.residue, operators)], width)
        self.name_bits = len(rows).bit_length()

    def parts(
        self, few: Half, many: Half, classes: Array, bits: int, kept: Array,
        test: Callable[[int], None],
    ) -> Iterator[tuple[Part, float]]:  # fmt: skip
        """Pass to `test` each counterexample whose halves are in a `kept` class, and perhaps more.

        `classes` has that of each letter of the claim.
        """
        q, weight = self.claim.q, max(min(self.claim.d - 1, self.claim.n), 0)
        first = self._halves(few, 0, classes, bits, 2 * len(kept))
        same = few == many and not self.free
        second = first if same else self._halves(many, self.free, classes, bits, len(kept))
        spare, low = weight - few.letters - many.letters, 0x5555555555555555 if q == 3 else -1
        sought = Sought(self.operators, self.residues, self.name_bits, weight, spare, q // 3, low)
        room = ROUND + BATCH + max(int(np.diff(h.inner.starts).max()) for h in (first, second))
        words = min(1 << (few.size(q) * _SIEVE_BITS >> bits + 6).bit_length(), _MAX_SIEVE_WORDS)

        def run(chosen: Array, stop: Array) -> None:
            scratch = _scratch(room, words, self.operators.shape[1], stop)
            for each in chosen.tolist():
                count = 0 if stop[0] else match(first, second, same, each, sought, scratch)
                for row in scratch.found[:count].astype("<i8"):
                    test(int.from_bytes(row.tobytes(), "little"))
                if count == MAX_FOUND:
                    raise TooCostly(f"the light words of a class are past the limit of {count}")

        work = tile_work(few, many, q, self.free, self.rank, bits, len(kept))
        for chosen in np.array_split(kept, min(1 + int(work / _PART), len(kept))):
            yield partial(run, chosen), work * len(chosen) / len(kept)

    def _halves(self, half: Half, free: int, classes: Array, bits: int, sweeps: int) -> Halves:
        outer, inner = half.split(_tables(half, self.claim.q, 1 << free, sweeps)[1])
        if max(outer.letters + free, inner.letters) * self.name_bits > 63:
            raise TooCostly("the letters of a half are past the limit of two machine words")
        values = np.zeros(len(self.keys), np.int64)
        values[1 : 1 + len(self.letters)] = classes[self.letters]
        return Halves(
            self._table(outer, 1, free, values, bits), self._table(inner, -1, 0, values, bits)
        )

    def _table(self, half: Half, direction: int, free: int, values: Array, bits: int) -> Table:
        """Add a letter at a time, each beyond the edge so far: rising for an outer table, and
        falling for an inner one. Then add each sum of `free` words.
        """
        q, places = self.claim.q, np.arange(half.start, half.end)[::direction]
        columns, edges = [np.zeros(1, np.int64)] * 4, np.array([-direction << 20])

        def extended(old: Array, rows: Array, slot: int) -> list[Array]:
            added = self.keys[rows], values[rows], self.prints[rows], rows << slot * self.name_bits
            return [column[old] ^ new for column, new in zip(columns, added, strict=True)]

        for slot, floor in enumerate(half.floors[::direction] or [0] * half.letters):
            at = places[slot : len(places) - half.letters + slot + 1].repeat(q)
            at = at[at >= floor]
            counts = np.searchsorted(direction * edges, direction * at)  # the entries before it
            old = np.arange(counts.sum()) - (counts.cumsum() - counts).repeat(counts)
            rows = 1 + q * at + np.arange(len(at)) % q
            columns, edges = extended(old, rows.repeat(counts), slot), at.repeat(counts)
        for i in range(free):
            old = np.arange(len(edges)).repeat(2)
            rows = np.tile([0, 1 + len(self.letters) + i], len(edges))
            columns, edges = extended(old, rows, half.letters + i), edges[old]
        order = np.argsort(columns[1].astype(np.uint16), kind="stable")
        keys, classes, prints, names = (column[order] for column in columns)
        starts = np.searchsorted(classes, np.arange((1 << bits) + 1))
        return Table(keys, edges[order], classes, starts, prints, names)
