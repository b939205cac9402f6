"""How a hunt spends its time."""

import random
import shutil
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from secundum.solver import InputError, table
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.commands.judging import (
    Fault,
    Judgement,
    Proposal,
    Unconfirmed,
    judge,
    judge_code,
)
from secundum.solver.commands.scheduling import Scheduler
from secundum.solver.commands.table import aims as aiming
from secundum.solver.commands.table import finding, resuming
from secundum.solver.commands.table.board import Board
from secundum.solver.commands.table.candidates import Candidates
from secundum.solver.commands.table.finding import Finder
from secundum.solver.commands.table.running import Run
from secundum.solver.commands.table.store import open_store
from secundum.solver.kernel import proof_seconds
from secundum.solver.known import atlas
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import local_pool
from secundum.solver.strategies.base import Find, Strategy

SAMPLE = Path(__file__).parents[2] / "samples/sweep-version-2"


@pytest.fixture
def aims(tmp_path, monkeypatch):
    """A hunt over n = 40..60, by two strategies that promise the same."""
    twins = {name: Strategy(name, "", lambda goal: 0.5, list) for name in ("barren", "fertile")}
    for module in (aiming, finding):
        monkeypatch.setattr(module, "strategies", lambda: twins)
    n, k = np.indices((61, 61))
    with open_store(tmp_path) as store:
        board = Board((n >= 40) & (k <= n - 2), store)
        yield aiming.Aims(board, None, True, True, True, random.Random(0))


def graph_state():
    rows = np.random.default_rng(0).integers(0, 2, (60, 60), np.uint8)
    graph = np.triu(rows, 1) + np.triu(rows, 1).T
    return StabilizerCode.from_matrix(np.hstack([np.eye(60, dtype=np.uint8), graph]))


def hunt(aims, succeeds, turns=200):
    finder, jobs = Finder(aims, Deadline.after(None), 0.4), []
    for _ in range(turns):
        jobs.append(job := finder.next())
        if succeeds(job):
            finder.follow_up(SimpleNamespace(shown=job.goal), job.method)
    return jobs


def effort_share(jobs, counts):
    return sum(job.effort for job in jobs if counts(job.goal)) / sum(job.effort for job in jobs)


def test_a_strategy_that_finds_nothing_loses_its_turns(aims):
    methods = [job.method for job in hunt(aims, lambda job: job.method == "fertile")]
    assert methods.count("barren") < 20


def test_one_lucky_find_does_not_take_the_hunt_from_an_inventive_strategy(aims):
    twins, lucky = aiming.strategies(), [True]
    twins["fertile"] = replace(twins["fertile"], inventive=True)
    jobs = hunt(aims, lambda job: job.method == "barren" and lucky and lucky.pop())
    assert not lucky and [job.method for job in jobs].count("fertile") > 140


def test_the_turns_go_to_the_distance_that_gives_finds(aims):
    jobs = hunt(aims, lambda job: job.goal.d == 7)
    assert effort_share(jobs, lambda goal: goal.d == 7) > 0.25  # it has a tenth of the lanes


def test_the_turns_go_to_goals_that_promise_less_if_those_give_the_finds(aims):
    twins = aiming.strategies()
    del twins["barren"]
    twins["fertile"] = replace(twins["fertile"], promise=lambda goal: 0.3 if goal.n % 2 else 0.6)
    jobs = hunt(aims, lambda job: job.goal.n % 2, 800)
    assert effort_share(jobs[-80:], lambda goal: goal.n % 2) > 0.7


def test_a_find_waits_while_a_judge_has_one_that_gives_it(aims):
    run = Run(aims, Scheduler(local_pool(1), Deadline.after(None)), Candidates(aims))
    best, lesser, other = (
        Proposal(Find(Goal(*code), None), "fertile")
        for code in [(50, 30, 6), (51, 29, 6), (50, 20, 8)]
    )
    run._proposals.append(best)
    jobs = run._jobs()
    judging = next(jobs)
    run._proposals += [lesser, other]
    assert judging.proposals == (best,) and next(jobs).proposals == (other,)
    del run._running[judging]  # the kernel has rejected it
    assert next(jobs).proposals == (lesser,)


@pytest.mark.parametrize(("goal", "fault"), [((60, 0, 9), Fault.LATE), ((60, 0, 50), Fault.FALSE)])
def test_the_judge_tells_a_time_out_from_a_refusal(goal, fault):
    find = Find(Goal(*goal), Recipe.of(graph_state()))
    assert judge_code(find, 1e-9, 0) == Unconfirmed(find.claimed, fault)


