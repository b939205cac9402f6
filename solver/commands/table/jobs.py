"""The work of a sweep, in pieces that run on any worker."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from secundum.solver.certificates.statements.codes import NoCode
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.parameters import Parameters
from secundum.solver.commands.judging import Measured, Refuted, judge_code, judge_proof
from secundum.solver.runtime.child import tell
from secundum.solver.runtime.clock import Deadline
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.descent import descend
from secundum.solver.strategies.base import Find, Strategy, Turn

_EXACT_SECONDS = 0.25  # for a distance beyond the claimed one
_BATCH_SECONDS = 1.0  # then a judge hands back what it has, so that little is lost with it
_START_SECONDS = 90.0  # of a turn, which may have to compile its search
_SECONDS_PER_EFFORT = 10.0  # after which a turn is given up


@dataclass(frozen=True, eq=False)
class Job:
    """Some work that gives a list of results.

    Attributes:
        method: The strategy that it belongs to.
        effort: About its seconds.
        goal: The one that it was drawn for.
        most_seconds: It is stopped after them.
        measures: The codes that it is to confirm.
    """

    method: str
    work: Callable[[], Any]
    effort: float
    goal: Parameters | None = None
    most_seconds: float | None = None
    measures: tuple[Parameters, ...] = ()

    def __call__(self) -> Any:
        return self.work()


def turn(strategy: Strategy, goals: Iterable[Parameters], attempt: Attempt) -> Job:
    """One run of a strategy."""
    listed = tuple(dict.fromkeys(goals))
    most = _START_SECONDS + _SECONDS_PER_EFFORT * attempt.effort
    return Job(strategy.name, Turn(strategy.run, listed, attempt), attempt.effort, listed[0], most)


@dataclass(frozen=True)
class Proposal:
    """What a judge is to see: a find or a proof, and the strategy that it is from."""

    item: Find | Step
    method: str

    @property
    def goal(self) -> Parameters | None:
        """What it is about. None for a proof of anything but that a cell lacks a distance."""
        if isinstance(self.item, Find):
            return self.item.claimed
        claim = self.item.statement
        plain = isinstance(claim, NoCode) and claim == NoCode(claim.n, claim.k, claim.d)
        return (
            Parameters(claim.n, claim.k, claim.d) if isinstance(claim, NoCode) and plain else None
        )


@dataclass(frozen=True)
class Judgement:
    """What the judges accepted, each with its strategy; what they had no time to look at; and the
    finds that outlasted the kernel's time.
    """

    accepted: list[tuple[Measured | Refuted, str]] = field(default_factory=list)
    left: list[Proposal] = field(default_factory=list)
    too_dear: list[Proposal] = field(default_factory=list)


def judge(proposals: list[Proposal], seconds: float) -> Judgement:
    """Judge in order, with so many seconds for each. Never on a worker of another machine."""
    batch, result = Deadline.after(_BATCH_SECONDS), Judgement()
    for proposal in proposals:
        item, goal = proposal.item, proposal.goal
        if batch.passed():
            result.left.append(proposal)
        elif isinstance(item, Find):
            verdict = judge_code(item, seconds, _EXACT_SECONDS, partial(_tell_of, item))
            if isinstance(verdict, Measured):
                result.accepted.append((verdict, proposal.method))
            elif verdict.late:
                result.too_dear.append(proposal)
        elif goal and judge_proof(goal, item):
            result.accepted.append((Refuted(goal, item), proposal.method))
    return result


def _tell_of(find: Find, status: str, fraction: float | None) -> None:
    tell(f"measuring {find.claimed}: {status}", fraction)


def shortenings(find: Find, goals: Iterable[Parameters]) -> list[Find]:
    """The goals that a pure code can be shortened to."""
    recipes = ((goal, descend(find.recipe, find.claimed, goal)) for goal in goals)
    return [Find(goal, recipe) for goal, recipe in recipes if recipe]
