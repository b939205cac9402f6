"""What one turn of a search is given."""

import math
from dataclasses import dataclass

from secundum.solver.algebra.groups import Group


@dataclass(frozen=True)
class Attempt:
    """One turn of a strategy. Each turn has a new seed, and more effort than the last.

    `effort` is about so many seconds of work. A strategy counts it in steps, never by the clock,
    so that the same attempt always ends the same way.
    """

    seed: int
    effort: float
    backend: str | None = None  # None leaves the choice to the strategy
    group: Group | None = None  # a user's subgroup of GL(n - k, 2)
    measuring: float = math.inf  # a code that would cost the kernel more seconds is not wanted
