"""The atlas in figures: python benchmarks/atlas.py [SECTION...]

counts    compare it with the published table
confirm   have the checker confirm the records, and the other codes with d > 12, that
          instances/atlas/confirmed.txt lacks, cheapest first. It saves as it goes, and stops at
          CONFIRM_SECONDS of CPU, or else after an hour. It passes over a forecast of more
          than CONFIRM_EACH, or else 600 s, which is five minutes of two cores
records   write docs/records.md
page      time the web page, and have Chromium draw it in docs/table.png
fresh     time some searches, as whole commands
diagonal  the same for each published [[n,n-11,4]]
stored    time the look-ups that should be slowest, and a random sample of the others
"""

import hashlib
import json
import math
import os
import random
import re
import resource
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable
from functools import cache
from pathlib import Path

from secundum.solver.certificates.checker import check_tree
from secundum.solver.certificates.distance.checker import duration, judge
from secundum.solver.certificates.statements.counted import SomeCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import row_to_string
from secundum.solver.commands.certifying import NoCertificate, Shown
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.recipes import make
from secundum.solver.kernel import measure, proof_seconds
from secundum.solver.known import counted
from secundum.solver.known.atlas import QUICK_D, shipped
from secundum.solver.known.closure import Closure
from secundum.solver.known.published import DATE, MAX_N, published
from secundum.solver.known.records import records
from secundum.solver.refutation.distances.writing import Certificate
from secundum.solver.runtime.files import write_atomically
from secundum.solver.runtime.progress import silent
from secundum.solver.runtime.workers import worker_count

SECUNDUM = str(Path(sys.executable).with_name("secundum"))
CONFIRMED = Path(__file__).parents[1] / "instances" / "atlas" / "confirmed.txt"
HIGH_D = 12  # above it, a code is confirmed even if it is no record
CELLS = [(n, k) for n, k in published() if k <= n - 2]
REGIONS = {
    "n ≤ 30": lambda n, d: n <= 30,
    "n ≤ 128 and d ≤ 10": lambda n, d: n <= 128 and d <= 10,
    "n ≥ 129 and d ≤ 8": lambda n, d: n >= 129 and d <= 8,
    "d ≤ 12": lambda n, d: d <= 12,
    "All": lambda n, d: True,
}
CHROMIUM_OPTIONS = """--headless --disable-gpu --disable-quic --no-first-run --disable-sync
--disable-background-networking --disable-component-update --hide-scrollbars
--window-size=1200,790 --virtual-time-budget=2000"""
PAGE = """# Records

This compares the [atlas](atlas.md) with the [published table](atlas.md#the-published-table) of
{date}, over the cells with k ≤ n-2. `python benchmarks/atlas.py records` writes it.
[Cuts](cuts.md) does the same for the upper bounds.

{counts}

We have not searched the literature for these [records](glossary.md#the-table).
`secundum solve N K D --out code.magma` measures one again
and writes its matrix, and `--out code.recipe` writes its recipe.

The kernel measured every record before it was stored. **For {done} of the {all}, a second program
has also confirmed** the distance and any purity, from a [certificate](certificates.md#distances).
Where it has not, the table gives that program's forecast for one core, and
`python benchmarks/atlas.py confirm` goes on with that code. It keeps its list in
`instances/atlas/confirmed.txt`, where a line counts only for the recipe whose digest it has.

| Code | Published d | Counted d | Both programs | Steps of its [recipe](recipes.md) |
|---|---|---|---|---|
{rows}
"""
COUNTS_HEAD = (
    "| Cells, by published d | Number | Met or raised by a code | By a code or a count "
    "| Raised by a code | Raised by a count alone |"
)
FIGURES = """\
- The atlas has {codes} codes, and {records} are records. [Counting](counting.md) also shows the
  parameters of {records_counted} of those, and Feng and Ma's bound of 2004 already those of
  {records_theirs}.
- **Codes raise {by_code} cells**, and records {by_record} of them. The rest have k = 0, and are
  subcodes of pure codes that only meet the table. Counting shows our code's distance in
  {code_counted} of these cells, and Feng and Ma's bound in {code_theirs}.
- **Counting raises {by_count} more**, with no code in hand. Feng and Ma's bound already raises
  {count_raised} of them, and gives the same distance in {count_theirs}.
- With codes and counts together, {missed} cells are below the published lower bound."""


def gain(cell: tuple[int, int]) -> int:
    return shipped().closure.distance(*cell) - published()[cell].lower


def counted_gain(cell: tuple[int, int]) -> int:
    return counted.distance(*cell) - published()[cell].lower