def test_a_find_that_outlasts_the_kernel_is_not_looked_for_again(aims):
    goal = Goal(60, 0, 9)
    proposal = Proposal(Find(goal, Recipe.of(graph_state())), "barren")
    assert judge([proposal], 1e-9, 0) == Judgement(too_dear=[proposal])
    run = Run(aims, Scheduler(local_pool(1), Deadline.after(None)), Candidates(aims))
    run._accept(Judgement(too_dear=[proposal]))
    assert [strategy.name for strategy in aims.promises(goal, refutes=False)] == ["fertile"]
    for measured in ([proposal], []):  # it may still turn up on the way to another goal
        run._proposals.append(proposal)
        assert run._news() == measured
        run._accept(Judgement(too_dear=[proposal]))


def test_no_turn_goes_to_a_code_that_only_a_symmetry_would_let_us_measure(aims):
    twins, goals = aiming.strategies(), {"barren": set(), "fertile": set()}
    twins["barren"] = replace(twins["barren"], measuring=lambda g: proof_seconds(g.n, g.k, g.d))
    for name in twins:
        twins[name] = replace(twins[name], promise=lambda g: 0.5 * (g.d == 15 and g.n >= 58))
    cheapest = min(proof_seconds(n, k, 15, 1) for n in range(58, 61) for k in range(9))
    finder = Finder(replace(aims, measure_limit=2 * cheapest), Deadline.after(None), 0.4)
    for _ in range(30):
        job = finder.next()
        goals[job.method].add(job.goal)
    assert goals["fertile"] and not goals["barren"]


@pytest.mark.parametrize(("fresh", "measured"), [(True, 1), (False, 0)])
def test_a_resumed_hunt_measures_only_what_the_atlas_lacks(tmp_path, monkeypatch, fresh, measured):
    folder, calls = shutil.copytree(SAMPLE, tmp_path / "hunt"), []
    late = Unconfirmed(Goal(53, 25, 8), Fault.LATE)
    monkeypatch.setattr(resuming, "judge_code", lambda find, *rest: calls.append(find) or late)
    table(53, folder, r=[28], d=8, records=True, fresh=fresh, time_limit=0.01, workers=1)
    assert len(calls) == measured and (folder / "codes/53-25-8-pure.json").exists()


def without(monkeypatch, lacks):
    """Take some codes out of the atlas."""
    lesser = atlas.Atlas(e for e in atlas.entries() if not lacks(e.parameters))
    monkeypatch.setattr(atlas, "shipped", lambda: lesser)


def test_a_hunt_for_what_the_atlas_misses_finds_just_that_and_resumes(tmp_path, monkeypatch):
    result = table(17, tmp_path, missing=True, workers=1)
    assert not result.missed and "misses no published code" in result.notes[0]
    without(monkeypatch, lambda code: code.cell == (17, 9))
    for _ in range(2):
        result = table(17, tmp_path, r=[8], missing=True, workers=1)
        assert result.missed == ("[[17,9,4]]",) and not result.records and not result.notes
        assert [path.stem[:6] for path in tmp_path.glob("*/*")] == ["17-9-4"]


def test_the_missed_code_that_would_raise_most_cells_goes_first(aims, monkeypatch):
    without(monkeypatch, lambda code: code.d >= 8)
    aims = replace(aims, fresh=False, records=False, patient=False, missing=True)
    goals = [job.goal for job in hunt(aims, lambda job: False, 60)]
    assert all(aims.unwanted[goal.cell] < goal.d == aims.known[0][goal.cell] for goal in goals)
    assert aims.gain(goals[0]) > 1.2 * aims.gain(goals[-1]) > 0


def test_no_turn_goes_to_a_code_that_would_outlast_the_limit_for_measuring(aims):
    def dearest(limit):
        jobs = hunt(replace(aims, measure_limit=limit), lambda job: False, 400)
        assert all(job.work.attempt.measuring <= limit for job in jobs)
        return max(job.goal.d for job in jobs)

    assert dearest(0.1) < dearest(100)


def test_a_hunt_names_the_limit_that_its_cheapest_likely_find_needs(aims):
    def planned(limit):
        limited = replace(aims, only=15, measure_limit=limit, too_dear={})
        return Finder(limited, Deadline.after(None), 0.4).next(), limited.ruled_out()

    twins = aiming.strategies()
    for name in twins:
        twins[name] = replace(twins[name], measuring=lambda goal: goal.n - 30.0)
    job, (note,) = planned(5)
    needed = int(note.removesuffix(".").split()[-1])
    assert job is None and planned(needed - 1)[0] is None
    assert f"{planned(needed)[0].goal} needs --measure-limit" in note
    assert planned(100)[1] == []
    twins["barren"] = replace(twins["barren"], measuring=lambda goal: 1.0)
    assert planned(5)[1] == []


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "5"])
def test_a_bad_limit_for_measuring_is_refused(tmp_path, limit):
    with pytest.raises(InputError, match="the limit for measuring must be a positive number"):
        table(5, tmp_path / "sweep", measure_limit=limit)
    assert not (tmp_path / "sweep").exists()
