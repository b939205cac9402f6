"""Finds that the kernel has yet to confirm. They are on disk, and never on the board.

A candidate is a recipe file, N-K-D.METHOD.DIGEST.recipe, with "-pure" after D if it claims that.
"""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.commands.judging import Fault
from secundum.solver.commands.parts import folder_name, last_plan
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.store import PARTS, file_stem, named_goal, remove
from secundum.solver.conditions.base import Conditions
from secundum.solver.constructions.rules import follows
from secundum.solver.kernel import proof_seconds
from secundum.solver.known.closure import Closure
from secundum.solver.runtime.files import write_atomically
from secundum.solver.strategies.base import Find

_NAME = re.compile(r"([^.]+)\.([a-z-]+)\.[0-9a-f]+\.recipe")
_DEAR_SECONDS = 1.0  # by the estimate for a code with no group
_MOST_ALIKE = 4  # candidates with one claim: a search may give them without end
_UNREADABLE = OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError


@dataclass(frozen=True, eq=False)
class Candidate:
    """A find, what found it, its file, and the folder for its finished parts."""

    find: Find
    method: str
    path: Path
    parts: Path


def read_candidates(
    folder: Path, conditions: Conditions, unreadable: Callable[[Path], None]
) -> Iterator[Candidate]:
    """Those of a sweep. Each file that is damaged is given to `unreadable`."""
    for path in sorted(folder.glob("candidates/*")):
        if (name := _NAME.fullmatch(path.name)) and (goal := named_goal(name[1], conditions)):
            try:
                recipe = Recipe.from_json(json.loads(path.read_bytes()))
            except FileNotFoundError:  # another run has settled it
                continue
            except _UNREADABLE:
                unreadable(path)
                continue
            yield Candidate(Find(goal, recipe), name[2], path, folder / PARTS / folder_name(recipe))


@dataclass
class Candidates:
    """Those of an open sweep. Each one of an earlier run gets at most one turn in this."""

    aims: Aims
    _kept: dict[tuple[str, str], Candidate] = field(default_factory=dict)
    _waiting: list[Candidate] = field(default_factory=list)

    def load(self) -> None:
        """Take up those of earlier runs."""
        store = self.aims.board.store
        found = [*read_candidates(store.folder, store.conditions, self._set_aside)]
        self._kept = {_key(each.find): each for each in found}
        # The cheap go first, but by some chance, or one that never ends would always lead.
        turn = {
            goal: proof_seconds(goal.n, goal.k, goal.d, goal.n) * self.aims.rng.random()
            for goal in dict.fromkeys(each.find.claimed for each in found)
        }
        self._waiting = sorted(
            found, key=lambda x: (not _is_verified(x), turn[x.find.claimed], not x.parts.exists())
        )

    def next(self) -> Candidate | None:
        """One that would still be news, and gives way to no other of its distance that waits."""
        while self._waiting:
            first = self._waiting[0]
            better = (x for x in self._waiting if _outdoes(x.find.claimed, first.find.claimed))
            chosen = first if _is_verified(first) else next(better, first)
            self._waiting.remove(chosen)
            if _key(chosen.find) in self._kept and self._raised(chosen.find.claimed).any():
                return chosen
        return None

    def foresee(self, find: Find, method: str) -> None:
        """Write a find before its measurement: any news of a hunt, and else what may be dear."""
        goal = find.claimed
        if self.aims.hunting or proof_seconds(goal.n, goal.k, goal.d) > _DEAR_SECONDS:
            self.keep(find, method)

    def keep(self, find: Find, method: str) -> None:
        """Write a find that would raise a bound, unless that is done."""
        store, (stem, digest) = self.aims.board.store, _key(find)
        alike = [other for same, other in self._kept if same == stem]
        if digest in alike or len(alike) >= _MOST_ALIKE or not self._raised(find.claimed).any():
            return
        method = method.split()[0]
        path = store.folder / "candidates" / f"{stem}.{method}.{digest}.recipe"
        with suppress(OSError):  # the write says why
            path.parent.mkdir(exist_ok=True)
        content = find.recipe.to_json() | {"claim": str(find.claimed.plain)}
        write_atomically(path, json.dumps(content) + "\n")
        self._kept[stem, digest] = Candidate(find, method, path, store.parts / digest)

    def postpone(self, find: Find, method: str) -> None:
        """Keep a find that has outlasted the kernel's time. Those with its claim wait with it."""
        self.keep(find, method)
        self._waiting = [each for each in self._waiting if each.find.claimed != find.claimed]

    def settle(self, find: Find, fault: Fault | None = None) -> None:
        """Drop one that the board now holds, or that the judge has rejected."""
        if not self._kept or not (candidate := self._kept.pop(_key(find), None)):
            return
        if fault is Fault.UNREADABLE:
            self._set_aside(candidate.path)
        else:
            remove(candidate.path)

    def tidy(self) -> None:
        """Drop those that the board gives, and the parts that belong to no code or candidate."""
        board, store = self.aims.board, self.aims.board.store
        for candidate in [*self._kept.values()]:
            if not board.lacks_code(candidate.find.claimed):
                self.settle(candidate.find)
        # In this order, as another run writes a candidate, then its parts, and then its code.
        if spare := {path.name for path in store.parts.glob("[!.]*")}:
            others = read_candidates(store.folder, store.conditions, lambda path: None)
            spare -= {candidate.parts.name for candidate in others}
            for path in store.codes().values():
                with suppress(*_UNREADABLE):
                    recipe = Recipe.from_json(json.loads(path.read_bytes())["recipe"])
                    spare.discard(folder_name(recipe))
        for name in spare:
            remove(store.parts / name)

    def by_cell(self) -> dict[tuple[int, int], list[dict[str, str]]]:
        """For the result: each cell that some would raise, and those as JSON has them."""
        cells: dict[tuple[int, int], list[dict[str, str]]] = {}
        for each in sorted(self._kept.values(), key=lambda candidate: candidate.find.claimed):
            goal = each.find.claimed
            listed = {"unconfirmed": str(self.aims.board.goal(goal.n, goal.k, goal.d))}
            listed |= {"file": str(each.path), "parts": str(each.parts)}
            for n, k in np.argwhere(self._raised(goal)).tolist():
                cells.setdefault((n, k), []).append(listed)
        return cells

    def _raised(self, goal: Goal) -> NDArray[np.bool_]:
        """The cells in which such a code would be news."""
        aims, board = self.aims, self.aims.board
        given = Closure([goal], board.max_n, board.conditions).distances(board.max_n)
        reached = aims.reached(slice(None))
        news = (reached < aims.only) & (aims.only <= given) if aims.only else reached < given
        return news & board.asked

    def _set_aside(self, path: Path) -> None:
        board = self.aims.board
        board.notes.append(f"{path} is unreadable: {board.store.set_aside(path)}.")


def _key(find: Find) -> tuple[str, str]:
    return file_stem(find.claimed), folder_name(find.recipe)


def _is_verified(candidate: Candidate) -> bool:
    """Whether `verify` has worked on it last, and so has likely finished it."""
    plan = last_plan(candidate.parts)
    return plan is not None and plan.enough is None


def _outdoes(better: Goal, goal: Goal) -> bool:
    return better.d == goal.d and follows(better, goal) and not follows(goal, better)