def by_feng_ma() -> Closure:
    """What follows from Feng and Ma's bound alone."""
    roots = []
    for n in range(4, MAX_N + 1):
        d = 2
        for k in range(n - 2, 1, -2):
            while check_tree(Step(SomeCode(n, k, d), "feng-ma")).valid:
                roots.append(Goal(n, k, d, PURE))
                d += 1
    return Closure(roots, MAX_N)


def count_lines() -> list[str]:
    lines = [COUNTS_HEAD, "|---" * 6 + "|"]
    for name, within in REGIONS.items():
        cells = [cell for cell in CELLS if within(cell[0], published()[cell].lower)]
        gains = [(gain(cell), counted_gain(cell)) for cell in cells]
        met = sum(code >= 0 for code, _ in gains), sum(max(pair) >= 0 for pair in gains)
        raised = sum(code > 0 for code, _ in gains), sum(code <= 0 < x for code, x in gains)
        # The shares are rounded down, so that 100 means all.
        shares = (f"{x:,} ({1000 * x // len(cells) / 10}%)" for x in met)
        lines.append(
            f"| {name} | {len(cells):,} | {' | '.join(shares)} | {raised[0]:,} | {raised[1]:,} |"
        )
    entries, ours, theirs = shipped().entries, shipped().closure.distance, by_feng_ma().distance
    best = records(entries)
    of_records = Closure(best, MAX_N).distance
    by_code = [cell for cell in CELLS if gain(cell) > 0]
    by_count = [cell for cell in CELLS if gain(cell) <= 0 < counted_gain(cell)]
    figures = {
        "codes": len(entries),
        "records": len(best),
        "records_counted": sum(counted.distance(*code.cell) >= code.d for code in best),
        "records_theirs": sum(theirs(*code.cell) >= code.d for code in best),
        "by_code": len(by_code),
        "by_record": sum(of_records(*cell) > published()[cell].lower for cell in by_code),
        "code_counted": sum(counted.distance(*cell) >= ours(*cell) for cell in by_code),
        "code_theirs": sum(theirs(*cell) >= ours(*cell) for cell in by_code),
        "by_count": len(by_count),
        "count_theirs": sum(theirs(*cell) >= counted.distance(*cell) for cell in by_count),
        "count_raised": sum(theirs(*cell) > published()[cell].lower for cell in by_count),
        "missed": sum(max(gain(cell), counted_gain(cell)) < 0 for cell in CELLS),
    }
    return [*lines, "", FIGURES.format(**{name: f"{x:,}" for name, x in figures.items()})]


def counts() -> None:
    print(*count_lines(), sep="\n")


def steps(recipe: Recipe) -> list[str]:
    return [*(step for parent in recipe.parents[:1] for step in steps(parent)), recipe.make]


@cache
def digest(goal: Goal) -> str:
    """Of a stored code's parameters, purity and recipe."""
    text = json.dumps(
        [goal.n, goal.k, goal.d, goal.strict, shipped().entries[goal].step], sort_keys=True
    )
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def read_confirmed() -> dict[Goal, tuple[str, float]]:
    """For each code as it now is: "yes" and the checker's CPU seconds, or "no" and a forecast."""
    lines = map(str.split, CONFIRMED.read_text("ascii").splitlines()[1:])
    listed = {key: (state, float(seconds)) for _, key, state, seconds in lines}
    return {g: listed[digest(g)] for g in shipped().entries if digest(g) in listed}


def to_confirm() -> set[Goal]:
    entries = shipped().entries
    return records(entries) | {goal for goal in entries if goal.d > HIGH_D}


def certificate_of(goal: Goal) -> Certificate:
    made = make(shipped().entries[goal].recipe)
    witness = row_to_string(measure(made.code.matrix(), enough=1, workers=1).witness)
    return Shown(made.code, witness, goal.d, goal.strict, made).certificate()


