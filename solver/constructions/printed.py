"""Codes from lines as a paper prints them. Those of Section 7 are in papers/geometry.toml."""

import tomllib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import resources
from typing import Any

from secundum.encodings import gf2
from secundum.encodings.geometry import Line
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.constructions import spreads
from secundum.solver.constructions.base import named
from secundum.solver.constructions.partitions import Partition, linear_partition
from secundum.solver.constructions.quadrics import parabolic_spread
from secundum.solver.errors import InputError

MAX_DIMENSION = 64
Family = dict[str, str | list[str]]


@dataclass(frozen=True)
class Notation:
    """How a point is written.

    "bits" is 0110, first coordinate first. "subset" lists the coordinates that are 1, from 1: the
    same point is 23. With `widths`, digit i is a number that fills so many coordinates.
    """

    name: str = "bits"
    widths: Sequence[int] = ()

    def __post_init__(self) -> None:
        if self.name not in ("bits", "subset") or (self.widths and self.name != "bits"):
            raise InputError("the notation must be 'bits', with or without widths, or 'subset'")
        if min(self.widths, default=1) < 1 or sum(self.widths) > MAX_DIMENSION:
            raise InputError(f"the widths must be positive, and add up to at most {MAX_DIMENSION}")

    def point(self, text: str) -> int:
        """The vector that a word spells."""
        if not (text.isascii() and text.isdigit() and len(text) <= MAX_DIMENSION):
            raise InputError(f"{text[:70]!r} is no point: write at most {MAX_DIMENSION} digits")
        digits = list(map(int, text))
        if self.name == "subset":
            if 0 in digits or len(set(digits)) < len(digits):
                raise InputError(f"{text!r} is no subset of 1..9")
            return sum(1 << (digit - 1) for digit in digits)
        widths = self.widths or [1] * len(digits)
        if len(widths) != len(digits) or any(d >> w for d, w in zip(digits, widths, strict=True)):
            raise InputError(f"{text!r} is no point: it needs digits of {list(widths)} bits")
        return sum(digit << sum(widths[:i]) for i, digit in enumerate(digits))

    def points(self, text: str) -> list[int]:
        """The vectors of some words, apart by spaces or commas."""
        return [self.point(word) for word in text.replace(",", " ").split()]

    def line(self, text: str) -> Line:
        """The line of two points, or of all three."""
        points = self.points(text)
        if len(points) not in (2, 3):
            raise InputError(f"{{{text}}} is not a line: write two or three points")
        if gf2.rank(points[:2]) < 2 or points[2:] not in ([], [points[0] ^ points[1]]):
            raise InputError(f"{{{text}}} is not a line")
        return points[0], points[1]


def expand(lines: Iterable[str], families: Iterable[Family]) -> list[str]:
    """The lines, then those of each family with every word of `values` put for its `letters`."""
    written = list(lines)
    for family in families:
        patterns, letters, values = (family.get(key) for key in ("lines", "letters", "values"))
        if not (
            len(family) == 3
            and isinstance(patterns, list)
            and isinstance(letters, str)
            and isinstance(values, list)
            and all(len(value) == len(letters) for value in values)
        ):
            raise InputError("a family has 'lines', 'letters', and 'values' as long as the letters")
        for value in values:
            written += [pattern.translate(str.maketrans(letters, value)) for pattern in patterns]
    return written


def read_lines(
    lines: Sequence[str] = (),
    families: Sequence[Family] = (),
    notation: str = "bits",
    widths: Sequence[int] = (),
) -> list[Line]:
    """The lines that these keys of a claims file describe."""
    written = expand(lines, families)
    if not written:
        raise InputError("there are no lines")
    return list(map(Notation(notation, widths).line, written))


def moved_partition(
    basis: str, matrix: Sequence[str], shift: str, moves: Sequence[str]
) -> Partition:
    """Proposition 6.6 on the hyperplane with this basis, then the move on each two vectors.

    The matrix acts on columns of coordinates in that basis.
    """
    bits = Notation()
    frame = [*bits.points(basis), bits.point(shift)]
    size = len(frame) - 1
    if gf2.rank(frame) <= size or max(frame) >> len(frame):
        raise InputError(f"the basis and the shift are no basis of GF(2)^{len(frame)}")
    if len(matrix) != size or any(len(row) != size for row in matrix):
        raise InputError(f"the matrix must have {size} rows of {size} bits")
    standard = linear_partition(gf2.transpose(list(map(bits.point, matrix)), size))
    pairs = [(gf2.apply(frame, a), gf2.apply(frame, b)) for a, b in standard.pairs]
    partition = Partition(len(frame), pairs)
    for move in moves:
        if len(vectors := bits.points(move)) != 2:
            raise InputError(f"the move {move!r} is not two vectors")
        partition = partition.moved(*vectors)
    return partition


def _data(name: str) -> dict[str, Any]:
    path = resources.files("secundum.instances") / "papers" / "geometry.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))["data"][name]


def _lines_38() -> list[Line]:
    return moved_partition(**_data("moves-38")).exterior_lines() + read_lines(**_data("inside-38"))


_LINES = {
    17: ("the 17 lines of Bierbrauer et al.: [[17,11,3]]", lambda: read_lines(**_data("lines-17"))),
    36: ("the 36 lines of Bierbrauer et al.: [[36,29,3]]", lambda: read_lines(**_data("lines-36"))),
    37: (
        "32 lines around a spread of Q(4,2): [[37,30,3]]",
        lambda: spreads.surround(parabolic_spread(), 7),
    ),
    38: ("the three moves of Bierbrauer et al.: [[38,31,3]]", _lines_38),
    81: (
        "64 lines around the 17: [[81,73,3]]",
        lambda: spreads.surround(read_lines(**_data("lines-17")), 8),
    ),
}

CONSTRUCTIONS = tuple(
    named(f"lines-{n}", (), summary, lambda lines=lines: StabilizerCode.from_lines(lines()))
    for n, (summary, lines) in _LINES.items()
)
