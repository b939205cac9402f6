"""A folder for the finished parts of the kernel's long steps, which `verify` and a judge share.

    verify.json        the format's version, a digest of the codes, and the plan of the last run
    steps/NAME.json    which parts of one step are done, what they found, and a checksum

Each file appears whole or not at all, and says only what is true. So two runs may share a folder,
and a file that is damaged or deleted costs only the time to do its parts again.
"""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any

from secundum.encodings import gf2
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.errors import InputError
from secundum.solver.kernel import Done
from secundum.solver.runtime.files import require_writable, write_atomically

FORMAT = "secundum-verify"
VERSION = 1

_MARKER = "verify.json"


@dataclass(frozen=True)
class Plan:
    """The kernel's arguments on which its steps depend. With the same, it finds them done."""

    enough: int | None = None
    workers: int | None = None


def last_plan(path: Path) -> Plan | None:
    """That of the last run in the folder, if there is one."""
    try:
        numbers = json.loads((path / _MARKER).read_bytes())["plan"]
        if all(x is None or (type(x) is int and x > 0) for x in numbers.values()):
            return Plan(**numbers)
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    return None


def folder_name(recipe: Recipe) -> str:
    """For the parts of one code among many. It only says where to look: a step names its matrix."""
    text = json.dumps(recipe.step_to_json(), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@dataclass(frozen=True)
class Folder:
    """The kernel's memory."""

    path: Path

    @classmethod
    def open(cls, path: Path, codes: str, plan: Plan) -> "Folder":
        """A new one in an empty folder, or the one that is there if it is of these codes."""
        marker = path / _MARKER
        try:
            if path.exists() and not path.is_dir():
                raise InputError(f"cannot keep the work in {path}: it is not a folder")
            path.mkdir(parents=True, exist_ok=True)
            if marker.exists():
                _require_own(marker, codes)
            elif any(not entry.name.startswith(".") for entry in path.iterdir()):
                raise InputError(f"{path} has other files and no {_MARKER}: name a new folder")
            if last_plan(path) != plan:
                content = {"format": FORMAT, "version": VERSION, "codes": codes}
                write_atomically(marker, json.dumps(content | {"plan": asdict(plan)}) + "\n")
            (path / "steps").mkdir(exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot keep the work in {path}: {error.strerror}") from None
        require_writable(path / "steps" / "any.json")
        return cls(path)

    def recall(self, step: str) -> Done | None:
        """What was kept of this step, unless its file is missing or damaged."""
        try:
            kept = json.loads((self.path / "steps" / f"{step}.json").read_bytes())
            if kept.pop("checksum") != _checksum(step, kept):
                return None
            parts = frozenset(part for run in kept["parts"] for part in range(*run))
            return Done(parts, kept["upper"], kept["light"], tuple(kept["witness"]), kept["work"])
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            return None

    def keep(self, step: str, done: Done) -> None:
        """Write that file. Its parts are runs, each from a first part to before an end."""
        runs = groupby(enumerate(sorted(done.parts)), lambda pair: pair[1] - pair[0])
        parts = [[run[0][1], run[-1][1] + 1] for run in (list(run) for _, run in runs)]
        kept = {"parts": parts, "upper": done.upper, "light": done.light}
        kept |= {"witness": list(done.witness), "work": done.work}
        text = json.dumps(kept | {"checksum": _checksum(step, kept)})
        write_atomically(self.path / "steps" / f"{step}.json", text + "\n")


@dataclass(frozen=True)
class LazyFolder:
    """A judge's memory. It is made at the first long step, and no verdict waits on a write."""

    path: Path
    code: StabilizerCode
    plan: Plan

    def recall(self, step: str) -> Done | None:
        """As `Folder.recall`."""
        return Folder(self.path).recall(step)

    def keep(self, step: str, done: Done) -> None:
        """As `Folder.keep`, if the folder can be written."""
        with suppress(InputError):
            self._opened.keep(step, done)

    @cached_property
    def _opened(self) -> Folder:
        return Folder.open(self.path, identity([self.code]), self.plan)


def _require_own(marker: Path, codes: str) -> None:
    try:
        content = json.loads(marker.read_bytes())
        name, version = content["format"], content["version"]
    except (ValueError, LookupError, TypeError, RecursionError):
        name = version = None
    if name != FORMAT or type(version) is not int:
        raise InputError(f"{marker} is damaged, or is not of `verify --dir`: name a new folder")
    if version > VERSION:
        raise InputError(f"{marker} is of version {version}, which needs a later Secundum")
    if content.get("codes") != codes:
        raise InputError(f"{marker.parent} holds the work on another code: name a new folder")


def identity(codes: Iterable[StabilizerCode]) -> str:
    """The same for any generators of the same stabilizers."""
    bases = [[code.n, *map(hex, sorted(gf2.echelon(code.generators)))] for code in codes]
    return hashlib.sha256(json.dumps(bases).encode()).hexdigest()


def _checksum(step: str, kept: dict[str, Any]) -> str:
    return hashlib.sha256(json.dumps([step, kept], sort_keys=True).encode()).hexdigest()[:16]
