"""The upper bounds: python benchmarks/refuting.py SECTION [A B] [--effort E] [--store]

sweep     bound every cell with A <= n <= B afresh, on one core
deepen    try each open corner of the atlas with A <= n <= B, until none falls; with an effort
          of 0 by the linear program alone, and with --k C D only for C <= k <= D
atlas     compare the atlas with the published table, in docs/cuts.md; this takes some minutes
cuts      certify each cut cell, and check it here and by outside_farkas.py
named     time `solve` and `check` as whole commands
scaling   time `check` on proofs of the usual size and of ten times that

With --store, `sweep` and `deepen` add what they refute to the atlas.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from commands import run
from outside_farkas import count_leaves

from secundum.solver import check
from secundum.solver.certificates.checker import check_tree
from secundum.solver.certificates.statements.codes import NoCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.known import refuted
from secundum.solver.known.published import DATE, MAX_N, published
from secundum.solver.known.staircase import Staircase
from secundum.solver.refutation.branching import by_parity, cases, join
from secundum.solver.refutation.corners import refute_goals
from secundum.solver.refutation.deriving import denial, derived_proof
from secundum.solver.refutation.program import relax
from secundum.solver.refutation.prover import refute
from secundum.solver.refutation.sat import refute_by_sat
from secundum.solver.refutation.saving import save

NAMED = ["37 9 11", "45 11 13", "48 12 14", "55 20 13", "58 44 5", "75 52 8", "75 54 7", "84 74 4"]
NAMED += ["118 100 6", "102 0 36", "108 30 27", "28 11 7", "256 21 77"]
BANDS = [(2, 30), (31, 64), (65, 128), (129, 256)]
SAT_SIZES = [(7, 2, 3), (9, 4, 3)]
MEASURE = """
import re, sys, time
from secundum.solver import check
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
memory, start = peak(), time.process_time()
assert check(sys.argv[1]).valid
print(f"{time.process_time() - start:.2f} | {(peak() - memory) / 1024:.1f}")
"""
CUTS_PAGE = """# Cuts

