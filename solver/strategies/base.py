"""What a strategy is: it takes a set of goals, and yields finds. It only proposes.

`solve` gives it one goal and `table` many, and both send what it yields to the judges.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from functools import cache, partial
from math import prod
from typing import Any, Protocol, runtime_checkable

from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.conditions.base import conditions
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.rebasing import rebased
from secundum.solver.constructions.recipes import make
from secundum.solver.constructions.rules import derive, fitted, follows, reaches
from secundum.solver.kernel import proof_seconds, side_reaches
from secundum.solver.registry import by_name
from secundum.solver.searches.attempt import Attempt

STORED = "stored"
"""The strategy that `--fresh` forbids."""

_SIDE_SECONDS = 2.0

EVERY_CONDITION = tuple(conditions())

SURE = 0.91
"""From this promise on, a strategy is a construction, and not a search."""


@dataclass(frozen=True)
class Find:
    """A recipe, and a goal that its finder believes the code to meet.

    A strategy may give a code that is shorter or has a larger k. Its `Turn` then adds the steps
    that bring it to size, for a judge takes a recipe as it is.
    """

    claimed: Goal
    recipe: Recipe

    def fitted(self) -> "Find":
        """The same with just the claimed n and k, and if it can with generators as claimed."""
        recipe = self._sized()
        made = self.claimed.conditions - PURE and rebased(make(recipe), self.claimed.conditions)
        return Find(self.claimed, made.recipe if made else recipe)

    def towards(self, goal: Goal) -> "Find | None":
        """What the rules make of it for the goal, unless that is seen to miss a condition."""
        if not reaches(self.claimed, goal):
            return None
        if self.claimed.n <= goal.n:
            recipe = Find(goal, self.recipe)._sized()
        else:
            recipe = derive(self._sized(), self.claimed, goal)
        if not goal.conditions - PURE:
            return Find(goal, recipe)
        if (made := rebased(make(recipe), goal.conditions)) is None:
            return None
        # A proposal that is sure to fail would be all that a construction ever offers.
        quickly = partial(side_reaches, made.code.matrix(), time_limit=_SIDE_SECONDS, workers=1)
        short = any(quickly(*floor) is False for floor in goal.floors.items())
        return None if short else Find(goal, made.recipe)

    def _sized(self) -> Recipe:
        code = make(self.recipe).code
        return fitted(self.recipe, code.n, code.k, self.claimed)


class Failure(Enum):
    """Why a turn gives nothing for its first goal. Yielding nothing means `AGAIN`."""

    AGAIN = "may succeed with another seed or more effort"
    EXHAUSTED = "has nothing more to try"


@runtime_checkable
class Campaign(Protocol):
    """A refutation of the first goal that has been begun, and whose cases the workers share."""

    effort: float  # of one job
    failed: bool

    def draw(self) -> Callable[[], Any] | None:
        """The next job, or None until a result comes in."""

    def take(self, job: Any, result: Any, /) -> "Step | Find | None":
        """Record a job's result. The last gives the whole proof, unless one met a code."""


Result = Find | Step | Campaign | Failure
"""A `Step` is the root of a refutation."""

Run = Callable[[Sequence[Goal], Attempt], Iterable[Result]]


def alone(goal: Goal) -> Iterable[tuple[int, int]]:
    """The `companions` of a strategy that serves one goal at a time."""
    return ()


def under_a_group(goal: Goal) -> float:
    """The `measuring` of a strategy whose codes have about the group of a double circulant."""
    return proof_seconds(goal.n, goal.k, goal.d, 3 * (goal.n // 2))


@dataclass(frozen=True)
class Strategy:
    """A method that `solve --method` can name.

    Attributes:
        name: The value of `--method`.
        summary: One line for the help and the docs.
        promise: From 0 to about 1, the share of time that a goal deserves; the most promising go
            first. 0 runs only when forced, and None does not apply. It must be instant.
        run: One turn, in a worker process. The first goal is the one that it was drawn for, and
            any of the others is welcome too. See `one_goal` for the simple case.
        refutes: Whether it looks for refutations rather than codes.
        companions: The cells (n, k) that a turn on this goal serves as well. Each distance that is
            still open there is added to the goals.
        measuring: About the kernel's seconds for its cheapest code of a goal.
        inventive: Whether it is known to go on finding records, so that a hunt begins with it.
        direct: Whether a first turn on a small goal is so quick that it needs no worker.
        heeds: The names of the conditions that its promise and its search take into account.
            For each other one, `strategies` scales its promise by the condition's `luck`.
    """

    name: str
    summary: str
    promise: Callable[[Goal], float | None]
    run: Run
    refutes: bool = False
    companions: Callable[[Goal], Iterable[tuple[int, int]]] = alone
    measuring: Callable[[Goal], float] = under_a_group
    inventive: bool = False
    direct: bool = False
    heeds: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Turn:
    """A job: one run of a strategy."""

    run: Run
    goals: tuple[Goal, ...]
    attempt: Attempt

    def __call__(self) -> list[Result]:
        """All that it gives. With a single goal it ends at the first result for that."""
        results: list[Result] = []
        for result in self.run(self.goals, self.attempt):
            results.append(result.fitted() if isinstance(result, Find) else result)
            aside = isinstance(result, Find) and not follows(result.claimed, self.goals[0])
            if len(self.goals) == 1 and not aside:
                break
        return results

    def aimed(self) -> list[Result]:
        """The first result for the first goal, where a code is brought to just that."""
        for result in self.run(self.goals, self.attempt):
            if aimed := result.towards(self.goals[0]) if isinstance(result, Find) else result:
                return [aimed]
        return []


Simple = Callable[[Goal, Attempt], Recipe | StabilizerCode | Result]


def one_goal(function: Simple) -> Run:
    """A `run` from a function of the first goal alone. A bare code gets its matrix as recipe."""
    return partial(_first_goal, function)


def _first_goal(function: Simple, goals: Sequence[Goal], attempt: Attempt) -> Iterator[Result]:
    result = function(goals[0], attempt)
    if isinstance(result, StabilizerCode):
        result = Recipe.of(result)
    yield Find(goals[0], result) if isinstance(result, Recipe) else result


@cache
def strategies() -> dict[str, Strategy]:
    """Every strategy, by name: each module of this package may list some in `STRATEGIES`."""
    listed = by_name("strategies", "STRATEGIES")
    return {name: replace(s, promise=partial(_by_luck, s)) for name, s in listed.items()}


def _by_luck(strategy: Strategy, goal: Goal) -> float | None:
    if not (promise := strategy.promise(goal)) or not goal.conditions:
        return promise
    return promise * prod(c.luck(goal.n) for c in goal.conditions if c.name not in strategy.heeds)
