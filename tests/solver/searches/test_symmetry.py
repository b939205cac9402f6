"""The compiled search under qubit symmetries, against plain references."""

import itertools
import math
import random

import brute
import numpy as np
import pytest

from secundum.encodings import gf2
from secundum.solver.algebra.blocks import operator_of, power, spin
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.quasi_twisted import frame_of
from secundum.solver.constructions.recipes import make
from secundum.solver.kernel import measure
from secundum.solver.searches.light.listing import columns_of, has_light_word
from secundum.solver.searches.light.plans import Query
from secundum.solver.searches.light.rounds import Scratch, Tally, find_words, reseed
from secundum.solver.searches.symmetry import draws, sieve
from secundum.solver.searches.symmetry.groups import Kind, Metacyclic, Orbit
from secundum.solver.searches.symmetry.layouts import Layout
from secundum.solver.searches.symmetry.modules import matrix_power, modules_of
from secundum.solver.searches.symmetry.search import Search
from secundum.solver.searches.symmetry.shapes import guesses, random_orbits
from secundum.solver.searches.symmetry.trials import Trial


def layouts(n, count, rng, d=2, checks=24):
    """Of shapes from all over the ranking."""
    shapes = [guess.shape for guess in guesses(n, min(n, checks), d, rng)]
    for shape in rng.sample(shapes, min(count, len(shapes))):
        if orbits := random_orbits(shape, rng):
            yield Layout(shape.group, orbits, shape.tail, d)


def moved(letters, symmetry):
    image = np.zeros_like(letters)
    for qubit, letter in enumerate(letters):
        target, image[target] = divmod(symmetry[4 * qubit + letter], 4)
    return image


def syndrome(columns, points):
    total = 0
    for qubit, letter in map(divmod, map(int, points), itertools.repeat(4)):
        total ^= int(columns[2 * qubit]) * (letter & 1) ^ int(columns[2 * qubit + 1]) * (
            letter >> 1
        )
    return total


def test_the_actions_and_the_modules_obey_the_relations_of_their_group():
    rng, kinds = random.Random(0), set()
    for layout in itertools.chain(*(layouts(n, 12, rng) for n in (12, 19, 27, 45))):
        group, symmetries = layout.group, layout.frame.symmetries()
        shift, multiplier = symmetries[layout.frame.linear], symmetries[-1]
        assert np.array_equal(power(shift, group.m), power(shift, 0))
        commutes = np.array_equal(multiplier[shift], shift[multiplier])
        assert commutes or group.t != 1
        if group.s > 1:
            assert np.array_equal(multiplier[shift], power(shift, group.t)[multiplier])
            assert np.array_equal(power(multiplier, group.s), power(shift, 0))
        for module in rng.sample(modules_of(group), min(len(modules_of(group)), 3)):
            generators = module.action.generators
            shift, one = generators[layout.frame.linear], matrix_power(generators[0], 0)
            assert matrix_power(shift, group.m) == one and len(one) == module.size
            if group.s > 1:
                after = [gf2.apply(generators[-1], image) for image in shift]
                stride = matrix_power(shift, group.t)
                assert after == [gf2.apply(stride, image) for image in generators[-1]]
                assert matrix_power(generators[-1], group.s) == one
        kinds.add((group.kind, group.s > 1))
    assert len(kinds) >= 5


def test_a_symmetry_keeps_weights_and_commutation():
    rng = random.Random(0)
    for layout in itertools.chain(*(layouts(n, 2, rng) for n in [*range(4, 31), 64])):
        n = layout.frame.n
        for symmetry in layout.frame.symmetries():
            words = [np.array(rng.choices(range(4), k=n)) for _ in range(2)]
            a, b = map(operator_of, words)
            images = [operator_of(moved(word, symmetry)) for word in words]
            assert brute.weight(images[0], n) == brute.weight(a, n)
            assert brute.commute(*images, n) == brute.commute(a, b, n)


def test_the_draws_are_all_the_maps_that_respect_the_group():
    rng, compared = random.Random(2), 0
    for layout in itertools.chain(*(layouts(n, 10, rng) for n in (6, 9, 14))):
        n, symmetries = layout.frame.n, layout.frame.symmetries()
        for module in [m for m in modules_of(layout.group) if m.size <= 6 and m.is_cyclic][:3]:

            def defect(columns, module=module, symmetries=symmetries, n=n):
                total = 0
                for symmetry, matrix in zip(symmetries, module.action.generators, strict=True):
                    for point in range(4 * n):
                        image = gf2.apply(matrix, syndrome(columns, [point]))
                        total = total << module.size | image ^ syndrome(
                            columns, [int(symmetry[point])]
                        )
                return total

            units = [(np.arange(2 * n) == j) << i for j in range(2 * n) for i in range(module.size)]
            basis = layout.draws(module)
            assert not any(map(defect, basis))
            flat = [sum(int(c) << module.size * j for j, c in enumerate(row)) for row in basis]
            assert gf2.rank(flat) == len(basis) == len(gf2.relations(list(map(defect, units))))
            compared += len(basis) > 0
    assert compared > 20


