"""The one gate: no proposal counts until the kernel or the checker has accepted it as it is."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from enum import Enum
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

from secundum.solver import kernel
from secundum.solver.certificates.checker import check_tree, find_fault
from secundum.solver.certificates.statements.base import Statement
from secundum.solver.certificates.statements.counted import SomeCode
from secundum.solver.certificates.tree import Step, in_order
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.commands.parts import LazyFolder, Plan, folder_name, last_plan
from secundum.solver.conditions.base import conditions
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.hints import hints_for
from secundum.solver.constructions.recipes import Made, make
from secundum.solver.errors import InputError, OutOfTime
from secundum.solver.kernel import Anticommuting, LongRun, Measurement, measure, side_reaches
from secundum.solver.known.closure import ROOT, Origin
from secundum.solver.refutation.deriving import denial, derived_proof
from secundum.solver.runtime.child import tell
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.progress import Progress
from secundum.solver.runtime.watchdog import limiting
from secundum.solver.strategies.base import Find

if TYPE_CHECKING:
    from secundum.solver.codes.binary import BinaryCode
    from secundum.solver.codes.union import UnionCode

T = TypeVar("T")

EXACT_SECONDS = 20.0
"""At most, for a distance beyond the claimed one."""

_LEAST_SECONDS = 0.001
_BATCH_SECONDS = 1.0  # then a judge hands back what it has, so that little is lost with it
_REPLAY_SECONDS = 60.0  # for the plan of another run, which may have stopped far from its end
_BINARY_SECONDS = 5.0  # for each exact distance of a binary code


@dataclass(frozen=True)
class Measured:
    """A code, the goal that it meets, and what the kernel saw."""

    made: Made
    goal: Goal
    measurement: Measurement

    @property
    def shown(self) -> Goal:
        """The goal of the greatest distance that it is proved to meet, pure if it is."""
        seen, asked = self.measurement, self.goal.conditions | PURE
        met = frozenset(c for c in asked if c.holds(seen, seen.d_lower))
        return Goal(seen.n, seen.k, seen.d_lower, met)


class Fault(Enum):
    """Why a code is not confirmed. Only the first says anything against it."""

    FALSE = "is false"
    LATE = "was not confirmed in time"
    UNREADABLE = "is unreadable"


@dataclass(frozen=True)
class Unconfirmed:
    """A find that the judge does not accept."""

    claimed: Goal
    fault: Fault
    reason: str = field(default="", compare=False)

    def __bool__(self) -> bool:
        return False

    def __str__(self) -> str:
        return f"{self.claimed} {self.fault.value}{f': {self.reason}' * bool(self.reason)}"


@dataclass(frozen=True)
class Refuted:
    """A goal, and a proof that the checker has accepted for just that."""

    goal: Goal
    proof: Step


@dataclass(frozen=True)
class Proposal:
    """What a judge is to see: a find, or a proof with the goal that it `refutes`."""

    item: Find | Step
    method: str
    refutes: Goal | None = None

    @property
    def goal(self) -> Goal | None:
        """What it is about."""
        return self.item.claimed if isinstance(self.item, Find) else self.refutes


@dataclass(frozen=True)
class Judgement:
    """What the judges accepted, each with its strategy; what they had no time to look at; the
    finds that outlasted the kernel's time; and those that are false or unreadable.
    """

    accepted: list[tuple[Measured | Refuted, str]] = field(default_factory=list)
    left: list[Proposal] = field(default_factory=list)
    too_dear: list[Proposal] = field(default_factory=list)
    rejected: list[tuple[Find, Fault]] = field(default_factory=list)


def judge(
    proposals: Sequence[Proposal], seconds: float, exact_seconds: float, parts: Path | None = None
) -> Judgement:
    """Judge in order, with the times and the `parts` of `judge_code` for each."""
    batch, result = Deadline.after(_BATCH_SECONDS), Judgement()
    for number, proposal in enumerate(proposals):
        item, goal = proposal.item, proposal.goal
        if number and batch.passed():
            result.left.append(proposal)
        elif isinstance(item, Find):
            verdict = judge_code(item, seconds, exact_seconds, partial(_tell_of, item), None, parts)
            if isinstance(verdict, Measured):
                result.accepted.append((verdict, proposal.method))
            elif verdict.fault is Fault.LATE:
                result.too_dear.append(proposal)
            else:
                result.rejected.append((item, verdict.fault))
        elif goal and judge_proof(goal, item):
            result.accepted.append((Refuted(goal, item), proposal.method))
    return result


def judge_code(
    find: Find,
    seconds: float,
    exact_seconds: float = EXACT_SECONDS,
    progress: Progress = tell,
    workers: int | None = None,
    parts: Path | None = None,
) -> Measured | Unconfirmed:
    """The code that the recipe builds, if the kernel confirms the claim within the time.

    Args:
        find: From any worker, and so trusted in nothing.
        seconds: For the whole, building included.
        exact_seconds: At most so many of them go to a distance beyond the claimed one.
        progress: The kernel's.
        workers: The kernel's threads.
        parts: Has a folder for each dear code, where the kernel keeps the finished parts of its
            long steps. It believes those that it finds there, and does all else again.
    """
    deadline, goal = Deadline.after(seconds), find.claimed

    def measured(plan: Plan, seconds: float, folder: Path | None = None) -> Measurement:
        limits: dict[str, Any] = {"time_limit": max(seconds, _LEAST_SECONDS), **asdict(plan)}
        lent = LongRun(LazyFolder(folder, made.code, plan)) if folder else None
        return _whole(measure(matrix, hints=hints, progress=progress, long_run=lent, **limits))

    def up_to_the_claim() -> Measurement:
        own, folder = Plan(goal.d, workers), parts and parts / folder_name(find.recipe)
        if folder and (earlier := last_plan(folder)) and earlier != own:
            seen = measured(earlier, min(deadline.remaining() / 2, _REPLAY_SECONDS), folder)
            if _fault(seen, goal) is not Fault.LATE:
                return seen
        return measured(own, deadline.remaining(), folder)

    if unknown := _unknown(goal):
        return Unconfirmed(goal, Fault.UNREADABLE, f"there is no condition {unknown}")
    try:
        with limiting(deadline):
            made = make(find.recipe)
        if reason := _misfit(made, goal):
            return Unconfirmed(goal, Fault.FALSE, reason)
        matrix, hints = made.code.matrix(), hints_for(made)
        bounded = up_to_the_claim()
    except OutOfTime as error:
        return Unconfirmed(goal, Fault.LATE, str(error))
    except Anticommuting:
        return Unconfirmed(goal, Fault.FALSE, "its generators do not commute")
    except InputError as error:
        return Unconfirmed(goal, Fault.UNREADABLE, str(error))
    if fault := _fault(bounded, goal):
        return Unconfirmed(goal, fault, _seen_instead(bounded, goal) * (fault is Fault.FALSE))
    for side, least in goal.floors.items():
        seconds = max(deadline.remaining(), _LEAST_SECONDS)
        options: dict[str, Any] = {"workers": workers, "progress": progress, "hints": hints}
        if not (reached := side_reaches(matrix, side, least, time_limit=seconds, **options)):
            fault = Fault.LATE if reached is None else Fault.FALSE
            return Unconfirmed(goal, fault, f"it has d{side} < {least}" * (fault is Fault.FALSE))
    if (bounded.d is not None and bounded.pure is not None) or not exact_seconds:
        return Measured(made, goal, bounded)
    exact = measured(Plan(None, workers), min(deadline.remaining() / 4, exact_seconds))
    return Measured(made, goal, bounded if _fault(exact, goal) else exact)


def judge_derived(root: Measured, origin: Origin) -> Measured:
    """A code that follows from a measured one. The kernel checks how, and so needs no search.

    Raises:
        RuntimeError: The kernel does not confirm it.
    """

    def built(step: Recipe) -> Made:
        return root.made if step is ROOT else built(step.parents[0]).then(step.make, **step.data)

    made, goal = built(origin.recipe(ROOT)), origin.code
    hints = hints_for(made, (root.made, root.measurement))
    seen = _whole(measure(made.code.matrix(), enough=goal.d, hints=hints, workers=1))
    sides = (side_reaches(made.code.matrix(), *floor, workers=1) for floor in goal.floors.items())
    if _unknown(goal) or _misfit(made, goal) or _fault(seen, goal) or not all(sides):
        raise RuntimeError(f"the kernel rejects the {goal} code from {root.shown}")
    return Measured(made, goal, seen)


def judge_generators(found: Measured, made: Made) -> Measured:
    """The code by other generators, unless they miss a condition. All that was seen of it holds.

    Raises:
        RuntimeError: The kernel finds that they generate another stabilizer.
    """
    if made.code == found.made.code or _misfit(made, found.goal):
        return found
    rows = made.code.matrix()
    together = [*rows, *found.made.code.matrix()]
    if not kernel.binary.rank(rows) == kernel.binary.rank(together) == found.goal.r:
        raise RuntimeError(f"the kernel rejects other generators of the {found.goal} code")
    return replace(found, made=made)


def judge_union(code: "UnionCode", d: int, workers: int) -> "kernel.UnionMeasurement":
    """What the kernel sees of a union code. After Ctrl-C its distance may be open.

    Raises:
        RuntimeError: Its distance is below d.
    """
    seen = kernel.measure_union(*code.matrices(), workers=workers)
    if seen.d_lower < d and not seen.interrupted:
        raise RuntimeError(f"the search proposed a code of distance {seen.d_upper}, not {d}")
    return seen


def judge_binary(
    code: "BinaryCode", dual_distance: int, workers: int | None
) -> tuple[int, int | None, int | None]:
    """The dimension of a binary code; and its distance and its dual's, if they are quick to find.

    Raises:
        RuntimeError: It is not self-orthogonal, or its dual distance is less.
    """
    binary, matrix = kernel.binary, code.matrix()
    seen = _whole(binary.measure_checks(matrix, enough=dual_distance, workers=workers))
    if not (seen and seen.d_lower >= dual_distance and binary.is_self_orthogonal(matrix)):
        raise RuntimeError(f"the kernel rejects the {code} code that a search proposed")
    exact = (
        _whole(binary.measure_checks(checks, time_limit=_BINARY_SECONDS, workers=workers))
        for checks in (binary.dual(matrix), matrix)
    )
    distance, dual = (found.d if found else None for found in exact)
    return binary.rank(matrix), distance, dual


def judge_proof(goal: Goal, proof: Step) -> bool:
    """Whether the proof refutes the goal, and the checker accepts it."""
    return not _unknown(goal) and judge_statement(denial(goal), proof)


def judge_count(goal: Goal, proof: Step) -> bool:
    """Whether the proof shows that the goal exists. A count meets no condition but purity."""
    if goal.conditions - PURE or not isinstance(shown := proof.statement, SomeCode):
        return False
    same = (shown.n, shown.k, shown.d, shown.pure) == (*goal.cell, goal.d, bool(goal.conditions))
    return same and judge_statement(shown, proof)


def judge_statement(asked: Statement, proof: Step) -> bool:
    """Whether the proof is of just this statement, and the checker accepts it."""
    return proof.statement == asked and check_tree(proof).valid is True


def judge_derived_proof(goal: Goal, corner: Step | None) -> Refuted | None:
    """A refutation from that of a corner, which was checked before, or else Singleton's."""
    proof, checked = derived_proof(goal, corner), set(in_order(corner) if corner else ())
    fault = find_fault([step for step in in_order(proof) if step not in checked])
    return None if fault else Refuted(goal, proof)


