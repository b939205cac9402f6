"""A count in `solve`, `bounds` and `table`: always labelled, and never taken for a code."""

import random
import subprocess
import sys

import numpy as np
import pytest

from secundum.solver import InputError, bounds, check, solve
from secundum.solver.certificates.statements.counted import SomeCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import judge_count
from secundum.solver.commands.solve import counting
from secundum.solver.commands.table.aims import Aims
from secundum.solver.conditions.base import from_keywords
from secundum.solver.conditions.pure import PURE
from secundum.solver.known import counted
from secundum.solver.refutation.counting import propose


def test_with_counting_a_count_is_the_answer(cli, tmp_path):
    proof, out = tmp_path / "proof", tmp_path / "code.txt"
    run = cli("solve", 200, 100, 17, "--counting", "--proof", proof, "--out", out, "--json")
    assert run.status == 0 and not out.exists()
    answer = run.json
    assert (answer["status"], answer["counted"], answer["method"]) == ("exists", True, "counting")
    assert answer["stabilizers"] is answer["recipe"] is answer["distance"] is None
    verdict = check(proof)
    assert verdict.valid and verdict.statement == "[[200,100,17]] exists by counting"
    assert "gives no code" in cli("solve", 200, 100, 17, "--counting").out


def test_without_it_no_search_is_made_for_what_the_kernel_could_not_measure(cli, tmp_path):
    run = cli("solve", 250, 30, 42, "--time-limit", 120, "--workers", 1, "--proof", tmp_path)
    assert run.status == 3 and not any(tmp_path.iterdir())
    assert "exists by counting" in run.out and "could not measure" in run.out
    assert "--counting" in run.out and "--seed" not in run.out and "random:" not in run.out


def test_a_code_that_can_be_measured_is_still_found():
    lines = []
    answer = solve(20, 6, 4, fresh=True, workers=1, progress=lambda line, _: lines.append(line))
    assert answer.counted and answer.status == "exists" and len(answer.stabilizers) == 14
    assert counting.is_measurable(Goal(2000, 2, 9), 60)  # a short code, lengthened
    assert not counting.is_measurable(Goal(200, 100, 16), 120)
    assert not counting.is_measurable(Goal(400, 10, 70), float("inf"))
    assert lines[0] == f"[[20,6,4]] {counting.LOOKING}"


def test_with_no_count_the_answer_is_the_usual_one():
    found, refuted = (solve(n, 1, 3, counting=True, workers=1) for n in (5, 4))
    assert (found.status, found.counted, len(found.stabilizers)) == ("exists", False, 4)
    assert (refuted.status, refuted.counted) == ("impossible", False)


def test_a_count_has_no_code_to_save(tmp_path):
    with pytest.raises(InputError, match="the answer is a count"):
        solve(200, 100, 17, counting=True).save_code(tmp_path / "code.txt")


def test_past_the_limit_only_the_closed_forms_answer(cli):
    assert cli("solve", 4096, 2048, 300, "--counting").status == 0
    assert cli("solve", 4096, 2048, 400, "--counting").refused("limit of 512")


def test_a_count_serves_no_goal_but_its_own():
    plain, pure = propose(200, 100, 17), propose(200, 100, 17, pure=True)
    assert judge_count(Goal(200, 100, 17), plain) and judge_count(Goal(200, 100, 17, PURE), pure)
    assert not judge_count(Goal(200, 100, 17, PURE), plain)
    assert not judge_count(Goal(200, 100, 18), plain)
    assert not judge_count(Goal(200, 100, 18), Step(SomeCode(200, 100, 18), "last-check"))
    for keywords in ({"css": True}, {"linear": True, "pure": True}, {"max_weight": 150}):
        conditions = from_keywords(keywords)
        assert not any(judge_count(Goal(200, 100, 17, conditions), x) for x in (plain, pure))
        assert counting.count(Goal(200, 100, 17, conditions), wanted=True) is None


def test_a_lengthened_count_is_not_taken_for_a_pure_code():
    assert solve(8, 1, 3, counting=True).explanation[0].endswith("qubits in a fixed state")
    assert "fixed state" not in str(solve(8, 1, 3, pure=True, counting=True, workers=1).explanation)


@pytest.mark.parametrize(
    ("cell", "evidence", "words"),
    [
        ((200, 100), ("count", "refutation"), "by our count, with no code in hand"),
        ((16, 5), ("code", "published"), "n = 16, k = 5: d = 4\n"),
        ((200, 0), ("count", "published"), "not to be trusted"),
        ((96, 50), ("code", "refutation"), "plainly wrong in our copy"),
        ((36, 3), ("published", "refutation"), "by the published table alone"),
    ],
)
def test_bounds_says_what_is_behind_each_bound(cli, cell, evidence, words):
    [row] = cli("bounds", *cell, "--json").json
    assert (row["lower_evidence"], row["upper_evidence"]) == evidence
    assert row["best_lower"] == max(row["lower"], row["counted_lower"], row["published_lower"])
    assert row["best_upper"] == min(row["upper"], row["published_upper"])
    assert words in cli("bounds", *cell).out


def test_looking_up_a_cell_does_not_wait_for_the_kernel_to_load():
    lines = "import sys; from secundum.solver import bounds; bounds(100, 50).to_json(); "
    lines += "assert 'secundum.solver.kernel' not in sys.modules"
    subprocess.run([sys.executable, "-c", lines], check=True)


def test_a_grid_marks_a_count(cli):
    [cell], out = bounds(200, 100).cells, cli("bounds", "--n", 200).out
    assert cell.lower < cell.counted_lower == 17 and "[[200,100,17]]" in cell.counted_history[-1]
    assert f" {cell.lower}(17)-{cell.upper}" in out and "by counting, with no code" in out


def test_a_hunt_for_records_passes_over_what_is_counted():
    class Board:
        max_n, conditions = 150, frozenset()
        cells = staticmethod(lambda: [(150, k) for k in range(149)])

    def aims(fresh):
        return Aims(Board, None, fresh, records=True, patient=True, rng=random.Random(0))

    assert aims(False).unwanted[150, 50] == counted.distance(150, 50) == 19
    assert aims(True).unwanted[150, 50] == 17 and aims(True).existing[150, 50] == 19
    assert np.all(aims(False).existing >= aims(False).known[0])
