"""Try the codes of one plan: draw a parent, sieve its last module, and test what is left.

A *near miss* is a code that outlasts some rounds of the test before it shows a light word. Their
number tells early how good the plan is.
"""

import math
from collections.abc import Sequence

import numpy as np

from secundum.solver.algebra.blocks import Points, spin
from secundum.solver.codes.recipe import Recipe
from secundum.solver.constructions.derived import construction_x
from secundum.solver.runtime.jit import Table, Vector
from secundum.solver.searches.light.plans import Query, round_of
from secundum.solver.searches.light.rounds import Scratch, Tally, find_words
from secundum.solver.searches.symmetry import costs, draws, sieve
from secundum.solver.searches.symmetry.layouts import Layout, Plan
from secundum.solver.searches.symmetry.modules import Module

# A test is measured in *sightings*: how often its rounds would show a given orbit of light words.
_NEAR_SIGHTINGS = 0.3, 1.2, 4  # the stages at which near misses are counted
_SURE_SIGHTINGS = 4  # that a find must outlast, even for the shortest orbits
_TAIL_SHORTNESS = 2.5  # a tail breaks the symmetry, so orbits count as so many times shorter
_TRUST = 1.0  # the estimate so far weighs as much as so many near misses
_FLAW = 0.4  # light orbits to add for each near miss that was expected, if there was none at all
_LEAST_ROUNDS = 60
_MOST_CONFIRMING = 3e9  # nanoseconds
_LIST_SIGHTINGS = 2.5  # after so many of each of a parent's orbits, its list is as good as full
_LEAST_PASS_WORDS = 48
_ISOTROPY_PATIENCE = 6  # times the expected number of tries
_MOST_ISOTROPY_BITS = 18
_LOOSE_TRIES = 6
_SPARE_BITS = 2  # directions of a batch, beyond those expected to hold a find
_WIPED_BITS = 12  # a module is given up once batches of so many directions in all fail on one word
_MOST_FAILURES = 4  # parents in a row that cannot be drawn


