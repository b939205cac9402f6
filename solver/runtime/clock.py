"""Time limits."""

import math
import time
from dataclasses import dataclass

from secundum.solver.errors import InputError


@dataclass(frozen=True)
class Deadline:
    """A moment to stop at, and the moment that the work began."""

    start: float
    end: float

    @classmethod
    def after(cls, seconds: float | None, name: str = "the time limit") -> "Deadline":
        """So many seconds from now. None is never."""
        if seconds is not None and not (isinstance(seconds, int | float) and seconds > 0):
            raise InputError(f"{name} must be a positive number of seconds, not {seconds}")
        now = time.monotonic()
        return cls(now, math.inf if seconds is None else now + seconds)

    def remaining(self) -> float:
        """Seconds left: 0 once passed, and perhaps infinity."""
        return max(self.end - time.monotonic(), 0.0)

    def passed(self) -> bool:
        """Whether it is time to stop."""
        return time.monotonic() >= self.end

    def elapsed(self) -> float:
        """Seconds since the work began."""
        return time.monotonic() - self.start

    def fraction(self) -> float | None:
        """How much of the time is gone, if it has an end."""
        return None if math.isinf(self.end) else min(self.elapsed() / (self.end - self.start), 1.0)
