"""Try the codes of one plan: draw a parent, sieve its last constituent, and test what is left."""

import math
from collections.abc import Sequence

import numpy as np

from secundum.solver.algebra.blocks import Points, spin
from secundum.solver.codes.recipe import Recipe
from secundum.solver.constructions.derived import construction_x
from secundum.solver.searches.symmetry import costs, draws, light, sieve
from secundum.solver.searches.symmetry.layouts import Layout, Plan
from secundum.solver.searches.symmetry.light import Array
from secundum.solver.searches.symmetry.modules import Module

_NEAR_SIGHTINGS = 0.3, 1.2, 4  # near misses outlast rounds that show each orbit so many times
_TRUST = 1.0  # near misses that the odds so far count for, at each of those stages
_FLAW = 0.4  # light orbits more for each near miss expected, when there was none at all
_SURE_SIGHTINGS = 4  # of each orbit that a find outlasts, times the most by which one is short
_TAIL_SHORTNESS = 2.5  # the light words are just a part of an orbit that moves the tail
_LEAST_ROUNDS = 60
_MOST_CONFIRMING = 3e9  # nanoseconds
_LIST_SIGHTINGS = 2.5  # after so many of each of a parent's orbits, its list is as good as full
_LEAST_PASS_WORDS = 48
_ISOTROPY_PATIENCE = 6  # times the expected number of tries
_MOST_ISOTROPY_BITS = 18
_LOOSE_TRIES = 6
_SPARE_BITS = 2  # of a pencil, beyond what is expected to hold a find
_WIPED_BITS = 12  # directions of the pencils that are wiped out in a row, to give a module up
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
        self.work = self.tried = self._passes = 0.0  # the last is summed over the codes
        self._lasts = dict.fromkeys(plan.lasts, 0)  # with the directions wiped out in a row
        self.near, self.failures = [0] * len(_NEAR_SIGHTINGS), 0
        self._round = costs.round_of(layout.n, plan.checks, layout.d, layout.linear)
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
        self._stages = np.array([*stages, max(rounds, _LEAST_ROUNDS)], np.int64)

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
        for rounds, near in zip(self._stages.tolist(), self.near, strict=False):
            shown = -math.expm1(-rounds * self._sightings - self._passes / self.tried / orbits)
            expected = self.tried * math.exp(-orbits * shown)
            surprise = math.log((near + _TRUST) / (expected + _TRUST))
            orbits = max(orbits - min(surprise, 2) / max(shown, 0.4), 0.1)
            if not self.near[0]:  # a word that the odds overlook may be in every code
                return orbits + _FLAW * min(expected, 100)
        return orbits + math.log1p(self.tried * math.exp(-orbits))

    @property
    def _images(self) -> float:
        """The words in a full orbit, of which the search tells apart."""
        return self.layout.group.order / (3 if self.layout.linear else 1)

    def run(self, work: float, most_codes: float) -> Recipe | None:
        """Go on for about so many nanoseconds, or up to so many codes in all, or to a find."""
        bench, end = _Bench(self.layout, self.plan), self.work + work
        start = self._start(bench)
        needed = round(self.orbits() / math.log(2)) + _SPARE_BITS
        while True:
            before = self.tried
            if start and (parent := self._parent(bench, start[0])) is not None:
                bench.listed[:] = 0
                for last in list(self._lasts):
                    if (draw := self._complete(bench, parent, last, needed, end)) is not None:
                        return self._recipe(start[1], parent, draw)
                    if self.work >= end + work:
                        break
            self.work += costs.PARENT
            self.failures = 0 if self.tried > before else self.failures + 1
            if self.work >= end or self.tried >= most_codes or self.hopeless or not start:
                return None

    def _start(self, bench: "_Bench") -> tuple[Array, list[Points]] | None:
        """The columns of the loose checks with their tail, and the words that generate them."""
        layout, generator = self.layout, np.random.default_rng(round(self.work))
        if not layout.tail:
            return np.zeros(2 * layout.n, np.int64), []
        for _ in range(_LOOSE_TRIES):
            self.work += 8 * costs.PARENT
            words = []
            for module in self.plan.loose:
                basis = bench.bases[module]
                draw = np.bitwise_xor.reduce(basis[generator.random(len(basis)) < 0.5], initial=0)
                words.append(_check(draw, 0, layout.frame.n))
            code = construction_x(layout.frame.n, layout.frame.checks(words).generators)
            if code.n == layout.n and len(code.generators) == 2 * layout.tail:
                return np.array([(z, x) for x, z in code.lines()], np.int64).ravel(), words
        return None

    def _parent(self, bench: "_Bench", start: Array) -> Array | None:
        columns, checks = start.copy(), 2 * self.layout.tail
        for module in self.plan.middle:
            space = self._commuting(bench, module, columns)
            tries = _ISOTROPY_PATIENCE << min(module.isotropy_bits + 1, _MOST_ISOTROPY_BITS)
            taken = len(space) and draws.adjoin(
                space, module.size, tries, columns, checks, bench.row, bench.values
            )
            self.work += (taken or tries) * costs.drawing(self.layout.n)
            if not taken:
                return None
            checks += module.size
        return columns

    def _commuting(self, bench: "_Bench", module: Module, columns: Array) -> Array:
        basis = bench.bases[module]
        self.work += costs.CALL + 2 * len(basis) * costs.drawing(self.layout.n)
        return bench.space[: draws.commuting_draws(basis, columns, bench.space, bench.values)]

    def _complete(
        self, bench: "_Bench", parent: Array, last: Module, needed: int, end: float
    ) -> Array | None:
        """A draw of the last module that seems to leave no light word.

        A find is expected among 2^needed codes, so the pencil is no larger.
        """
        layout, plan = self.layout, self.plan
        space = self._commuting(bench, last, parent)
        if not len(space):
            return None
        copies = 1 + plan.middle.count(last)
        free = max(len(space) - copies * last.scalars, min(len(space) - 1, 1))
        directions = costs.directions(min(free, needed + last.isotropy_bits), last.size)
        draws.shuffle(space, directions + 1)
        self.work += 3 * costs.CALL + directions * len(space) * costs.drawing(layout.n) / 4
        pencil, before = space[: directions + 1], self.work
        alive = np.full(max(1 << directions >> 6, 1), -1, np.int64)
        if directions < 6:
            alive[0] = (1 << (1 << directions)) - 1
        left, passes = self._sieve(bench, parent, last, pencil, alive)

        count = np.zeros(sieve.NEAR + len(self.near), np.int64)
        most_rounds = round(max(end - self.work, self.work - before) / self._round.cost) + 1
        outcome = left if left <= 0 else sieve.examine(
            pencil, alive, parent, plan.checks - last.size, len(parent),
            self._query(plan.checks), self._stages, most_rounds,
            count, bench.word, bench.rows, bench.desk,
        )  # fmt: skip
        rounds, _, tested, passed_over, *near = count.tolist()
        self.work += (rounds - tested / 2) * self._round.cost
        self.work += (tested + passed_over) * costs.drawing(layout.n) * 2
        wiped = self._lasts.pop(last) + directions if outcome == sieve.WIPED else 0
        if wiped < _WIPED_BITS:
            self._lasts[last] = wiped
        tried = 2.0 ** (directions - last.isotropy_bits)
        if outcome == sieve.WIPED:
            tried = min(tried, 2 + tested)
        elif outcome != sieve.FAILED:
            tried *= 1 - int(np.bitwise_count(alive.view(np.uint64)).sum()) / left
        if not tested and passed_over > 4 << last.isotropy_bits:
            tried = 0
        self.tried, self._passes = self.tried + tried, self._passes + tried * passes
        self.near = [a + b for a, b in zip(self.near, near, strict=True)]
        return bench.rows[sieve.CURRENT, : len(parent)] if outcome == sieve.FOUND else None

    def _sieve(
        self, bench: "_Bench", parent: Array, last: Module, pencil: Array, alive: Array
    ) -> tuple[int, float]:
        """Strike with the parent's light words while that is cheaper than testing.

        Gives the candidates left, and the words used for each syndrome of the module.
        """
        layout, directions, size = self.layout, len(pencil) - 1, last.size
        checks, left, used = self.plan.checks - size, 1 << directions, 0
        if size > sieve.MAX_SIZE or not checks:
            return left, 0
        listing = costs.round_of(layout.n, checks, layout.d, layout.linear)
        most_rounds = math.ceil(_LIST_SIGHTINGS / (listing.chance * self._images))
        step = max(1 << size, _LEAST_PASS_WORDS >> max(directions - 12, 0))
        testing = self._round.rejection / 2**last.isotropy_bits + 2 * costs.drawing(layout.n)
        struck, table, listed = 0.6, None, bench.listed  # the share that a pass strikes out
        while left > 0 and used + step <= len(bench.words):
            missing = max(used + step - listed[light.WORDS], 0)
            striking = costs.CALL + step * costs.striking(size, directions)
            if left * struck * testing < striking + missing * listing.listing / len(self._lasts):
                break
            if missing:
                if not listed[light.ROUNDS]:
                    bench.parent[:] = parent
                before = int(listed[light.ROUNDS])
                light.find_words(
                    bench.parent, self._query(checks), most_rounds - before,
                    bench.words[: used + step], listed, bench.desk,
                )  # fmt: skip
                self.work += (int(listed[light.ROUNDS]) - before) * listing.cost + costs.CALL
            words = bench.words[used : min(used + step, listed[light.WORDS])]
            if not len(words):
                break
            if table is None:
                table = np.empty((4 * layout.n, len(pencil)), np.int64)
                sieve.tabulate(pencil, table)
                self.work += costs.CALL + table.size
            before, left = left, sieve.strike(table, directions, words, alive, bench.values)
            struck, used = max(1 - left / before, 0.1), used + len(words)
            self.work += striking
        return left, used / 2**size

    def _query(self, checks: int) -> Array:
        layout = self.layout
        each = costs.round_of(layout.n, checks, layout.d, layout.linear)
        return np.array([checks, layout.d, self.pure, layout.linear, each.window, each.windows])

    def _recipe(self, loose: Sequence[Points], parent: Array, last: Array) -> Recipe:
        """The loose words come first, so Construction X gives them the tail that was tested."""
        frame, plan = self.layout.frame, self.plan
        firsts = np.cumsum([2 * self.layout.tail, *(module.size for module in plan.middle)])[:-1]
        words = [*(_check(parent, bit, frame.n) for bit in firsts), _check(last, 0, frame.n)]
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


class _Bench:
    """The arrays that a trial works in. They are not kept between its runs."""

    def __init__(self, layout: Layout, plan: Plan) -> None:
        width, letters = 2 * layout.n, max(layout.d - 1, 2)
        self.bases = {m: layout.draws(m) for m in {*plan.loose, *plan.middle, *plan.lasts}}
        most = max(sieve.SUMS_SIZE, *map(len, self.bases.values()))
        self.space, self.values = np.empty((most, width), np.int64), np.zeros(most, np.int64)
        self.row, self.parent = np.empty(width, np.int64), np.empty(width, np.int64)
        self.rows = np.zeros((3, width + sieve.SUMS_SIZE), np.int64)
        self.desk = light.new_desk(layout.n)
        self.word = np.zeros((1, letters), np.int64)
        listed = min(costs.MAX_WORDS, max(32 << plan.lasts[0].size, 1024))
        self.words, self.listed = np.empty((listed, letters), np.int64), np.zeros(2, np.int64)


def _check(columns: Array, bit: int, n: int) -> Points:
    """The letters of one check on the first n qubits."""
    pairs = columns[: 2 * n].reshape(n, 2) >> bit & 1
    return pairs[:, 1] | pairs[:, 0] << 1