class Trial:
    """A plan at work.

    Attributes:
        work: Nanoseconds spent on it.
        tried: Codes so far.
        near: How many of them outlasted each stage of the test.
        judging: Nanoseconds that a find takes to be tested and proved.
        failures: Parents in a row that gave no code at all.
    """

    def __init__(self, layout: Layout, plan: Plan, pure: bool) -> None:
        self.layout, self.plan, self.pure = layout, plan, pure
        self.work = self.tried = 0.0
        self._passes = 0.0  # those of the sieve, summed over the codes tried
        self._lasts = dict.fromkeys(plan.lasts, 0)  # with the directions wiped out in a row
        self.near, self.failures = [0] * len(_NEAR_SIGHTINGS), 0
        self._round = round_of(layout.n, plan.checks, layout.d, layout.linear)
        group = layout.group
        field = max(module.degree for module in (*plan.middle, *plan.lasts))
        sizes = [orbit.size for orbit in layout.orbits]
        self.judging = costs.judging_of_plan(
            layout.n, plan.checks, layout.d, group.order, group.s, field, sizes
        )
        self._sightings = self._round.chance * self._images
        shortest = max(group.s, 3) * (_TAIL_SHORTNESS if layout.tail > 1 else 1)
        rounds = min(
            _SURE_SIGHTINGS * shortest / self._sightings, _MOST_CONFIRMING / self._round.cost
        )
        stages = [min(math.ceil(near / self._sightings), rounds) for near in _NEAR_SIGHTINGS]
        self._stages, self._rounds = np.array(stages, np.int64), int(max(rounds, _LEAST_ROUNDS))

    @property
    def hopeless(self) -> bool:
        """Whether its modules seem not to fit together, or to leave some word in every code."""
        return self.failures >= _MOST_FAILURES or not self._lasts

    def orbits(self) -> float:
        """The light orbits that a code has, by the plan's odds as corrected by what was seen.

        If each shows so many times on average, a code with E of them shows none in e^-E(1 - e^-x).
        """
        orbits = max(self.plan.orbits, 0.1)
        if not self.tried:
            return orbits
        for rounds, near in zip(self._stages.tolist(), self.near, strict=True):
            shown = -math.expm1(-rounds * self._sightings - self._passes / self.tried / orbits)
            expected = self.tried * math.exp(-orbits * shown)
            surprise = math.log((near + _TRUST) / (expected + _TRUST))
            orbits = max(orbits - min(surprise, 2) / max(shown, 0.4), 0.1)
            if not self.near[0]:  # a word that the odds overlook may be in every code
                return orbits + _FLAW * min(expected, 100)
        return orbits + math.log1p(self.tried * math.exp(-orbits))

    @property
    def _images(self) -> float:
        """The words in a full orbit. In a linear code, the multiples of a word count as one."""
        return self.layout.group.order / (3 if self.layout.linear else 1)

    def run(self, work: float, most_codes: float) -> Recipe | None:
        """Go on for about so many nanoseconds, or up to so many codes in all, or to a find."""
        arrays, end = _Arrays(self.layout, self.plan), self.work + work
        start = self._start(arrays)
        needed = round(self.orbits() / math.log(2)) + _SPARE_BITS
        while True:
            before = self.tried
            if start and (parent := self._parent(arrays, start[0])) is not None:
                arrays.listed = Tally()
                for last in list(self._lasts):
                    if (draw := self._complete(arrays, parent, last, needed, end)) is not None:
                        return self._recipe(start[1], parent, draw)
                    if self.work >= end + work:
                        break
            self.work += costs.PARENT
            self.failures = 0 if self.tried > before else self.failures + 1
            if self.work >= end or self.tried >= most_codes or self.hopeless or not start:
                return None

    def _start(self, arrays: "_Arrays") -> tuple[Table, list[Points]] | None:
        """The columns of the loose checks with their tail, and the words that generate them."""
        layout, generator = self.layout, np.random.default_rng(round(self.work))
        columns = np.zeros_like(arrays.columns)
        if not layout.tail:
            return columns, []
        for _ in range(_LOOSE_TRIES):
            self.work += 8 * costs.PARENT
            words = []
            for module in self.plan.loose:
                basis = arrays.bases[module]
                draw = np.bitwise_xor.reduce(basis[generator.random(len(basis)) < 0.5], initial=0)
                words.append(_check(draw, 0, layout.frame.n))
            code = construction_x(layout.frame.n, layout.frame.checks(words).generators)
            if code.n == layout.n and len(code.generators) == 2 * layout.tail:
                columns[0] = [syndrome for x, z in code.lines() for syndrome in (z, x)]
                return columns, words
        return None

    def _parent(self, arrays: "_Arrays", start: Table) -> Table | None:
        columns, checks = start, 2 * self.layout.tail
        for module in self.plan.middle:
            space = self._commuting(arrays, module, columns)
            tries = _ISOTROPY_PATIENCE << min(module.isotropy_bits + 1, _MOST_ISOTROPY_BITS)
            parent, columns = columns, np.empty_like(columns)
            taken = len(space) and draws.adjoin(
                space, module.size, tries, parent, checks, columns, arrays.draw, arrays.pivots
            )
            self.work += (taken or tries) * costs.drawing(self.layout.n)
            if not taken:
                return None
            checks += module.size
        return columns

    def _commuting(self, arrays: "_Arrays", module: Module, columns: Table) -> Table:
        basis = arrays.bases[module]
        self.work += costs.CALL + 2 * len(basis) * costs.drawing(self.layout.n)
        return arrays.space[: draws.commuting_draws(basis, columns, arrays.space, arrays.values)]

    def _complete(
        self, arrays: "_Arrays", parent: Table, last: Module, needed: int, end: float
    ) -> Vector | None:
        """A draw of the last module that seems to leave no light word.

        A find is expected among 2^needed codes, so the batch is no larger.
        """
        layout, plan = self.layout, self.plan
        space = self._commuting(arrays, last, parent)
        if not len(space):
            return None
        copies = 1 + plan.middle.count(last)
        free = max(len(space) - copies * last.scalars, min(len(space) - 1, 1))
        directions = costs.directions(min(free, needed + last.isotropy_bits), last.size)
        draws.shuffle(space, directions + 1)
        self.work += 3 * costs.CALL + directions * len(space) * costs.drawing(layout.n) / 4
        batch, before = space[: directions + 1], self.work
        candidates = sieve.Sieve.of(directions)
        left, passes = self._sieve(arrays, parent, last, batch, candidates)

        examined, tally, near = sieve.Examined(), Tally(), np.zeros(len(self.near), np.int64)
        test = sieve.Test(
            parent, plan.checks - last.size, self._query(plan.checks), self._rounds, self._stages,
            near, arrays.draw, arrays.columns, arrays.word,
        )  # fmt: skip
        outcome = left
        if left > 0:
            most = round(max(end - self.work, self.work - before) / self._round.cost) + 1
            outcome = sieve.examine(batch, candidates, test, most, examined, tally, arrays.scratch)
        tested, passed_over = int(examined.tested), int(examined.passed_over)
        self.work += (int(tally.rounds) - tested / 2) * self._round.cost
        self.work += (tested + passed_over) * costs.drawing(layout.n) * 2
        wiped = self._lasts.pop(last) + directions if outcome == sieve.WIPED else 0
        if wiped < _WIPED_BITS:
            self._lasts[last] = wiped
        tried = 2.0 ** (directions - last.isotropy_bits)
        if outcome == sieve.WIPED:
            tried = min(tried, 2 + tested)
        elif outcome != sieve.FAILED:
            tried *= 1 - int(np.bitwise_count(candidates.alive.view(np.uint64)).sum()) / left
        if not tested and passed_over > 4 << last.isotropy_bits:
            tried = 0
        self.tried, self._passes = self.tried + tried, self._passes + tried * passes
        self.near = [a + b for a, b in zip(self.near, near.tolist(), strict=True)]
        return arrays.draw if outcome == sieve.FOUND else None

    def _sieve(
        self, arrays: "_Arrays", parent: Table, last: Module, batch: Table, candidates: sieve.Sieve
    ) -> tuple[int, float]:
        """Strike with the parent's light words while that is cheaper than testing.

        Gives the candidates left, and the *passes*: the words used for each syndrome of the module.
        """
        layout, directions, size = self.layout, len(batch) - 1, last.size
        checks, left, used = self.plan.checks - size, 1 << directions, 0
        if size > sieve.MAX_SIZE or not checks:
            return left, 0
        listing = round_of(layout.n, checks, layout.d, layout.linear)
        most_rounds = math.ceil(_LIST_SIGHTINGS / (listing.chance * self._images))
        step = max(1 << size, _LEAST_PASS_WORDS >> max(directions - 12, 0))
        testing = self._round.rejection / 2**last.isotropy_bits + 2 * costs.drawing(layout.n)
        struck, table, listed = 0.6, None, arrays.listed  # the share that a pass strikes out
        while left > 0 and used + step <= len(arrays.words):
            missing = max(used + step - int(listed.words), 0)
            striking = costs.CALL + step * costs.striking(size, directions)
            if left * struck * testing < striking + missing * listing.listing / len(self._lasts):
                break
            if missing:
                if not (before := int(listed.rounds)):
                    arrays.parent[:] = parent[: len(arrays.parent)]
                query, room = self._query(checks), arrays.words[: used + step]
                find_words(arrays.parent, query, most_rounds - before, room, listed, arrays.scratch)
                self.work += (int(listed.rounds) - before) * listing.cost + costs.CALL
            words = arrays.words[used : min(used + step, listed.words)]
            if not len(words):
                break
            if table is None:
                table = np.empty((4 * layout.n, len(batch)), np.int64)
                sieve.tabulate(batch, table)
                self.work += costs.CALL + table.size
            before, left = left, sieve.strike(table, words, candidates)
            struck, used = max(1 - left / before, 0.1), used + len(words)
            self.work += striking
        return left, used / 2**size

    def _query(self, checks: int) -> Query:
        query = round_of(self.layout.n, checks, self.layout.d, self.layout.linear).query
        return query._replace(pure=self.pure)

    def _recipe(self, loose: Sequence[Points], parent: Table, last: Vector) -> Recipe:
        """The loose words come first, so Construction X gives them the tail that was tested."""
        frame, plan = self.layout.frame, self.plan
        firsts = np.cumsum([2 * self.layout.tail, *(module.size for module in plan.middle)])[:-1]
        words = [_check(parent[first >> 6], first & 63, frame.n) for first in firsts]
        words.append(_check(last, 0, frame.n))
        merged: list[Points] = []
        symmetries = frame.symmetries()

        def size(words: list[Points]) -> int:
            return sum(map(len, spin(words, symmetries)))

        for word in words:  # the sum of generators of unlike modules generates both
            joins = (i for i, w in enumerate(merged) if size([w ^ word]) == size([w, word]))
            if (place := next(joins, None)) is None:
                merged.append(word)
            else:
                merged[place] = merged[place] ^ word
        recipe = frame.recipe([*loose, *merged])
        return recipe.then("construction-x") if loose else recipe


