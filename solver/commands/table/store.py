"""A sweep's folder. Its files are its whole state, and each appears whole or not at all.

    sweep.json               the format's version, any conditions, and how many runs have begun
    codes/N-K-D.json         a code with its recipe; N-K-D-pure.json if it is pure
    proofs/no-N-K-D/         a certificate
    records/N-K-D.*          a record's recipe, its matrix for Magma, and if asked its certificate
    candidates/N-K-D.*       the recipe of a find that the kernel has yet to confirm
    parts/DIGEST/            the finished parts of a dear measurement, by the digest of its recipe

A name says what its content shows, so two runs that write the same name agree, and need no lock
against each other. The shared lock only keeps one from clearing up the other's temporary files.
"""

import fcntl
import json
import os
import re
import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from secundum.solver.certificates.stored import INDEX
from secundum.solver.certificates.tree import Step
from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.base import Conditions, from_keywords, to_keywords
from secundum.solver.conditions.pure import purity
from secundum.solver.constructions.recipes import Made
from secundum.solver.errors import InputError
from secundum.solver.formats.writing import write_code
from secundum.solver.refutation.saving import save
from secundum.solver.runtime.files import temporary_sibling, write_atomically

FORMAT = "secundum-sweep"
PARTS = "parts"
VERSION = 3
"""Version 2 is that of a sweep with no condition. A folder of version 1 differs from that only in
holding no recipes, and every cell's own files."""

_MARKER = "sweep.json"
_STEM = re.compile(r"([0-9]{1,4})-([0-9]{1,4})-([0-9]{1,4})(-pure)?")
_CODE = re.compile(r"(.*)\.json")
_PROOF = re.compile(r"no-([0-9-]*)")


@dataclass(frozen=True)
class Store:
    """An open folder.

    Attributes:
        conditions: Those of every code and goal in it.
        run: A number that no other run on this folder has.
        error: Why nothing can be written, if that is known already.
        written: The files and folders that this run has made.
    """

    folder: Path
    conditions: Conditions
    run: int
    error: str | None = None
    written: set[Path] = field(default_factory=set)

    @property
    def parts(self) -> Path:
        """For a judge."""
        return self.folder / PARTS

    def codes(self) -> dict[Goal, Path]:
        """The file of each code, by what its name says."""
        return self._listed("codes", _CODE)

    def proofs(self) -> dict[Goal, Path]:
        """The folder of each certificate, by the goal that its name says it refutes."""
        return self._listed("proofs", _PROOF)

    def save_code(self, made: Made, shown: Goal, method: str) -> Path:
        """Store a code that the kernel has measured."""
        path = self.folder / "codes" / f"{file_stem(shown)}.json"
        details: dict[str, object] = {"k": shown.k, "d": shown.d, "method": method}
        details |= {"conditions": to_keywords(self.conditions)} if self.conditions else {}
        self.written.update(() if path.exists() else [path])
        write_code(path, made.code, details=details, recipe=made.recipe.to_json())
        return path

    def save_proof(self, proof: Step, goal: Goal) -> Path:
        """Store a checked refutation."""
        path = self.folder / "proofs" / f"no-{_name(goal)}"
        try:
            save(proof, path)
            self.written.add(path)
        except InputError:
            if not (path / INDEX).is_file():  # else another run was first
                raise
        return path

    def save_record(self, made: Made, shown: Goal) -> None:
        """Write a measured code as it is sent to the keeper of the table, unless that is done."""
        with suppress(OSError):  # the write says why
            (self.folder / "records").mkdir(exist_ok=True)
        details = {"claim": f"[[{shown.n},{shown.k},{shown.d}]]"}
        for ending in ("recipe", "magma"):
            if not (path := self.folder / "records" / f"{_name(shown)}.{ending}").exists():
                write_code(path, made.code, details=details, recipe=made.recipe.to_json())

    def record_proof(self, shown: Goal) -> Path:
        """Where the certificate of a record's distance goes."""
        return self.folder / "records" / f"{_name(shown)}.proof"

    def discard(self, path: Path | None) -> None:
        """Remove what follows from other files, if this run wrote it."""
        if path in self.written:
            remove(path)

    def set_aside(self, path: Path) -> str:
        """Move a file that shows nothing out of the way, and say where to."""
        target = self.folder / "damaged" / f"{path.name}.{secrets.token_hex(3)}"
        with suppress(OSError):
            target.parent.mkdir(exist_ok=True)
            path.rename(target)
            return f"moved to {target}"
        return "left out"

    def _listed(self, part: str, pattern: re.Pattern[str]) -> dict[Goal, Path]:
        names = ((pattern.fullmatch(path.name), path) for path in self.folder.glob(f"{part}/*"))
        found = {goal: p for x, p in names if x and (goal := named_goal(x[1], self.conditions))}
        return dict(sorted(found.items()))


