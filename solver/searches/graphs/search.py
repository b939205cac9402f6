"""Share the effort among the families of graphs, by the rate at which each promises a code.

Light words come in orbits, so a graph has none with a chance of about e^-(words / order), if the
quotients have none. How many graphs pass those is not estimated but counted. The promise of a
family fades as the finds that were expected of it fail to come.
"""

import heapq
import math
import random
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.kernel import proof_seconds
from secundum.solver.searches.graphs import families
from secundum.solver.searches.graphs.families import Graphs, Shape
from secundum.solver.searches.graphs.sieve import Quotient
from secundum.solver.searches.light.plans import round_of
from secundum.solver.searches.light.rounds import reseed
from secundum.solver.searches.random_codes import expected_words

_QUICK_PASSES, _PASSES = 3.0, 8.0
_HOPES = (0.03, 1e-5)  # a turn explores, and then keeps to the families that have passed a graph
_FADING = 3  # the power of the finds that were expected in vain, by which the wait grows
_BATCH_SECONDS = 0.02  # at most
_LEAST_BATCH = 4  # graphs
_OPENING_SECONDS, _SECONDS_PER_IMAGE = 2e-3, 1e-7  # and more for each vertex and element
_MOST_LIGHT_ORBITS = 200.0  # more are as hopeless


@dataclass(eq=False)
class Family:
    """The graphs of one shape, or the even ones among them, and how they have fared."""

    goal: Goal
    shape: Shape
    even: bool
    graphs: Graphs | None = None
    quotients: list[Quotient] = field(default_factory=list)  # the first is by the identity
    size: float = math.inf
    tried: int = 0
    passed: int = 0  # the proper quotients

    @property
    def sifting(self) -> float:
        """The seconds that its graphs have taken."""
        return sum(quotient.seconds for quotient in self.quotients)

    @property
    def d(self) -> int:
        """The weight from which no word has to be sought."""
        return self.goal.d - (self.even and self.goal.d % 2 == 0)

    @property
    def opening(self) -> float:
        """The seconds that it takes to set up."""
        return _OPENING_SECONDS + _SECONDS_PER_IMAGE * self.goal.n * self.shape.order

    @property
    def proof(self) -> float:
        """The kernel's seconds for one of its codes."""
        return proof_seconds(self.goal.n, 0, self.goal.d, self.shape.m)

    def wait(self, hope: float) -> float:
        """The seconds until it should give a code, if `hope` more graphs had passed than have."""
        n = self.goal.n
        words = expected_words(n, n, self.d) * (2 if self.even else 1)
        odds = math.exp(-min(words / self.shape.order, _MOST_LIGHT_ORBITS))
        each = (self.sifting + round_of(n, n, self.d).cost / 1e9) / (self.passed + hope)
        return each / odds * (1 + self.passed * odds) ** _FADING

    def open(self, rng: random.Random) -> None:
        """Set it up, and choose the order of its graphs."""
        group = self.shape.group()
        self.graphs = graphs = families.invariant_graphs(group, self.even)
        self.size = 0 if graphs is None else 1 << len(graphs) - 1
        if graphs is None:
            return
        elements = (group[0], len(group)), *families.prime_elements(group)
        self.quotients = [Quotient.of(graphs, g, self.d, images) for g, images in elements]
        self._start, self._stride = np.random.default_rng(rng.getrandbits(63)).integers(
            -(1 << 63), 1 << 63, size=(2, len(graphs) // 64 + 1)
        )

    def draw(self) -> Recipe | None:
        """Try the next batch. With an odd stride, no graph comes twice before all have come."""
        if self.graphs is None:
            return None
        afforded = self.tried * min(_BATCH_SECONDS / self.sifting, 1) if self.tried else 0
        count = int(min(max(afforded, _LEAST_BATCH), self.size - self.tried))
        left = self._start + np.arange(self.tried, self.tried + count)[:, None] * (self._stride | 1)
        self.tried += count
        whole, *proper = self.quotients
        proper.sort(key=lambda quotient: quotient.seconds / (quotient.rejected + 1))
        stages = [(q, _QUICK_PASSES / q.images) for q in proper] + [(whole, _PASSES / whole.images)]
        for quotient, passes in stages + [(q, _PASSES) for q in proper]:
            self.passed += len(left) * (quotient is whole)
            if not len(left := quotient.sift(left, passes)):
                return None
        chosen = np.unpackbits(left[0].view(np.uint8), count=len(self.graphs), bitorder="little")
        chosen[-1] = 1
        return self.shape.recipe(np.bitwise_xor.reduce(self.graphs[chosen == 1]))


def search(
    goals: Iterable[Goal], seed: int, effort: float, measuring: float = math.inf
) -> tuple[Goal, Recipe] | bool:
    """A state that seems to meet one of these goals with k = 0; or else whether any is untried."""
    rng = random.Random(seed)
    reseed(rng.getrandbits(31))
    every = (
        Family(goal, shape, even)
        for goal in goals
        for shape in families.shapes(goal.n)
        for even in {False, goal.n % 2 == goal.d % 2 == 0}
    )
    # The seed varies the choice, lest every turn go to a family that is less good than it seems.
    luck = {family: rng.expovariate(1) for family in every if family.proof <= measuring}
    for hope in _HOPES:
        left = effort / len(_HOPES)
        queue = [(luck[f] * f.wait(hope) + f.proof, i, f) for i, f in enumerate(luck)]
        heapq.heapify(queue)
        while queue and left > 0:
            _, place, family = heapq.heappop(queue)
            if not family.tried:
                family.open(rng)
                left -= family.opening
            before = family.sifting
            if recipe := family.draw():
                return family.goal, recipe
            left -= family.sifting - before
            if family.tried < family.size:
                wait = luck[family] * family.wait(hope) + family.proof
                heapq.heappush(queue, (wait, place, family))
            else:
                del luck[family]
    return bool(luck)
