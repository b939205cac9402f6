"""The strategy on graph states with a symmetry, and on the codes that puncturing makes of them."""

from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.rules import follows
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.random_codes import expected_words
from secundum.solver.strategies.base import Failure, Find, Strategy, one_goal

_MAX_VERTICES = 160
_MOST_PUNCTURED = 4  # qubits
_SPARE_QUBITS = 2  # that are punctured beyond the k that have to be
_SHORT = 16  # qubits; up to here the other strategies are as quick
_LIKELY, _HOPELESS = 20.0, 300.0  # light words of a random state, for each qubit


def _states(goal: Goal) -> list[Goal]:
    """Those that give the goal. A longer one may be easier, if it is even or has more groups."""
    lost = range(goal.k, min(goal.k + _SPARE_QUBITS, _MOST_PUNCTURED) + 1)
    states = (Goal(goal.n + t, 0, goal.d + t, PURE) for t in lost)
    return [
        s for s in states if 2 <= s.d <= s.n // 2 + 1 and s.n <= _MAX_VERTICES and follows(s, goal)
    ]


def _crowding(state: Goal) -> float:
    even = state.n % 2 == state.d % 2 == 0
    return expected_words(state.n, state.n, state.d - even) * (1 + even) / state.n


def _promise(goal: Goal) -> float | None:
    if not (states := _states(goal)):
        return None
    crowding = min(map(_crowding, states))
    if goal.n <= _SHORT or crowding > _HOPELESS:
        return 0
    return (0.7 if goal.k <= 1 else 0.3) * min(_LIKELY / max(crowding, 1), 1)


def _run(goal: Goal, attempt: Attempt) -> Find | Failure:
    from secundum.solver.searches.graphs.search import search

    found = search(_states(goal), attempt.seed, attempt.effort, attempt.measuring)
    if isinstance(found, bool):
        return Failure.AGAIN if found else Failure.EXHAUSTED
    return Find(*found)


STRATEGIES = (
    Strategy(
        "graphs",
        "the states of circulant, metacirculant and bordered graphs, punctured if k > 0",
        _promise,
        one_goal(_run),
    ),
)
