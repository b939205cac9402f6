import pytest

from secundum.solver import solve
from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import judge_code
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.recipes import constructions, make
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies import named
from secundum.solver.strategies.base import Failure, Find, Turn, strategies

# The constructions that have a strategy of their own.
ELSEWHERE = {"bch": "bch", "extended-bch": "bch", "detecting": "elementary"}
ELSEWHERE |= {"surface": "lattices", "colour": "lattices"}
ELSEWHERE |= {"quadratic-residue": "cyclic", "extended-quadratic-residue": "cyclic"}


def finds(method, goals, seed=0, effort=1.0, backend=None):
    results = Turn(strategies()[method].run, tuple(goals), Attempt(seed, effort, backend))()
    return [result for result in results if isinstance(result, Find)]


@pytest.mark.parametrize(
    ("method", "goal", "backend"),
    [
        ("bch", Goal(127, 99, 5), None),
        ("bch", Goal(62, 46, 4, PURE), None),
        ("bch", Goal(128, 105, 6), None),
        ("cyclic", Goal(64, 53, 4), None),
        ("cyclic", Goal(30, 0, 12), None),
        ("shortening", Goal(114, 96, 5), None),
        ("shortening", Goal(61, 44, 5), None),
        ("shortening", Goal(87, 69, 5, PURE), None),  # its parent has even words alone
        ("add-checks", Goal(60, 40, 5), None),
        ("add-checks", Goal(24, 12, 4, PURE), "cadical"),
        ("add-checks", Goal(16, 5, 4), "cpsat"),
        ("exchanges", Goal(43, 32, 4), None),
        ("concatenation", Goal(26, 1, 9), None),
        ("product", Goal(70, 58, 4), None),
        ("named", Goal(70, 30, 8), None),
    ],
    ids=str,
)
def test_a_strategy_finds_a_code(method, goal, backend):
    assert strategies()[method].promise(goal) is not None
    found = next(find for seed in range(8) for find in finds(method, [goal], seed, 1, backend))
    assert judge_code(found.towards(goal), 600, 0)


def test_shortening_fills_a_diagonal_in_one_turn():
    goals = [Goal(n, n - 16, 5) for n in range(60, 38, -2)]
    found = finds("shortening", goals)
    assert {find.claimed.cell for find in found} >= {goal.cell for goal in goals}
    assert all(judge_code(find, 600, 0) for find in found)


def test_shortening_off_a_check_has_fewer_checks_than_the_parent():
    goal = Goal(160, 96, 12)
    find = finds("shortening", [goal], effort=0.2)[0]
    parent = make(find.recipe.parents[0]).code
    assert parent.n - parent.k > goal.r
    assert judge_code(find.towards(goal), 600, 0)


def test_a_cyclic_code_that_is_too_dear_to_measure_is_passed_over():
    def found(measuring):
        attempt = Attempt(0, 1, measuring=measuring)
        return Turn(strategies()["cyclic"].run, (Goal(30, 0, 12),), attempt)()

    assert found(10) and not found(1e-6)


def test_the_bch_bound_says_when_it_has_nothing():
    turn = Turn(strategies()["bch"].run, (Goal(63, 50, 6),), Attempt(0, 1))
    assert turn() == [Failure.EXHAUSTED]


def test_every_named_construction_is_used():
    offered = {
        name
        for name, construction in constructions().items()
        if construction.arguments is not None
        and not construction.union
        and all(kind is int for kind in construction.fields.values())
    }
    assert offered <= {member.name for member in named.members()} | set(ELSEWHERE)
    assert set(ELSEWHERE.values()) <= set(strategies())


def test_the_short_members_are_what_they_say():
    for member in named.members():
        claimed, searches = member.parameters, constructions()[member.name].searches
        if claimed.n <= (36 if searches else 144):
            assert make(recipe := member.recipe()).code.k == claimed.k, member
            assert judge_code(Find(claimed, recipe), 600, 0), member


def test_the_redundancy_of_a_code_of_the_quasi_cyclic_paper():
    member = next(member for member in named.members() if member.name == "quasi-cyclic")
    assert make(member.recipe()).code.k == member.parameters.k


def test_a_sparse_code_is_preferred_where_a_dense_one_is_dear():
    answer = solve(144, 12, 12, workers=1, time_limit=600)
    assert (answer.distance, answer.history[0].split()[1]) == (12, "bicycle")


def test_unknown_says_when_counting_shows_a_code():
    sure, open_ = (solve(400, 10, d, fresh=True, time_limit=0.001) for d in (70, 90))
    assert sure.status == open_.status == "unknown"
    assert "Gilbert-Varshamov" in sure.notes[-1] and not open_.notes


def test_a_group_that_ends_one_orbit_short_gets_the_time_to_finish():
    """Other groups have longer systems, but none of those can be shortened by so little."""
    goal = Goal(60, 49, 4)
    found = next(find for seed in range(12) for find in finds("exchanges", [goal], seed, 4))
    assert judge_code(found, 600, 0)
