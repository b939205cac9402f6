"""The strategy that searches for nothing: it looks in the atlas."""

from collections.abc import Iterator, Sequence

from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.base import implied
from secundum.solver.constructions.rules import derive, follows, reaches
from secundum.solver.known.atlas import DEAR_D, shipped
from secundum.solver.known.published import MAX_N
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies.base import EVERY_CONDITION, STORED, Failure, Find, Strategy

_PROMISE = 1000.0  # no search is worth a turn before it
_LUCKY_QUBITS = 400  # in all the codes that are built in the hope that they meet the conditions


def _finds(goal: Goal) -> Iterator[Find]:
    """First those that are sure to meet the conditions, and of them the cheapest to measure. Then
    a few that may happen to."""
    atlas = shipped()
    roots = [root for root in atlas.entries if reaches(root, goal)]
    sure = [root for root in roots if follows(root, goal)]

    def cost(root: Goal) -> tuple[int, bool, int, int]:
        return min(root.d, DEAR_D), not atlas.entries[root].factored, root.d, root.n

    def unlikeness(root: Goal) -> tuple[int, int, Goal]:
        shared = sum(implied(goal.conditions, c) for c in root.conditions)
        return -shared, abs(root.n - goal.n) + abs(root.k - goal.k), root

    lucky = sorted(set(roots).difference(sure), key=unlikeness)[: _LUCKY_QUBITS // goal.n]
    origin = atlas.closure.origin(goal) if goal.n <= MAX_N and not sure else None
    if origin and origin.root:
        yield Find(goal, origin.recipe(atlas.entries[origin.root].recipe))
    for root in [*sorted(sure, key=cost), *lucky]:
        yield Find(goal, derive(atlas.entries[root].recipe, root, goal))


def _run(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Find | Failure]:
    yield from _finds(goals[0])
    yield Failure.EXHAUSTED


def _promise(goal: Goal) -> float:
    return _PROMISE if goal.d > 1 and next(_finds(goal), None) else 0


STRATEGIES = (
    Strategy(
        STORED,
        "the codes that Secundum ships, verified again",
        _promise,
        _run,
        direct=True,
        heeds=EVERY_CONDITION,
    ),
)