def _unknown(goal: Goal) -> str:
    """The conditions that no file of `conditions/` defines, which a judge must not pass over."""
    strange = (c for c in goal.conditions if type(c) not in conditions().values())
    return ", ".join(sorted(type(condition).__name__ for condition in strange))


def _misfit(made: Made, goal: Goal) -> str:
    """What is wrong with the generators as they stand."""
    if made.code.n != goal.n:
        return f"it has n = {made.code.n}"
    missed = sorted(str(c) for c in goal.conditions if not c.admits(made.code))
    return f"its generators are not {' and '.join(missed)}" if missed else ""


def _fault(seen: Measurement, goal: Goal) -> Fault | None:
    verdicts = [condition.holds(seen, goal.d) for condition in goal.conditions]
    if (seen.n, seen.k) != goal.cell or seen.d_upper < goal.d or False in verdicts:
        return Fault.FALSE
    return Fault.LATE if seen.d_lower < goal.d or None in verdicts else None


def _seen_instead(seen: Measurement, goal: Goal) -> str:
    if seen.k != goal.k or seen.d_upper < goal.d:
        return f"it has k = {seen.k}" if seen.k != goal.k else f"it has d <= {seen.d_upper}"
    missed = (c for c in goal.conditions if c.holds(seen, goal.d) is False)
    return f"it is not {' and '.join(sorted(map(str, missed)))}"


def _whole(seen: T) -> T:
    """The kernel gives its bounds so far on Ctrl-C, but a judge gives no verdict."""
    if getattr(seen, "interrupted", False):
        raise KeyboardInterrupt
    return seen


def _tell_of(find: Find, status: str, fraction: float | None) -> None:
    tell(f"measuring {find.claimed}: {status}", fraction)
