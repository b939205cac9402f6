"""The ways to cut n qubits into blocks under a group, with a first guess at the odds of each."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache

import numpy as np

from secundum.solver.algebra.roots import divisors
from secundum.solver.searches.light.plans import light_operators
from secundum.solver.searches.symmetry import MODULE_CHECKS, costs
from secundum.solver.searches.symmetry.groups import (
    Kind,
    Metacyclic,
    Orbit,
    block_lengths,
    multipliers,
    primes_of,
    random_orbit,
)
from secundum.solver.searches.symmetry.modules import Module, modules_of
from secundum.solver.searches.symmetry.odds import Cycle, fixed_words
from secundum.solver.searches.symmetry.sights import Floats

MAX_TAIL = 4
"""The most qubits that Construction X may add."""

SHORT_CODE = 40
"""Up to so many qubits the estimates are rough, and every shape is worth a look."""

_MOST_BLOCKS = 64
_MOST_SHORT_BLOCKS = 2, 5  # of a long code, and of a short one
_MOST_MULTIPLIER = 15  # its order
_SPARE_CHECKS = 8  # beyond those with which a random code has one light word

# The logarithm of the odds against a shape having any good plan, as counted over runs.
_DOUBT_SHORT_BLOCK = 1.0  # for each, and again if they hold more than 15 qubits
_DOUBT_TAIL = 0.3  # for each qubit
_DOUBT_EVEN = 1.0  # for an even m, and again for a multiple of 4
_DOUBT_MULTIPLIER = 0.8  # for each prime factor of its order, with multiplicity
_DOUBT_ADDITIVE = 0.7
_DOUBT_CENTRAL = 1.3  # for one that commutes with the shift, and again if it also does with ω
_DOUBT_ONE_BLOCK = 1.0

_PLAN_COST = 2e7  # nanoseconds to find a plan and set it up
_PLANS_OF_A_SHAPE = 10
_UNFORESEEN_ORBITS = 2.0
_NOISE = 0.7  # on a rank, so that seeds differ
_ORBIT_DRAWS = 8


@dataclass(frozen=True)
class Shape:
    """Full blocks, some qubits in shorter blocks, and a tail from Construction X."""

    group: Metacyclic
    blocks: int
    short: int
    tail: int

    @property
    def n(self) -> int:
        """The number of qubits."""
        return self.blocks * self.group.longest + self.short + self.tail


@dataclass(frozen=True)
class Guess:
    """What a shape promises with so many checks, before any of its modules are looked at.

    Attributes:
        checks: The most that the modules of its shift add up to, within the goal's n - k.
        orbits: The expected orbits of light words, of those that no symmetry fixes.
        rank: The logarithm of the nanoseconds to a find, without `fixed_orbits`.
    """

    shape: Shape
    checks: int
    orbits: float
    rank: float


def guesses(n: int, r: int, d: int, rng: random.Random) -> Iterator[Guess]:
    """The shapes for at most r checks, the most promising first."""
    bases, rows, owners, groups, traits = _cyclic_shapes(n), [], [], [], []
    for number, base in enumerate(bases):
        cyclic, body = base.group, n - base.tail
        checks = most_checks(cyclic, r)
        words = light_operators(body, d) + light_operators(body, d - 1) * (
            4 ** min(base.tail, 3) - 1
        )
        doubt = _DOUBT_SHORT_BLOCK * (_short_blocks(cyclic, base.short) + (base.short > 15))
        doubt += _DOUBT_TAIL * base.tail + _DOUBT_ONE_BLOCK * (base.blocks == 1)
        bits = checks * (2 * body / cyclic.regular - 1)
        cost = _guessed_cost(cyclic, n, checks, d, base.blocks)
        rows.append((checks, words / 2**checks / cyclic.order, bits, cost, doubt))
        if checks > 2 * base.tail:
            extensions, values = _extensions(cyclic, base.blocks if n > SHORT_CODE else 0)
            owners += [number] * len(extensions)
            groups += extensions
            traits.append(values)
    if not groups:
        return
    checks_of, orbits, bits_of, costs_of, doubts = np.array(rows)[owners].T
    s, order, more_doubts = np.concatenate(traits).T
    orbits, codes = orbits / s, _PLANS_OF_A_SHAPE * 2 ** np.minimum(bits_of / s, 60)
    searching = orbits + _UNFORESEEN_ORBITS + np.log(costs_of + _PLAN_COST / codes)
    ranks = np.logaddexp(searching, np.log(_PLAN_COST + costs.judging(n, r, d, order, s)))
    ranks += (doubts + more_doubts) * (1 if n > SHORT_CODE else 0.5)
    ranks += _NOISE * np.random.default_rng(rng.getrandbits(32)).random(len(ranks))
    for i in np.argsort(ranks):
        shape = replace(bases[owners[i]], group=groups[i])
        yield Guess(shape, int(checks_of[i]), float(orbits[i]), float(ranks[i]))


def random_orbits(shape: Shape, rng: random.Random) -> tuple[Orbit, ...] | None:
    """One way for the group to act on the blocks. None if the draws fail."""
    group, lengths, left = shape.group, [shape.group.longest] * shape.blocks, shape.short
    slack = rng.random() < 0.3
    while left:
        fewest = _short_blocks(group, left) + slack
        fitting = [
            length
            for length in block_lengths(group)[:-1]
            if length <= left and _short_blocks(group, left - length) < fewest
        ]
        lengths.append(rng.choice(fitting))
        left -= lengths[-1]
    orbits = []
    for length in sorted(set(lengths), reverse=True):
        left = lengths.count(length)
        while left:
            counts = [count for count in divisors(group.s) if count <= left]
            count = counts[-1] if rng.random() < 0.75 else rng.choice(counts)
            drawn = (random_orbit(group, length, count, rng) for _ in range(_ORBIT_DRAWS))
            if (orbit := next(filter(None, drawn), None)) is None:
                return None
            orbits.append(orbit)
            left -= count
    return tuple(orbits)


def useful_checks(n: int, r: int, d: int) -> int:
    """How many of r checks are searched for. The others, which no word needs, make a subcode."""
    return min(
        r, max(MODULE_CHECKS, math.ceil(math.log2(light_operators(n, d) + 1)) + _SPARE_CHECKS)
    )


@lru_cache(maxsize=1 << 14)
def reachable_sizes(group: Metacyclic, most: int) -> int:
    """A bit mask that has bit r, up to `most`, if the sizes of some modules sum to r."""
    reached = 1
    for size in {module.size for module in modules_of(group)}:
        for doubling in range((most // size).bit_length()):
            reached |= reached << (size << doubling)
        reached &= (2 << most) - 1
    return reached


def most_checks(group: Metacyclic, r: int) -> int:
    """The largest sum of sizes up to r."""
    return reachable_sizes(group, r).bit_length() - 1


@lru_cache(maxsize=4096)
def loose_sets(group: Metacyclic) -> list[tuple[Module, ...]]:
    """The least sets of modules whose checks pair off, each pair needing a qubit of the tail."""
    small = [module for module in modules_of(group) if module.size <= 2 * MAX_TAIL]
    found: list[tuple[Module, ...]] = []
    for i, module in enumerate(small):
        if module.family == module.dual_family and module.size % 2 == 0:
            found.append((module,))
        elif module.size <= MAX_TAIL:
            duals = (other for other in small[i:] if other.family == module.dual_family)
            found += [(module, other) for other in duals if other.size == module.size]
    return found


@lru_cache(maxsize=64)
def _cyclic_shapes(n: int) -> list[Shape]:
    found, most_short = [], _MOST_SHORT_BLOCKS[n <= SHORT_CODE]
    for length in range(max(n // _MOST_BLOCKS, 1), n + 1):
        groups = [Metacyclic(length, Kind.LINEAR), Metacyclic(length, Kind.ADDITIVE)]
        groups += [Metacyclic(3 * length, Kind.CONSTACYCLIC)] * (length % 3 == 0)
        for group in groups:
            for tail in range(min(MAX_TAIL, n // 4) + 1):
                most = (n - tail) // length
                for blocks in range(max(most - 1, 1), most + 1):
                    short = n - tail - blocks * length
                    if _short_blocks(group, short) <= most_short and tail in _tails(group):
                        found.append(Shape(group, blocks, short, tail))
    return found


@cache
def _tails(group: Metacyclic) -> set[int]:
    """The lengths of tail that its loose modules can ask for."""
    steps = {sum(module.size for module in modules) // 2 for modules in loose_sets(group)}
    tails = {0}
    for _ in range(MAX_TAIL):
        tails |= {tail + step for tail in tails for step in steps}
    return tails


def _short_blocks(group: Metacyclic, qubits: int) -> float:
    """The fewest short blocks that hold just so many qubits."""
    return _fewest_blocks(tuple(block_lengths(group)[:-1]), 2 * group.longest + MAX_TAIL)[qubits]


@cache
def _fewest_blocks(lengths: tuple[int, ...], most: int) -> list[float]:
    """For each number of qubits up to `most`, how few blocks of these lengths add up to it."""
    fewest: list[float] = [0]
    for total in range(1, most + 1):
        before = (fewest[total - length] for length in lengths if length <= total)
        fewest.append(1 + min(before, default=math.inf))
    return fewest


@lru_cache(maxsize=1 << 13)
def _extensions(cyclic: Metacyclic, blocks: int) -> tuple[list[Metacyclic], Floats]:
    """The groups of `_with_multipliers` whose central powers of U can move so many blocks freely.

    Each has a row with the order of U, the order of the group, and its `_doubt`.
    """
    groups = [group for group, central in _with_multipliers(cyclic) if blocks % central == 0]
    rows = [(group.s, group.order, _doubt(group)) for group in groups]
    return groups, np.array(rows, float)


@cache
def _with_multipliers(cyclic: Metacyclic) -> list[tuple[Metacyclic, int]]:
    """The group itself, and with each multiplier. Each comes with its `_central_powers`."""
    found, m, kind = [], cyclic.m, cyclic.kind
    for t, order in multipliers(m):
        for s in (order, 2 * order, 3 * order):
            ways = [False, True][: 1 + (s % 2 == 0)] if kind is Kind.LINEAR else [False]
            ways = [t % 3 == 2] if kind is Kind.CONSTACYCLIC else ways
            for conjugates in ways:
                cyclic_again = t == 1 and s > 1 and math.gcd(s, m) == 1 and not conjugates
                if s <= _MOST_MULTIPLIER and not cyclic_again:
                    found.append(Metacyclic(m, kind, s, t, conjugates))
    return [(group, _central_powers(group)) for group in found]


def _doubt(group: Metacyclic) -> float:
    """The logarithm of the odds against the group having any good plan."""
    factors = sum(group.s % p**e == 0 for p in primes_of(group.s) for e in (1, 2, 3))
    doubt = _DOUBT_EVEN * ((group.m % 2 == 0) + (group.m % 4 == 0))
    if group.s > 1 and group.t == 1:
        doubt += _DOUBT_CENTRAL * (2 - group.conjugates)
    return doubt + _DOUBT_MULTIPLIER * factors + _DOUBT_ADDITIVE * (group.kind is Kind.ADDITIVE)


@lru_cache(maxsize=1024)
def _guessed_cost(cyclic: Metacyclic, n: int, r: int, d: int, blocks: int) -> float:
    """The cost of a candidate, if the last module is the largest simple one."""
    simple = [module for module in modules_of(cyclic) if module.depth == 1]
    size = min(max((module.size for module in simple), default=r), r) if r else 0
    linear = cyclic.kind is not Kind.ADDITIVE
    return costs.candidate(n, r, d, linear, size, size * (blocks - linear), 0)


def _central_powers(group: Metacyclic) -> int:
    """How many powers of the multiplier commute with the shift and with ω."""
    return sum(
        pow(group.t, j, group.m) == 1 % group.m and not (group.conjugates and j % 2)
        for j in range(group.s)
    )


def fixed_orbits(shape: Shape, r: int, d: int) -> float:
    """The light orbits that powers of the multiplier fix, if it moves as many blocks as it can."""
    group, total = shape.group, 0.0
    linear = group.kind is not Kind.ADDITIVE
    for prime in primes_of(group.s):
        t = pow(group.t, group.s // prime, group.m)
        still = shape.blocks % math.gcd(group.s, prime**4) * math.gcd(t - 1, group.longest)
        still += min(shape.short, 2)
        mirror = prime == 2 and (not linear or (group.conjugates and group.s % 4 == 2))
        moved = (shape.n - still) // prime
        cycles = (Cycle(1, 1 if mirror else 3), still), (Cycle(prime, 3), moved)
        centre = math.gcd(t - 1, group.m) * group.s
        centre *= 3 if group.kind is Kind.LINEAR and not mirror and prime != 3 else 1
        total += (prime - 1) * sum(fixed_words(cycles, d)) / 2 ** (r / prime) / centre
    return total
