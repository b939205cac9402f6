"""Measure finds, and bring those that add something into an atlas."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from secundum.solver.codes.claims import Stated
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.commands.atlas.measuring import measure_entry
from secundum.solver.commands.judging import Measured, Unconfirmed, judge_code
from secundum.solver.commands.parts import folder_name
from secundum.solver.commands.table.candidates import read_candidates
from secundum.solver.commands.table.store import PARTS, conditions_of
from secundum.solver.conditions.base import conditions, from_keywords
from secundum.solver.conditions.pure import purity
from secundum.solver.constructions.rules import follows
from secundum.solver.errors import InputError
from secundum.solver.formats.base import Hints
from secundum.solver.formats.reading import read_codes
from secundum.solver.known.atlas import (
    MAX_LENGTH,
    Cover,
    Entry,
    holds_entries,
    read_entries,
    update,
)
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.files import require_writable
from secundum.solver.runtime.progress import Progress
from secundum.solver.runtime.watchdog import limiting
from secundum.solver.strategies.base import STORED, Find, strategies

_SAVE_SECONDS = 10.0


@dataclass
class Addition:
    """What came of some finds. `dropped` are the older entries that now follow from others.

    `candidates` are those of sweeps that were tried and not confirmed, which is no fault.
    """

    read: int
    added: list[Goal] = field(default_factory=list)
    dropped: list[Goal] = field(default_factory=list)
    unconfirmed: list[Unconfirmed] = field(default_factory=list)
    candidates: list[Unconfirmed] = field(default_factory=list)


def read_finds(path: Path, seconds: float, notes: list[str]) -> list[Entry]:
    """The codes of a sweep's folder, of lines as in an atlas, or of any file that `verify` reads.

    One that states no parameters gets what the kernel proves in a part of so many seconds. What the
    readers assume or pass over is added to `notes`.

    Raises:
        InputError: It is unreadable, or has a code that no atlas can hold.
    """
    if path.is_dir():
        if not (path / "codes").is_dir():
            raise InputError(f"{path} is no sweep: it has no folder 'codes'")
        files = sorted(path.glob("codes/[!.]*.json"))
        return [find for file in files for find in _entries(file, seconds, notes)]
    if holds_entries(path):
        return [replace(entry, kept=False) for entry in read_entries(path)]
    return list(_entries(path, seconds, notes))


def _entries(path: Path, seconds: float, notes: list[str]) -> Iterator[Entry]:
    with limiting(Deadline.after(seconds)):
        readings = read_codes(path, None, Hints())
    notes += dict.fromkeys(f"{path}: {note}" for reading in readings for note in reading.notes)
    found_by = _finder(path)
    for reading in readings:
        claim, code = reading.claim, reading.code
        if reading.union or code.n > MAX_LENGTH:
            raise InputError(f"{path}: an atlas holds stabilizer codes with n <= {MAX_LENGTH}")
        recipe = reading.made.recipe if reading.made else Recipe.of(code)
        stated = {x.name: x.value for x in reading.stated if isinstance(x, Stated)}
        asked = from_keywords({name: x for name, x in stated.items() if name in conditions()})
        if claim is None and len(reading.stated) == len(asked):
            verdict = judge_code(Find(Goal(code.n, code.k, 1, asked), recipe), seconds, seconds)
            if not isinstance(verdict, Measured):
                raise InputError(f"{path}: {verdict}")
            goal = verdict.shown
        elif claim is None or claim.k is None or claim.d is None:
            raise InputError(f"{path} states only a part of [[n,k,d]]: state all of it, or none")
        elif claim.n > MAX_LENGTH or 2 * claim.d - 2 > claim.n - claim.k:
            raise InputError(
                f"{path} states {claim}, which is too long or breaks Singleton's bound"
            )
        else:
            pure = claim.k == 0 or path.stem.endswith("-pure")
            goal = Goal(claim.n, claim.k, claim.d, asked | purity(pure))
        yield Entry(goal, recipe.step_to_json(), found_by=found_by)


def _finder(path: Path) -> str | None:
    """The strategy that a file of ours names beside its codes, as a key or in a comment."""
    text = path.read_text("utf-8", "replace") if path.is_file() else ""
    named = set(re.findall(r'\bmethod"?: "?([a-z-]+)', text))
    known = named & ({*strategies(), "classify"} - {STORED})
    return named.pop() if len(named) == 1 and known else None


def add(
    finds: Iterable[Entry], sweeps: Sequence[Path], path: Path, seconds: float, progress: Progress
) -> Addition:
    """Measure each find that follows from nothing else, for so many seconds, and store it.

    Nothing gives way to a line that this run has not measured, for a merge may have put a false
    one there. The file is made if it is missing, and is saved as the work goes on.

    The kernel uses the finished parts in the `sweeps`. Their candidates share the time of one code.
    """
    require_writable(path)
    finds, before = list(finds), read_entries(path) if path.exists() else []
    candidates = _candidates(sweeps, [*before, *finds])
    result, stored = Addition(len(finds) + len(candidates)), set(before)
    waiting = dict.fromkeys([*before, *finds, *candidates])
    confirmed: list[Entry] = []
    save = Deadline.after(_SAVE_SECONDS)
    try:
        # When a code fails, those that would have followed from it get their turn.
        while batch := _to_measure(list(waiting), confirmed, stored):
            for number, entry in enumerate(batch):
                progress(f"measuring {entry.parameters}", number / len(batch))
                del waiting[entry]
                if entry in candidates:
                    outcome = measure_entry(entry, seconds / len(candidates), candidates[entry])
                else:
                    outcome = measure_entry(entry, seconds, _parts(entry, sweeps))
                if isinstance(outcome, Unconfirmed):
                    failed = result.candidates if entry in candidates else result.unconfirmed
                    failed.append(outcome)
                    continue
                better = entry not in stored and follows(outcome.shown, entry.parameters)
                confirmed.append(replace(entry, parameters=outcome.shown) if better else entry)
                if save.passed():
                    update(path, confirmed)
                    save = Deadline.after(_SAVE_SECONDS)
    finally:
        after = set(update(path, confirmed))
    result.added = sorted(entry.parameters for entry in after.intersection(confirmed) - stored)
    result.dropped = sorted(entry.parameters for entry in stored - after)
    return result


def _candidates(sweeps: Sequence[Path], in_hand: list[Entry]) -> dict[Entry, Path]:
    """Those that no code in hand gives, each with the `parts` of its sweep."""

    def refuse(path: Path) -> None:
        raise InputError(f"{path} is unreadable: delete it, or resume its sweep")

    found = {}
    for sweep in (sweep for sweep in sweeps if (sweep / "candidates").is_dir()):
        for each in read_candidates(sweep, conditions_of(sweep), refuse):
            goal, method = each.find.claimed, each.method if each.method in strategies() else None
            if goal.n <= MAX_LENGTH and not any(follows(x.parameters, goal) for x in in_hand):
                found[Entry(goal, each.find.recipe.step_to_json(), found_by=method)] = sweep / PARTS
    return found


def _parts(entry: Entry, sweeps: Sequence[Path]) -> Path | None:
    """Those of a sweep that has worked on the entry."""
    with suppress(InputError):  # the judge says what is wrong with the recipe
        name = folder_name(entry.recipe)
        return next((x / PARTS for x in sweeps if (x / PARTS / name).is_dir()), None)
    return None


def _to_measure(waiting: list[Entry], confirmed: list[Entry], stored: set[Entry]) -> list[Entry]:
    """The finds that an atlas would need, and the lines that others give way to, by cost."""
    goals = [entry.parameters for entry in [*waiting, *confirmed]]
    likely, sure = Cover(goals), Cover(entry.parameters for entry in confirmed)
    # Of the recipes for one goal, the stored or else the shortest has the last word.
    ranked = sorted(waiting, key=lambda entry: (entry in stored, entry.kept, -len(entry.line())))
    unsure = likely.roots - sure.roots
    roots = {entry.parameters: entry for entry in ranked if entry.parameters in unsure}
    wanted = {goal for goal, entry in roots.items() if entry not in stored}
    for entry in [*waiting, *confirmed]:
        goal = entry.parameters
        gives_way = roots.get(goal) is not entry and not (entry.stays and entry in stored)
        if gives_way and (goal in sure.roots or not sure.gives(goal)):
            wanted.update(likely.root(goal))
    return [roots[goal] for goal in sorted(wanted & set(roots), key=lambda g: (g.d, g))]
