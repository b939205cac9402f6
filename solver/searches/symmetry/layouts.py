"""One action of a group on the qubits, and the plans for it: the modules to make checks of."""

import math
import random
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from secundum.solver.runtime.jit import Table
from secundum.solver.searches.symmetry import costs, draws
from secundum.solver.searches.symmetry.groups import Kind, Metacyclic, Orbit, frame_of, odd_part
from secundum.solver.searches.symmetry.modules import Character, Module, modules_of
from secundum.solver.searches.symmetry.odds import CERTAIN, Census
from secundum.solver.searches.symmetry.shapes import loose_sets, most_checks, reachable_sizes
from secundum.solver.searches.symmetry.sights import families, on_block

_CHOICES = 12  # sets of modules that `plans` draws at random, and again by varying the best
_VARIED = 2  # modules of the best set that a variation replaces
_KEPT = 2  # sets that become plans
_MOST_LASTS = 8
_LAST_SLACK = 0.7  # light orbits by which a last module may be worse than the best


@dataclass(frozen=True)
class Plan:
    """The modules of a family of codes.

    Attributes:
        loose: The modules whose checks commute only once the tail is added.
        middle: The modules that, with the loose ones, make the parent.
        lasts: Modules of one size, any one of which completes the parent to a code.
        orbits: The orbits of light words that a code is expected to have.
        codes: About how many inequivalent codes the family has.
        cost: The nanoseconds that it takes to try one code.
    """

    loose: tuple[Module, ...]
    middle: tuple[Module, ...]
    lasts: tuple[Module, ...]
    orbits: float
    codes: float
    cost: float

    @property
    def checks(self) -> int:
        """The number of checks in a code."""
        return sum(module.size for module in (*self.loose, *self.middle, self.lasts[0]))


