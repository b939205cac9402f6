"""The answer for one goal: who works on it, and what is said of the outcome."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any, Literal

from secundum.solver.algebra.light_bases import light_basis
from secundum.solver.certificates.explanation import explain
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.stabilizer import row_to_string, weight_of
from secundum.solver.commands.judging import Measured, judge_generators
from secundum.solver.commands.scheduling import Scheduler
from secundum.solver.commands.solve import counting as counts
from secundum.solver.commands.solve.race import Race
from secundum.solver.commands.solve.result import Answer
from secundum.solver.commands.solve.tracks import Track, choose_tracks
from secundum.solver.conditions.base import to_keywords
from secundum.solver.conditions.pure import PURE
from secundum.solver.constructions.generators import with_generators
from secundum.solver.known.published import SOURCE, published
from secundum.solver.strategies.base import STORED

_LIGHT_EFFORT = 0.025  # seconds, for light generators of the code that is shown
_MOST_LIGHTENED = 256  # generators; with more, one elimination would use that up


@dataclass(frozen=True)
class Options:
    """Those of `solve`, with its clock running. `address` is that of a Dask scheduler."""

    scheduler: Scheduler
    method: str | None
    fresh: bool
    counting: bool
    address: str | None
    workers: int | None

    def is_measurable(self, goal: Goal) -> bool:
        """Whether the kernel might confirm a search's find within the time limit."""
        cores, clock = (
            math.inf if self.address else self.scheduler.pool.workers,
            self.scheduler.deadline,
        )
        return counts.is_measurable(goal, cores * (clock.end - clock.start))

    def tracks(self, goal: Goal, counted: bool) -> list[Track]:
        """Those that can decide the goal."""
        tracks = choose_tracks(goal, method=self.method, fresh=self.fresh)
        if counted and self.method is None:
            return counts.useful(tracks, goal, self.is_measurable(goal))
        return tracks

    def undecided(self, goal: Goal) -> Answer:
        """The answer as of now, with no evidence."""
        return Answer(
            n=goal.n,
            k=goal.k,
            d=goal.d,
            status="unknown",
            statement=f"undecided: {goal}",
            conditions=to_keywords(goal.conditions),
            **self.scheduler.stamp(),
        )


def answer_goal(goal: Goal, options: Options) -> Answer:
    """Whether a stabilizer code meets the goal."""
    count = counts.count(goal, options.counting)
    tracks = options.tracks(goal, count is not None)
    if count and options.counting:
        tracks = []
    elif count and tracks and not options.method and all(t.strategy.name != STORED for t in tracks):
        options.scheduler.progress(f"{goal} {counts.LOOKING}", None)
    try:
        with options.scheduler.on(options.address if tracks else None, options.workers) as placed:
            decision = Race(goal, tracks, placed).run()
    except KeyboardInterrupt as interrupt:
        seconds = options.scheduler.deadline.elapsed()
        interrupt.add_note(f"{goal} is undecided after {seconds:.1f} s. Tried:")
        for line in accounts(tracks):
            interrupt.add_note(f"  {line}")
        raise
    answer = replace(options.undecided(goal), counted=count is not None)
    if count and options.counting:
        answer = with_proof(answer, "exists", "counting", count)
    elif decision is None:
        answer = replace(answer, tried=accounts(tracks))
    elif isinstance(decision[0], Measured):
        answer = with_code(answer, decision[1], decision[0])
    else:
        answer = with_proof(answer, "impossible", decision[1], decision[0].proof)
    return replace(answer, notes=(*comparison(answer, goal), *_on_counts(answer, goal, options)))


def with_code(answer: Answer, method: str, found: Measured) -> Answer:
    """The answer, by a code that the judge has accepted."""
    made = _lightened(found).made
    return replace(
        answer,
        status="exists",
        statement=str(found.goal),
        method=method,
        stabilizers=tuple(made.code.strings()),
        _made=made,
        **as_measured(found.measurement),
    )


def _lightened(found: Measured) -> Measured:
    """The same code by n - k generators; light ones if that is cheap and worth a longer recipe."""
    if len(found.made.code.generators) > found.goal.r:
        found = judge_generators(found, with_generators(found.made, found.made.code.reduced()))
    if len((given := found.made.code).generators) > _MOST_LIGHTENED:
        return found
    basis = light_basis(given, _LIGHT_EFFORT)
    old, new = ([weight_of(g, given.n) for g in code.generators] for code in (given, basis.code))
    other = not set(basis.code.generators) <= set(given.generators)
    better = other and sum(new) < sum(old) and (basis.least or 2 * basis.weight <= max(old))
    return judge_generators(found, with_generators(found.made, basis.code)) if better else found


def as_measured(seen: Any) -> dict[str, Any]:
    """The fields of an answer that come from the kernel, for a union code too."""
    bounds = {"distance": seen.d, "d_lower": seen.d_lower, "d_upper": seen.d_upper}
    return bounds | {"witness": row_to_string(seen.witness), "pure": seen.pure}


def with_proof(
    answer: Answer, status: Literal["exists", "impossible"], method: str, proof: Step
) -> Answer:
    """The answer, by a proof that the checker has accepted."""
    return replace(
        answer,
        status=status,
        statement=str(proof.statement),
        method=method,
        explanation=explain(proof),
        _proof=proof,
    )


def accounts(tracks: Iterable[Track]) -> tuple[str, ...]:
    """A line for each that was tried."""
    return tuple(_account(track) for track in tracks if track.started)


def _account(track: Track) -> str:
    def count(number: int, thing: str) -> str:
        return f"{number} {thing}{'' if number == 1 else 's'}"

    parts = [count(track.started, "turn")]
    if track.candidates:
        parts.append(f"{count(track.candidates, 'candidate')} that the kernel did not confirm")
    if track.closed:
        parts.append(f"then {track.closed}")
    return f"{track.strategy.name}: {', '.join(parts)}"


def comparison(answer: Answer, goal: Goal) -> list[str]:
    """What the published table says, where that is news."""
    bounds = published().get(goal.cell)
    if bounds is None:
        return []
    cell = f"n = {goal.n}, k = {goal.k}{', with no condition,' * bool(goal.conditions - PURE)}"
    table = f"The published distance for {cell} is {bounds} ({SOURCE})."
    if answer.d_lower is not None and answer.d_lower > bounds.lower:
        return [f"{table} This code is better."]
    if answer.status == "unknown":
        return [table]
    if answer.method == "counting" and answer.d > bounds.lower:
        return [f"{table} This count is better."]
    if answer.status == "impossible" and not goal.conditions and answer.d <= bounds.upper:
        return [f"{table} This proof cuts it."]
    return []


def _on_counts(answer: Answer, goal: Goal, options: Options) -> list[str]:
    """What counting says, where no code is in hand."""
    if answer.status != "unknown" or not (answer.counted or options.counting):
        return []
    if not answer.counted:
        other = goal.conditions - PURE
        return [f"No count shows it{', as counts know of no condition but purity' * bool(other)}."]
    why = "none was measured in time"
    if not (options.method or options.is_measurable(goal)):
        why = "the kernel could not measure one in the time, so none was searched for"
    return [f"A checked count of the Gilbert-Varshamov kind shows that it exists, but {why}."]
