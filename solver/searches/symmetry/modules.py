"""The modules that an invariant stabilizer is put together from.

The syndromes of an invariant code are a module of the group. Its simplest pieces come from the
characters of <T, ω>: each is a finite field on which T and ω act as roots of unity, and U moves the
fields of one orbit around. For an even m there are also their extensions, from the repeated roots
of x^m - 1, and where a power of U fixes a field, there is a choice of how it acts.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache

from secundum.encodings import gf2
from secundum.solver.algebra import roots
from secundum.solver.algebra.groups import Group, Matrix, companion, compose
from secundum.solver.searches.symmetry import MODULE_CHECKS
from secundum.solver.searches.symmetry.groups import Kind, Metacyclic, odd_part

Character = tuple[int, int]
"""(i, j): T acts as the ith power of a root of unity of the odd part of m, and ω as ω^j."""


@dataclass(frozen=True, eq=False)
class Module:
    """One indecomposable piece of the syndromes.

    Attributes:
        group: Whose module it is.
        number: Its place among the modules of the group.
        characters: One for each of its fields, in the order in which U moves them.
        degree: The degree of each field over GF(2).
        frobenius: U takes the last field to the first by y -> ω^scalar y^(2^frobenius).
        scalar: See `frobenius`.
        depth: T has the minimal polynomial h^depth, for a square-free h.
        cover: A divisor of y^s - 1. It is tensored with GF(2)[y] modulo this, on which U is y.
        family: Names the orbit of its characters, and `dual_family` that of their inverses.
    """

    group: Metacyclic
    number: int
    characters: tuple[Character, ...]
    degree: int
    frobenius: int
    scalar: int
    depth: int
    cover: int
    family: Character
    dual_family: Character

    @cached_property
    def copies(self) -> int:
        """How often each of its characters occurs in the socle."""
        return self.cover.bit_length() - 1

    @cached_property
    def size(self) -> int:
        """The number of checks."""
        return len(self.characters) * self.degree * self.depth * self.copies

    @cached_property
    def scalars(self) -> int:
        """The dimension of its endomorphisms, which change a draw but not the code."""
        return math.gcd(self.degree, self.frobenius) * self.depth * self.copies

    @cached_property
    def isotropy_bits(self) -> int:
        """A random draw commutes with itself once in about 2 to this power."""
        return self.scalars // 2 if self.family == self.dual_family else 0

    @cached_property
    def action(self) -> Group:
        """The matrices of the generators, in the order of `Frame.symmetries`."""
        group, odd = self.group, odd_part(self.group.m)
        order = _order(group, self.characters[0])
        powers, degree, count = roots.root_powers(order), self.degree, len(self.characters)

        def fields(exponents: list[int]) -> Matrix:
            return tuple(
                powers[(i + exponent) % order] << j * degree
                for j, exponent in enumerate(exponents)
                for i in range(degree)
            )

        omega = fields([j * order // 3 for _, j in self.characters])
        shift = fields([i * order // odd for i, _ in self.characters])
        closing = (
            powers[((i << self.frobenius) + self.scalar * order // 3) % order]
            for i in range(degree)
        )
        moves = [image << (count - 1) * degree for image in closing]
        multiplier = (*moves, *(1 << i for i in range((count - 1) * degree)))

        jordan, substitution = repeated_root(self.depth, group.t)
        same, rest = _identity(self.depth), _identity(self.copies)
        generators = [tensor(omega, same, rest)] * (group.kind is Kind.LINEAR)
        generators.append(tensor(shift, jordan, rest))
        if group.s > 1:
            generators.append(tensor(multiplier, substitution, companion(self.cover)))
        return Group(tuple(generators))

    @cached_property
    def is_cyclic(self) -> bool:
        """Whether the first check of a draw generates the others, as the search assumes."""
        if self.depth == self.copies == 1:
            return True
        transposed = [gf2.transpose(matrix, self.size) for matrix in self.action.generators]
        basis = [1]
        for check in basis:
            basis += gf2.complement(basis, [gf2.apply(matrix, check) for matrix in transposed])
        return len(basis) == self.size


@lru_cache(maxsize=4096)
def modules_of(group: Metacyclic) -> tuple[Module, ...]:
    """The modules with at most `MODULE_CHECKS` checks."""
    odd = odd_part(group.m)
    found: list[Module] = []
    families: dict[Character, Character] = {}
    rounds = []
    for first in _characters(group):
        if first in families:
            continue
        conjugates = [first]
        while (following := _times(conjugates[-1], 2, 2, odd)) != first:
            conjugates.append(following)
        moved = [first]
        sign = 2 if group.conjugates else 1
        while (following := _times(moved[-1], group.t, sign, odd)) not in conjugates:
            moved.append(following)
        for character in moved:
            families |= {
                _times(character, 1 << e, 1 << e, odd): first for e in range(len(conjugates))
            }
        rounds.append((tuple(moved), len(conjugates), conjugates.index(following)))
    for characters, degree, frobenius in rounds:
        first, base = characters[0], len(characters) * degree
        dual = families[_times(first, -1, -1, odd)]
        spare = group.s * math.gcd(degree, frobenius) // base
        has_omega = _order(group, first) % 3 == 0 and frobenius % 2 == 0
        for scalar, cover in _closings(group.s, spare, has_omega):
            most = min(group.m // odd, MODULE_CHECKS // (base * (cover.bit_length() - 1)))
            for depth in range(1, most + 1):
                shape = characters, degree, frobenius, scalar, depth, cover
                found.append(Module(group, len(found), *shape, first, dual))
    return tuple(found)


def matrix_power(matrix: Matrix, exponent: int) -> Matrix:
    """The map applied so many times."""
    total = _identity(len(matrix))
    while exponent:
        total = compose(total, matrix) if exponent & 1 else total
        exponent >>= 1
        matrix = compose(matrix, matrix) if exponent else matrix
    return total


@cache
def repeated_root(depth: int, t: int) -> tuple[Matrix, Matrix]:
    """The product with x, and the map x -> x^t, on GF(2)[x] modulo (x + 1)^depth."""
    shift = companion(roots.product([0b11] * depth))
    substitution, stride = [1], matrix_power(shift, t)
    while len(substitution) < depth:
        substitution.append(gf2.apply(stride, substitution[-1]))
    return shift, tuple(substitution)


def _characters(group: Metacyclic) -> list[Character]:
    """The characters that occur in the operators. There ω, if it is in the group, fixes nothing."""
    odd = odd_part(group.m)
    if group.kind is Kind.LINEAR:
        return [(i, 1) for i in range(odd)]
    return [(i, 0) for i in range(odd) if group.kind is Kind.ADDITIVE or i % 3]


def _times(character: Character, a: int, b: int, odd: int) -> Character:
    return character[0] * a % odd, character[1] * b % 3


def _order(group: Metacyclic, character: Character) -> int:
    odd = odd_part(group.m)
    return math.lcm(odd // math.gcd(character[0], odd), 3 if character[1] else 1)


def _closings(s: int, spare: int, has_omega: bool) -> Iterator[tuple[int, int]]:
    """The `scalar` and `cover` of each way for a central power of U, of this order, to act."""
    whole = math.gcd(s, spare**s)
    split = has_omega and spare % 3 == 0
    for factor in roots.factors(odd_part(whole)):
        if split and factor == 0b111:
            continue
        for repeats in range(1, (whole & -whole) + 1):
            for scalar in range(3 if split and factor == 0b11 else 1):
                yield scalar, roots.product([factor] * repeats)


def _identity(size: int) -> Matrix:
    return tuple(1 << i for i in range(size))


def tensor(first: Matrix, *others: Matrix) -> Matrix:
    """Their Kronecker product."""
    for other in others:
        if len(other) > 1:
            places = [sum(1 << j * len(first) for j in gf2.support(row)) for row in other]
            first = tuple(image * place for place in places for image in first)
    return first