class Layout:
    """A group with its orbits, and a tail of qubits that Construction X adds."""

    def __init__(self, group: Metacyclic, orbits: tuple[Orbit, ...], tail: int, d: int) -> None:
        self.group, self.orbits, self.tail, self.d = group, orbits, tail, d
        self.frame = frame_of(group, orbits)
        self.n = self.frame.n + tail
        self.linear = group.kind is not Kind.ADDITIVE
        self._census = Census(group, self.frame, tail, d)
        rooms = np.sum([on_block(group, block).room for block in self.frame.blocks], axis=0)
        self._room = dict(zip((m.family for m in families(group)), rooms.tolist(), strict=True))
        self._modules = [module for module in modules_of(group) if self._room[module.family]]
        self._seen: set[tuple[int, ...]] = set()

    def draws(self, module: Module) -> Table:
        """A basis of the draws of a module. They are 0 on the tail."""
        parts = [_orbit_draws(module, orbit) for orbit in self.orbits if module.is_cyclic]
        basis = np.zeros((sum(map(len, parts)), 2 * self.n), np.int64)
        row = column = 0
        for part in parts:
            basis[row : row + len(part), column : column + part.shape[1]] = part
            row, column = row + len(part), column + part.shape[1]
        return basis

    def plans(self, r: int, rng: random.Random, noise: float, most: float) -> list[Plan]:
        """The best of some random plans for at most r checks, if they are new and expect
        fewer than `most` light orbits.

        Each one's expected light orbits are multiplied by a random factor of about e^±noise.
        """
        loose = self._random_loose(rng)
        if loose is None or not (choices := self._first_choices(loose, r, rng)):
            return []
        r = sum(module.size for module in (*loose, *choices[0]))
        orbits = self._census.orbits(loose, choices).tolist()
        if len(self._modules) > _CHOICES // 2 and min(orbits) < 2 * CERTAIN:
            best = choices[orbits.index(min(orbits))]
            parts = (rng.sample(best, max(len(best) - _VARIED, 0)) for _ in range(_CHOICES))
            if varied := list(filter(None, (self._random_choice(loose, p, r, rng) for p in parts))):
                choices += varied
                orbits += self._census.orbits(loose, varied).tolist()
        ranked = sorted(range(len(choices)), key=lambda i: orbits[i] * rng.lognormvariate(0, noise))
        plans = (self._plan(loose, choices[i], r) for i in ranked[:_KEPT] if orbits[i] < most)
        return [plan for plan in plans if self._is_new(plan)]

    def _first_choices(self, loose: list[Module], r: int, rng: random.Random) -> list[list[Module]]:
        """Random sets of modules with the most checks up to r, or the next most if none fits."""
        for _ in range(2):
            if (r := most_checks(self.group, r)) <= 2 * self.tail:
                break
            drawn = (self._random_choice(loose, [], r, rng) for _ in range(_CHOICES))
            if choices := list(filter(None, drawn)):
                return choices
            r -= 1
        return []

    def _is_new(self, plan: Plan) -> bool:
        loose, middle = (sorted(m.number for m in x) for x in (plan.loose, plan.middle))
        key, before = (*loose, -1, *middle), len(self._seen)
        self._seen.add(key)
        return len(self._seen) > before

    def _plan(self, loose: Sequence[Module], choice: list[Module], r: int) -> Plan:
        """Put last the module that makes a candidate cheapest, with others that can stand in."""

        def without(last: Module) -> list[Module]:
            return choice[: choice.index(last)] + choice[choice.index(last) + 1 :]

        def cost(last: Module, before: list[Module]) -> float:
            free = self._free_bits(last, [*loose, *before])
            isotropy = last.isotropy_bits
            return costs.candidate(self.n, r, self.d, self.linear, last.size, free, isotropy)

        chosen = min(choice, key=lambda module: cost(module, without(module)))
        middle = without(chosen)
        taken, least = self._taken(loose, middle), cost(chosen, middle)
        others = [
            module
            for module in self._modules
            if module.size == chosen.size and self._fits(module, taken)
            if cost(module, middle) <= 2 * least
        ]
        orbits = self._census.orbits(loose, [[*middle, last] for last in others]).tolist()
        ranked = sorted(zip(orbits, others, strict=True), key=lambda pair: pair[0])[:_MOST_LASTS]
        best = ranked[0][0]
        lasts = tuple(module for value, module in ranked if value <= best + _LAST_SLACK)
        ordered = [*loose, *middle, lasts[0]]
        bits: float = sum(
            max(self._free_bits(module, ordered[:i]) - module.isotropy_bits, 0)
            for i, module in enumerate(ordered)
        )
        bits = max(bits - self._equivalence_bits(), 0) + math.log2(len(lasts))
        return Plan(tuple(loose), tuple(middle), lasts, best, 2 ** min(bits, 64), least)

    def _free_bits(self, module: Module, before: Sequence[Module]) -> int:
        """About the dimension of the draws that commute with those before and give new codes."""
        fields = len(module.characters) * module.degree
        repeats = self.group.m // odd_part(self.group.m)
        dimension = module.size * self._room[module.family] / (fields * self.group.s * repeats)
        related = sum(
            other.size * ((other.family == module.family) + (other.family == module.dual_family))
            for other in before
        )
        spent = module.scalars + related * module.size / (fields * self.group.s * repeats)
        return round(dimension - spent)

    def _equivalence_bits(self) -> float:
        """The logarithm of the number of draws that give equivalent codes.

        Each orbit can be turned on its own by what commutes with the group, and like ones swapped.
        """
        group = self.group
        turns = 3 if self.linear and not group.conjugates else 1
        fixed = [math.gcd(group.t - 1, orbit.blocks[0].length) for orbit in self.orbits]
        total = math.prod(turns * count for count in fixed[1:])
        return math.log2(total * math.prod(map(math.factorial, Counter(self.orbits).values())))

    def _random_loose(self, rng: random.Random) -> list[Module] | None:
        loose: list[Module] = []
        while left := 2 * self.tail - sum(module.size for module in loose):
            fitting = [
                modules
                for modules in loose_sets(self.group)
                if sum(module.size for module in modules) <= left and self._room[modules[0].family]
            ]
            if not fitting:
                return None
            loose += rng.choice(fitting)
        return loose

    def _random_choice(
        self, loose: list[Module], kept: list[Module], r: int, rng: random.Random
    ) -> list[Module] | None:
        """The kept modules and some more, so that with the loose ones there are r checks."""
        left = r - 2 * self.tail - sum(module.size for module in kept)
        reached = reachable_sizes(self.group, r)
        taken, fitting = self._taken(loose, kept), self._modules
        choice = list(kept)
        while left > 0:
            fitting = [m for m in fitting if m.size <= left and self._fits(m, taken)]
            useful = [m for m in fitting if reached >> left - m.size & 1]
            if not useful:
                return None
            (module,) = rng.choices(useful, [m.size * self._room[m.family] for m in useful])
            choice.append(module)
            left -= module.size
            taken[module.family] += module.size
            taken[module.dual_family] += module.size
        return choice

    def _taken(self, loose: Sequence[Module], others: Sequence[Module]) -> Counter[Character]:
        """The dimensions that checks use up: in their own family, and by commuting in its dual."""
        taken: Counter[Character] = Counter()
        for module in (*loose, *others):
            taken[module.family] += module.size
        for module in others:
            taken[module.dual_family] += module.size
        return taken

    def _fits(self, module: Module, taken: Counter[Character]) -> bool:
        needed = module.size * (1 + (module.family == module.dual_family))
        return taken[module.family] + needed <= self._room[module.family]


@lru_cache(maxsize=4096)
def _orbit_draws(module: Module, orbit: Orbit) -> Table:
    symmetries = np.array(frame_of(module.group, (orbit,)).symmetries())
    matrices = np.array(module.action.generators, np.uint64).view(np.int64)
    space = np.zeros((2 * module.size, 2 * orbit.size), np.int64)
    known, values = np.zeros(orbit.size, np.int64), np.zeros(len(space), np.int64)
    return space[: draws.orbit_draws(symmetries, matrices, space, known, values)].copy()
