"""Sum-disjoint partitions, and their two other forms (Bierbrauer et al., Section 6)."""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from secundum.encodings import gf2
from secundum.encodings.geometry import Line, points_of
from secundum.solver.algebra.fields import field
from secundum.solver.errors import InputError, prefixed, require_integer

Pair = tuple[int, int]
MAX_DIMENSION = 16
MAX_FACTORISED = 10


@dataclass(frozen=True, init=False)
class Partition:
    """A partition of GF(2)^m into pairs whose sums all differ. Coordinate i is bit i of an int.

    Numbered results are those of Bierbrauer et al., "The geometry of quantum codes".

    Args:
        m: The dimension, at most 16.
        pairs: The pairs, in any order. They are kept sorted.

    Raises:
        InputError: The pairs are no partition, or two have the same sum.

    Examples:
        >>> from secundum.solver import Partition
        >>> partition = Partition(3, [(0, 4), (1, 6), (2, 7), (3, 5)])
        >>> partition.sums
        (4, 5, 6, 7)
        >>> Partition.from_local_apn(partition.local_apn(1), 1) == partition
        True
    """

    m: int
    pairs: tuple[Pair, ...]

    def __init__(self, m: int, pairs: Iterable[Sequence[int]]) -> None:
        require_integer("m", m, 1, MAX_DIMENSION)
        ordered = disjoint_pairs(m, pairs)
        if missing := set(range(1 << m)).difference(*ordered):
            raise InputError(f"no partition of GF(2)^{m}: {min(missing)} is in no pair")
        object.__setattr__(self, "m", int(m))
        object.__setattr__(self, "pairs", ordered)

    @property
    def sums(self) -> tuple[int, ...]:
        """The set of sums, in increasing order."""
        return tuple(sorted(a ^ b for a, b in self.pairs))

    def partners(self) -> list[int]:
        """For each vector, the other one of its pair."""
        partner = [0] * (1 << self.m)
        for a, b in self.pairs:
            partner[a], partner[b] = b, a
        return partner

    @classmethod
    def from_matrix(cls, matrix: Iterable[Iterable[int]]) -> "Partition":
        """Proposition 6.6: the pairs {x, r + Mx}, whose sums are the vectors off a hyperplane H.

        M has m - 1 rows of 0 and 1, and acts on the columns of H = GF(2)^(m-1). r is 2^(m-1).
        """
        rows = [list(row) if isinstance(row, Iterable) else [] for row in matrix]
        if any(len(row) != len(rows) or not set(row) <= {0, 1} for row in rows):
            raise InputError("the matrix must be square, with entries 0 and 1")
        return linear_partition([gf2.from_bits(column) for column in zip(*rows, strict=True)])

    def moved(self, x: int, y: int) -> "Partition":
        """The elementary move that replaces {x, x'} and {y, y'} by {x, y} and {x', y'}."""
        partner = self.partners()
        x, y = _pair((x, y), self.m)
        if partner[x] == y:
            raise InputError(f"no move: {x} and {y} are one pair already")
        kept = [pair for pair in self.pairs if x not in pair and y not in pair]
        return Partition(self.m, [*kept, (x, y), (partner[x], partner[y])])

    def exterior_lines(self) -> list[Line]:
        """Theorem 6.4: lines of GF(2)^(m+1) that partition the points with last coordinate 1."""
        last = 1 << self.m
        return [(a | last, b | last) for a, b in self.pairs]

    @classmethod
    def from_exterior_lines(cls, m: int, lines: Iterable[Line]) -> "Partition":
        """The inverse of `exterior_lines`. A line is any two of its points."""
        require_integer("m", m, 1, MAX_DIMENSION)
        pairs = []
        for line in lines:
            affine = [p ^ 1 << m for p in points_of(_pair(line, m + 1)) if p >> m]
            if not affine:
                raise InputError(f"the line {tuple(line)} lies in the hyperplane")
            pairs.append((affine[0], affine[1]))
        return cls(m, pairs)

    def local_apn(self, a: int = 1) -> list[int]:
        """Theorem 6.4: the values of a bijection f such that {f(x), f(x + a)} are the pairs."""
        require_integer("a", a, 1, (1 << self.m) - 1)
        values = [0] * (1 << self.m)
        lower = (x for x in range(len(values)) if x < x ^ a)
        for x, pair in zip(lower, self.pairs, strict=True):
            values[x], values[x ^ a] = pair
        return values

    @classmethod
    def from_local_apn(cls, values: Sequence[int], a: int) -> "Partition":
        """The pairs {f(x), f(x + a)}, from the values of f."""
        m = (len(values) - 1).bit_length()
        if m < 1 or set(values) != set(range(1 << m)) or len(values) != 1 << m:
            raise InputError("the values are no bijection of 0, ..., 2^m - 1")
        require_integer("a", a, 1, (1 << m) - 1)
        with prefixed(f"the function is not APN at a = {a}; "):
            return cls(m, [(values[x], values[x ^ a]) for x in range(1 << m) if x < x ^ a])

    @classmethod
    def one_factorisation(cls, values: Sequence[int]) -> list["Partition"]:
        """Proposition 6.5: the sum-disjoint 1-factors {f(x), f(x + a)}, for a = 1, ..., 2^m - 1.

        Args:
            values: f(0), f(1), ..., for an APN bijection f of GF(2)^m with m <= 10.

        Raises:
            InputError: f is no bijection, or not APN.

        Examples:
            >>> from secundum.solver import Partition
            >>> len(Partition.one_factorisation([0, 1, 3, 4, 5, 6, 7, 2]))  # x³ on GF(8)
            7
        """
        require_integer("the number of values", len(values), 2, 1 << MAX_FACTORISED)
        return [cls.from_local_apn(values, a) for a in range(1, len(values))]

    def to_json(self) -> dict[str, Any]:
        """The partition in all three forms. The bijection is locally APN at a = 1."""
        return {
            "pairs": [list(pair) for pair in self.pairs],
            "sums": list(self.sums),
            "lines": [list(points_of(line)) for line in self.exterior_lines()],
            "apn": self.local_apn(),
        }


