"""A sweep loses no find, and measures each once."""

import json
import random
import shutil
from contextlib import nullcontext
from functools import partial
from pathlib import Path

import families
import numpy as np
import pytest

from secundum.solver import table, verify
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.commands.judging import Fault, judge_code
from secundum.solver.commands.parts import Folder, folder_name
from secundum.solver.commands.scheduling import Job, Scheduler
from secundum.solver.commands.table import running
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.board import Board
from secundum.solver.commands.table.candidates import Candidates
from secundum.solver.commands.table.finding import Finder
from secundum.solver.commands.table.store import open_store
from secundum.solver.kernel import job, measure, steps
from secundum.solver.known.atlas import read_entries
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import THIS_PROCESS
from secundum.solver.strategies.base import Find

SAMPLE = Path(__file__).parents[2] / "samples/sweep-candidates"


def dense(seed, more=0):
    """A random [[22,2]] code, claimed to have its distance, or more."""
    matrix = families.dense(22, 2, seed)
    goal = Goal(22, 2, measure(matrix, workers=1).d + more)
    return Find(goal, Recipe.of(StabilizerCode.from_matrix(matrix)))


@pytest.fixture
def done(monkeypatch):
    """The parts that the kernel does, in this process, where every step counts as long."""
    parts, note = [], steps.Ledger.note

    def noted(ledger, finished, *rest, **options):
        parts.extend(finished)
        note(ledger, finished, *rest, **options)

    monkeypatch.setattr(job, "_LONG_SECONDS", 1e-9)
    monkeypatch.setattr(job, "_MOST_LONG_PARTS", 16)
    monkeypatch.setattr(steps.Ledger, "note", noted)
    monkeypatch.setattr(Scheduler, "on", lambda self, *_: _here(self))
    monkeypatch.setattr(running, "_EXACT_SECONDS", 0)
    return parts


def _here(scheduler):
    return nullcontext(Scheduler(THIS_PROCESS, scheduler.deadline))


@pytest.fixture
def hunt(tmp_path, monkeypatch, done):
    """A hunt in the cell of `dense`, whose search gives just these finds."""

    def run(*finds, **options):
        turns = iter([Job("symmetry", lambda: list(finds))])
        monkeypatch.setattr(Finder, "next", lambda self: next(turns, None))
        return table(22, tmp_path / "hunt", r=20, missing=True, fresh=True, **options)

    return run


def stopped(monkeypatch, hunt, *finds):
    """Ctrl-C comes when the kernel first keeps a step."""
    keep = Folder.keep

    def keep_and_stop(*arguments):
        keep(*arguments)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(Folder, "keep", keep_and_stop)
        return hunt(*finds)


def names(folder):
    return sorted(path.name for path in folder.glob("*"))


def test_a_stopped_measurement_leaves_a_candidate_and_the_next_run_goes_on(
    tmp_path, monkeypatch, hunt, done
):
    find, folder = dense(0), tmp_path / "hunt"
    assert judge_code(find, 60, 0, parts=tmp_path / "other")
    whole = len(done)
    done.clear()
    result = stopped(monkeypatch, hunt, find)
    [listed] = result.candidates
    assert listed["unconfirmed"] == str(find.claimed) and Path(listed["parts"]).is_dir()
    assert result.to_json()[0]["candidates"] == [listed]
    assert (result.cells[0].lower, result.missed, names(folder / "codes")) == (1, (), [])
    assert 0 < len(done) < whole
    result = hunt()
    assert result.cells[0].lower == find.claimed.d and result.cells[0].method == "symmetry"
    assert len(done) == whole and not result.candidates and not names(folder / "candidates")


def test_a_code_is_measured_once_but_for_atlas_measure(tmp_path, hunt, done, cli, monkeypatch):
    find, atlas = dense(0), tmp_path / "atlas.jsonl"
    assert hunt(find).missed and done
    done.clear()
    assert hunt().cells[0].lower == find.claimed.d
    assert cli("atlas", "add", tmp_path / "hunt", "--file", atlas).status == 0
    assert [entry.parameters.plain for entry in read_entries(atlas)] == [find.claimed] and not done
    monkeypatch.setattr(Folder, "recall", None)
    assert cli("atlas", "measure", "--file", atlas).status == 0


@pytest.mark.parametrize("taker", ["hunt", "atlas"])
def test_what_verify_has_finished_is_taken_as_done(tmp_path, monkeypatch, hunt, done, cli, taker):
    find, atlas = dense(0), tmp_path / "atlas.jsonl"
    [listed] = stopped(monkeypatch, hunt, find).candidates
    assert verify(listed["file"], folder=listed["parts"], workers=1, time_limit=60).holds
    done.clear()
    if taker == "hunt":
        assert hunt().cells[0].lower == find.claimed.d
    else:
        assert cli("atlas", "add", tmp_path / "hunt", "--file", atlas).status == 0
        assert [entry.found_by for entry in read_entries(atlas)] == ["symmetry"]
    assert not done


