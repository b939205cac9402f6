import pytest

from secundum.solver import InputError, build, verify
from secundum.solver.constructions.cyclic import constacyclic, cyclic, twisted

FIVE = {"make": "cyclic", "n": 5, "zeros": [1]}
FOUR = {"make": "detecting", "n": 4}
HYPEROVAL = ["00", "01", "10", "12", "21", "22"]


@pytest.mark.parametrize(
    ("recipe", "statement"),
    [
        (FIVE, "[[5,1,3]]"),
        ({"make": "cyclic", "n": 17, "zeros": [1, 3]}, "[[17,1,7]]"),
        ({"make": "constacyclic", "n": 21, "zeros": [1]}, "[[21,15,3]]"),
        ({"make": "twisted", "n": 7, "zeros": [1]}, "[[7,1,3]]"),
        ({"make": "twisted", "n": 127, "zeros": [1, 3]}, "[[127,99,5]]"),
        (
            {
                "make": "construction-x",
                "from": [{"make": "twisted", "n": 31, "zeros": [0], "twists": [[1, 1, 2]]}],
            },
            "[[32,25,3]]",
        ),
        ({"make": "concatenate", "from": [FIVE, FIVE]}, "[[25,1,9]]"),
        ({"make": "concatenate", "from": [{"make": "two-hyperovals"}, FOUR]}, "[[24,4,4]]"),
        ({"make": "times-cap", "points": HYPEROVAL, "from": [{"make": "ovoid"}]}, "[[102,90,4]]"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_known_codes(recipe, statement):
    assert verify(recipe).statement == statement


def test_the_bch_codes():
    assert build("bch", 63, 5).statement == "[[63,45,5]]"
    assert build("extended-bch", 64, 6).statement == "[[64,44,6]]"
    with pytest.raises(InputError, match="do not commute"):
        build("bch", 15, 6)


@pytest.mark.parametrize(("p", "d"), [(5, 3), (7, 3), (13, 5), (23, 7), (29, 11)])
def test_the_quadratic_residue_codes(p, d):
    assert build("quadratic-residue", p).statement == f"[[{p},1,{d}]]"
    assert build("extended-quadratic-residue", p + 1).statement == f"[[{p + 1},0,{d + 1}]]"


@pytest.mark.parametrize("p", [11, 17, 21, 30])
def test_a_quadratic_residue_code_needs_a_prime_at_which_it_commutes(p):
    for name, length in ("quadratic-residue", p), ("extended-quadratic-residue", p + 1):
        with pytest.raises(InputError, match=f"a prime that is 5 or 7 modulo 8, not {p}"):
            build(name, length)


def test_conjugate_zeros_add_nothing():
    assert cyclic(63, [1, 4, 16, -62]) == cyclic(63, [1])
    assert twisted(63, [1, 2]) == twisted(63, [1])


def test_refusals():
    with pytest.raises(InputError, match="odd length"):
        cyclic(6, [1])
    with pytest.raises(InputError, match="1 modulo 3"):
        constacyclic(21, [2])
    with pytest.raises(InputError, match="no multiple"):
        verify({"make": "concatenate", "from": [FIVE, FOUR]})
