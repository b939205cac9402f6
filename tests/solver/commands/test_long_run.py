"""`verify --count`, and `--dir` across a kill -9."""

import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import families
import pytest

from secundum.solver import verify
from secundum.solver.commands.parts import Folder, Plan
from secundum.solver.commands.verify.long_run import _share
from secundum.solver.errors import InputError
from secundum.solver.kernel import Done, engine, job, steps
from secundum.solver.runtime.child import Crash
from secundum.solver.runtime.pools import Pool

SAMPLES = Path(__file__).parents[2] / "samples"
FIVE = SAMPLES / "codes" / "five.txt"
CODE = families.dense(44, 4, 0)

KILLED = """
import os, signal, sys
from secundum.solver import verify
from secundum.solver.commands.parts import Folder
from secundum.solver.kernel import engine, job, steps

engine._pays = lambda name, seconds: name == "windows"
job._LONG_SECONDS = job._ALONE_SECONDS = 1e-9
job._MOST_LONG_PARTS, steps._KEEPING_SECONDS, keep = 16, 0, Folder.keep

def keep_and_die(folder, step, done):
    keep(folder, step, done)
    if len(done.parts) == 5:
        os.kill(os.getpid(), signal.SIGKILL)

Folder.keep = keep_and_die
verify({rows}, method="windows", workers=1, folder=sys.argv[1])
"""


def test_a_run_goes_on_after_kill_9(tmp_path, monkeypatch):
    source = KILLED.format(rows=CODE.tolist())
    assert (
        subprocess.run([sys.executable, "-c", source, tmp_path], check=False).returncode
        == -signal.SIGKILL
    )
    monkeypatch.setattr(engine, "_pays", lambda name, seconds: name == "windows")
    for name, value in ("_LONG_SECONDS", 1e-9), ("_ALONE_SECONDS", 1e-9), ("_MOST_LONG_PARTS", 16):
        monkeypatch.setattr(job, name, value)
    found, opened = [], steps.Ledger.__init__

    def watched(ledger, *arguments):
        opened(ledger, *arguments)
        found.append(len(ledger.parts))

    monkeypatch.setattr(steps.Ledger, "__init__", watched)
    resumed, plain = verify(CODE, method="windows", workers=2, folder=tmp_path), verify(CODE)
    assert (resumed.statement, resumed.pure) == (plain.statement, plain.pure)
    assert 5 in found


def test_a_folder_of_another_code_or_of_a_stranger_is_refused(cli, tmp_path):
    folder, other = tmp_path / "work", tmp_path / "other.txt"
    assert cli("verify", FIVE, "--dir", folder).status == 0
    other.write_text(",".join(verify(FIVE).stabilizers[::-1] * 2))  # the same code
    assert cli("verify", other, "--dir", folder).status == 0
    other.write_text("XXXX,ZZZZ")
    assert cli("verify", other, "--dir", folder).refused("another code")
    assert cli("verify", FIVE, "--dir", tmp_path).refused("other files")
    assert cli("verify", FIVE, "--dir", other).refused("not a folder")
    assert cli("verify", FIVE, "--gauge", "--dir", folder).refused("stabilizer codes")
    marker = folder / "verify.json"
    marker.write_text(marker.read_text().replace('"version": 1', '"version": 2'))
    assert cli("verify", FIVE, "--dir", folder).refused("version 2")
    marker.write_text("[")
    assert cli("verify", FIVE, "--dir", folder).refused("damaged")


def test_a_step_comes_back_as_it_was_kept_or_not_at_all(tmp_path):
    folder = Folder.open(tmp_path, "code", Plan())
    done, path = (
        Done(frozenset({0, 1, 2, 5, 7, 8}), 9, 4, (-3, 1 << 62), 77),
        tmp_path / "steps/ab.json",
    )
    folder.keep("ab", done)
    assert (folder.recall("ab"), folder.recall("cd")) == (done, None)
    text = path.read_text()
    path.with_stem("cd").write_text(text)
    assert folder.recall("cd") is None
    for damaged in text.replace("[0, 3]", "[0, 4]"), text[:-9], "[]", "":
        path.write_text(damaged)
        assert folder.recall("ab") is None


def test_the_sample_folder_opens(tmp_path):
    shutil.copytree(SAMPLES / "verify", folder := tmp_path / "verify")
    assert verify(FIVE, folder=folder).d == 3
    kept = [Folder(folder).recall(path.stem) for path in SAMPLES.glob("verify/steps/*")]
    assert len(kept) > 1
    assert all(kept)


def test_a_job_that_crashes_is_tried_again_but_not_for_ever():
    def run(jobs, deadline, progress):
        while job := next(jobs):
            yield job, job()

    results = iter([Crash("once"), 1, 2])
    jobs = [lambda: next(results), lambda: next(results)]
    assert list(_share(Pool(run, 1), print, iter(jobs), 9)) == [1, 2]
    with pytest.raises(InputError, match=r"keeps failing.*always"):
        list(_share(Pool(run, 1), print, iter([lambda: Crash("always")]), 9))


def test_the_count(cli, tmp_path):
    assert cli("verify", FIVE, "--count", "--json").json["lightest_logicals"] == 30
    assert "30 logical operators of weight 3" in cli("verify", FIVE, "--count").out
    assert "lightest_logicals" not in cli("verify", FIVE, "--json").json
    assert cli("verify", FIVE, "--count", "--gauge").refused("--count")
    assert verify(families.BICYCLE_72, count=True).lightest_logicals == 180
    path = tmp_path / "hard.json"
    path.write_text(
        json.dumps({"stabilizers": verify(families.dense(120, 4, 0), time_limit=0.01).stabilizers})
    )
    late = cli("verify", path, "--count", "--time-limit", 0.01, "--json")
    assert (late.status, late.json["lightest_logicals"]) == (3, None)
    assert late.json["next_seconds"] > 0
