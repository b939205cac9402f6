"""Forged certificates are rejected, and no mutation makes a false statement valid."""

import copy
import json
import random
from dataclasses import replace
from pathlib import Path

import pytest
from distance_proofs import accepts, certificate, cyclic_claim, restated, verdict

from secundum.solver import verify
from secundum.solver.certificates.distance.checker import apply, opening
from secundum.solver.certificates.distance.claims import Claim
from secundum.solver.certificates.verdict import Invalid, TooCostly
from secundum.solver.refutation.distances import leaves

SAMPLES = Path(__file__).parents[3] / "samples" / "distances"


def sample(name):
    return json.loads((SAMPLES / name / "certificate.json").read_text())


def first(index, rule):
    return next(step for step in index["steps"] if step["rule"] == rule)


def drop_a_window(index):
    first(index, "windows")["cover"].pop()


def lower_p(index):
    for window in first(index, "windows")["cover"]:
        window["p"] -= 1
        window["layers"].pop()


def drop_a_layer(index):
    first(index, "windows")["cover"][0]["layers"].pop(1)


def drop_a_class(index):
    layer = first(index, "windows")["cover"][0]["layers"][-1]
    classes = int(layer["classes"], 16)
    layer["classes"] = f"{classes ^ 1 << classes.bit_length() - 1:x}"


def split_an_orbit(index):
    first(index, "windows")["cover"][0]["layers"][-1]["borders"][0] -= 1


def class_by_no_check(index):
    first(index, "windows")["cover"][0]["layers"][-1]["checks"][0] = "1"


def false_shift(index):
    first(index, "windows")["cover"][0]["shift"].reverse()


def leave_the_run(index):
    positions = first(index, "windows")["cover"][0]["positions"]
    positions[-1], positions[-2] = positions[-2], positions[-1]


def repeat_the_run(index):
    first(index, "windows")["cover"] *= 2


def swap_two_qubits(index):
    step = index["steps"][-1]
    images, q = step["symmetries"][0], 3 if step["rule"] == "windows" else 1
    images[:q], images[q : 2 * q] = images[q : 2 * q], images[:q]


def split_a_qubit(index):
    images = index["steps"][-1]["symmetries"][0]
    images[0], images[3] = images[3], images[0]


def drop_a_first_letter(index):
    first(index, "clusters")["symmetries"] = []


def false_exchange(index):
    first(index, "sides")["exchange"].sort()


def misplace_the_parent(index):
    places = first(index, "parent")["code"]["places"]
    places[0], places[1] = places[1], places[0]


def call_it_shortened(index):
    first(index, "parent")["code"]["erased"] = []


def add_a_check_to_the_host(index):
    first(index, "windows")["host"]["checks"].append("1")


def shift_the_run(index):
    """Multiply each value by its locator, so that the run loses one end and gains a gap."""
    step = first(index, "bch")
    for bit, value in enumerate(step["values"]):
        product = 0
        for digit in f"{step['locators'][bit // 2]:b}":
            product = min(2 * product, 2 * product ^ step["modulus"]) ^ value * int(digit)
        step["values"][bit] = product


def repeat_a_locator(index):
    first(index, "bch")["locators"][1] = first(index, "bch")["locators"][0]


def reducible_modulus(index):
    first(index, "bch")["modulus"] ^= 1


def zero_values(index):
    first(index, "bch")["values"] = [0] * len(first(index, "bch")["values"])


def raise_the_inner_distance(index):
    first(index, "concatenation")["inner"] += 1


def drop_a_summand(index):
    index["steps"].pop()


def stabilizer_as_witness(index):
    index["witness"] = index["generators"][0]


def detectable_witness(index):
    index["witness"] = "X" + "I" * (len(index["witness"]) - 1)


def hide_the_gauge(index):
    index["gauge"] = False


def claim_purity(index):
    index["pure"] = True


def claim_more(index):
    index["statement"] = index["statement"].replace(",3]]", ",4]]")


