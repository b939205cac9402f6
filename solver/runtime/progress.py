"""How long work tells its caller where it stands."""

from collections.abc import Callable

Progress = Callable[[str, float | None], None]
"""Called with a line of status, and the fraction done if that is known."""

COMPILING = "compiling a search, on first use only"


def silent(status: str, fraction: float | None) -> None:
    """Report to nobody."""
