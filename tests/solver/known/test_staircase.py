"""The staircase gives just what the checker's lemmas give."""

import random

import numpy as np
import pytest

from secundum.solver.certificates.checker import find_fault
from secundum.solver.certificates.lemmas import LEMMAS
from secundum.solver.certificates.statements.base import Invalid
from secundum.solver.certificates.statements.codes import NoCode
from secundum.solver.certificates.tree import Step, in_order
from secundum.solver.codes.goal import Goal
from secundum.solver.known.staircase import Staircase, corners
from secundum.solver.refutation.deriving import derived_proof

N = 14
CELLS = [(n, k) for n in range(1, N + 1) for k in range(n + 1)]


def drawn(seed):
    rng = random.Random(seed)
    return [Goal(n, k, rng.randint(2, 3 + (n - k) // 2)) for n, k in rng.sample(CELLS, 9)]


def by_lemmas(given):
    known, size = {NoCode(goal.n, goal.k, goal.d) for goal in given}, 0
    while size < len(known):
        size = len(known)
        for claim in (NoCode(n, k, d) for n, k in CELLS for d in range(2, N + 2)):
            for rule in ("singleton", "delete", "lengthen", "subcode"):
                try:
                    if known.issuperset(LEMMAS[rule](claim)):
                        known.add(claim)
                except Invalid:
                    continue
    return known


@pytest.mark.parametrize("seed", range(5))
def test_each_bound_is_the_least_that_follows_and_its_proof_checks(seed):
    staircase, known = Staircase(drawn(seed), N), by_lemmas(drawn(seed))
    for n, k in CELLS:
        bound = staircase.bound(n, k)
        assert bound.d == min(x.d for x in known if (x.n, x.k) == (n, k)) - 1
        assumed = bound.corner and Step(NoCode(*bound.corner.cell, bound.corner.d), "assumed")
        proof = derived_proof(bound.refuted, assumed)
        assert proof.statement == NoCode(n, k, bound.d + 1)
        assert find_fault([step for step in in_order(proof) if step is not assumed]) is None
        goals = [bound.corner, *(goal for _, goal in bound.legs())]
        assert goals[-1] == bound.refuted
        for line, premise in zip(bound.history(), goals, strict=False):
            assert str(premise or "Singleton") in line.partition(": ")[2]


@pytest.mark.parametrize("seed", range(5))
def test_the_corners_give_the_staircase_back(seed):
    uppers = Staircase(drawn(seed), N).uppers()
    wanted = np.tri(N + 1, dtype=bool) & (uppers < Staircase((), N).uppers())
    found = corners(uppers, wanted)
    assert set(found) <= set(drawn(seed))
    assert (Staircase(found, N).uppers() == uppers)[wanted].all()