def file_stem(goal: Goal) -> str:
    """How the name of a code's file begins."""
    return f"{_name(goal)}{'-pure' * goal.strict}"


def named_goal(stem: str, conditions: Conditions) -> Goal | None:
    """The inverse of `file_stem`, in a sweep with these conditions."""
    if not (x := _STEM.fullmatch(stem)):
        return None
    goal = Goal(int(x[1]), int(x[2]), int(x[3]), conditions | purity(bool(x[4])))
    return goal if goal.k <= goal.n and goal.n and goal.d else None


def conditions_of(folder: Path) -> Conditions:
    """Those of the sweep in a folder.

    Raises:
        InputError: It does not say.
    """
    try:
        return from_keywords(json.loads((folder / _MARKER).read_bytes()).get("conditions", {}))
    except (OSError, ValueError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{folder / _MARKER} does not describe a Secundum sweep") from None


def _name(parameters: Goal) -> str:
    return f"{parameters.n}-{parameters.k}-{parameters.d}"


@contextmanager
def open_store(folder: Path, conditions: Conditions = frozenset()) -> Iterator[Store]:
    """A new sweep in an empty folder, or the one that is there, even if it cannot be written."""
    with ExitStack() as stack:
        try:
            if folder.exists() and not folder.is_dir():
                raise InputError(f"cannot keep a sweep in {folder}: it is not a folder")
            folder.mkdir(parents=True, exist_ok=True)
            _runs(folder, conditions)  # a stranger's folder is refused before anything is put in it
            lock = os.open(folder, os.O_RDONLY)
        except OSError as error:
            raise InputError(f"cannot keep a sweep in {folder}: {error.strerror}") from None
        stack.callback(os.close, lock)
        _lock_and_tidy(folder, lock)
        try:
            store = Store(folder, conditions, _begin_run(folder, conditions))
        except (OSError, InputError) as error:
            reason = getattr(error, "strerror", None)
            message = f"cannot keep a sweep in {folder}: {reason}" if reason else str(error)
            if not (folder / _MARKER).exists():
                raise InputError(message) from None
            store = Store(folder, conditions, 0, message)
        yield store


def _begin_run(folder: Path, conditions: Conditions) -> int:
    """Count this run, while any that begins at the same moment waits."""
    with (folder / ".lock").open("a") as lock:
        with suppress(OSError):  # a file system without locks
            fcntl.flock(lock, fcntl.LOCK_EX)
        run = _runs(folder, conditions)
        marker = {"format": FORMAT, "version": 2, "runs": run + 1}
        if conditions:
            marker |= {"version": VERSION, "conditions": to_keywords(conditions)}
        write_atomically(folder / _MARKER, json.dumps(marker) + "\n")
    for part in ("codes", "proofs"):
        (folder / part).mkdir(exist_ok=True)
    return run


def _runs(folder: Path, conditions: Conditions) -> int:
    path = folder / _MARKER
    others = [entry for entry in folder.iterdir() if not entry.name.startswith(".")]
    if not path.exists():
        if others:
            raise InputError(f"cannot keep a sweep in {folder}: it holds other files")
        return 0
    try:
        marker = json.loads(path.read_bytes())
    except (ValueError, RecursionError):
        raise InputError(f"{path} is not readable JSON") from None
    if type(marker) is not dict or marker.get("format") != FORMAT:
        raise InputError(f"{path} does not describe a Secundum sweep")
    if marker.get("version") not in range(1, VERSION + 1):
        version = f"{marker.get('version')!r:.20}"
        raise InputError(f"{path} has version {version}, not {VERSION}: upgrade Secundum")
    if (own := marker.get("conditions", {})) != to_keywords(conditions):
        held = f"the conditions {json.dumps(own):.80}" if own else "no condition"
        raise InputError(f"{folder} holds a sweep with {held}: give this one a folder of its own")
    return marker["runs"] if type(marker.get("runs")) is int else 0


def _lock_and_tidy(folder: Path, lock: int) -> None:
    """Remove what a killed run was writing, unless another run is at work."""
    with suppress(OSError):  # held by another run, or a file system without locks
        fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        for part in ("", "codes", "proofs", "records", "candidates", PARTS):
            for path in (folder / part).glob(".*.????????????.tmp"):
                _remove(path)
    with suppress(OSError):
        fcntl.flock(lock, fcntl.LOCK_SH)


def remove(path: Path) -> None:
    """Delete a file or a folder at one stroke, if that can be done."""
    with suppress(OSError):
        _remove(path.rename(temporary_sibling(path)))


def _remove(path: Path) -> None:
    shutil.rmtree(path) if path.is_dir() else path.unlink()