This compares our [upper bounds](upper-bounds.md) with the
[published table](atlas.md#the-published-table) of {date}, over the cells with k ≤ n-2.
`python benchmarks/refuting.py atlas` writes it. The codes are in [Records](records.md).

A *cut* lowers an upper bound of that table. Those listed below are the *corners*, which follow by
no rule from another refutation. `secundum solve N K D --proof DIR` writes the certificate of any
cut, and `secundum check DIR` confirms it.

A cut is an improvement on the table of that date, and need not be new to the literature.

- The table has the cuts that others had announced, and is closed under the rules.
- The cuts for k = 0 from n = 101 on may be known from the extremal enumerators.
- Most cuts have n > 100 and a small k, where the published bound is about n/3.
- The table was model-transcribed, and may hold a slip. (99,0) has no bound, and counts as met.
  The cut at (96,50) is of a bound that stands in for one that was plainly wrong.
- The published bounds for k = 0 above n = 128 are not to be trusted. They lie below ours, and
  count as missed.
"""
KNOWN_PROGRAM = """\
At least {known:,} of the cuts need only the known linear program, that of the MacWilliams
identities and Rains's shadow inequalities. The other {rest:,} use
[further rows or cases](proofs/enumerators.md), and so are proved for stabilizer codes only."""
KNOWN_ROWS = {"A-B", "B-A", "S", "A", "-A", "1-A", "A-1"}
SWEEP_EFFORT = 0.1
EFFORTS = (0, 1, 8, 64)  # tried in turn, to find a listed corner's certificate again


def claim(goal: Goal) -> NoCode:
    return NoCode(goal.n, goal.k, goal.d)


def compare(staircase: Staircase, first: int, last: int) -> Iterator[str]:
    yield "| n | Cells | Cut | Met | Missed | Met or cut |\n|---|---|---|---|---|---|"
    for least, most in [
        (max(a, first), min(b, last)) for a, b in BANDS if a <= last and b >= first
    ]:
        cells = [(n, k) for n in range(least, most + 1) for k in range(n - 1)]
        gaps = (staircase.upper(*cell) - published()[cell].upper for cell in cells)
        signs = Counter((gap > 0) - (gap < 0) for gap in gaps)
        cut = sum(least <= goal.n <= most for goal in refuted.cuts(staircase))
        share = 1 - signs[1] / len(cells)
        met = len(cells) - cut - signs[1]
        yield f"| {least}-{most} | {len(cells):,} | {cut:,} | {met:,} | {signs[1]} | {share:.1%} |"


@cache
def by_known_program(goal: Goal | None) -> bool:
    """Whether one Farkas leaf refutes it, with no row but MacWilliams's and the shadow's."""
    leaf = goal and relax(claim(goal))
    if not isinstance(leaf, Step):
        return False
    kinds = {name.split()[0] for name in leaf.data["multipliers"]}
    return kinds <= KNOWN_ROWS and bool(check_tree(leaf).valid)


def atlas() -> None:
    staircase = refuted.shipped()
    cells = refuted.cuts(staircase)
    corners = [goal for goal in cells if staircase.bound(*goal.cell).corner == goal]
    lines = [CUTS_PAGE.format(date=DATE), *compare(staircase, 2, MAX_N), ""]
    table = published().items()
    missed = [f"({n},{k})" for (n, k), b in table if k and staircase.upper(n, k) > b.upper]
    lines += [f"The missed cells with k > 0 are: {', '.join(missed) or 'none'}.", ""]
    lines += [f"{len(cells):,} cells are cut, and {len(corners):,} of them are corners.", ""]
    known = sum(
        by_known_program(staircase.bound(*g.cell).corner) or by_known_program(g) for g in cells
    )
    lines += [KNOWN_PROGRAM.format(known=known, rest=len(cells) - known), ""]
    lines += ["| n | No code has these k,d |", "|---|---|"]
    for n in sorted({goal.n for goal in corners}):
        lines.append(f"| {n} | {' '.join(f'{g.k},{g.d}' for g in corners if g.n == n)} |")
    (Path(__file__).parents[1] / "docs/cuts.md").write_text("\n".join(lines) + "\n", "utf-8")


def store(goals: Iterable[Goal]) -> None:
    path = refuted.shipped_path()
    new = dict.fromkeys(goals, refuted.USUAL_METHOD)
    refuted.write_corners(path, refuted.read_corners(path) | new)


def sweep(first: int, last: int, keep: bool) -> None:
    """Neither the published table nor the atlas is consulted: each length guides the next."""
    found: list[Goal] = []
    redundancy: dict[tuple[int, bool], int] = defaultdict(int)  # the largest that was refuted

    def prove(goal: Goal) -> Step | None:
        cheap = goal.n <= 30 or goal.d <= 4 or goal.r < 2 * goal.d - 2
        proof = refute(claim(goal), SWEEP_EFFORT) if cheap else by_parity(claim(goal))
        if proof:
            assert check_tree(proof).valid, goal
            found.append(goal)
        return proof

    def expected(goal: Goal) -> bool:
        return goal.r <= max(redundancy[goal.d, goal.k == 0], 2 * goal.d - 3)

    start = time.process_time()
    for n in range(first, last + 1):
        goals = [Goal(n, k, d) for k in range(n) for d in range(2, n // 3 + 5)]
        count = len(found)
        for _ in refute_goals(goals, prove, expected):
            pass
        for goal in found[count:]:
            key = goal.d, goal.k == 0
            redundancy[key] = max(redundancy[key], goal.r)
        if keep:
            store(found[count:])
    print(f"{len(found)} proofs found and checked in {time.process_time() - start:.0f} CPU seconds")
    print(*compare(Staircase(found, MAX_N), first, last), sep="\n")


def deepen(first: int, last: int, ks: range, effort: float, keep: bool) -> None:
    """An open corner is the weakest goal of its n and d that is neither refuted nor met.

    Each refutation opens the corner at the next smaller k, so k runs downwards and the staircase
    is drawn again at once. One pass then leaves nothing that the same effort could refute.
    """
    known = list(refuted.read_corners(refuted.shipped_path()))
    upper, tried = Staircase(known, MAX_N).upper, 0
    for n, k in ((n, k) for n in range(first, last + 1) for k in reversed(ks) if k < n - 1):
        while (d := upper(n, k)) > published()[n, k].lower and (k == 0 or upper(n, k + 1) < d):
            goal = Goal(n, k, d)
            tried += 1
            proof = refute(claim(goal), effort) if effort else by_parity(claim(goal))
            if not (proof and check_tree(proof).valid):
                break
            print(proof.statement, flush=True)
            store([goal] * keep)
            known.append(goal)
            upper = Staircase(known, MAX_N).upper
    print(f"{tried} open corners tried in {time.process_time():.0f} CPU seconds")


@cache
def corner_proof(corner: Goal | None) -> Step | None:
    return corner and next(filter(None, (refute(denial(corner), x) for x in EFFORTS)), None)


def cuts(first: int, last: int) -> None:
    staircase, leaves, slowest = refuted.shipped(), 0, 0.0
    goals = [goal for goal in refuted.cuts(staircase) if first <= goal.n <= last]
    for goal in goals:
        start = time.process_time()
        proof = derived_proof(goal, corner_proof(staircase.bound(*goal.cell).corner))
        slowest = max(slowest, time.process_time() - start)
        with tempfile.TemporaryDirectory() as folder:
            save(proof, Path(folder))
            verdict = check(folder)
            assert verdict.valid and verdict.statement == f"no {goal}", goal
            leaves += count_leaves(folder)
    print(f"{len(goals)} cuts are certified, from {corner_proof.cache_info().currsize} corners.")
    print(f"The slowest took {slowest:.1f} CPU seconds. {leaves} Farkas leaves hold outside too.")


def named() -> None:
    print("| Statement | `solve`, s | `check`, s | Steps | kB |")
    for question in NAMED:
        with tempfile.TemporaryDirectory() as folder:
            solved, checked = (
                run("solve", question, "--fresh --proof", folder),
                run("check", folder),
            )
            size = sum(path.stat().st_size for path in Path(folder).iterdir()) / 1000
        assert checked.result["valid"]
        times = f"{solved.seconds:.1f} | {checked.seconds:.1f}"
        print(
            f"| {checked.result['statement']} | {times} | {checked.result['steps']} | {size:.0f} |"
        )


def scaling() -> None:
    """The longer proof of each pair has about ten times the bytes."""
    print("| Proof | MB | CPU seconds | MiB, beyond start-up | cake_lpr |")
    proofs = [refute_by_sat(NoCode(*parameters), None) for parameters in SAT_SIZES]
    for proof in filter(None, [*proofs, *map(chain, (20, 200))]):
        with tempfile.TemporaryDirectory() as folder:
            save(proof, Path(folder))
            size = sum(path.stat().st_size for path in Path(folder).iterdir()) / 1e6
            cost, outside = output(sys.executable, "-c", MEASURE, folder), ""
            for cnf in Path(folder).glob("*.cnf") if shutil.which("cake_lpr") else ():
                outside = output("cake_lpr", str(cnf), str(cnf.with_suffix(".lrat")))
        print(f"| {proof.statement}, by {proof.rule} | {size:.1f} | {cost} | {outside} |")


def output(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()


def chain(leaves: int) -> Step:
    """Needless splits, each with a Farkas leaf at n = 128."""
    whole = NoCode(128, 7, 41)
    leaf = by_parity(whole)
    assert leaf is not None and leaf.rule == "farkas"

    def split(case: NoCode, least: int, most: int) -> Step:
        if least == most:
            return Step(case, "farkas", leaf.data)
        middle = (least + most) // 2
        low, high = cases(case, "A 64", middle)
        return join(case, "A 64", middle, split(low, least, middle), split(high, middle + 1, most))

    return split(whole, 1, leaves)


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("section")
    parser.add_argument("lengths", type=int, nargs="*", default=[2, MAX_N])
    parser.add_argument("--effort", type=float, default=1.0)
    parser.add_argument("--k", type=int, nargs=2, default=[0, MAX_N])
    parser.add_argument("--store", action="store_true")
    options = parser.parse_args()
    first, last = options.lengths
    ks = range(options.k[0], options.k[1] + 1)
    sections = {
        "sweep": lambda: sweep(first, last, options.store),
        "deepen": lambda: deepen(first, last, ks, options.effort, options.store),
        "atlas": atlas,
        "cuts": lambda: cuts(first, last),
        "named": named,
        "scaling": scaling,
    }
    sections[options.section]()


if __name__ == "__main__":
    main()
