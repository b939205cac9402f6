import json
import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from secundum.solver import check, table, verify
from secundum.solver.certificates.statements.codes import NoCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.commands.judging import Fault, Judgement, judge
from secundum.solver.commands.table.jobs import proposal
from secundum.solver.commands.table.store import open_store
from secundum.solver.conditions.pure import PURE
from secundum.solver.known.published import published
from secundum.solver.refutation.prover import refute
from secundum.solver.strategies.base import Find

COMMAND = [sys.executable, "-c", "from secundum.solver.cli.main import main; main()"]


def whole(folder):
    codes, proofs = list(folder.glob("codes/[!.]*")), list(folder.glob("proofs/[!.]*"))
    return codes and all(verify(c).holds for c in codes) and all(check(p).valid for p in proofs)


def settled(cells):
    return all(c["lower"] == c["upper"] == published()[c["n"], c["k"]].lower for c in cells)


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sweep")
    return folder, table(range(2, 9), folder, fresh=True)


def test_every_cell_is_settled_by_our_own_evidence(swept):
    folder, result = swept
    assert len(result.cells) == 28 and result.decided and settled(result.to_json())
    for cell in result.cells:
        assert verify(list(cell.stabilizers), claim=(cell.n, cell.k, cell.lower)).holds
        if cell.upper < cell.n:
            assert (
                check(cell.proof_folder).statement == f"no [[{cell.n},{cell.k},{cell.upper + 1}]]"
            )
    assert whole(folder)


def test_resuming_needs_no_search_and_trusts_no_file(cli, swept, tmp_path):
    folder = shutil.copytree(swept[0], tmp_path / "sweep")
    assert settled(
        cli("table", "--n", "2..8", "--dir", folder, "--time-limit", 1e-3, "--json").json
    )
    shutil.copy(folder / "codes/5-1-3-pure.json", folder / "codes/5-1-4.json")
    (folder / "codes/6-1-5.json").write_text("{")
    shutil.copytree(next(folder.glob("proofs/no-5-1-*")), folder / "proofs/no-5-1-2")
    result = cli("table", "--n", "2..8", "--dir", folder, "--json")
    assert result.status == 0 and settled(result.json)
    assert all(name in result.err for name in ("5-1-4.json", "6-1-5.json", "no-5-1-2"))


def test_the_grid_fits_the_terminal(cli, swept, tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "16")
    out = cli("table", "--n", "2..8", "--dir", shutil.copytree(swept[0], tmp_path / "sweep")).out
    grid = out.partition("Key, ")[0].splitlines()
    assert max(map(len, grid)) <= 16
    assert [k for line in grid if line.startswith("n") for k in line.split()[1:]] == list("0123456")


def test_one_distance_and_some_redundancies(cli, tmp_path):
    result = cli("table", "--n", "17..22", "--r", 6, "--d", 3, "--dir", tmp_path, "--json")
    assert result.status == 0
    assert [cell["n"] for cell in result.json if cell["lower"] >= 3] == [17, 21]
    assert [cell["n"] for cell in result.json if cell["upper"] < 3] == [18, 19, 20, 22]


def test_kill_and_then_two_runs_at_once(tmp_path):
    command = [*COMMAND, "table", "--n", "2..9", "--dir", tmp_path, "--workers", "1", "--json"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    while not any(tmp_path.glob("proofs/*")) and process.poll() is None:
        time.sleep(0.01)
    process.send_signal(signal.SIGKILL)
    assert process.wait() == -signal.SIGKILL and whole(tmp_path)
    runs = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(2)]
    assert all(settled(json.loads(run.communicate()[0])) for run in runs)
    assert whole(tmp_path) and not list(tmp_path.rglob("*.tmp"))


def test_a_full_disk(cli, tmp_path, monkeypatch):
    room, fsync = iter(range(12)), os.fsync

    def filling(descriptor):
        if next(room, None) is None:
            raise OSError(28, "No space left on device")
        fsync(descriptor)

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", filling)
        result = cli("table", "--n", "2..5", "--dir", tmp_path, "--json")
    assert result.status == 2 and "No space left" in result.err and len(result.json) == 10
    assert whole(tmp_path) and not list(tmp_path.rglob("*.tmp"))
    assert settled(cli("table", "--n", "2..5", "--dir", tmp_path, "--json").json)