class _Arrays:
    """The arrays that a trial works in. They are not kept between its runs."""

    def __init__(self, layout: Layout, plan: Plan) -> None:
        width, letters = 2 * layout.n, max(layout.d - 1, 2)
        self.bases = {m: layout.draws(m) for m in {*plan.loose, *plan.middle, *plan.lasts}}
        most, planes = max(map(len, self.bases.values())), -(-plan.checks // 64)
        self.space, self.values = np.empty((most, width), np.int64), np.zeros(most, np.int64)
        self.draw = np.empty(width, np.int64)
        self.pivots = np.empty((plan.checks + 1, planes), np.int64)
        # The rounds may change these columns, and are quicker with no plane to spare.
        self.columns = np.empty((planes, width), np.int64)
        self.parent = np.empty((-(-(plan.checks - plan.lasts[0].size) // 64), width), np.int64)
        self.scratch = Scratch.of(layout.n)
        self.word = np.zeros((1, letters), np.int64)
        listed = min(costs.MAX_WORDS, max(32 << plan.lasts[0].size, 1024))
        self.words, self.listed = np.empty((listed, letters), np.int64), Tally()


def _check(columns: Vector, bit: int, n: int) -> Points:
    """The letters of one check on the first n qubits."""
    pairs = columns[: 2 * n].reshape(n, 2) >> bit & 1
    return pairs[:, 1] | pairs[:, 0] << 1