@pytest.mark.parametrize(("n", "r"), [(9, 8), (21, 20), (64, 24), (130, 24), (84, 70)])
def test_the_codes_commute_and_are_invariant(n, r):
    rng, seen, tails = random.Random(n), 0, set()
    reseed(n)
    for layout in layouts(n, 30 + 3000 // n, rng, checks=max(r, 24)):
        for plan in layout.plans(r, rng, 0, 100)[:1]:
            if (recipe := Trial(layout, plan, pure=True).run(1e6, math.inf)) is None:
                continue
            made, seen = make(recipe), seen + 1
            assert (made.code.n, made.code.k) == (n, n - plan.checks)
            assert len(made.code.generators) == plan.checks
            assert measure(made.code.matrix(), enough=2).d_lower >= 2
            checks = next(made.steps())
            fields = {
                key: value for key, value in checks.recipe.data.items() if key != "generators"
            }
            assert frame_of(**fields) == layout.frame
            x, z = np.hsplit(checks.code.matrix().astype(np.int64), 2)
            assert sum(map(len, spin(x + 2 * z, layout.frame.symmetries()))) == plan.checks
            tails.add(layout.tail)
    assert seen > 5 and len(tails) > 1


@pytest.mark.parametrize(
    ("checks", "size"), [(5, 3), (60, 4), (60, 9), (64, 7), (10, 64), (120, 30)]
)
def test_a_draw_is_adjoined_just_if_its_checks_are_new(checks, size):
    rng, n, outcomes = random.Random(checks), 160, set()
    planes = -(-(checks + size) // 64)

    def columns(rows):
        """Of checks of Z alone, which all commute."""
        return columns_of(StabilizerCode(n, tuple(row << n for row in rows)))

    for _ in range(20):
        rows = [rng.getrandbits(n) for _ in range(checks + size)]
        if rng.random() < 0.5:
            rows[-1] = rows[0] ^ rows[checks - 1] ^ rows[checks]
        parent, joined = np.zeros((2, planes, 2 * n), np.int64)
        parent[: -(-checks // 64)] = columns(rows[:checks])
        pivots = np.full((checks + size + 1, planes), -1)
        space, draw = columns(rows[checks:]), np.empty(2 * n, np.int64)
        taken = draws.adjoin(space, size, 2, parent, checks, joined, draw, pivots) > 0
        assert taken == (gf2.rank(rows) == len(rows))
        assert not taken or np.array_equal(joined, columns(rows))
        outcomes.add(taken)
    assert outcomes == {False, True}


def test_early_rejection_agrees_with_brute_force():
    rng = random.Random(1)
    for _ in range(150):
        n = rng.randint(3, 6)
        generators = brute.random_generators(rng, n, rng.randint(n - 2, n), rng.choice((9, None)))
        columns = columns_of(StabilizerCode(n, tuple(generators)).reduced())
        _, d, lightest = brute.parameters(generators, n)
        r = gf2.rank(generators)
        pure = r == n
        assert not has_light_word(columns, r, d, 120, pure=pure)
        assert has_light_word(columns, r, d + 1, 120, pure=pure)
        assert has_light_word(columns, r, d, 120) == (lightest < d)


@pytest.mark.parametrize(("checks", "d"), [(9, 4), (20, 7), (64, 28)])
def test_the_words_listed_are_light_words(checks, d):
    n, generator = 45, np.random.default_rng(checks)
    columns = (generator.integers(0, 2**64, 2 * n, np.uint64) >> 64 - checks).view(np.int64)
    words = np.zeros((200, d - 1), np.int64)
    query = Query(checks, d, True, False, 3, checks // 20 * 2, 3, False)
    assert find_words(columns[None].copy(), query, 1000, words, Tally(), Scratch.of(n)) == 200
    assert all(syndrome(columns, word) == 0 and (word & 3).any() for word in words)


@pytest.mark.parametrize(("size", "directions"), [(2, 7), (2, 11), (5, 9), (6, 3)])
def test_the_sieve_strikes_just_the_candidates_that_keep_a_word(size, directions):
    n, generator = 10, np.random.default_rng(size)
    batch = generator.integers(0, 1 << size, (directions + 1, 2 * n))
    words = generator.integers(0, 4 * n, (1 << size, 4))
    table = np.zeros((4 * n, directions + 1), np.int64)
    sieve.tabulate(batch, table)
    candidates = sieve.Sieve.of(directions)
    left = sieve.strike(table, words, candidates)
    expected = []
    for candidate in range(1 << directions):
        draw = np.bitwise_xor.reduce(batch[[*gf2.support(candidate), directions]])
        expected.append(all(syndrome(draw, word) for word in words.tolist()))
    bits = np.unpackbits(candidates.alive.view(np.uint8), bitorder="little")[: 1 << directions]
    assert bits.tolist() == expected and 0 < left == sum(expected) < len(expected)


def test_the_odds_foretell_how_often_a_code_is_good():
    group, rng = Metacyclic(13, Kind.LINEAR), random.Random(0)
    layout = Layout(group, (Orbit(frame_of([13]).blocks),) * 4, 0, 6)
    (plan,) = layout.plans(24, rng, 0, 100)
    reseed(0)
    trial = Trial(layout, plan, pure=True)
    tested = []
    for _ in range(12):
        assert trial.run(1e9, math.inf)
        tested.append(trial.tried)
    assert plan.orbits == pytest.approx(brute_light(52, 6) / 2**24 / 39, rel=0.1)
    assert 0.2 < tested[-1] / 12 / math.exp(plan.orbits) < 5


def brute_light(n, d):
    return sum(math.comb(n, w) * 3**w for w in range(1, d))


@pytest.mark.parametrize(
    "goal", [Goal(17, 1, 7), Goal(18, 0, 8), Goal(104, 74, 7), Goal(75, 5, 16)]
)
def test_a_search_finds_a_short_recipe_and_the_same_one_again(goal):
    recipe = Search(goal, seed=1).run(10)
    code = make(recipe).code
    assert code.n <= goal.n and code.k >= goal.k and len(str(recipe.to_json())) < 600
    assert measure(code.matrix(), enough=goal.d).d_lower >= goal.d
    assert Search(goal, seed=1).run(10) == recipe


def test_a_search_for_what_does_not_exist_ends_with_nothing():
    search = Search(Goal(7, 2, 3, PURE), seed=0)
    assert search.run(0.3) is None and search.candidates > 0
