"""The rule for dense codes: some image of a light word has few letters on one of some windows.

The words with each number of letters on a window fall into *tiles*, by some *borders*. The words
of a tile are pairs of halves, and both have the same *class*, which is their value on some checks.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain
from typing import TypedDict, cast

import numpy as np

from secundum.solver.certificates.distance.algebra import Array, Span, bits_of, ones, total
from secundum.solver.certificates.distance.claims import Argument, Claim, require_work
from secundum.solver.certificates.distance.reductions import Relative, related
from secundum.solver.certificates.distance.symmetries import Group
from secundum.solver.certificates.distance.tiles import Half, Solved, tile_work
from secundum.solver.certificates.pace import ticking
from secundum.solver.certificates.verdict import TooCostly, demand

MAX_CLASS_BITS = 16
MAX_LETTERS = 64
MAX_WINDOWS = 256
MOST_ELEMENTS = 1 << 11
"""That are used to pass over classes."""


class Layer(TypedDict):
    """How to list the words with as many letters on a window as there are borders.

    Attributes:
        checks: Sums of checks that lie on the window. Check i gives bit i of a class.
        classes: Those that are listed, with class c in bit c, in hexadecimal. None is all.
    """

    borders: list[int]
    checks: list[str]
    classes: str | None


class Window(TypedDict):
    """Some positions, in order, and a layer for each number of letters from 0 to p."""

    positions: list[int]
    p: int
    layers: list[Layer]


class Run(Window):
    """A window that is its first few positions, and then their images under each power of `shift`.

    That has the image of each position under some symmetry. A run is a cover by itself.
    """

    shift: list[int]


def windows(
    claim: Claim, host: Relative | None, symmetries: list[list[int]], cover: list[Window | Run]
) -> Argument:
    """With a host, it is the host's words that are listed, and the symmetries are the host's."""
    listed, places = related(claim, host) if host else (claim, {})
    group = Group(listed, symmetries)
    elements, whole = group.elements() if host else group.elements(MOST_ELEMENTS)
    if host and not whole:
        raise TooCostly("the group of the host is past the limit")
    test = _lifted_test(claim, listed, places, elements) if host else claim.test
    if len(cover) > MAX_WINDOWS or any(window["p"] > MAX_LETTERS for window in cover):
        raise TooCostly(f"it is past the limit of {MAX_WINDOWS} windows or p = {MAX_LETTERS}")
    floors = _require_cover(listed, group, elements, cover)
    work, searches, share = 0.0, [], ""
    for window in cover:
        solved = Solved(listed, window["positions"])
        for layer in ticking(window["layers"]):
            positions, bits = window["positions"], len(layer["checks"])
            values, kept = _classes(listed, positions, layer, floors, elements[:MOST_ELEMENTS])
            for few, many in tiles(layer["borders"], len(positions), listed.q, floors):
                work += tile_work(few, many, listed.q, solved.free, solved.rank, bits, len(kept))
                searches.append(partial(solved.parts, few, many, values, bits, kept, test))
            require_work(work)  # before more memory goes to it
            if len(kept) < 1 << bits:
                share = f" By symmetry, {len(kept)} of {1 << bits} classes of syndromes suffice."
    order = f"{'' if whole else 'above '}{len(elements)}"
    reason = _reason(listed, host is not None, order if symmetries else "", cover) + share
    return Argument(reason, (), work, lambda: chain.from_iterable(each() for each in searches))


def _require_cover(
    claim: Claim, group: Group, elements: Array, cover: Sequence[Window | Run]
) -> tuple[int, ...]:
    """Count a word's letters on all the windows, and average over its images.

    A letter in an orbit adds (the positions of the windows there) / (the size of the orbit). If
    the sum is below that of the p + 1, some image has at most p letters on some window.
    A run has an argument of its own, and its floors are given back.
    """
    orbits, taken = group.position_orbits(), np.zeros(claim.n, np.int64)
    for window in cover:
        claim.mask(window["positions"])
        taken += np.bincount(orbits[window["positions"]], minlength=claim.n)
        counts = [len(layer["borders"]) for layer in window["layers"]]
        complete = window["p"] >= 0 and counts == [*range(window["p"] + 1)]
        demand(complete, "a window needs a layer for each number of letters from 0 to p")
    if any("shift" in window for window in cover):
        demand(len(cover) == 1, "a run must be the only window")
        return _require_run(claim, elements, cast(Run, cover[0]))
    needed, sizes = sum(window["p"] + 1 for window in cover), np.bincount(orbits).tolist()
    enough = all((claim.d - 1) * int(taken[j]) < needed * sizes[j] for j in set(orbits.tolist()))
    demand(enough, "the windows do not cover every word")
    return ()


def _require_run(claim: Claim, elements: Array, run: Run) -> tuple[int, ...]:
    positions, shift = run["positions"], run["shift"]
    demand(
        shift in (elements[:, :: claim.q] // claim.q).tolist(), "the shift is no listed symmetry"
    )
    demand(bool(positions) and shift[positions[0]] in positions[1:], "the window is no run")
    whole = positions[: (stride := positions.index(shift[positions[0]]))]
    while len(whole) <= claim.n and shift[whole[-stride]] != whole[0]:
        whole += [shift[j] for j in whole[-stride:]]
    closed = [shift[j] for j in whole[-stride:]] == whole[:stride]
    closed &= len(set(whole)) == len(whole) and whole[: len(positions)] == positions
    demand(closed, "the window is no run")
    *floors, beyond = floors_of(stride, len(whole) // stride, claim.d - 1, run["p"] + 1)
    demand(beyond >= len(positions), "the windows do not cover every word")
    return tuple(floors)


def floors_of(stride: int, period: int, weight: int, letters: int) -> tuple[int, ...]:
    """The least place of each letter in turn, in some image of a word of at most this weight.

    By the cycle lemma, some image has at most t * weight / period letters in the first t strides,
    for every t.
    """
    floors = (stride * ((j * period - 1) // max(weight, 1)) for j in range(1, letters + 1))
    return tuple(accumulate(floors, lambda before, floor: max(before + 1, floor)))


def tiles(
    borders: Sequence[int], size: int, q: int, floors: tuple[int, ...] = ()
) -> Iterator[tuple[Half, Half]]:
    """Let a be the last index such that the a-th letter lies before the a-th border, or 0. The
    first a letters lie before that border, and the others from the next one on.
    """
    for a, (end, start) in enumerate(zip([0, *borders], [*borders, size], strict=True)):
        first = Half(a, 0, end, floors[:a])
        second = Half(len(borders) - a, start, size, floors[a : len(borders)])
        if first.size(q) and second.size(q):
            yield (first, second) if first.size(q) <= second.size(q) else (second, first)


def _classes(
    claim: Claim, positions: list[int], layer: Layer, floors: Sequence[int], elements: Array
) -> tuple[Array, Array]:
    """The class of each letter, and the classes to be listed."""
    checks, bits = claim.read(layer["checks"]), len(layer["checks"])
    if bits > MAX_CLASS_BITS:
        raise TooCostly(f"the classes are past the limit of {MAX_CLASS_BITS} bits")
    demand(all(0 <= s <= len(positions) for s in layer["borders"]), "a border is off the window")
    off = ~claim.mask(positions)
    demand(all(v in claim.check_span and not v & off for v in checks), "a class has a false check")
    values = class_values(claim, checks)
    if layer["classes"] is None:
        return values, np.arange(1 << bits, dtype=np.uint16)
    demand(set(layer["classes"] or "?") <= set("0123456789abcdef"), "the classes are unreadable")
    kept = int(layer["classes"], 16)
    demand(not kept >> (1 << bits), "a class has too many bits")
    borders = [*layer["borders"], *floors]
    needed = least_classes(values, bits, keeping(elements, positions, borders, claim.q))
    marks = bits_of([kept], 1 << bits)[0]
    demand(bool(marks[needed].all()), "a class is missing")
    return values, np.flatnonzero(marks).astype(np.uint16)


def class_values(claim: Claim, checks: Sequence[int]) -> Array:
    """For each letter, the checks that it fails."""
    values = (1 << np.arange(len(checks))) @ bits_of([*map(claim.twisted, checks)], claim.width)
    x, z = values[0::2], values[1::2]
    return values if claim.planes == 1 else np.stack([x, z, x ^ z], axis=1).ravel()


def keeping(elements: Array, positions: Sequence[int], borders: Sequence[int], q: int) -> Array:
    """Those elements that keep the window, and each side of each border. So they keep a tile."""
    zones = np.full(elements.shape[1] // q, -1)
    zones[list(positions)] = np.searchsorted(sorted(borders), range(len(positions)), "right")
    return elements[(zones[elements[:, ::q] // q] == zones).all(axis=1)]


def least_classes(values: Array, bits: int, elements: Array) -> Array:
    """All classes but those that some element is seen to take to a lesser class.

    Of the images of a pair of halves, one has the least class. That class is among these.
    """
    errors, known = Span(), Span()
    for letter, value in enumerate(values.tolist()):
        if len(known) < bits and known.add(value):
            errors.add(value << len(values) | 1 << letter)
    units = [[*ones(errors.residue(1 << len(values) + i))] for i in range(bits)]
    demand(all(unit and unit[0] < len(values) for unit in units), "the class checks are dependent")
    kept, images = np.arange(1 << bits), values[elements]
    guesses = np.zeros((len(elements), bits), np.int64)  # the class of the image of each unit
    for i, unit in enumerate(units):
        guesses[:, i] = np.bitwise_xor.reduce(images[:, unit], axis=1)
    # A guess is linear. So its leading bits, being right on each letter, are always right.
    errs = np.bitwise_or.reduce(_mapped(guesses, values) ^ images, axis=1)
    wrong = np.array([[err.bit_length()] for err in errs.tolist()])
    for some in ticking(np.array_split(np.flatnonzero(wrong < bits), 16)):
        kept = kept[
            (_mapped(guesses[some], kept) >> wrong[some] >= kept >> wrong[some]).all(axis=0)
        ]
    return kept


def _mapped(maps: Array, vectors: Array) -> Array:
    """For each row of images of the unit vectors, the images of these vectors."""
    images = np.zeros((len(maps), len(vectors)), np.int64)
    for low in range(0, maps.shape[1], 8):
        table = np.zeros((len(maps), 1), np.int64)
        for column in maps[:, low : low + 8].T:
            table = np.hstack([table, table ^ column[:, None]])
        images ^= table[:, vectors >> low & 255]
    return images


def _lifted_test(
    claim: Claim, host: Claim, places: dict[int, int], elements: Array
) -> Callable[[int], None]:
    """Given a word of the host, put each of its images in place, solve for the tail, and test."""
    seen: set[frozenset[int]] = set()
    q = claim.q
    completed, free = claim.completions((1 << claim.width) - 1 ^ claim.mask([*places.values()]))
    demand(not free, "a word lies on the tail alone")
    lifts = [
        completed[places[x // q] * q + x % q] if x // q in places else 0 for x in range(host.n * q)
    ]

    def test(word: int) -> None:
        letters = host.letters(word)
        if frozenset(letters) not in seen:
            images = elements[:, letters].tolist()
            for image in images:
                if not (lifted := total(lifts[x] for x in image)) >> claim.width:
                    claim.test(lifted)
            if len(seen) < 1 << 20:
                seen.update(map(frozenset, images))

    return test


def _reason(listed: Claim, hosted: bool, order: str, cover: Sequence[Window]) -> str:
    def spread(numbers: Sequence[int]) -> str:
        return " to ".join(map(str, sorted({min(numbers), max(numbers)})))

    text = f"Each comes from a word of a host code on {listed.n} positions. " * hosted
    text += f"A group of order {order} preserves that code. " * bool(order)
    sizes, p = [len(window["positions"]) for window in cover], [window["p"] for window in cover]
    if sizes != [listed.n] or "shift" in cover[0]:
        which = "a window" if len(cover) == 1 else f"one of {len(cover)} windows"
        text += f"By averaging, {'some image of ' * bool(order)}a word of weight below {listed.d} "
        text += f"has at most {spread(p)} letters on {which} of {spread(sizes)} positions. "
        if "shift" in cover[0]:
            text += "By the cycle lemma, none of those letters comes too early in the window. "
        text += "All such words are listed"
    else:
        text += f"All words of weight below {listed.d} are listed"
    ending = "no image of one gives a lighter word of ours" if hosted else "no light one counts"
    return f"{text} by matching the syndromes of halves, and {ending}."
