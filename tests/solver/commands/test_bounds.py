"""The lists of `bounds`, and how its evidence reads."""

import csv
import re
import subprocess
import sys

import pytest

from secundum.solver import InputError, bounds, build, classify, table, verify
from secundum.solver.constructions.recipes import history, make
from secundum.solver.known.atlas import shipped

FILTERS = [
    ({"k": range(3, 9)}, lambda c: 3 <= c.k <= 8),
    ({"d": range(5, 7)}, lambda c: c.best_lower in (5, 6)),
    ({"d": 4, "gap": 0}, lambda c: c.best_lower == c.best_upper == 4),
    ({"gap": range(2, 4)}, lambda c: c.best_upper - c.best_lower in (2, 3)),
    ({"lower_evidence": "count"}, lambda c: c.lower < c.counted_lower >= c.published_lower),
    ({"upper_evidence": "published"}, lambda c: c.published_upper < c.upper),
    ({"beaten_by": "code"}, lambda c: c.lower > c.published_lower),
    ({"beaten_by": "record"}, lambda c: c.record),
    ({"beaten_by": "count"}, lambda c: c.lower < c.counted_lower > c.published_lower),
    ({"beaten_by": "refutation"}, lambda c: c.upper < c.published_upper),
]


@pytest.mark.parametrize(("keywords", "wanted"), FILTERS)
def test_a_filter_keeps_the_cells_that_it_names(keywords, wanted):
    lengths = range(60, 200, 65)
    every, kept = bounds(lengths).cells, bounds(lengths, **keywords).cells
    assert kept == tuple(filter(wanted, every)) and 0 < len(kept) < len(every)


def test_a_list_in_the_terminal_in_json_and_in_csv(cli, tmp_path):
    line = ["bounds", "--n", "..28", "--k", "10..", "--d", "6", "--beaten-by", "record"]
    places = [(cell["n"], cell["k"]) for cell in cli(*line, "--json").json]
    rows = cli(*line).out.splitlines()[1 : 1 + len(places)]
    assert (27, 10) in places and [tuple(map(int, row.split()[:2])) for row in rows] == places
    assert cli(*line, "--csv", tmp_path / "list.csv").status == 0
    with (tmp_path / "list.csv").open() as file:
        assert [(int(row["n"]), int(row["k"])) for row in csv.DictReader(file)] == places


def test_an_empty_list_is_an_answer_but_no_page(cli, tmp_path):
    line = ["bounds", "--n", "2..9", "--gap", "5"]
    assert "No cell passes" in cli(*line).out and cli(*line, "--json").json == []
    assert cli(*line, "--html", tmp_path / "page.html").refused("no cell passes")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("5 1 --gap 0", "N K"),
        ("--k 9..3", "--k '9..3'"),
        ("--d x..", "--d 'x..'"),
        ("--n 5 --lower-evidence proof", "code, count or published"),
        ("--n 5 --upper-evidence code", "refutation or published"),
        ("--n 5 --beaten-by us", "code, record, count or refutation"),
        ("--css --beaten-by code", "conditions"),
    ],
)
def test_a_bad_filter_is_refused(cli, line, cause):
    assert cli("bounds", *line.split()).refused(cause)


@pytest.mark.parametrize(
    "keywords", [{"d": -1}, {"gap": range(0)}, {"d": "5"}, {"k": range(-1, 3)}]
)
def test_a_bad_keyword_is_refused(keywords):
    with pytest.raises(InputError):
        bounds(9, **keywords)


def test_a_grid_shows_a_published_bound_that_is_better_than_ours(cli):
    cell = bounds(range(2, 40), upper_evidence="published", lower_evidence="code").cells[0]
    out = cli("bounds", "--n", cell.n).out
    assert f" {cell.lower}-{cell.upper}[{cell.published_upper}]" in out.partition("Key")[0]


def test_a_history_marks_what_it_leaves_out_and_nests_the_parts_of_a_sum():
    extended = {"make": "construction-x", "from": [{"make": "cyclic", "n": 5, "zeros": [0, 1]}]}
    rows = ["I" * j + "Z" + "I" * (39 - j) for j in range(40)]
    state = {"make": "matrix", "n": 40, "rows": rows}
    part = {"make": "shorten", "qubits": list(range(30)), "from": [state]}
    lines = verify({"make": "direct-sum", "from": [extended, part]}).history
    assert [line.partition(":")[0] for line in lines] == [
        "- 6 checks on 5 qubits, cyclic (n = 5, zeros = [0, 1])",
        "  [[6,0]] construction-x",
        "- [[40,0]] matrix (n = 40, rows = [... 40 in all])",
        "  [[30,0]] shorten (qubits = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, ... 30 in all])",
        "[[36,0]] direct-sum of [[6,0]] and [[30,0]]",
    ]


def test_a_stored_history_is_that_of_the_code_when_it_is_built():
    for goal, entry in list(shipped().entries.items())[::40]:
        assert history(entry.recipe, goal.n, goal.k) == make(entry.recipe).history()


def test_an_upper_bound_gives_its_reason_and_a_command_with_a_folder_of_its_own(cli):
    out = cli("bounds", 28, 11).out
    assert "no [[28,11,7]]: by linear programming" in out and "--proof no-28-11-7`" in out
    assert "--method classes --proof no-13-5-4`" in cli("bounds", 13, 5).out
    assert "solve 28 11 7 --method enumerators" in out
    assert re.search(r"solve 7 1 4 --css .*--proof no-7-1-4-css`", cli("bounds", 7, 1, "--css").out)


def test_the_repr_of_a_result_shows_its_cells(tmp_path):
    five = "(n=5, k=1, best_lower=3, best_upper=3, lower_evidence='code'"
    assert five in repr(bounds(5, 1)) and five in repr(table(range(5, 6), tmp_path, workers=1))
    assert "conditions={'css': True}" in repr(bounds(5, 1, css=True))
    assert "statement='[[17,9,4]]'" in repr(build("ovoid"))
    assert "statement='[[4,2,2]]'" in repr(verify(["XXXX", "ZZZZ"]))
    assert "count=1" in repr(classify(5, 1, 3, workers=1))
    assert "99 in all" in repr(bounds(100)) and len(repr(bounds(100))) < 400


@pytest.mark.parametrize(
    ("program", "status"),
    [("from secundum.solver.cli.start import main; main()", 4), ("secundum.solver.bounds", 1)],
)
def test_another_platform_is_told_so(program, status):
    start = "import sys, ctypes, secundum.solver; sys.platform = 'win32'; del ctypes.CDLL; "
    done = subprocess.run([sys.executable, "-c", start + program], capture_output=True, text=True)
    lines = done.stderr.splitlines()
    assert done.returncode == status and "(win32) is not supported" in lines[-1]
    assert len(lines) == 1 or lines[-1].startswith("ImportError")
