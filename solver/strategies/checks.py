"""The strategy that adds checks to a random parent, until none of its light words is left."""

import random
from collections.abc import Iterator, Sequence

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import pauli_to_string
from secundum.solver.kernel import proof_seconds
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.checks import choosing
from secundum.solver.searches.light.listing import light_words, seconds
from secundum.solver.searches.random_codes import expected_words, random_code
from secundum.solver.strategies.base import Find, Strategy

_PASSES = 9.0  # of the listing; with some thousand words, one in ten parents has one unseen
_MOST_QUBITS = 1100
_MOST_WORDS = 40_000
_MOST_ADDED = 6
_SOLVER_ADDED = 2
_SPARE_WORDS = 45  # by which the walk on information sets outdoes plain elimination
_TRIES_PER_PARENT = 12
_CLOSE_WORDS = 8  # a parent that leaves more is given up
_SECONDS_PER_ENTRY = 6e-8  # of one try: errors times logical operators
_LISTING_SECONDS = 10.0  # at most, for the strategy to have promise


def capacity(k: int, added: int) -> float:
    """About the most light words to be expected of the child, for so many checks to remove them.

    Each check detects 2k errors for sure and halves the rest, so the parent may have
    2k(2^added - 1). The child would have had 2^added times fewer.
    """
    return (2 * k + _SPARE_WORDS * (added - 1) / _MOST_ADDED) * (1 - 2.0**-added)


def _added(goal: Goal) -> int:
    """The fewest checks that are likely to do, as each more doubles the list."""
    light = expected_words(goal.n, goal.r, goal.d)
    counts = [t for t in range(1, min(_MOST_ADDED, goal.r) + 1) if light * 2**t <= _MOST_WORDS]
    return next((t for t in counts if 1.1 * light <= capacity(goal.k, t)), max(counts, default=0))


def _run(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Find]:
    goal, rng, left = goals[0], random.Random(attempt.seed), attempt.effort
    n, count = goal.n, _added(goal)
    count = min(count + 1, _SOLVER_ADDED, goal.r) if attempt.backend else count
    while left > 0:
        parent = random_code(n, goal.k + count, rng)
        errors = light_words(parent, goal.d, rng, passes=_PASSES, most=2 * _MOST_WORDS)
        left -= seconds(n, goal.r - count, goal.d, _PASSES) + 1e-4 * n
        if attempt.backend:
            seed, left = rng.getrandbits(31), left - attempt.effort / 2
            checks = choosing.checks_by_solver(
                parent, errors, count, backend=attempt.backend, seed=seed, effort=attempt.effort / 2
            )
        else:
            checks, logicals = None, choosing.logical_basis(parent)
            for _ in range(_TRIES_PER_PARENT):
                tried, missed = choosing.checks_by_elimination(n, logicals, errors, count, rng)
                left -= 2e-3 + _SECONDS_PER_ENTRY * len(errors) * len(logicals)
                checks = None if missed else tried
                if not 0 < missed <= _CLOSE_WORDS:
                    break
        if checks is not None:
            recipe, rows = Recipe.of(parent, "random"), [pauli_to_string(c, n) for c in checks]
            yield Find(goal, recipe.then("add-checks", rows=rows) if rows else recipe)
            return


def _promise(goal: Goal) -> float | None:
    if goal.n > _MOST_QUBITS or not (count := _added(goal)):
        return None
    light = expected_words(goal.n, goal.r, goal.d)
    if goal.d <= 3 or goal.n <= 20 or light <= 1:
        return 0
    if seconds(goal.n, goal.r - count, goal.d, _PASSES) > _LISTING_SECONDS:
        return 0
    ratio = light / capacity(goal.k, count) if goal.k or count > 1 else 2
    return 0.5 if ratio <= 1 else 0.1 if ratio <= 1.2 else 0


STRATEGIES = (
    Strategy(
        "add-checks",
        "checks that detect the light words of a random parent, by linear algebra or by --backend",
        _promise,
        _run,
        measuring=lambda goal: proof_seconds(goal.n, goal.k, goal.d),
    ),
)
