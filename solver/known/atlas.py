"""The atlas: recipes for the codes from which all our others follow. None is trusted unmeasured.

The file has a line of JSON for its format, and then one for each code, in order. Two copies merge
by the union of their lines. See docs/atlas.md.
"""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib.resources import files
from pathlib import Path
from typing import Any

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.conditions.base import Conditions, from_keywords, implied, to_keywords
from secundum.solver.conditions.pure import PURE, purity
from secundum.solver.errors import InputError, require_integer
from secundum.solver.known.closure import Closure, essential
from secundum.solver.known.published import MAX_N
from secundum.solver.runtime.files import locked, write_atomically
from secundum.solver.runtime.keys import require_keys

FORMAT = "secundum-atlas"
VERSION = 2
"""Version 1 differs only in having no "conditions" and no "found_by"."""

QUICK_D = 8
"""No code up to this distance gives way to one above it, which may take minutes to measure."""

DEAR_D = 13
"""From here on a code takes seconds or minutes, unless it is measured by its factors."""

MAX_LENGTH = 1024
_KINDS = {"n": int, "k": int, "d": int, "pure": bool, "conditions": dict, "recipe": dict}
_KINDS |= {"kept": bool, "found_by": str}


@dataclass(frozen=True)
class Entry:
    """A stored recipe, and the goal that it is claimed to meet. These two say which entry it is.

    Attributes:
        step: The recipe as JSON holds it.
        kept: Whether it is marked to stay, as a released code is.
        found_by: The strategy that found it, if that is known.
    """

    parameters: Goal
    step: Mapping[str, Any] = field(repr=False, hash=False)
    kept: bool = field(default=False, compare=False)
    found_by: str | None = field(default=None, compare=False)

    @cached_property
    def recipe(self) -> Recipe:
        """What builds the code."""
        return Recipe.from_json(self.step)

    @property
    def factored(self) -> bool:
        """Whether it is a concatenation, and so far cheaper than other codes of its distance."""
        return self.parameters.d >= DEAR_D and self.step.get("make") == "concatenate"

    @property
    def stays(self) -> bool:
        """Whether an atlas keeps it even when it follows from others."""
        return self.kept or self.factored

    def line(self) -> str:
        """Its line in the file."""
        goal = self.parameters
        record: dict[str, object] = {"n": goal.n, "k": goal.k, "d": goal.d, "pure": goal.strict}
        others = to_keywords(goal.conditions - PURE)
        optional = {"conditions": others, "kept": self.kept, "found_by": self.found_by}
        record |= {key: value for key, value in optional.items() if value}
        return json.dumps(record | {"recipe": self.step}, separators=(",", ":"))


class Atlas:
    """Some entries, one for each goal, and what follows from them."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries: dict[Goal, Entry] = {}
        for entry in _in_order(entries):
            self.entries.setdefault(entry.parameters, entry)

    @cached_property
    def closure(self) -> Closure:
        """Over the whole table."""
        return Closure(self.entries, MAX_N)

    def under(self, conditions: Conditions) -> Closure:
        """The same for the table of the codes that meet some conditions."""
        if not conditions:
            return self.closure
        meeting = (g for g in self.entries if all(implied(g.conditions, c) for c in conditions))
        return Closure(meeting, MAX_N, conditions)


class Cover:
    """The `roots` that an atlas would keep of some goals, and what gives way to them."""

    def __init__(self, goals: Iterable[Goal]) -> None:
        listed = set(goals)
        slow = {goal for goal in listed if goal.d > QUICK_D}
        quick, slow = essential(listed - slow), essential(slow)
        self.roots = quick | slow
        self._closures = Closure(quick, MAX_LENGTH), Closure(slow, MAX_LENGTH)

    def gives(self, goal: Goal) -> bool:
        """Whether the goal is a root, or gives way to one."""
        return self._closures[goal.d > QUICK_D].gives(goal)

    def root(self, goal: Goal) -> list[Goal]:
        """The one that it gives way to, if any."""
        return self._closures[goal.d > QUICK_D].sources(goal)[:1]


def update(path: Path, measured: Iterable[Entry]) -> list[Entry]:
    """Add these to a file, drop what gives way to them, and give all that it then holds.

    The file is read again under a lock, as another run may be adding to it.
    """
    new = Atlas(measured).entries
    cover = Cover(new)
    with locked(path):
        lines = {entry: entry for entry in reversed(_in_order(read_entries(path)))}
        staying = {e for e in lines.values() if e.stays or not cover.gives(e.parameters)}
        staying.update(lines.get(new[goal], new[goal]) for goal in cover.roots)
        header = json.dumps({"format": FORMAT, "version": VERSION})
        entries = _in_order(staying)
        write_atomically(path, "".join(f"{x}\n" for x in [header, *map(Entry.line, entries)]))
    return entries


def _in_order(entries: Iterable[Entry]) -> list[Entry]:
    return sorted(
        entries, key=lambda entry: (entry.parameters, not entry.kept, entry.found_by or "")
    )


def shipped_path() -> Path:
    """The file that comes with Secundum."""
    return Path(str(files("secundum.instances").joinpath("atlas", "codes.jsonl")))


@cache
def shipped() -> Atlas:
    """The atlas that comes with Secundum."""
    return Atlas(read_entries(shipped_path()))


def entries() -> tuple[Entry, ...]:
    """Its entries, in order."""
    return tuple(shipped().entries.values())


def holds_entries(path: Path) -> bool:
    """Whether some line of a file is meant as one of an atlas, and not as a code or a recipe."""
    with suppress(OSError):
        records = filter(None, map(_record, path.read_bytes().splitlines()))
        return any(
            record.get("format") == FORMAT
            or ("recipe" in record and not {"format", "stabilizers"} & set(record))
            for record in records
        )
    return False


def read_entries(path: Path) -> list[Entry]:
    """The lines of an atlas, or of a file of finds, which needs no line for its format.

    Raises:
        InputError: The file is unreadable or from a later release, or a line is no entry.
    """
    try:
        lines = path.read_bytes().splitlines()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    found = []
    for number, line in enumerate(lines, 1):
        try:
            if line.strip() and (entry := _entry(line)):
                found.append(entry)
        except InputError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    return found


def _record(line: bytes) -> dict[str, Any] | None:
    try:
        record = json.loads(line)
    except (ValueError, RecursionError):
        return None
    return record if isinstance(record, dict) else None


def _entry(line: bytes) -> Entry | None:
    if (record := _record(line)) is None:
        raise InputError("it is no JSON object")
    if record.get("format") == FORMAT:
        if (version := record.get("version")) not in range(1, VERSION + 1):
            raise InputError(f"the version is {version!r:.20}, not {VERSION}: upgrade Secundum")
        return None
    require_keys(record, _KINDS, ("n", "k", "d", "recipe"))
    n, k, d = record["n"], record["k"], record["d"]
    require_integer("n", n, 1, MAX_LENGTH)
    require_integer("k", k, 0, n)
    require_integer("d", d, 1, (n - k) // 2 + 1)  # the Singleton bound
    met = from_keywords(record.get("conditions", {})) | purity(record.get("pure", False) or k == 0)
    return Entry(
        Goal(n, k, d, met), record["recipe"], record.get("kept", False), record.get("found_by")
    )
