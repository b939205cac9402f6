"""`solve` shows light generators, and its recipe builds just those."""

import pytest

from secundum.solver import solve, verify
from secundum.solver.algebra.light_bases import light_basis
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode, weight_of
from secundum.solver.commands.judging import judge_code, judge_generators
from secundum.solver.conditions.base import from_keywords
from secundum.solver.constructions.recipes import make
from secundum.solver.strategies.base import Find


@pytest.mark.parametrize(
    ("goal", "conditions"),
    [
        ((17, 1, 5), {}),
        ((90, 1, 5), {}),
        ((16, 6, 4), {"css": True}),
        ((23, 1, 7), {"self_dual": True}),
    ],
)
def test_the_generators_are_least_and_meet_the_conditions(goal, conditions):
    answer = solve(*goal, workers=1, **conditions)
    code = StabilizerCode.from_strings(answer.stabilizers)
    shown, least = (
        sorted(weight_of(row, code.n) for row in each.generators)
        for each in (code, light_basis(code, 100).code)
    )
    assert shown == least and len(shown) == code.n - code.k
    assert verify(answer.recipe, workers=1).stabilizers == answer.stabilizers
    x, z = ([row for row in answer.stabilizers if set(row) <= {"I", a}] for a in "XZ")
    assert not conditions or len(x + z) == len(shown)
    assert "self_dual" not in conditions or [row.replace("X", "Z") for row in x] == z


def test_the_judge_takes_other_generators_only_of_the_same_code_and_kind():
    def made(rows):
        return make(Recipe.of(StabilizerCode.from_strings(rows.split())))

    goal = Goal(4, 1, 2, from_keywords({"css": True}))
    found = judge_code(Find(goal, made("XXXX ZZZZ ZZII").recipe), 60, 0, workers=1)
    assert judge_generators(found, made("XXXX IIZZ ZZII")).made == made("XXXX IIZZ ZZII")
    assert judge_generators(found, made("YYYY IIZZ ZZII")) is found
    for other in ("XXXX ZIZI IZIZ", "XXXX ZZZZ"):
        with pytest.raises(RuntimeError, match="rejects other generators"):
            judge_generators(found, made(other))
