"""Building a named construction, and measuring it."""

import difflib
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass, fields
from numbers import Integral
from typing import Any

from secundum.solver.codes.union import UnionCode
from secundum.solver.commands.verify.one_code import Request, report_on
from secundum.solver.commands.verify.proofs import proof_folder, with_proofs
from secundum.solver.commands.verify.result import Report
from secundum.solver.constructions.base import Construction
from secundum.solver.constructions.recipes import constructions, make_named
from secundum.solver.errors import InputError
from secundum.solver.formats.arguments.binary_matrix import read_binary_code
from secundum.solver.formats.base import Hints, Reading, reading_of
from secundum.solver.formats.reading import read_codes
from secundum.solver.formats.records.unions import listed_translations
from secundum.solver.formats.writers import json_record
from secundum.solver.runtime.keys import require_keys
from secundum.solver.runtime.progress import Progress, silent
from secundum.solver.runtime.watchdog import limiting
from secundum.solver.runtime.workers import worker_count


@dataclass(frozen=True, kw_only=True, repr=False)
class Built(Report):
    """The report on a construction's code.

    Attributes:
        construction: Its name and arguments, as typed after `secundum build`.
    """

    construction: str

    def to_json(self) -> dict[str, Any]:
        """What `secundum build --json` prints."""
        record = json_record(self._code, {"construction": self.construction} | super().to_json())
        record["recipe"] = self.recipe
        if isinstance(self._code, UnionCode):
            record["translations"] = listed_translations(self._code)
        return record

    def _details(self) -> dict[str, object]:
        return {"construction": self.construction} | super()._details()


def offered() -> dict[str, Construction]:
    """The constructions that `secundum build` takes."""
    return {name: c for name, c in constructions().items() if c.arguments is not None}


def look_up(name: str, count: int) -> Construction:
    """The construction of this name, refused unless it takes so many arguments."""
    known = offered()
    if name not in known:
        close = difflib.get_close_matches(str(name), known, 1)
        hint = f"did you mean {close[0]!r}?" if close else "see 'secundum build --list'"
        raise InputError(f"there is no construction {name!r}: {hint}")
    wanted = known[name].arguments or ()
    if not len(wanted) - len(known[name].defaults) <= count <= len(wanted):
        raise InputError(f"{name} takes {' '.join(wanted) or 'no arguments'}, but got {count}")
    return known[name]


def is_description(name: object) -> bool:
    """Whether this is no construction's name, but a description, or a file with one or a recipe."""
    return name not in offered() and (
        bool(re.search(r"[=:\n]", str(name))) or os.path.isfile(str(name))
    )


def _described(source: str, arguments: Sequence[object]) -> Reading:
    text = "\n".join(map(str, [source, *arguments])) if arguments else source
    reading, *others = read_codes(text, None, Hints())
    if others or not reading.made:
        raise InputError(f"{source!r:.80} holds no description or recipe: `verify` measures rows")
    return reading


def _named(name: str, arguments: Sequence[object]) -> Reading:
    construction = look_up(name, len(arguments))
    values = map(_argument, construction.arguments or (), construction.fields.values(), arguments)
    return reading_of(make_named(construction, *values))


def _argument(name: str, kind: Any, value: Any) -> object:
    """The command line gives text, which may be an integer or name a file."""
    if name.endswith("FILE"):
        binary = read_binary_code(value)
        return binary.strings() or ["0" * binary.n]
    if kind is not int:
        value = value.tolist() if hasattr(value, "tolist") else value  # of numpy
        require_keys({name: value}, {name: kind}, ())
        return value
    try:
        number = int(value) if isinstance(value, str) else value
    except ValueError:
        raise InputError(f"{name} must be an integer, not {value!r}") from None
    return number if isinstance(number, bool) or not isinstance(number, Integral) else int(number)


def build(
    name: str,
    *arguments: object,
    proof: str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
    workers: int | None = None,
    progress: Progress | None = None,
) -> Built:
    """Build a named construction and measure it.

    Args:
        name: One of those of `secundum build --list`. Or a description, such as
            "n = 5; g(x) = x^2 + w*x + 1", or the path of a description or a recipe.
        arguments: Its arguments: integers, or for a FILE a path or a binary matrix. A GROUP, and
            the matrices A and B over it, are text, or numbers and lists as in a recipe.
        proof: A new folder for the certificate of the distance, as in `verify`.
        time_limit: In seconds. After them, the report has bounds on d.
        workers: The most threads to use. None is every core.
        progress: Called with a line of status, and the fraction done if that is known.

    Returns:
        The code and its measured parameters.

    Raises:
        InputError: There is no such construction, or an argument is out of its range.
        TimeoutError: The time passed before the code was built.

    Examples:
        >>> from secundum.solver import build
        >>> build("blokhuis-brouwer", 7, 2).statement
        '[[40,33,3]]'
    """
    request = Request.of(None, None, False, time_limit, worker_count(workers))
    with limiting(request.deadline):
        reading = (_described if is_description(name) else _named)(name, arguments)
    folder = None if proof is None else proof_folder(proof, [reading])
    report = report_on(reading, request, time_limit and request.left(), progress or silent)
    if folder:
        [report] = with_proofs([report], folder, progress or silent)
    measured = {field.name: getattr(report, field.name) for field in fields(report)}
    measured["format"] = None  # nothing was read
    return Built(construction=" ".join(map(str, [name, *arguments])), **measured)