def test_the_parts_of_another_code_prove_nothing(tmp_path, done):
    true = dense(0)
    lesser = next(x for x in map(dense, range(1, 99)) if x.claimed.d < true.claimed.d)
    assert judge_code(true, 60, 0, parts=tmp_path)
    (tmp_path / folder_name(true.recipe)).rename(tmp_path / folder_name(lesser.recipe))
    verdict = judge_code(Find(true.claimed, lesser.recipe), 60, 0, parts=tmp_path)
    assert verdict.fault is Fault.FALSE


def test_a_false_candidate_enters_nothing_and_goes_with_its_parts(tmp_path, monkeypatch, hunt, cli):
    find, folder, atlas = dense(0), tmp_path / "hunt", tmp_path / "atlas.jsonl"
    [listed] = stopped(monkeypatch, hunt, find).candidates
    path, d = Path(listed["file"]), find.claimed.d
    path.rename(path.with_name(path.name.replace(f"22-2-{d}", f"22-2-{d + 1}")))
    added = cli("atlas", "add", folder, "--file", atlas)
    assert added.status == 0 and f"candidate [[22,2,{d + 1}]] is false" in added.out
    assert not read_entries(atlas)
    result = hunt()
    assert result.cells[0].lower == 1 and not result.candidates
    assert not names(folder / "candidates") and not names(folder / "parts")


def test_a_damaged_candidate_is_set_aside(tmp_path, monkeypatch, hunt, cli):
    [listed] = stopped(monkeypatch, hunt, dense(0)).candidates
    Path(listed["file"]).write_text("[")
    added = cli("atlas", "add", tmp_path / "hunt", "--file", tmp_path / "atlas.jsonl")
    assert added.status == 2 and listed["file"] in added.err
    assert "is unreadable: moved to" in hunt().notes[0] and names(tmp_path / "hunt/damaged")


def test_a_cheap_code_leaves_no_parts_and_a_folder_that_takes_none_stops_no_verdict(
    tmp_path, monkeypatch
):
    assert judge_code(dense(0), 60, 0, parts=tmp_path / "parts") and not names(tmp_path)
    monkeypatch.setattr(job, "_LONG_SECONDS", 1e-9)
    (tmp_path / "parts").touch()
    assert judge_code(dense(0), 60, 0, parts=tmp_path / "parts")


@pytest.fixture
def earlier(tmp_path):
    """Gives a new run, on a folder with candidates that claim these."""
    n, k = np.indices((61, 61))

    def run(store, *codes):
        aims = Aims(
            Board((n >= 40) & (k <= n - 2), store), None, True, False, True, random.Random()
        )
        for number, code in enumerate(codes):
            Candidates(aims).keep(Find(Goal(*code), Recipe("ovoid", {"n": number})), "symmetry")
        (candidates := Candidates(aims)).load()
        return running.Run(aims, Scheduler(THIS_PROCESS, Deadline.after(None)), candidates)

    with open_store(tmp_path) as store:
        yield partial(run, store)


def test_the_best_of_one_distance_goes_first_and_what_it_gives_gets_no_turn(earlier):
    run = earlier((50, 18, 9), (50, 20, 9), (51, 19, 9))
    assert run.candidates.next().find.claimed == Goal(50, 20, 9)
    run.aims.board.codes[Goal(50, 20, 9)] = None
    del run.aims.board.closure, run.aims.board.lower
    assert run.candidates.next() is None


def test_of_equal_candidates_one_gets_the_time_and_few_are_kept(earlier, tmp_path):
    candidates = earlier(*[(50, 20, 9)] * 2).candidates
    candidates.postpone(candidates.next().find, "symmetry")
    assert candidates.next() is None
    for number in range(9):
        candidates.keep(Find(Goal(50, 20, 9), Recipe("ovoid", {"n": number})), "symmetry")
    assert len(names(tmp_path / "candidates")) == 4


def test_the_search_goes_on_once_candidates_have_had_their_share(earlier, monkeypatch):
    run, search = earlier((50, 20, 9), (50, 10, 12), (50, 1, 15)), Job("symmetry", list)
    monkeypatch.setattr(run, "_search", lambda: (search, False))
    assert run._next()[0].proposals and run._next()[0] is search  # one at a time
    run._resumed, run._resumed_seconds = None, 1e6
    assert run._next()[0] is search
    monkeypatch.setattr(run, "_search", lambda: (None, False))
    assert run._next()[0].proposals


def test_the_sample_is_listed_and_then_promoted(tmp_path, cli, monkeypatch, done):
    folder = shutil.copytree(SAMPLE, tmp_path / "sweep")
    arguments = "table", "--n", 17, "--r", 8, "--d", 4, "--fresh", "--missing", "--dir", folder
    [path] = folder.glob("candidates/*")
    with monkeypatch.context() as patch:
        patch.setattr(running.Run, "work", lambda self: None)
        listed = cli(*arguments)
    assert listed.status == 3 and f"[[17,9,4]]?  secundum verify {path} --dir" in listed.out
    [cell] = json.loads(cli(*arguments, "--json").out)
    assert (cell["lower"], cell["method"], cell["candidates"]) == (4, "cap", [])
