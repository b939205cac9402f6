"""Strategies on cyclic codes: by the BCH bound, by trying each, and by shortening a long one."""

import random
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from secundum.solver.algebra import roots
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.conditions.base import Conditions
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.linear import LINEAR, kept_linear
from secundum.solver.constructions.recipes import make
from secundum.solver.constructions.rules import follows
from secundum.solver.kernel import proof_seconds, useful_order
from secundum.solver.known.published import MAX_N
from secundum.solver.searches.attempt import Attempt
from secundum.solver.searches.cyclic import families, parents
from secundum.solver.searches.cyclic.bch import intervals
from secundum.solver.searches.cyclic.search import Budget, completed, survivors
from secundum.solver.searches.odd_lengths import odd_selections
from secundum.solver.searches.random_codes import expected_words
from secundum.solver.searches.shortening import SPARED_CHECKS, off_a_check, shortenings
from secundum.solver.strategies.base import Failure, Find, Strategy, under_a_group

_MAX_TAIL_QUBITS = 4
_MAX_PUNCTURED_QUBITS = 3
_MAX_FAR_DEGREE = 10  # of the field of a BCH code whose length is not near the goal's
_SPARE_CHECKS = 2
_SLOPES_PER_EFFORT = 400
_ROUNDS_PER_EFFORT = 8  # information sets of a puncture code
_THOROUGH_EFFORT = 2.0  # a turn that ends early with so much has seen what there is to see
_MAX_LENGTHENED_QUBITS = 2
_LEAST_SHORTENED_LENGTH = 20
_MAX_SHORTENED_CHECKS = 128


def _met(goal: Goal) -> Conditions:
    """What a find is claimed to meet. For a linear goal, only linear checks are tried."""
    return PURE | goal.conditions & LINEAR


def _is_left_to_lines(goal: Goal) -> bool:
    """Whether partial spreads settle it, which are seldom linear."""
    return goal.d <= 3 and not goal.conditions & LINEAR


def _most_tail(goal: Goal) -> int:
    return 1 if goal.conditions & LINEAR else _MAX_TAIL_QUBITS


def _suits(checks: Recipe, goal: Goal) -> bool:
    family = checks.parents[0].make if checks.parents else checks.make
    return family in families.LINEAR or not goal.conditions & LINEAR


