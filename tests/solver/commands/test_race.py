"""A strategy may propose anything. Only what a judge accepts is answered."""

import pickle
from contextlib import closing, nullcontext
from dataclasses import replace

import pytest
from turns import for_ever

from secundum.solver.certificates.statements.codes import NoCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.commands import scheduling
from secundum.solver.commands.judging import Fault, Unconfirmed, judge_code, judge_proof
from secundum.solver.commands.scheduling import Scheduler
from secundum.solver.commands.solve import command as solving
from secundum.solver.commands.solve import one_goal as answering
from secundum.solver.commands.solve.race import Race
from secundum.solver.commands.solve.tracks import Track, choose_tracks
from secundum.solver.conditions.base import Condition, from_keywords
from secundum.solver.conditions.pure import PURE
from secundum.solver.known import refuted
from secundum.solver.refutation.prover import refute
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.pools import Pool, open_pool
from secundum.solver.strategies.base import Failure, Find, Strategy, one_goal, strategies

FIVE = StabilizerCode.from_strings(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
WEAK = StabilizerCode.from_strings(["ZZIII", "IZZII", "IIZZI", "IIIZZ"])


class Stranger(Condition):
    name = "stranger"


def in_process(jobs, deadline, progress):
    with closing(jobs):
        yield from ((job, job()) for job in iter(lambda: next(jobs, None), None))


def proposing(*proposals):
    left = [*proposals, Failure.EXHAUSTED]
    return Track(Strategy("test", "", lambda _: 1, one_goal(lambda *_: left.pop(0))), 1)


def race(goal, *proposals):
    pool, deadline = Pool(in_process, 1), Deadline.after(600)
    return Race(goal, [proposing(*proposals)], Scheduler(pool, deadline)).run()


def test_every_strategy_can_be_sent_to_a_worker():
    for strategy in strategies().values():
        assert callable(pickle.loads(pickle.dumps(strategy.run))), strategy.name


def test_a_weak_code_is_passed_over():
    assert race(Goal(5, 1, 3), WEAK) is None
    assert race(Goal(5, 1, 3), WEAK, Failure.AGAIN, FIVE)[0].made.code == FIVE


def test_unknown_counts_the_candidates_that_the_kernel_did_not_confirm(monkeypatch):
    monkeypatch.setattr(answering, "choose_tracks", lambda *_, **__: [proposing(WEAK, WEAK)])
    monkeypatch.setattr(scheduling, "open_pool", lambda *_: nullcontext(Pool(in_process, 1)))
    (account,) = solving.solve(5, 1, 3, time_limit=600).tried
    assert account.startswith("test: 3 turns, 2 candidates that the kernel did not confirm")


def test_a_false_proof_or_the_proof_of_something_else_decides_nothing():
    assert race(Goal(5, 1, 3), Step(NoCode(5, 1, 3), "singleton")) is None
    assert race(Goal(6, 1, 3), refute(NoCode(6, 1, 3, True))) is None
    assert judge_proof(Goal(6, 1, 3, PURE), refute(NoCode(6, 1, 3, True)))


@pytest.mark.parametrize(
    ("goal", "accepted"),
    [
        (Goal(7, 1, 3), True),
        (Goal(5, 0, 3), True),
        (Goal(6, 1, 3, PURE), False),
        (Goal(6, 0, 3), False),
        (Goal(5, 2, 2), False),
        (Goal(4, 1, 2), False),
    ],
)
def test_the_judge_measures_the_code_as_it_will_be_shown(goal, accepted):
    assert bool(judge_code(Find(goal, Recipe.of(FIVE)).fitted(), 600)) == accepted


@pytest.mark.parametrize(
    ("goal", "recipe", "fault", "words"),
    [
        (Goal(7, 1, 3), Recipe.of(FIVE), Fault.FALSE, "n = 5"),
        (Goal(5, 0, 3), Recipe.of(FIVE), Fault.FALSE, "k = 1"),
        (Goal(5, 1, 4), Recipe.of(FIVE), Fault.FALSE, "d <= 3"),
        (Goal(6, 1, 3, PURE), Recipe.of(FIVE).then("lengthen", n=6), Fault.FALSE, "not pure"),
        (Goal(5, 1, 3), Recipe("of-a-later-release"), Fault.UNREADABLE, "no construction"),
        (Goal(5, 1, 3, frozenset([Stranger()])), Recipe.of(FIVE), Fault.UNREADABLE, "Stranger"),
    ],
)
def test_the_judge_takes_a_recipe_as_it_is_and_says_what_is_wrong(goal, recipe, fault, words):
    verdict = judge_code(Find(goal, recipe), 600)
    assert verdict == Unconfirmed(goal, fault) and words in str(verdict)


def test_no_proof_is_accepted_for_a_condition_that_the_judge_does_not_know():
    proof = refute(NoCode(4, 1, 3))
    assert judge_proof(Goal(4, 1, 3), proof)
    assert not judge_proof(Goal(4, 1, 3, frozenset([Stranger()])), proof)


def test_a_worker_of_another_machine_never_judges():
    def remote(jobs, deadline, progress):
        for job, result in in_process(jobs, deadline, progress):
            sent.append(job)
            yield job, result

    sent, scheduler = [], Scheduler(Pool(remote, 1, remote=True), Deadline.after(600))
    assert Race(Goal(5, 1, 3), [proposing(WEAK, FIVE)], scheduler).run()[0].made.code == FIVE
    assert len(sent) == 2 and not any(job.proposals for job in sent)


def test_a_search_is_shown_no_proof_that_the_checker_rejects():
    scheduler, seen = Scheduler(Pool(in_process, 1), Deadline.after(600)), []
    false, true = (Step(NoCode(n, 1, 3), "singleton") for n in (5, 4))
    scheduler.search((lambda step=step: step for step in (false, true)), seen.append)
    assert seen == [None, true]


def test_the_published_table_steers_but_silences_neither_side():
    for d in (4, 5):
        tracks = choose_tracks(Goal(12, 4, d), method=None, fresh=True)
        best = max(tracks, key=lambda track: track.share)
        assert best.strategy.refutes == (d == 5)
        assert {track.strategy.refutes for track in tracks} == {True, False}


@pytest.mark.parametrize("keywords", [{}, {"css": True}, {"max_weight": 4}])
def test_the_method_of_a_listed_refutation_leads_unless_fresh(keywords):
    def shares(goal, fresh):
        tracks = choose_tracks(goal, method=None, fresh=fresh)
        return {x.strategy.name: x.share for x in tracks if x.strategy.name != "stored"}

    asked = from_keywords(keywords)
    corners = refuted.read_corners(refuted.shipped_path())
    by_method = {how: g for g, how in corners.items() if g.conditions == asked and g.n <= 20}
    assert by_method
    for method, goal in by_method.items():
        steered = shares(goal, False)
        assert steered.pop(method) > 3 * max(steered.values())
        assert 0 < max(x for name, x in steered.items() if not strategies()[name].refutes) < 0.1
        assert shares(goal, True).get(method, 0) == strategies()[method].promise(goal)
        weaker = replace(goal, d=goal.d - 1)
        assert shares(weaker, True) == shares(weaker, False)


def test_a_refuting_turn_that_never_ends_leaves_one_worker_to_the_others():
    stuck = Track(Strategy("stuck", "", lambda _: 1, for_ever, refutes=True), 0.6)
    with open_pool(1, None) as pool:
        tracks, deadline = [stuck, Track(strategies()["general"], 0.5)], Deadline.after(600)
        decision = Race(Goal(4, 2, 2), tracks, Scheduler(pool, deadline)).run()
    assert decision[1] == "general" and (stuck.started, stuck.closed) == (1, None)


def test_unknown_names_a_strategy_that_crashed(monkeypatch):
    broken = Track(Strategy("broken", "", lambda _: 1, divmod), 1)
    monkeypatch.setattr(answering, "choose_tracks", lambda *_, **__: [broken])
    answer = solving.solve(5, 1, 3, workers=1, time_limit=600)
    assert answer.status == "unknown"
    assert answer.tried[0].startswith("broken: 1 turn, then failed with TypeError")
