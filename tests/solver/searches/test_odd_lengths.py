import random

import pytest

from secundum.encodings import gf2
from secundum.encodings.geometry import parity_defect, plucker
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.constructions.recipes import make
from secundum.solver.kernel import measure
from secundum.solver.searches import odd_lengths
from secundum.solver.searches.puncture import selections

EVEN = make(Recipe("cyclic", {"n": 85, "zeros": [2, 21]})).code
LONG = make(Recipe("constacyclic", {"n": 171, "zeros": [31]})).code


def test_new_lines_give_the_odd_lengths_that_the_parent_lacks():
    sizes, rng = range(61, 81, 2), random.Random(0)
    assert not list(selections(LONG.lines(), sizes, rng, 4))
    found = list(odd_lengths.odd_selections(LONG, 5, sizes, rng, 12))
    assert sorted(map(len, found)) == list(sizes)
    for lines in found:
        assert not parity_defect(lines)
        assert measure(StabilizerCode.from_lines(lines).matrix(), workers=1).d == 5


def test_the_table_of_hashes_tells_the_plucker_vectors_apart_modulo_the_span():
    lines, r = make(Recipe("cyclic", {"n": 17, "zeros": [1]})).code.lines(), 8
    omega, span = odd_lengths._omega(lines, r), gf2.echelon(map(plucker, lines[:10]))
    hashes = odd_lengths._hashes(span, omega, random.Random(0))
    rests = [gf2.reduce(span, plucker((x, gf2.apply(omega, x)))) for x in range(1 << r)]
    assert len({*zip(hashes.tolist(), rests, strict=True)}) == len({*rests}) == len({*hashes}) > 2
    assert hashes[0] == 0


def test_a_parent_that_is_not_linear_gives_nothing():
    (x, z), *others = EVEN.lines()
    turned = StabilizerCode.from_lines([(z, x), *others])
    assert list(odd_lengths.odd_selections(EVEN, 4, range(31, 71), random.Random(0), 8))
    assert not list(odd_lengths.odd_selections(turned, 4, range(31, 71), random.Random(0), 8))


@pytest.mark.parametrize("seed", range(5))
def test_the_places_that_are_given_up_meet_every_word(seed):
    rng = random.Random(seed)
    supports = {sum(1 << i for i in rng.sample(range(30), rng.randint(1, 3))) for _ in range(25)}
    lost = odd_lengths._hitting(supports, rng)
    assert all(support & lost for support in supports)
    assert all(any(s & lost == 1 << place for s in supports) for place in gf2.support(lost))
