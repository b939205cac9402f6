"""Strategies that prescribe a symmetry of the qubits. See docs/long-codes.md."""

import math
import random
from collections.abc import Iterator, Sequence
from functools import partial

from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.pure import purity
from secundum.solver.constructions.linear import LINEAR
from secundum.solver.constructions.recipes import make
from secundum.solver.constructions.rules import follows
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.light.plans import light_operators
from secundum.solver.strategies.base import Find, Strategy

MAX_LENGTH = 1024
"""Qubits."""

_SHORT = 32  # qubits; up to here the best codes beat the odds of `_crowding` by far
_EVEN_ODDS = 3.2  # the crowding at which a second of search finds every other goal
_FALL = 6  # the power of the crowding by which the odds fall beyond that
_LUCK = 0.3  # over the crowding, the odds of a small family that beats them
_HOPELESS = 300.0  # crowding
_MOST_OPERATORS = 2.0**128  # below the distance; no find with more could be tested or measured
_LARGER_K = 6  # cells above a goal's
_CLIMBING_SHARE = 1.0  # of a find's proof, that goes to a better code in its place
_MOST_CLIMBING = 16.0  # effort


def _search(goals: Sequence[Goal], attempt: Attempt, only_tails: bool) -> Iterator[Find]:
    """The first goal, and with the effort that is left the likeliest of the others.

    A proof is wasted on a code that is soon bettered, so a dear one earns the turn more effort.
    """
    from secundum.solver.searches.symmetry.search import Search

    rng, effort, wanted = random.Random(attempt.seed), attempt.effort, list(goals)
    start = partial(Search, only_tails=only_tails, measuring=attempt.measuring)
    while wanted and effort > 0:
        search = start(wanted[0], rng.getrandbits(31))
        if (recipe := search.run(effort)) is None:
            return
        code = make(recipe).code
        found = Goal(
            code.n, code.k, wanted[0].d, purity(search.pure) | wanted[0].conditions & LINEAR
        )
        yield Find(found, recipe)
        effort -= search.work / 1e9
        proof = search.latest.judging / 1e9 if search.latest else 0
        if _CLIMBING_SHARE * proof > attempt.effort / 2:
            effort = max(effort, min(_CLIMBING_SHARE * proof, _MOST_CLIMBING))
        others = (goal for goal in wanted[1:] if not follows(found, goal) and _promise(goal))
        wanted = sorted(others, key=_crowding)


def _crowding(goal: Goal) -> float:
    """The light words of a random code, in orbits of 3n: those of a linear cyclic code.

    The last check of an odd number is worth little, as a linear code has an even number.
    """
    n, r = goal.n, goal.r
    return math.ldexp(light_operators(n, goal.d), -r) / (3 * n) * (1.8 if r % 2 else 1)


def _promise(goal: Goal) -> float | None:
    if not 4 <= goal.n <= MAX_LENGTH or goal.r == 0 or (goal.r % 2 and goal.conditions & LINEAR):
        return None
    most = 0.1 if goal.d <= 3 else 0.25 if goal.d == 4 and goal.r <= 12 else 0.6
    if goal.n <= _SHORT:
        return most
    if light_operators(goal.n, goal.d) > _MOST_OPERATORS:
        return 0
    crowding = _crowding(goal)
    if goal.d == 4 and goal.r % 2 and crowding < 3 * _EVEN_ODDS:
        return 0.5  # no cap gives these, and candidates are very cheap
    if crowding > _HOPELESS:
        return 0
    return most * max(1 / (1 + (crowding / _EVEN_ODDS) ** _FALL), _LUCK / max(crowding, 1))


def _companions(goal: Goal) -> list[tuple[int, int]]:
    return [(goal.n, goal.k + more) for more in range(_LARGER_K + 1)]


STRATEGIES = (
    Strategy(
        "symmetry",
        "quasi-twisted codes, with multipliers and with Construction X",
        _promise,
        partial(_search, only_tails=False),
        companions=_companions,
        heeds=("linear",),
        inventive=True,
    ),
    Strategy(
        "construction-x",
        "only those codes of `symmetry` that Construction X completes on a few more qubits",
        lambda goal: None if _promise(goal) is None else 0,
        partial(_search, only_tails=True),
        companions=_companions,
        heeds=("linear",),
    ),
)