def confirm() -> None:
    known, planned = read_confirmed(), cache(certificate_of)
    budget = float(os.environ.get("CONFIRM_SECONDS", "3600"))
    each = float(os.environ.get("CONFIRM_EACH", "600"))

    def note(goal: Goal, state: str, seconds: float) -> None:
        known[goal] = state, seconds
        lines = (
            f"[[{g.n},{g.k},{g.d}]] {digest(g)} {known[g][0]} {known[g][1]:.3g}"
            for g in sorted(known)
        )
        write_atomically(CONFIRMED, "\n".join(["secundum-confirmed 1", *lines, ""]))

    for goal in sorted(to_confirm() - set(known), key=lambda code: (code.d, code.n)):
        if time.process_time() > budget:
            return
        try:
            note(goal, "no", planned(goal).work / 1e9)
        except NoCertificate:
            note(goal, "no", math.inf)
    for forecast, goal in sorted((x, g) for g, (state, x) in known.items() if state == "no"):
        if forecast > min(budget - time.process_time(), each):
            return
        index, start = planned(goal).index, time.process_time()
        verdict = judge(index, silent, worker_count(None))
        if not (verdict.valid and re.match(rf"\[\[{goal.n},{goal.k}\D", verdict.statement)):
            sys.exit(f"{goal} is not confirmed: {verdict.error or verdict.statement}")
        note(goal, "yes", time.process_time() - start)
        print(f"{goal}: {known[goal][1]:.3g} CPU s, forecast {forecast:.3g}", flush=True)


def both_programs(state: tuple[str, float] | None) -> str:
    if state is None or state[0] == "yes":
        return "yes" if state else "not tried"
    return "no certificate" if state[1] == math.inf else f"not yet: {duration(1e9 * state[1])}"


def write_records() -> None:
    entries, known = shipped().entries, read_confirmed()
    rows = [
        f"| [[{c.n},{c.k},{c.d}]] | {published()[c.cell]} | {counted.distance(*c.cell)} "
        f"| {both_programs(known.get(c))} | {', '.join(steps(entries[c].recipe))} |"
        for c in sorted(records(entries), key=lambda code: (code.d, code.n, code.k))
    ]
    done = sum(both_programs(known.get(code)) == "yes" for code in records(entries))
    page = PAGE.format(
        date=DATE, done=done, all=len(rows), counts="\n".join(count_lines()), rows="\n".join(rows)
    )
    Path(__file__).parents[1].joinpath("docs", "records.md").write_text(page, "utf-8")


def timed(title: str, lines: Iterable[str]) -> None:
    """A command counts as failed unless it exits with 0, which for `solve` is a decision."""
    times = []
    for line in lines:
        start, before = time.monotonic(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
        done = subprocess.run([SECUNDUM, *line.split()], capture_output=True, check=False)
        cpu = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before
        times.append(time.monotonic() - start)
        print(f"  {line}: {times[-1]:.1f} s, {cpu:.1f} CPU s{' FAILED' * bool(done.returncode)}")
    print(f"{title}: median {statistics.median(times):.1f} s, most {max(times):.1f} s", flush=True)


def page() -> None:
    picture = Path(__file__).parents[1] / "docs/table.png"
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "atlas.html")
        timed("page", [f"bounds --n 2..256 --html {file}"])
        options = [*CHROMIUM_OPTIONS.split(), *["--no-sandbox"] * (os.geteuid() == 0)]
        options += [f"--user-data-dir={folder}/profile", f"--screenshot={picture}"]
        start = time.monotonic()
        subprocess.run(
            ["chromium", *options, f"{file.as_uri()}#n200k100"], capture_output=True, check=True
        )
        seconds = time.monotonic() - start
        print(f"{file.stat().st_size / 1e6:.2f} MB, drawn by a new Chromium in {seconds:.1f} s")


def fresh() -> None:
    timed("fresh", (f"solve {code} --fresh" for code in ("127 99 5", "114 96 5", "256 214 8")))


def diagonal() -> None:
    lengths = [n for n in range(30, 257) if published()[n, n - 11].lower >= 4]
    timed("diagonal", (f"solve {n} {n - 11} 4 --fresh --time-limit 120" for n in lengths))


def stored() -> None:
    closure = shipped().closure
    quick = [(n, k, d) for n, k in CELLS if (d := closure.distance(n, k)) <= QUICK_D]
    bare = [
        c for c, e in shipped().entries.items() if c.d <= QUICK_D and "matrix" in steps(e.recipe)
    ]
    dearest = sorted(bare, key=lambda code: proof_seconds(code.n, code.k, code.d))[-3:]
    goals = [(c.n, c.k, c.d) for c in dearest] + random.Random(0).sample(quick, 15)
    goals += random.Random(0).sample([goal for goal in quick if goal[2] == QUICK_D], 15)
    timed(f"cells with d <= {QUICK_D}", (f"solve {n} {k} {d}" for n, k, d in goals))
    timed("others", ["solve 144 12 12", "solve 47 1 11", "bounds 100 50"])


if __name__ == "__main__":
    parts = {f.__name__: f for f in (counts, confirm, page, fresh, diagonal, stored)}
    parts["records"] = write_records
    for name in sys.argv[1:] or ["counts"]:
        parts[name]()
