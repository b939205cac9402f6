"""The lister of light words, against brute force, on one machine word of checks and on several."""

import itertools
import math
import random
from collections import Counter

import numpy as np
import pytest

from secundum.encodings import gf2
from secundum.solver.codes.binary import BinaryCode
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.searches.light import listing
from secundum.solver.searches.light.plans import Query, round_of
from secundum.solver.searches.light.rounds import Scratch, Tally, find_words, reseed


def weight(word, n):
    return ((word | word >> n) & (1 << n) - 1).bit_count()


def planted(n, r, d, binary, rng):
    """r random checks that some words of weights around d pass, and all their light words."""
    letters, words = (1,) if binary else (1, 1 << n, 1 << n | 1), []
    for size in (d - 1, d - 1, d - 1, d - 2, d, 1 + d // 2):
        words.append(sum(rng.choice(letters) << q for q in rng.sample(range(n), size)))
    allowed = gf2.dual(words, n) if binary else StabilizerCode(n, tuple(words)).normalizer()
    rows = gf2.independent(gf2.apply(allowed, rng.getrandbits(len(allowed))) for _ in range(r + 30))
    code = (BinaryCode if binary else StabilizerCode)(n, tuple(rows[:r]))
    passing = gf2.span(code.dual().rows if binary else code.normalizer())
    return code, {word for word in passing if 0 < weight(word, n) < d}


@pytest.mark.parametrize(
    ("n", "r", "d", "binary"),
    [
        *[(20, 27, 8, False), (38, 63, 14, False), (38, 64, 14, False), (39, 65, 15, False)],
        *[(70, 128, 24, False), (72, 131, 25, False), (40, 28, 7, True), (76, 64, 15, True)],
        (143, 130, 30, True),
    ],
)
def test_the_rounds_show_every_light_word_and_no_other(n, r, d, binary, monkeypatch):
    monkeypatch.setattr(listing, "_MOST_HALVES", 0)
    rng = random.Random(r)
    code, light = planted(n, r, d, binary, rng)
    listed = listing.light_words(code, d, rng, passes=40, most=10_000)
    assert sorted(listed) == sorted(light) and len(light) >= 5


@pytest.mark.parametrize(("n", "r", "linear"), [(9, 8, False), (40, 70, False), (40, 68, True)])
def test_a_round_of_triples_shows_the_words_with_three_letters_off_its_pivots(n, r, linear):
    rng, d = random.Random(r), 2 * n // 3 + 2

    def times_omega(word):
        x, z = word & (1 << n) - 1, word >> n
        return z | (x ^ z) << n

    rows = [rng.getrandbits(2 * n) for _ in range(r // (1 + linear))]
    code = StabilizerCode(n, (*rows, *map(times_omega, rows * linear)))
    words, tally, scratch = np.zeros((4**6, d), np.int64), Tally(), Scratch.of(n)
    query = Query(r, d, True, linear, 3, 0, 1, triples=True)
    reseed(0)
    find_words(listing.columns_of(code), query, 1, words, tally, scratch)
    letters = (0, 1, 1 << n, 1 << n | 1)
    shown = [sum(letters[p & 3] << (p >> 2) for p in w) for w in words[: tally.words].tolist()]
    for _ in range(2 * linear):
        shown += map(times_omega, shown[-tally.words :])
    pivots = {point >> 2 for point in scratch.pivots[:r].tolist()}
    others = sum(letters[3] << qubit for qubit in range(n) if qubit not in pivots)
    light = (word for word in gf2.span(code.normalizer()) if 0 < weight(word, n) < d)
    expected = [word for word in light if weight(word & others, n) <= 3]
    assert len(pivots) == r // 2 and len(expected) > 20
    assert sorted(shown) == sorted(expected)


@pytest.mark.parametrize(
    ("n", "r", "d", "binary"), [(8, 4, 6, False), (40, 70, 5, False), (80, 70, 7, True)]
)
def test_the_halves_give_every_light_word_and_no_other(n, r, d, binary):
    rng = random.Random(r)
    code, light = planted(n, r, d, binary, rng)
    assert sorted(listing.light_words(code, d, rng, passes=math.inf, most=10**4)) == sorted(light)


@pytest.mark.parametrize(("n", "d", "r"), [(36, 5, 60), (70, 7, 130)])
def test_a_product_of_the_checks_counts_only_against_purity(n, d, r):
    rng = random.Random(n)
    word = sum(rng.choice((1, 1 << n, 1 << n | 1)) << q for q in rng.sample(range(n), d - 1))
    allowed = StabilizerCode(n, (word,)).normalizer()
    rows = gf2.independent(gf2.apply(allowed, rng.getrandbits(2 * n - 1)) for _ in range(r))
    outside = listing.columns_of(StabilizerCode(n, tuple(rows)))
    inside = listing.columns_of(StabilizerCode(n, (*rows[:-1], rows[0] ^ rows[-2] ^ word)))
    assert listing.has_light_word(outside, r, d, 300, pure=False)
    assert listing.has_light_word(inside, r, d, 300)
    assert not listing.has_light_word(inside, r, d, 300, pure=False)


@pytest.mark.parametrize(("n", "r", "d"), [(40, 20, 6), (60, 71, 24)])
def test_a_round_shows_as_many_words_as_its_plan_says(n, r, d):
    rng, each = random.Random(n), round_of(n, r, d)
    columns = listing.columns_of(StabilizerCode(n, tuple(rng.getrandbits(2 * n) for _ in range(r))))
    words, tally = np.zeros((300, d), np.int64), Tally()
    reseed(0)
    assert find_words(columns, each.query, 10**6, words, tally, Scratch.of(n)) == 300
    assert 0.5 < 300 / tally.rounds / each.words < 3  # lighter words show more often


def test_a_long_list_is_cut_off_and_has_no_word_twice():
    rng = random.Random(0)
    code = StabilizerCode(200, tuple(rng.getrandbits(400) for _ in range(10)))
    words = listing.light_words(code, 8, rng, passes=9, most=500)
    assert 500 <= len(words) <= 4000 and max(Counter(words).values()) == 1
    products = itertools.product(words, StabilizerCode(200, code.generators).generators)
    assert not any(gf2.dot(a, b >> 200 | (b & (1 << 200) - 1) << 200) for a, b in products)


def test_dependent_checks_are_refused():
    with pytest.raises(ValueError, match="not independent"):
        listing.has_light_word(listing.columns_of(StabilizerCode(3, (5, 9, 12))), 3, 2, 1)