def _bch(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Find | Failure]:
    """The shortest code first, as it is the cheapest to measure."""
    goal = goals[0]
    longest = min(goal.n + _MAX_PUNCTURED_QUBITS, parents.MAX_LENGTH)
    for n in range((goal.k + 2 * goal.d - 2 - _MAX_TAIL_QUBITS) | 1, longest + 1, 2):
        near = n >= goal.n - _MAX_TAIL_QUBITS
        if n < 3 or not (near or roots.degree(n) <= _MAX_FAR_DEGREE):
            continue
        for lost in range(max(n - goal.n, 0), max(n - goal.n + 2, 1)):
            most_r = n + _MAX_TAIL_QUBITS + lost - goal.k
            if expected_words(n, most_r, (goal.d + lost + 1) // 2) > 1:  # Hamming's bound
                continue
            for each in intervals(n, goal.d + lost, most_r, _most_tail(goal)):
                length = n + each.tail
                code = Goal(length, length - each.r, each.completed, _met(goal))
                if code.k >= 0 and follows(code, goal) and _suits(each.recipe(), goal):
                    yield Find(code, kept_linear(completed(each.recipe(), each.tail), goal))
                    yield Failure.EXHAUSTED
                    return
    yield Failure.EXHAUSTED


def _bch_promise(goal: Goal) -> float | None:
    if goal.d < 2 or goal.n > parents.MAX_LENGTH:
        return None
    return 0 if _is_left_to_lines(goal) or goal.n <= 30 else 0.92  # one quick turn settles it


def _cyclic(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Find | Failure]:
    goal, rng, left = goals[0], random.Random(attempt.seed), list(goals)
    ranks = range(max(goal.r - _SPARE_CHECKS, 1), goal.r + 1)
    lengths = [n for n in range(goal.n, goal.n - _MAX_TAIL_QUBITS - 1, -1) if n % 2 and n >= 3]
    lengths = [n for n in lengths if _measuring(n, goal) <= attempt.measuring]
    plan = [(kind, n) for n in lengths for kind in families.kinds(n)]
    plan = [(kind, n) for kind, n in plan if _suits(Recipe(kind), goal)]
    plan.sort(key=lambda family: family[0] not in families.LINEAR)
    slopes, seconds = int(_SLOPES_PER_EFFORT * attempt.effort), attempt.effort

    def wanted(n: int, k: int) -> int | None:
        served = (g.d for g in left if follows(Goal(n, k, g.d, _met(goal)), g))
        return min(served, default=None)

    for place, (kind, n) in enumerate(plan):
        budget = Budget(share := seconds / (len(plan) - place))
        tail = min(goal.n - n, _most_tail(goal))
        candidates = families.candidates(kind, n, ranks, tail, rng, slopes)
        for pure, recipe in survivors(candidates, wanted, rng, budget):
            code = replace(pure, conditions=_met(goal))
            left = [g for g in left if not follows(code, g)]
            yield Find(code, kept_linear(recipe, goal))
        seconds -= share - max(budget.left, 0)
    if seconds > attempt.effort / 2 and attempt.effort >= _THOROUGH_EFFORT:
        yield Failure.EXHAUSTED


def _measuring(n: int, goal: Goal) -> float:
    """The kernel's seconds for a cyclic code of this length, which has a single orbit."""
    return proof_seconds(goal.n, goal.k, goal.d, useful_order(3 * n, roots.degree(n)), 0)


def _cyclic_promise(goal: Goal) -> float | None:
    if not (goal.r >= 2 and 3 <= goal.n <= parents.MAX_LENGTH):
        return None
    if _is_left_to_lines(goal) or goal.n <= 16:
        return 0
    lengths = (n for n in (goal.n, goal.n - 1) if n % 2)
    return 0.2 if any(roots.degree(n) <= goal.r for n in lengths) else 0.02


def _shorten(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Find | Failure]:
    goal, rng = goals[0], random.Random(attempt.seed)
    left = [g for g in goals if g.d <= goal.d]
    rounds, budget = 1 + int(_ROUNDS_PER_EFFORT * attempt.effort), Budget(2 * attempt.effort)
    affordable, tried = under_a_group(goal) <= attempt.measuring, False
    for parent in chain(
        parents.bch_parents(goal.n, goal.r, goal.d),
        parents.doubled_parents(goal.n, goal.r + 1, goal.r + SPARED_CHECKS, goal.d),
        parents.tried_parents(goal.n, goal.r, goal.d, rng, budget) if affordable else (),
    ):
        if not _suits(parent.recipe, goal) or (goal.conditions & LINEAR and parent.r > goal.r):
            continue
        # Many puncture codes have even weights alone, and spare checks pay for lengthening.
        r = parent.r if parent.r <= goal.r else parent.r - SPARED_CHECKS
        lengths = {
            g.n - added
            for g in left
            for added in range(min(g.r - r, 0 if g.strict else _MAX_LENGTHENED_QUBITS) + 1)
        }
        made, tried = make(kept_linear(parent.recipe, goal)), True
        orbits = parents.partitions(parent.period, made.code.n)
        if r < parent.r:
            shorts = off_a_check(made, lengths, rng, rounds)
        else:
            shorts = shortenings(made, lengths, rng, rounds, orbits)
        for short in shorts:
            code = Goal(short.code.n, short.code.k, goal.d, _met(goal))
            left = [g for g in left if not follows(code, g)]
            yield Find(code, short.recipe)
        odd = [g.n for g in left if g.r == parent.r]
        for lines in odd_selections(made.code, goal.d, odd, rng, rounds):
            code = Goal(len(lines), len(lines) - parent.r, goal.d, _met(goal))
            left = [g for g in left if not follows(code, g)]
            yield Find(code, Recipe.of(StabilizerCode.from_lines(lines)))
        if not left:
            return
    if budget.left > 0 and (attempt.effort >= _THOROUGH_EFFORT or not (affordable or tried)):
        yield Failure.EXHAUSTED


def _shorten_promise(goal: Goal) -> float | None:
    if goal.d < 3 or not 2 <= goal.r <= _MAX_SHORTENED_CHECKS or goal.n >= parents.MAX_LENGTH:
        return None
    if _is_left_to_lines(goal) or goal.n < 32:
        return 0
    # A parent has to be longer than the number of equations: (r/2)² at most, and far fewer if it
    # is a BCH code.
    return 0.7 if goal.r**2 <= 6 * goal.n else 0.3 if goal.r**2 <= 50 * goal.n else 0.02


def _diagonal(goal: Goal) -> Iterable[tuple[int, int]]:
    return ((n, n - goal.r) for n in range(max(goal.r, _LEAST_SHORTENED_LENGTH), MAX_N + 1))


def _nearby(goal: Goal) -> Iterable[tuple[int, int]]:
    return ((goal.n, goal.k + more) for more in range(1, _SPARE_CHECKS + 1))


STRATEGIES = (
    Strategy(
        "bch",
        "cyclic, constacyclic and twisted codes by the BCH bound",
        _bch_promise,
        _bch,
        heeds=("linear",),
    ),
    Strategy(
        "cyclic",
        "each cyclic, constacyclic and twisted code in turn, with Construction X",
        _cyclic_promise,
        _cyclic,
        companions=_nearby,
        heeds=("linear",),
    ),
    Strategy(
        "shortening",
        "parts of long cyclic codes, by the puncture code",
        _shorten_promise,
        _shorten,
        companions=_diagonal,
        measuring=lambda goal: 0,  # the BCH bound of a parent holds for its parts
        heeds=("linear",),
    ),
)