def disjoint_pairs(m: int, pairs: Iterable[Any]) -> tuple[Pair, ...]:
    """The pairs in order, refused if two share a vector or a sum."""
    pair_of: dict[int, Pair] = {}
    by_sum: dict[int, Pair] = {}
    for given in pairs:
        a, b = pair = _pair(given, m)
        for x in pair:
            if x in pair_of:
                raise InputError(f"no partition: {x} is in both {pair_of[x]} and {pair}")
            pair_of[x] = pair
        if by_sum.setdefault(a ^ b, pair) != pair:
            raise InputError(f"not sum-disjoint: {by_sum[a ^ b]} and {pair} both sum to {a ^ b}")
    return tuple(sorted(by_sum.values()))


def _pair(given: Any, m: int) -> Pair:
    entries = list(given) if isinstance(given, Iterable) else []
    if len(entries) != 2 or not all(isinstance(x, Integral) for x in entries):
        raise InputError(f"no partition: {given!r:.60} is not a pair of integers")
    a, b = sorted(map(int, entries))
    if a == b or a < 0 or b >> m:
        raise InputError(f"no partition: {(a, b)} is not two different vectors of GF(2)^{m}")
    return a, b


def linear_partition(images: Sequence[int]) -> Partition:
    """`Partition.from_matrix`, for the matrix with these columns."""
    size = len(images)
    require_integer("the size of the matrix", size, 0, MAX_DIMENSION - 1)
    if gf2.rank(images) < size:
        raise InputError("the matrix M is singular, so {x, r + Mx} is no partition")
    if gf2.rank(image ^ 1 << i for i, image in enumerate(images)) < size:
        raise InputError("the matrix I + M is singular, so two pairs have the same sum")
    return Partition(size + 1, [(x, 1 << size | y) for x, y in enumerate(gf2.span(images))])


def field_partition(m: int) -> Partition:
    """Proposition 6.6 with M the product by a primitive element of GF(2^(m-1)), for m >= 3."""
    require_integer("m", m, 3, MAX_DIMENSION)
    return linear_partition([field(m - 1).exp(i + 1) for i in range(m - 1)])


def random_moves(partition: Partition, count: int, rng: random.Random) -> Partition:
    """The partition after `count` random elementary moves."""
    partner, sums = partition.partners(), set(partition.sums)

    def allowed(x: int, y: int) -> bool:
        return x != y and x ^ y not in sums and partner[x] ^ partner[y] not in sums

    vectors = range(len(partner))
    if count and not any(allowed(x, y) for x in vectors for y in vectors):
        raise InputError("this partition allows no elementary move")
    while count:  # a move can be undone, so there is always another
        x, y = rng.choice(vectors), rng.choice(vectors)
        if allowed(x, y):
            u, v = partner[x], partner[y]
            sums ^= {x ^ u, y ^ v, x ^ y, u ^ v}
            partner[x], partner[y], partner[u], partner[v] = y, x, v, u
            count -= 1
    return Partition(partition.m, [(x, y) for x, y in enumerate(partner) if x < y])
