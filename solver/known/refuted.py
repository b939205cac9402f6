"""The refuted side of the atlas: the corners from which all our upper bounds follow.

The file has a line for its format, and then "n k d" for each statement "no [[n, k, d]]" whose
certificate was found and checked. Words such as `css=1` give its conditions, which version 1 lacks,
and any other names the method, if it is not the usual one. The list is no evidence: `solve` finds
each certificate again.
"""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path

from secundum.solver.codes.goal import Goal
from secundum.solver.conditions.base import Conditions, flags, from_keywords, to_keywords
from secundum.solver.errors import InputError
from secundum.solver.known.published import MAX_N, published
from secundum.solver.known.staircase import Staircase, UpperBound
from secundum.solver.runtime.files import write_atomically

HEADER = "secundum-refuted 1"
_WITH_CONDITIONS = "secundum-refuted 2"
USUAL_METHOD = "enumerators"
_PROGRAMS = "by linear programming, no weight enumerator fits the MacWilliams identities"
_SEARCHES = {
    "classes": "it would have a light stabilizer, and a complete list of the codes that the other "
    "qubits could hold has none that extends to it",
    "exhaustive": "linear programs leave a few cases, and a complete SAT search finds none in any",
    "exhaustive-lines": "a SAT search finds no such set of lines",
}


def shipped_path() -> Path:
    """The file that comes with Secundum."""
    return Path(str(files("secundum.instances").joinpath("atlas", "refuted.txt")))


@cache
def shipped(conditions: Conditions = frozenset()) -> Staircase:
    """What follows from the refutations that Secundum has found before."""
    return Staircase(_shipped_corners(), MAX_N, conditions)


def listed(goal: Goal) -> UpperBound | None:
    """How the refutation of a goal follows from the shipped corners, if it does."""
    if goal.n > MAX_N:
        return None
    bound = shipped(goal.conditions).bound(*goal.cell)
    return UpperBound(goal, bound.corner) if goal.d > bound.d else None


def outline(corner: Goal) -> tuple[str, ...]:
    """Why there is no code for a shipped corner, as far as its method tells."""
    method = _shipped_corners()[corner]
    if method != USUAL_METHOD:
        reason = _SEARCHES.get(method, f"the method {method} refutes it")
        return (f"no {corner}: {reason} (`{command(UpperBound(corner, corner))}`)",)
    if corner.conditions:
        return (f"no {corner}: {_PROGRAMS} and the conditions, in any case of its certificate",)
    rest = "the shadow inequalities and any further bounds that its certificate names"
    if corner.d in (3, 4):  # where the count of the points on no line closes some cases
        rest += "; some cases may fall to the geometry of the code's lines instead"
    return (f"no {corner}: {_PROGRAMS}, {rest}",)


def method_for(bound: UpperBound) -> str | None:
    """The method that is sure to find the certificate of a shipped bound, if one is."""
    method = _shipped_corners()[bound.corner] if bound.corner else None
    return method if method == USUAL_METHOD or bound.corner == bound.refuted else None


def command(bound: UpperBound) -> str:
    """What writes the certificate of a shipped bound, to a folder of its own."""
    goal, method = bound.refuted, method_for(bound)
    options = [flags(goal.conditions), method and f"--method {method}"]
    words = sorted(str(condition).lower() for condition in goal.conditions)
    folder = "-".join(["no", *map(str, (goal.n, goal.k, goal.d)), *words])
    asked = " ".join(filter(None, [f"{goal.n} {goal.k} {goal.d}", *options]))
    return f"secundum solve {asked} --proof {folder}"


@cache
def _shipped_corners() -> dict[Goal, str]:
    return read_corners(shipped_path())


def read_corners(path: Path) -> dict[Goal, str]:
    """The goals that a file lists, each with the method that refutes it."""
    header, *lines = path.read_text("ascii", "replace").splitlines() or [""]
    if header not in (HEADER, _WITH_CONDITIONS):
        raise InputError(f"{path} does not begin with '{HEADER}'")
    found = {}
    for number, line in enumerate(lines, 2):
        words = line.split()
        try:
            n, k, d = map(int, words[:3])
            methods, asked = _options(tuple(words[3:]))
            if not (0 <= k <= n <= MAX_N and 2 <= d <= n + 1 and len(methods) <= 1):
                raise ValueError
        except ValueError:
            raise InputError(f"{path}, line {number}: expected 'n k d' with n <= {MAX_N}") from None
        found[Goal(n, k, d, asked)] = methods[0] if methods else USUAL_METHOD
    return found


@cache
def _options(words: tuple[str, ...]) -> tuple[list[str], Conditions]:
    """The methods and the conditions of a line. Thousands of lines have the same."""
    pairs = (word.split("=") for word in words if "=" in word)
    asked = from_keywords({name: int(value) for name, value in pairs})
    return [word for word in words if "=" not in word], asked


def write_corners(path: Path, refuted: Mapping[Goal, str]) -> None:
    """Keep the goals that follow neither from others nor from Singleton's bound."""
    lines = [_WITH_CONDITIONS if any(goal.conditions for goal in refuted) else HEADER]
    for asked in sorted({goal.conditions for goal in refuted}, key=flags):
        staircase = Staircase(refuted, MAX_N, asked)
        for goal in sorted(goal for goal in refuted if goal.conditions == asked):
            if staircase.bound(*goal.cell).corner == goal:
                words = [f"{name}={int(value)}" for name, value in to_keywords(asked).items()]
                words += [refuted[goal]] * (refuted[goal] != USUAL_METHOD)
                lines.append(" ".join(map(str, [goal.n, goal.k, goal.d, *words])))
    write_atomically(path, "\n".join(lines) + "\n")


def cuts(staircase: Staircase) -> list[Goal]:
    """For each cell whose published upper bound is lowered, the goal that is refuted there."""
    bounds = ((cell, staircase.upper(*cell), b.stated_upper) for cell, b in published().items())
    return [Goal(*cell, ours + 1) for cell, ours, theirs in bounds if ours < (theirs or 0)]
