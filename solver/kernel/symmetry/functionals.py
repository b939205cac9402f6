"""Good checks to define the classes by. Nothing here bears on soundness.

The best span a small space that the group preserves and on which it acts freely: then one class
in |G| is left. Such spaces are the constituents of the checks, which the idempotents of the maps
of odd order split off. Where all are too large, one check and its first few images still serve.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice

import numpy as np

from secundum.solver.kernel import spaces
from secundum.solver.kernel.bits import Bits, Indices, Words, hashes
from secundum.solver.kernel.symmetry import group
from secundum.solver.kernel.symmetry.cover import Cover

_MOST_CONSTITUENTS = 12
_MOST_SPLITTERS = 3  # generators that are used to split the checks
_MOST_IDLE = 4  # elements that fix the chosen checks, the identity among them
_COPIES = 3  # of one constituent that are tried


def proposals(cover: Cover, most: int) -> Iterator[Bits]:
    """Lists of at most `most` independent checks, the likeliest to be good first."""
    keys = spaces.letter_sums(cover.checks, hashes(len(cover.checks)), cover.planes)
    bits = spaces.bit_letters(cover.n, cover.planes)
    # The last map may be a multiplier, which joins small constituents into one that is too large.
    for maps in filter(None, (cover.maps, cover.maps[:-1])):
        for checks in _lists(keys, maps, cover.lift.group, most):
            yield np.array(checks, np.uint8)[:, bits]


def _lists(
    keys: Words, maps: Sequence[Indices], elements: Indices, most: int
) -> Iterator[list[Bits]]:
    """Those that suit some of the maps. From here on, a check is its values on the letters."""
    randoms = [_bit(keys, i) for i in range(most + 8)]
    spans = [
        _spun([_bit(part, i)], maps, most + 1)
        for part in _constituents(keys, maps)
        for i in range(_COPIES)
    ]
    small = _freest([span for span in spans if 0 < len(span) <= most], elements, most)
    yield _spun([*small, *randoms], maps, most)
    if any(len(span) > most for span in spans):
        yield _spun(randoms, maps, most)
    if 0 < len(small) < most:  # the other checks need suit only the elements that fix all these
        values = _values(small)
        if len(idle := elements[(values[elements] == values).all(axis=1)][1:_MOST_IDLE]):
            moved = [check ^ check[idle[0]] for check in randoms]
            yield _spun([*small, *moved, *randoms], list(idle), most)


def _values(checks: Sequence[Bits]) -> Words:
    return np.bitwise_or.reduce([check.astype(np.int32) << i for i, check in enumerate(checks)])


def _bit(keys: Words, index: int) -> Bits:
    return (keys >> index & 1).astype(np.uint8)


def _constituents(keys: Words, maps: Sequence[Indices]) -> Words:
    """The 64 random checks in `keys`, split into sums of parts, each in few constituents."""
    parts, maps = keys[None], maps[:_MOST_SPLITTERS]
    for letters in chain(maps, (a[b] for a, b in combinations(maps[:2], 2))):
        powers = group.powers(letters)
        powers = powers[:: len(powers) & -len(powers)]  # the subgroup of odd order
        order = len(powers)
        cosets = group.orbits([2 * np.arange(order) % order], order)
        for leader in np.unique(cosets)[1:]:  # the sum of the powers in a coset is idempotent
            if len(parts) < _MOST_CONSTITUENTS:
                images = np.bitwise_xor.reduce(parts[:, powers[cosets == leader]], axis=1)
                parts = np.concatenate([images, parts ^ images])
                parts = parts[parts.any(axis=1)]
    return parts


def _spun(seeds: Sequence[Bits], maps: Sequence[Indices], most: int) -> list[Bits]:
    """Independent checks: each seed in turn, followed by its images for as long as they are new."""

    def spin() -> Iterator[Bits]:
        reduced: list[int] = []
        for seed in seeds:
            waiting = [seed]
            for check in waiting:
                rest = int.from_bytes(np.packbits(check).tobytes())
                for other in reduced:
                    rest = min(rest, rest ^ other)
                if rest:
                    reduced.append(rest)
                    waiting += [check[letters] for letters in maps]
                    yield check

    return list(islice(spin(), most))


def _freest(spans: Sequence[list[Bits]], elements: Indices, most: int) -> list[Bits]:
    """Spans that fit together, chosen greedily to leave few orbits by Burnside's count."""
    sample = elements[:, :: max(elements.shape[1] // 48, 1) | 1]
    fixing = []  # for each span and element, about what share of the classes it fixes
    for span in spans:
        values = _values(span)
        fixed = (values[sample] == values[sample[0]]).all(axis=1)
        fixing.append(np.where(fixed, 1.0, 0.5 ** len(span)))
    chosen: list[Bits] = []
    shares, left = np.ones(len(elements)), list(range(len(spans)))
    while left := [i for i in left if len(chosen) + len(spans[i]) <= most]:
        best = min(left, key=lambda i: ((shares * fixing[i]).sum(), len(spans[i])))
        if (shares * fixing[best]).sum() > 0.95 * shares.sum():
            break
        chosen, shares = chosen + spans[best], shares * fixing[best]
        left.remove(best)
    return chosen
