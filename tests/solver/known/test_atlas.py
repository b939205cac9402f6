from math import comb

import pytest

from secundum.solver import solve, table
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.commands.atlas.measuring import measure_all, sample
from secundum.solver.constructions.recipes import make
from secundum.solver.kernel import measure
from secundum.solver.known import atlas as stored
from secundum.solver.runtime.progress import silent
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies.base import strategies

KEPT = [entry for entry in stored.entries() if entry.kept]


@pytest.mark.parametrize("entry", KEPT, ids=lambda entry: str(entry.parameters))
def test_each_stored_code_is_what_it_says(entry):
    claimed = entry.parameters
    seen = measure(make(entry.recipe).code.matrix(), enough=claimed.d)
    assert (seen.n, seen.k) == (claimed.n, claimed.k)
    assert (seen.pure_lower if claimed.strict else seen.d_lower) >= claimed.d
    assert Recipe.from_json(entry.recipe.to_json()) == entry.recipe


def test_the_released_codes_stay():
    assert len(KEPT) == 29


def test_every_cheap_entry_and_a_sample_of_the_others():
    """`secundum atlas measure` takes them all."""

    def probes(entry):
        n, half = entry.parameters.n, entry.parameters.d // 2
        return comb(n, half) * 3**half

    cheap = [e for e in stored.entries() if probes(e) < 1e5 or e.parameters.n <= 32]
    others = [e for e in stored.entries() if 1e5 <= probes(e) < 1e8 and e.parameters.n > 32]
    assert not list(measure_all(cheap + sample(others, 20, seed=0), 600, silent))


def test_a_stored_code_is_used_and_named_unless_fresh(time_ends_at):
    answer = solve(37, 20, 5, workers=1)  # of a shorter one
    assert (answer.status, answer.method) == ("exists", "stored")
    assert answer.history[0].startswith("[[35,20]]")
    assert any(step.startswith("[[37,20]] lengthen") for step in answer.history[-2:])
    time_ends_at("symmetry")
    fresh = solve(37, 20, 5, fresh=True, workers=1)
    assert fresh.tried and not any("stored" in line for line in fresh.tried)


def test_a_concatenated_code_goes_before_a_dense_one_that_gives_it():
    atlas, run = stored.shipped(), strategies()["stored"].run
    factored = [goal for goal, entry in atlas.entries.items() if entry.factored]
    bettered = [goal for goal in factored if atlas.closure.origin(goal).root != goal]
    assert bettered
    for goal in bettered:
        assert "concatenate" in str(next(run([goal], Attempt(0, 1))).recipe)


def test_a_record_is_built_again_by_its_recipe(cli):
    entry = next(entry for entry in KEPT if entry.parameters.cell == (27, 10))
    result = cli(
        "solve", *entry.parameters.cell, entry.parameters.d, "--method", "stored", "--json"
    )
    shown, built = result.json["stabilizers"], make(entry.recipe).code
    assert shown == make(Recipe.from_json(result.json["recipe"])).code.strings()
    assert StabilizerCode.from_strings([*shown, *built.strings()]).k == built.k == 10


def test_a_sweep_starts_from_the_stored_codes(tmp_path):
    result = table(36, tmp_path, r=15, d=5)
    assert [(cell.lower, cell.method, cell.comparison) for cell in result.cells] == [
        (5, "stored", "beat")
    ]
