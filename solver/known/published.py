"""The published table of bounds. It steers effort and annotates answers, and never decides one."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

DATE = "2026-11-21"
SOURCE = f"M. Grassl's codetables.de, with improvements announced by {DATE}"
MAX_N = 256
_REPLACED = {(68, 16), (96, 50), (113, 73), (252, 216)}


@dataclass(frozen=True)
class Bounds:
    """The best known distance of an [[n, k]] code, and the least upper bound.

    Where the table gives no upper bound, `upper` is the trivial n and `stated_upper` is None.
    """

    lower: int
    upper: int
    stated_upper: int | None

    def __str__(self) -> str:
        if self.stated_upper is None:
            return f"at least {self.lower}"
        return str(self.lower) if self.lower == self.upper else f"{self.lower}-{self.upper}"

    def comparison(self, lower: int, upper: int) -> str:
        """Whether other bounds "beat" one of these, or else "meet" or "miss" the lower one."""
        if lower > self.lower or upper < (self.stated_upper or 0):
            return "beat"
        return "meet" if lower == self.lower else "miss"


class _Table(Mapping[tuple[int, int], Bounds]):
    """Rows are parsed when they are asked for, as most commands want one of the 33,152."""

    def __init__(self, rows: list[str]) -> None:
        self._rows = rows
        self._parsed: dict[tuple[int, int], Bounds] = {}

    def __getitem__(self, cell: tuple[int, int]) -> Bounds:
        if cell not in self._parsed:
            n, k = cell
            if not (1 <= n <= MAX_N and 0 <= k <= n):
                raise KeyError(cell)
            lower, upper = self._rows[n * (n + 1) // 2 - 1 + k].split(",")[2:]
            self._parsed[cell] = Bounds(int(lower), int(upper or n), int(upper) if upper else None)
        return self._parsed[cell]

    def __iter__(self) -> Iterator[tuple[int, int]]:
        return ((n, k) for n in range(1, MAX_N + 1) for k in range(n + 1))

    def __len__(self) -> int:
        return len(self._rows)


def doubt(n: int, k: int) -> str:
    """A warning, where the table's figures are known to be unreliable."""
    if (n, k) in _REPLACED:
        return "Its upper bound is derived from other cells, as it was plainly wrong in our copy."
    unreliable = k == 0 and n > 128
    return "Its upper bounds for k = 0 above n = 128 are not to be trusted." * unreliable


@cache
def published() -> Mapping[tuple[int, int], Bounds]:
    """The bounds of each cell (n, k) with n <= 256."""
    text = files("secundum.instances").joinpath("bounds.csv").read_text("utf-8")
    return _Table(text.partition("n,k,lower,upper\n")[2].splitlines())
