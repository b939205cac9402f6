"""Strategies that look for a refutation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from secundum.encodings import general, partial_spread
from secundum.solver.certificates.statements.conditioned import NoSuchCode
from secundum.solver.certificates.statements.spreads import NoSpread
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.conditions.pure import PURE
from secundum.solver.known.published import published
from secundum.solver.refutation.deriving import denial, derived_proof, plain_denial, with_conditions
from secundum.solver.searches.attempt import Attempt
from secundum.solver.strategies.base import EVERY_CONDITION, Failure, Find, Strategy, one_goal

if TYPE_CHECKING:
    from secundum.solver.refutation.conquest import Attack, Conquests

_MOST_EFFORT = 60
_SMALL_CASE_PATTERNS, _LARGE_CASE_PATTERNS = 8_000, 40_000  # in the formula of one case
_EARLY_ENDS = 2  # the prover gets so many times the effort, as it seldom spends it all


def _by_lemmas(goals: Sequence[Goal], attempt: Attempt) -> Iterator[Step | Failure]:
    """The goals share the effort."""
    from secundum.solver.refutation.corners import refute_goals

    prove = partial(_refute, effort=_EARLY_ENDS * attempt.effort / len(goals))
    proofs = list(refute_goals(goals, prove, _expected))
    yield from proofs
    if not proofs and len(goals) == 1 and attempt.effort >= _MOST_EFFORT:
        yield Failure.EXHAUSTED


def _expected(goal: Goal) -> bool:
    bounds = published().get(goal.cell)
    return bounds is None or goal.d > bounds.upper


def _refute(goal: Goal, effort: float) -> Step | None:
    """With the conditions; and without them, where the published table gives that a chance."""
    from secundum.solver.refutation.prover import refute

    claim = denial(goal)
    if isinstance(claim, NoSuchCode) and (proof := refute(claim, effort)):
        return proof
    if isinstance(claim, NoSuchCode) and not (goal.strict or _expected(goal)):
        return None
    proof = refute(plain_denial(goal), effort)
    return with_conditions(goal, proof) if proof else _from_corner(goal, effort)


def _from_corner(goal: Goal, effort: float) -> Step | None:
    """The corner that the atlas names is proved anew."""
    from secundum.solver.known.refuted import listed
    from secundum.solver.refutation.prover import refute

    bound = listed(goal.plain)
    if bound is None or bound.corner is None or bound.corner == goal:
        return None
    proof = refute(denial(bound.corner), effort)
    return proof and derived_proof(goal, proof)


@dataclass
class _Campaign:
    """The searches of a proof's open cases. A code that one of them meets is a find."""

    goal: Goal
    searches: "Conquests"
    effort: float
    failed: bool = False

    def draw(self) -> "Attack | None":
        return self.searches.draw()

    def take(self, job: Any, result: Any) -> Step | Find | None:
        found = self.searches.take(job, result)
        self.failed |= self.searches.failed
        if isinstance(found, StabilizerCode):
            return Find(self.goal, Recipe.of(found)).fitted()
        return found


def _begin(goal: Goal, proof: Step | None) -> _Campaign | Step | Failure:
    from secundum.solver.refutation.conquest import Conquests, open_cases

    if proof is None or not open_cases(proof):
        return proof or Failure.EXHAUSTED
    searches = Conquests(proof)
    return _Campaign(goal, searches, searches.effort)


def _outline(goal: Goal, attempt: Attempt, spread: bool) -> Step | None:
    """Search only the pure codes, if the others can be refuted apart."""
    from secundum.solver.refutation.conquest import OPEN
    from secundum.solver.refutation.prover import refute_impure

    claim = plain_denial(goal)
    impure = None if claim.strict else refute_impure(claim, attempt.effort)
    searched = replace(claim, pure=True) if impure else claim
    if spread and not searched.strict:
        return None
    proof = Step(searched, OPEN)
    if spread:
        proof = Step(searched, "lines", premises=(Step(NoSpread(goal.n, goal.r), OPEN),))
    return with_conditions(
        goal, Step(claim, "purity", premises=(proof, impure)) if impure else proof
    )


def _all_codes(goal: Goal, attempt: Attempt) -> _Campaign | Step | Failure:
    from secundum.solver.refutation.conditioned import outline

    if isinstance(claim := denial(goal), NoSuchCode):
        return _begin(goal, outline(claim))
    return _begin(goal, _outline(goal, attempt, spread=False))


def _all_spreads(goal: Goal, attempt: Attempt) -> _Campaign | Step | Failure:
    return _begin(goal, _outline(goal, attempt, spread=True))


def _all_codes_promise(goal: Goal) -> float | None:
    if isinstance(claim := denial(goal), NoSuchCode):
        if (patterns := claim.case_patterns()) is None:
            return None
        return 0.6 if patterns < _SMALL_CASE_PATTERNS else 0.1 * (patterns < _LARGE_CASE_PATTERNS)
    if goal.d < 2 or not general.fits(goal.n, goal.k, goal.d):
        return None
    return 0.1 if goal.n <= 12 else 0.03 if goal.n <= 16 else 0


def _all_spreads_promise(goal: Goal) -> float | None:
    applies = goal.d >= 3 and goal.n >= 2 and goal.r <= partial_spread.MAX_R
    return 0 if applies else None  # counting holes decides the same cases sooner


STRATEGIES = (
    Strategy(
        "enumerators",
        "refute by lemmas, weight enumerators in integers, and hole sets",
        lambda goal: 0.5 if goal.d >= 2 or goal.conditions - PURE else None,
        _by_lemmas,
        refutes=True,
        companions=lambda goal: [(goal.n, k) for k in range(goal.n - 1)],
        direct=True,
        heeds=EVERY_CONDITION,
    ),
    Strategy(
        "exhaustive",
        "refute by cube-and-conquer on the encoding of any such code",
        _all_codes_promise,
        one_goal(_all_codes),
        refutes=True,
        heeds=EVERY_CONDITION,
    ),
    Strategy(
        "exhaustive-lines",
        "refute by cube-and-conquer on the line encoding",
        _all_spreads_promise,
        one_goal(_all_spreads),
        refutes=True,
    ),
)
