"""Cyclic, constacyclic and twisted checks of odd length, by their defining sets.

β is a root of unity (see `algebra/roots.py`), and an error has the letter x_j + ω z_j on qubit j.
Each exponent e of a defining set is one check on it, with values in the field of β:

    cyclic, constacyclic    Σ (x_j + ω z_j) β^(ej) = 0
    twisted                 Σ (a x_j + b z_j) β^(ej) = 0

The checks need not commute until Construction X or shortening is applied. Construction X on a
defining set that has 0 is the usual extension by one qubit. The twisted codes are those of
Bierbrauer and Edel, and every additive cyclic code of odd length is one.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from secundum.encodings import gf2
from secundum.solver.algebra.roots import coset, divisors, root_powers
from secundum.solver.codes.stabilizer import StabilizerCode, pack, unpack
from secundum.solver.constructions.base import Construction, named
from secundum.solver.constructions.derived import construction_x
from secundum.solver.errors import InputError, require_integer

MAX_LENGTH = 1365
MAX_CHECKS = 2 * MAX_LENGTH

_Check = tuple[int, int, int]  # e, and a and b as polynomials in β


def cyclic(n: int, zeros: Sequence[int]) -> StabilizerCode:
    """The checks of the cyclic code over GF(4) with these zeros β^e, where β has order n."""
    _require(n, zeros)
    return _linear(n, [3 * e for e in zeros])


def constacyclic(n: int, zeros: Sequence[int]) -> StabilizerCode:
    """The same modulo x^n - ω. Here β has order 3n, and each e is 1 modulo 3."""
    _require(n, zeros)
    for e in zeros:
        if e % 3 != 1:
            raise InputError(f"each zero of a constacyclic code is 1 modulo 3, and {e} is not")
    return _linear(n, zeros)


def twisted(n: int, zeros: Sequence[int], twists: Sequence[Sequence[int]] = ()) -> StabilizerCode:
    """The checks of an additive cyclic code, where β has order n.

    Args:
        zeros: The e at which both the X part and the Z part vanish. Alone, they give a CSS code.
        twists: Further checks [e, a, b], where bit i of a or b is the coefficient of β^i.
    """
    _require(n, [*zeros, *twists])
    for twist in twists:
        if len(twist) != 3 or not all(0 <= factor < 1 << n for factor in twist[1:]):
            raise InputError(f"a twist is [e, a, b] with a and b below 2^n, not {twist!r:.40}")
    leaders = dict.fromkeys(coset(e, n, 2)[0] for e in zeros)
    both = [(e, a, 1 - a) for e in leaders for a in (0, 1)]
    return _checks(n, n, [*both, *((e, a, b) for e, a, b in twists)])


def bch(n: int, d: int) -> StabilizerCode:
    """The cyclic code with the zeros β, ..., β^(d-1), if its checks commute: distance >= d."""
    require_integer("D", d, 2, MAX_LENGTH)
    checks = cyclic(n, range(1, d))
    if construction_x(n, checks.generators).n > n:
        raise InputError(f"the checks of designed distance {d} do not commute at length {n}")
    return checks


def extended_bch(n: int, d: int) -> StabilizerCode:
    """The same with the zeros 1, β, ..., β^(d-2), extended to the even length n."""
    require_integer("N", n, 2, MAX_LENGTH + 1)
    require_integer("D", d, 2, MAX_LENGTH)
    if n % 2:
        raise InputError(f"an extended code has even length, not {n}")
    code = construction_x(n - 1, cyclic(n - 1, range(d - 1)).generators)
    if code.n > n:
        raise InputError(f"the checks of designed distance {d} do not commute at length {n}")
    return code


def quadratic_residue(p: int) -> StabilizerCode:
    """The [[p, 1]] code whose zeros are the squares modulo p. They commute as -2 is no square."""
    require_integer("P", p, 5, MAX_LENGTH)
    if not _has_residue_code(p):
        raise InputError(f"P must be a prime that is 5 or 7 modulo 8, not {p}")
    return cyclic(p, _squares(p))


def extended_quadratic_residue(n: int) -> StabilizerCode:
    """The same with the zero 1 as well, extended to an [[n, 0]] code."""
    require_integer("N", n, 6, MAX_LENGTH + 1)
    if not _has_residue_code(n - 1):
        raise InputError(f"N - 1 must be a prime that is 5 or 7 modulo 8, not {n - 1}")
    return construction_x(n - 1, cyclic(n - 1, [0, *_squares(n - 1)]).generators)


def _has_residue_code(p: int) -> bool:
    return p % 8 in (5, 7) and len(divisors(p)) == 2


def _squares(p: int) -> list[int]:
    return sorted({x * x % p for x in range(1, p)})


def _require(n: int, checks: Sequence[object]) -> None:
    require_integer("n", n, 1, MAX_LENGTH)
    require_integer("the size of the defining set", len(checks), 0, MAX_CHECKS)
    if n % 2 == 0:
        raise InputError(f"a defining set needs an odd length, not {n}")


def _linear(n: int, zeros: Iterable[int]) -> StabilizerCode:
    """β has order 3n, and ω is β^n."""
    leaders = dict.fromkeys(coset(e, 3 * n, 4)[0] for e in zeros)
    return _checks(n, 3 * n, [(e, 1, 1 << n) for e in leaders])


def _checks(n: int, order: int, checks: Iterable[_Check]) -> StabilizerCode:
    powers = root_powers(order)
    table = unpack(powers, max(powers).bit_length())
    rows: list[int] = []
    for e, a, b in checks:
        exponents = e % order * np.arange(n)
        # The syndrome of Z is the X column of the generators, and the other way round.
        columns = np.zeros((2, n, table.shape[1]), np.uint8)
        for part, factor in zip(columns, (b, a), strict=True):
            for i in gf2.support(factor):
                part ^= table[(exponents + i) % order]
        rows += pack(columns.reshape(2 * n, -1).T)
    return StabilizerCode(n, tuple(gf2.independent(rows)))


_FIELDS = {"n": int, "zeros": list[int]}

CONSTRUCTIONS = (
    Construction("cyclic", "a cyclic code over GF(4), by its zeros", cyclic, _FIELDS),
    Construction(
        "constacyclic", "a constacyclic code over GF(4), by its zeros", constacyclic, _FIELDS
    ),
    Construction(
        "twisted",
        "an additive cyclic code, by its zeros and twists",
        twisted,
        _FIELDS | {"twists": list[list[int]]},
        defaults={"twists": ()},
    ),
    named("bch", ("N", "D"), "the BCH code over GF(4) of odd length N, designed distance D", bch),
    named("extended-bch", ("N", "D"), "the extended BCH code of even length N", extended_bch),
    named(
        "quadratic-residue",
        ("P",),
        "the quadratic residue code [[P,1]], for a prime 5 or 7 modulo 8",
        quadratic_residue,
    ),
    named(
        "extended-quadratic-residue",
        ("N",),
        "the same for P = N - 1, extended to [[N,0]]",
        extended_quadratic_residue,
    ),
)