@pytest.mark.parametrize(
    ("name", "forge", "reason"),
    [
        ("windows", drop_a_window, "do not cover"),
        ("windows", lower_p, "do not cover"),
        ("windows", drop_a_layer, "a layer for each"),
        ("host", lower_p, "do not cover"),
        ("run", lower_p, "do not cover"),
        ("run", false_shift, "no listed symmetry"),
        ("run", leave_the_run, "no run"),
        ("run", repeat_the_run, "only window"),
        ("classes", drop_a_class, "class is missing"),
        ("classes", split_an_orbit, "class is missing"),
        ("classes", class_by_no_check, "false check"),
        ("host", swap_two_qubits, "symmetry 1 is false"),
        ("host", split_a_qubit, "splits a qubit"),
        ("host", add_a_check_to_the_host, "foreign check"),
        ("bicycle", swap_two_qubits, "symmetry 1 is false"),
        ("bicycle", drop_a_first_letter, "each orbit"),
        ("bicycle", false_exchange, "exchange is false"),
        ("punctured", misplace_the_parent, "foreign check"),
        ("punctured", call_it_shortened, "foreign check"),
        ("punctured", shift_the_run, "gap"),
        ("tail", shift_the_run, "gap"),
        ("tail", repeat_a_locator, "own locator"),
        ("tail", reducible_modulus, "no field"),
        ("tail", zero_values, "is zero"),
        ("concatenated", raise_the_inner_distance, "step 2"),
        ("sum", drop_a_summand, "step 3 is missing"),
        ("sum", claim_more, "give [[18,2,3]]"),
        ("windows", stabilizer_as_witness, "witness is trivial"),
        ("subsystem", stabilizer_as_witness, "witness is trivial"),
        ("windows", detectable_witness, "does not commute"),
        ("subsystem", hide_the_gauge, "do not commute"),
        ("subsystem", claim_purity, "step 2"),
    ],
)
def test_a_forgery_is_rejected(name, forge, reason):
    forge(index := sample(name))
    found = verdict(index)
    assert found.valid is False and reason in found.error, found.error


def test_a_symmetry_that_moves_letters_past_a_floor_spares_no_class():
    """0101 is a word, and the class that holds its halves is left out."""
    plain = [{"borders": [0] * letters, "checks": [], "classes": None} for letters in (0, 1)]
    layers = [*plain, {"borders": [4, 0], "checks": ["5", "a"], "classes": "b"}]
    run = {"positions": [0, 1, 2, 3], "p": 2, "shift": [1, 2, 3, 0], "layers": layers}
    step = {"rule": "windows", "host": None, "symmetries": [[1, 2, 3, 0]], "cover": [run]}
    with pytest.raises(Invalid, match="class is missing"):
        apply(Claim(4, 1, [5, 10], (), 3), step)


def mutated(rng, value):
    """With one entry changed, dropped, repeated, or of another type."""
    value = holder = copy.deepcopy(value)
    while True:
        key = rng.choice([*holder] if type(holder) is dict else range(len(holder)))
        entry = holder[key]
        if not (entry and type(entry) in (list, dict) and rng.random() < 0.85):
            break
        holder = entry
    if rng.random() < 0.1:
        holder[key] = rng.choice([None, [], {}, "", "-1", True, 1.0, -1, 10**30, [[]], [0]])
    elif type(holder) is list and rng.random() < 0.5:
        holder[key : key + 1] = rng.choice([[], [entry, entry], [rng.choice(holder)]])
    elif type(entry) is int:
        holder[key] += rng.choice([-2, -1, 1, 2])
    elif type(entry) is str and entry:
        i = rng.randrange(len(entry))
        holder[key] = entry[:i] + rng.choice("0123456789abcdef") + entry[i + 1 :]
    elif type(entry) is list:
        holder[key] = rng.choice([entry[1:], entry[:-1], entry[::-1]])
    return value


def never_accepted(rng, false, steps, count):
    for _ in range(count):
        changed = mutated(rng, steps)
        changed = mutated(rng, changed) if changed and rng.random() < 0.3 else changed
        try:
            assert not accepts(false, *changed), changed
        except TooCostly:
            continue


def test_no_mutation_hides_a_light_word():
    """These steps are planned for the false claim, so only the search itself stands against it."""
    rng = random.Random(0)
    for _ in range(25):
        true, maps = cyclic_claim(rng)
        false = replace(true, d=true.d + 1)
        for plan in (leaves.Listing(false, maps, None).plan(), leaves.by_clusters(false, maps, 0)):
            never_accepted(rng, false, [*plan.steps] or [{"rule": "evident"}], 12)


@pytest.mark.parametrize("name", ["dense", "sum", "surface", "subsystem", "concatenated"])
def test_no_mutation_proves_one_more(name):
    index = certificate(name)
    claim = opening(index)[1]
    never_accepted(random.Random(name), replace(claim, d=claim.d + 1), index["steps"], 60)


def test_no_mutation_of_the_code_makes_a_false_statement_valid():
    rng, index, accepted = random.Random(0), certificate("dense"), 0
    for _ in range(150):
        changed = copy.deepcopy(index)
        rows, j = [changed["witness"], *changed["generators"]], rng.randrange(14)
        if rng.random() < 0.5:  # the other generators still commute, and the witness is still one
            rows.pop(rng.randrange(1, len(rows)))
        for i in rng.sample(range(len(rows)), rng.randint(0, 1)):
            rows[i] = rows[i][:j] + rng.choice("IXYZ") + rows[i][j + 1 :]
        changed |= {"witness": rows[0], "generators": rows[1:]}
        try:
            found = verdict(restated(changed))
        except Invalid:
            continue
        if found.valid:
            assert verify(rows[1:], workers=1).statement == found.statement
            accepted += 1
    assert 0 < accepted < 100
