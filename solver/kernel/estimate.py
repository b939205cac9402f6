"""What a proof of distance will cost, before there is a code."""

import math
from functools import lru_cache

from secundum.solver.kernel.methods.brouwer_zimmermann import level_seconds
from secundum.solver.kernel.methods.collision_plans import SORTED_BITS, plan
from secundum.solver.kernel.methods.enumerators import span_seconds

_SETUP_SECONDS = 1e-3
_GROUP_SECONDS = 0.02  # to find a group, check it and sort its classes
_WORD_SECONDS = 5e-10
_LARGE_FIELD_GAIN = 20


def useful_order(order: float, field: int) -> int:
    """What a group is worth to `proof_seconds`, if its constituents have so many checks."""
    return round(order if field <= SORTED_BITS else min(order, _LARGE_FIELD_GAIN))


@lru_cache(maxsize=1 << 16)
def proof_seconds(n: int, k: int, d: int, order: int = 1, split: int | None = None) -> float:
    """About how many seconds of one core `measure(code, enough=d)` takes on a dense [[n, k, d]].

    Args:
        order: Of a group of the code, or of the code that it is derived from. For a GF(4)-linear
            code with blocks of length m, that is 3m.
        split: The qubits in a union of its orbits, as near to n / 2 as may be. None takes n / 2.

    Returns:
        The least that collisions, enumerators or Brouwer-Zimmermann would take; perhaps infinity.
        Without `useful_order` and `split` it may be some ten times too low, as for m = 29 or a
        single orbit. It is far too high where the BCH bound settles the matter.

    Examples:
        >>> proof_seconds(126, 78, 10, 189) < 1 < proof_seconds(126, 78, 10)
        True
    """
    weights = range(1, min(d, n + 1))
    options = [sum(plan(n, 3, w, 1).seconds for w in weights), span_seconds(n - k, -(-n // 32))]
    if order > 1:
        # A few checks cannot tell many elements apart.
        needed = tuple(
            max(2**b // min(order, 2 ** (b // 2 + 2)), 1) for b in range(SORTED_BITS + 1)
        )
        options.append(
            _GROUP_SECONDS + sum(plan(n, 3, w, 1, split, needed).seconds for w in weights)
        )
    free = -(-(n + k) // 2)
    # A group that mixes the positions spreads one information set over them all.
    depth = math.ceil((d - 1) * free / n + 1e-9) - 1 if order > 3 else d - 1
    options.append(sum(level_seconds(free, 3, w + 1, _WORD_SECONDS) for w in range(depth)))
    return _SETUP_SECONDS + min(options)
