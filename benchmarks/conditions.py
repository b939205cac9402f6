"""Codes with conditions: python benchmarks/conditions.py SECTION A B [--effort E] [--sat-d D]

classes   compare the answers for A <= n <= B with filtering the lists of `classify`
css       settle every CSS cell with A <= n <= B afresh, by `table`
weights   find each code of the published table of check weights, and prove its weight least
refute    add to the atlas the refutations of the CSS table for A <= n <= B, or with
          --max-weight W of that table: by linear programs, and up to the distance D by SAT
confirm   prove and check again each refutation with conditions that the atlas lists

Seconds are those of the CPU, over all processes.
"""

import argparse
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from commands import run
from refuting import corner_proof

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import judge_proof
from secundum.solver.conditions.base import Conditions, from_keywords
from secundum.solver.known import atlas, refuted
from secundum.solver.known.staircase import Staircase
from secundum.solver.refutation.deriving import denial
from secundum.solver.refutation.prover import refute

sys.path.append(str(Path(__file__).parents[1] / "tests/support"))
from deciding import decide, questions

# For d = 3 and k = 1, 2, ...: Wei and others, arXiv:2601.19848; Jing and Tu; Zhang.
LEAST = {5: "4", 6: "4", 7: "4", 8: "446", 9: "445", 10: "4456", 11: "44557", 12: "444568"}
WEIGHTS = [(n, k, 3, int(w)) for n, row in LEAST.items() for k, w in enumerate(row, 1)]
WEIGHTS += [(11, 2, 4, 5), (12, 2, 4, 5)]


@contextmanager
def timed(label: object) -> Iterator[list[object]]:
    start, notes = sum(os.times()[:4]), list[object]()
    yield notes
    print(label, *notes, f"{sum(os.times()[:4]) - start:.1f}", sep=" | ", flush=True)


def classes(lengths: range) -> None:
    for n in lengths:
        with timed(f"n = {n}") as notes:
            asked = [pair for k in range(n + 1) for pair in questions(n, k)]
            wrong = [str(goal) for goal, exists in asked if decide(goal) is not exists]
            notes += [f"{len(asked)} goals", f"{sum(x for _, x in asked)} exist", f"wrong: {wrong}"]


def css(lengths: range) -> None:
    with tempfile.TemporaryDirectory() as folder, timed("CSS cells") as notes:
        span = f"{lengths[0]}..{lengths[-1]}"
        done = run("table --css --fresh --workers 1 --time-limit 3000 --n", span, "--dir", folder)
        cells = done.result
        left = [(c["n"], c["k"], c["lower"], c["upper"]) for c in cells if c["lower"] < c["upper"]]
        notes += [len(cells), f"open: {left}", f"wall {done.seconds:.0f}"]


def weights(lengths: range) -> None:
    for n, k, d, least in (row for row in WEIGHTS if row[0] in lengths):
        for w in (least, least - 1):
            with timed(f"[[{n},{k},{d}]] | {w}") as notes:
                options = "--fresh --workers 1 --time-limit 300 --max-weight"
                answer = run("solve", n, k, d, options, w).result
                notes += [answer["status"], answer["method"]]


def add_refutations(lengths: range, asked: Conditions, effort: float, sat_d: int) -> None:
    """Lower each cell's bound until it resists."""
    path, found = refuted.shipped_path(), dict[Goal, str]()
    listed, codes = refuted.read_corners(path), atlas.shipped().under(asked)
    bounds = Staircase(listed, lengths[-1], asked)
    for n in lengths:
        for k in range(n):
            shorter = bounds.upper(n - 1, k) if 0 < k < n - 1 else 1  # which has resisted
            while (d := bounds.upper(n, k)) > max(codes.distance(n, k), shorter):
                goal = Goal(n, k, d, asked)
                if (proof := refute(denial(goal), effort)) and judge_proof(goal, proof):
                    found[goal] = refuted.USUAL_METHOD
                elif d <= sat_d and denial(goal).case_patterns() and decide(goal, 0) is False:
                    found[goal] = "exhaustive"
                else:
                    break
                bounds = Staircase(listed | found, lengths[-1], asked)
        refuted.write_corners(path, refuted.read_corners(path) | found)
        print(n, *(bounds.upper(n, k) for k in range(n)), flush=True)


def confirm(lengths: range) -> None:
    with timed("corners") as notes:
        corners = refuted.read_corners(refuted.shipped_path())
        listed = [goal for goal in corners if goal.conditions and goal.n in lengths]
        failed = []
        for goal in listed:
            if corners[goal] == refuted.USUAL_METHOD:
                proof = corner_proof(goal)
                holds = proof is not None and judge_proof(goal, proof)
            else:
                holds = decide(goal) is False
            failed += [str(goal)] * (not holds)
        notes += [len(listed), f"failed: {failed}"]


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("section")
    parser.add_argument("lengths", type=int, nargs=2)
    parser.add_argument("--effort", type=float, default=1.0)
    parser.add_argument("--sat-d", type=int, default=0)
    parser.add_argument("--max-weight", type=int)
    options = parser.parse_args()
    lengths = range(options.lengths[0], options.lengths[1] + 1)
    asked = from_keywords({"max_weight": options.max_weight, "css": not options.max_weight})
    sections = {
        "classes": lambda: classes(lengths),
        "css": lambda: css(lengths),
        "weights": lambda: weights(lengths),
        "refute": lambda: add_refutations(lengths, asked, options.effort, options.sat_d),
        "confirm": lambda: confirm(lengths),
    }
    sections[options.section]()


if __name__ == "__main__":
    main()
