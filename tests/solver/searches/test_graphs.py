import random
from itertools import combinations

import brute
import numpy as np
import pytest

from secundum.solver import solve
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.union import state_of_edges
from secundum.solver.commands.judging import judge_code
from secundum.solver.constructions.hints import hints_for
from secundum.solver.constructions.recipes import make
from secundum.solver.kernel import measure
from secundum.solver.kernel.hints import check_symmetry
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.graphs.families import (
    Shape,
    invariant_graphs,
    prime_elements,
    shapes,
)
from secundum.solver.searches.graphs.search import Family
from secundum.solver.searches.graphs.sieve import Quotient
from secundum.solver.searches.light.rounds import reseed
from secundum.solver.strategies.base import Failure, Turn, strategies


def member(graphs, bits):
    chosen = [i for i in range(len(graphs) - 1) if bits >> i & 1]
    return np.bitwise_xor.reduce(graphs[[*chosen, -1]])


def state(graph):
    return state_of_edges(len(graph), np.argwhere(np.triu(graph)).tolist())


def generated(generators):
    elements = [tuple(range(len(generators[0])))]
    for element in elements:
        elements += {tuple(g[list(element)].tolist()) for g in generators} - set(elements)
    return set(elements)


def turn(goal, effort=2.0, **attempt):
    (result,) = Turn(strategies()["graphs"].run, (goal,), Attempt(0, effort, **attempt))()
    return result


@pytest.mark.parametrize("n", [4, 5, 6])
def test_a_family_is_all_the_graphs_that_shift_and_multiplier_keep(n):
    u, v = np.array(list(combinations(range(n), 2))).T
    every = np.zeros((1 << len(u), n, n), np.uint8)
    every[:, u, v] = every[:, v, u] = np.arange(len(every))[:, None] >> np.arange(len(u)) & 1
    for shape in shapes(n):
        kept = every
        for points in shape.frame().symmetries():
            image = points[::4] >> 2
            kept = kept[(kept[:, image][:, :, image] == kept).all(axis=(1, 2))]
        for even in (False, True):
            wanted = kept[(kept.sum(axis=1) % 2).all(axis=1)] if even else kept
            graphs = invariant_graphs(shape.group(), even)
            size = 0 if graphs is None else 1 << len(graphs) - 1
            listed = sorted(member(graphs, bits).tobytes() for bits in range(size))
            assert listed == sorted(graph.tobytes() for graph in wanted), (shape, even)


@pytest.mark.parametrize("n", [12, 15, 22])
def test_the_group_has_its_order_and_its_inversion_loses_no_graph(n):
    for shape in shapes(n):
        group = shape.group()
        assert len(np.unique(group, axis=0)) == len(group) == shape.order, shape
        plain = np.array(sorted(generated([p[::4] >> 2 for p in shape.frame().symmetries()])))
        assert np.array_equal(invariant_graphs(plain, False), invariant_graphs(group, False)), shape


@pytest.mark.parametrize("shape", [Shape(12, 1), Shape(7, 3, 1, 2, 3), Shape(5, 5, 0, 1, 5)])
def test_each_subgroup_of_prime_order_is_conjugate_to_just_one_that_is_listed(shape):
    group = shape.group()
    cyclic = {frozenset(generated([g])) for g in group}
    listed = []
    for g, images in prime_elements(group):
        listed += {frozenset(generated([h[g[np.argsort(h)]]])) for h in group}
        assert images * len(generated([g])) == sum((h[g] == g[h]).all() for h in group)
    assert len(listed) == len(set(listed))
    assert set(listed) == {each for each in cyclic if len(each) in (2, 3, 5, 7)}


def test_a_quotient_rejects_just_the_graphs_with_a_light_word_that_its_element_fixes():
    shape, d, verdicts = Shape(5, 2, 1, 4, 2), 4, set()
    n, group = shape.n, shape.group()
    graphs = invariant_graphs(group, False)
    size = 1 << len(graphs) - 1
    x = np.arange(1, 1 << n)[:, None] >> np.arange(n) & 1
    weights = [(x | x @ member(graphs, bits) & 1).sum(axis=1) for bits in range(size)]
    reseed(0)
    for element, images in (group[0], len(group)), *prime_elements(group):
        fixed = (x[:, element] == x).all(axis=1)
        wanted = [bits for bits in range(size) if weights[bits][fixed].min() >= d]
        left = Quotient.of(graphs, element, d, images).sift(np.arange(size)[:, None], 30)
        assert left.ravel().tolist() == wanted
        verdicts.add(0 < len(wanted) < size)
    assert True in verdicts


@pytest.mark.parametrize(("shape", "d"), [(Shape(7, 3, 1), 6), (Shape(13, 5), 15)], ids=str)
def test_the_sieve_agrees_with_the_kernel(shape, d):
    """The second has more than 64 checks, and more than 64 orbits of edges."""
    group, rng = shape.group(), random.Random(0)
    graphs = invariant_graphs(group, False)
    drawn = [rng.getrandbits(192) for _ in range(6)]
    rows = np.array([np.frombuffer(bits.to_bytes(24, "little"), np.int64) for bits in drawn])
    seen = (measure(state(member(graphs, bits)).matrix(), enough=d, workers=1) for bits in drawn)
    wanted = rows[[each.d_lower >= d for each in seen]]
    reseed(0)
    assert 0 < len(wanted) < len(rows)
    assert np.array_equal(Quotient.of(graphs, group[0], d, 1).sift(rows, 10), wanted)


def test_a_family_ends_only_when_each_graph_was_tried(monkeypatch):
    tried = []
    monkeypatch.setattr(Quotient, "sift", lambda _, rows, __: tried.extend(rows[:, 0]) or [])
    monkeypatch.setattr(Family, "sifting", 0.1)
    family = Family(Goal(17, 0, 8), Shape(17, 1), even=False)
    family.open(random.Random(0))
    while family.tried < family.size:
        family.draw()
    assert sorted(bits % 256 for bits in tried) == list(range(256))


def test_a_recipe_builds_the_state_and_tells_the_kernel_its_symmetries():
    rng = random.Random(0)
    for shape in shapes(10):
        if (graphs := invariant_graphs(shape.group(), True)) is None:
            continue
        graph = member(graphs, rng.getrandbits(64))
        made = make(shape.recipe(graph))
        assert sorted(made.code.generators) == sorted(state(graph).generators)
        assert all(brute.weight(word, 10) % 2 == 0 for word in brute.span(made.code.generators))
        symmetries = hints_for(made).symmetries
        assert len(symmetries) == len(shape.frame().symmetries())
        for symmetry in symmetries:
            check_symmetry(made.code.matrix(), symmetry)


@pytest.mark.parametrize(
    "goal", [Goal(23, 0, 8), Goal(36, 0, 12), Goal(29, 1, 11), Goal(28, 2, 10)], ids=str
)
def test_the_strategy_finds_a_code(goal):
    assert strategies()["graphs"].promise(goal)
    assert judge_code(turn(goal).towards(goal), 600, 0)


def test_solve_takes_the_method():
    assert solve(13, 1, 5, method="graphs", fresh=True, workers=1).statement == "[[13,1,5]]"


def test_the_strategy_says_when_it_has_nothing():
    assert turn(Goal(7, 0, 4)) is Failure.EXHAUSTED
    assert turn(Goal(36, 0, 14), effort=0.01) is Failure.AGAIN
    assert turn(Goal(30, 0, 12), measuring=1e-6) is Failure.EXHAUSTED