def test_the_judges_refuse_what_a_worker_merely_claims():
    rows = (["ZIIIII"], ["XIIIII", "ZIIIII"], ["I" * j + "Z" + "I" * (5 - j) for j in range(1, 6)])
    items = [Find(Goal(6, 1, 3, PURE), Recipe.of(StabilizerCode.from_strings(x))) for x in rows]
    items += [Step(NoCode(6, 1, 3), "singleton"), refute(NoCode(6, 1, 3, True))]
    refused = [Judgement(rejected=[(find, Fault.FALSE)]) for find in items[:3]] + [Judgement()] * 2
    assert [judge([proposal(item, "")], 600, 0) for item in items] == refused
    assert judge([proposal(refute(NoCode(7, 2, 3)), "")], 600, 0).accepted


def test_a_long_sweep_stores_only_what_the_rest_follows_from(tmp_path):
    result = table(range(200, 205), tmp_path, r=range(9, 14), d=3, fresh=True, workers=1)
    assert result.decided and whole(tmp_path)
    stored = {str(path) for path in tmp_path.glob("codes/*")}
    assert {cell.code_file for cell in result.cells} - {None} == stored and len(stored) <= 5
    for cell in (cell for cell in result.cells if cell.lower >= 3):
        assert verify(list(cell.stabilizers), claim=(cell.n, cell.k, cell.lower)).holds
    assert all(check(cell.proof_folder).valid for cell in result.cells if cell.upper < 3)
    again = table(range(200, 205), tmp_path, r=range(9, 14), d=3, fresh=True, time_limit=1e-3)
    assert [(c.lower, c.upper) for c in again.cells] == [(c.lower, c.upper) for c in result.cells]


def test_every_cell_has_an_upper_bound_however_short_the_time(tmp_path):
    cells = table(range(250, 257), tmp_path, time_limit=1e-3).to_json()
    assert len(cells) == 1764 and all(c["upper"] <= (c["n"] - c["k"]) // 2 + 1 for c in cells)


def test_runs_that_start_together_draw_different_seeds(tmp_path):
    def number(_):
        with open_store(tmp_path) as store:
            return store.run

    with ThreadPoolExecutor(8) as threads:
        assert sorted(threads.map(number, range(8))) == list(range(8))


def test_a_full_disk_does_not_block_what_is_there(cli, swept, tmp_path, monkeypatch):
    def full(descriptor):
        if "/sweep/" in os.readlink(f"/proc/self/fd/{descriptor}"):
            raise OSError(28, "No space left on device")

    folder = shutil.copytree(swept[0], tmp_path / "sweep")
    monkeypatch.setattr(os, "fsync", full)
    result = cli("table", "--n", "2..8", "--dir", folder, "--html", tmp_path / "t.html", "--json")
    assert result.status == 2 and "No space left" in result.err and settled(result.json)
    assert (tmp_path / "t.html").exists()


def test_a_hunt_writes_each_record_for_the_keeper_of_the_table(cli, tmp_path):
    line = ["table", "--n", 52, "--r", 21, "--d", 6, "--records", "--dir", tmp_path, "--workers", 1]
    result = cli(*line, "--fresh")
    assert result.status == 0 and "New against the published table: [[52,32,6]]." in result.out
    for ending in ("recipe", "magma"):
        assert verify(tmp_path / f"records/52-32-6.{ending}", claim="[[52,32,6]]").holds
    assert "No record" in cli(*line).out  # the atlas has it


@pytest.mark.parametrize(
    ("arguments", "words"),
    [("--n 9..3", "A <= B"), ("--n x", "--n"), ("--n 2..999", "limit"), ("--n 1", "no cell")],
)
def test_a_bad_range(cli, tmp_path, arguments, words):
    assert cli("table", "--dir", tmp_path / "new", *arguments.split()).refused(words)
    assert not (tmp_path / "new").exists()


def test_a_folder_that_is_no_sweep(cli, tmp_path):
    (tmp_path / "thesis.tex").write_text("mine")
    assert cli("table", "--n", 4, "--dir", tmp_path).refused("other files")
    (tmp_path / "sweep.json").write_text('{"format": "secundum-sweep", "version": 99}')
    assert cli("table", "--n", 4, "--dir", tmp_path).refused("version 99")
