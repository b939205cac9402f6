"""Under NUMBA_DISABLE_JIT=1 every compiled search runs as plain Python."""

import os
import subprocess
import sys

PROGRAM = """
import random
import numpy as np
from secundum.solver.codes.stabilizer import StabilizerCode
from secundum.solver.searches.checks.choosing import most_detecting
from secundum.solver.searches.light.listing import columns_of, has_light_word
from secundum.solver.searches.symmetry import sieve
from secundum.solver import solve

for method, n, k, d in [
    ("orbits", 8, 3, 3), ("symmetry", 12, 4, 4), ("cyclic", 13, 1, 5), ("graphs", 12, 0, 6)
]:
    found = solve(n, k, d, method=method, fresh=True, workers=1, time_limit=None)
    assert found.status == "exists", (method, found)
for method, asked in [("css", {"css": True}), ("annealing", {"max_weight": 6})]:
    found = solve(6, 2, 2, method=method, fresh=True, workers=1, time_limit=None, **asked)
    assert found.status == "exists", (method, found)

# What the sign bit of a machine word takes part in.
rng, n = random.Random(0), 70
rows = [rng.getrandbits(2 * n) for _ in range(129)]
columns = columns_of(StabilizerCode(n, (*rows, 1)))
assert has_light_word(columns, 130, 60, 1, pure=False) and not has_light_word(columns, 130, 4, 1)
assert most_detecting([1, 2], [(1 << 64) - 1, 1 << 64], 200, 0) == 3
table = np.array([[0] * 12, [0] * 10 + [1, 0]])
assert sieve.strike(table, np.array([[1]]), sieve.Sieve.of(11)) == 1 << 10
"""


def test_the_searches_find_codes_without_compiling():
    done = subprocess.run(
        [sys.executable, "-W", "error::RuntimeWarning", "-c", PROGRAM],
        env=os.environ | {"NUMBA_DISABLE_JIT": "1"},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
