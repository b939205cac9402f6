"""Draw the checks of one module.

A *draw* of a module gives each point of the qubits a syndrome in the module, in a way that respects
the group. It is held as one plane of columns (see light/rounds.py), and the draws form a vector
space. Its first check, which is bit 0 of the columns, generates the others. So a draw commutes with
any invariant checks as soon as that one does, and this is a linear condition.
"""

import random

from secundum.solver.runtime.jit import ONE, Table, Vector, helper, loop, lowest
from secundum.solver.searches.light.rounds import at_point


@helper
def add_row(target: Vector, row: Vector) -> None:
    """Add a row to the target, over GF(2)."""
    for j in range(len(target)):
        target[j] ^= row[j]


@helper
def copy_row(target: Vector, row: Vector) -> None:
    """Write a row over the target."""
    for j in range(len(target)):
        target[j] = row[j]


@helper
def first_syndrome(draw: Vector, columns: Vector) -> int:
    """The syndrome that the first check of a draw has under these columns."""
    total = 0
    for qubit in range(len(draw) // 2):
        total ^= columns[2 * qubit] & -(draw[2 * qubit + 1] & 1)
        total ^= columns[2 * qubit + 1] & -(draw[2 * qubit] & 1)
    return total


@helper
def _image(matrix: Vector, vector: int) -> int:
    total = 0
    while vector:
        total ^= matrix[lowest(vector)]
        vector &= vector - 1
    return total


@helper
def _keep_kernel(space: Table, count: int, values: Vector) -> int:
    """Put first a basis of the combinations of rows whose values sum to 0. Gives its size."""
    kept = 0
    for i in range(count):
        if values[i]:
            bit = values[i] & -values[i]
            for j in range(i + 1, count):
                if values[j] & bit:
                    values[j] ^= values[i]
                    add_row(space[j], space[i])
        else:
            copy_row(space[kept], space[i])
            kept += 1
    return kept


@loop
def orbit_draws(
    symmetries: Table, matrices: Table, space: Table, known: Vector, values: Vector
) -> int:
    """Write to `space`, which is 0, a basis of the draws on one orbit. Gives its size.

    Each qubit but the first is the image of an earlier one. `known` is 0 for each qubit.
    """
    size = matrices.shape[1]
    count = 2 * size
    for i in range(count):
        space[i, i // size] = 1 << i % size
    known[0] = 1
    for qubit in range(len(known)):
        for g in range(len(symmetries)):
            target = symmetries[g, 4 * qubit] >> 2
            for point in range(4 * qubit + 1, 4 * qubit + 4):
                image = symmetries[g, point]
                if image & 3 == 3:
                    continue
                column, broken = 2 * target + (image & 3) - 1, 0
                for i in range(count):
                    value = _image(matrices[g], at_point(space[i], point))
                    if not known[target]:
                        space[i, column] = value
                    values[i] = value ^ space[i, column]
                    broken |= values[i]
                if broken:
                    count = _keep_kernel(space, count, values)
            known[target] = 1
    return count


@loop
def commuting_draws(basis: Table, columns: Table, space: Table, values: Vector) -> int:
    """Write to `space` a basis of the draws that commute with the columns. Gives its size."""
    count = len(basis)
    for i in range(count):
        copy_row(space[i], basis[i])
    for plane in range(len(columns)):
        for i in range(count):
            values[i] = first_syndrome(space[i], columns[plane])
        count = _keep_kernel(space, count, values)
    return count


@loop
def shuffle(space: Table, count: int) -> None:
    """Change the basis, so that its first so many rows span a random subspace."""
    for i in range(count):
        other = random.randrange(i, len(space))
        for j in range(space.shape[1]):
            space[i, j], space[other, j] = space[other, j], space[i, j]
        for other in range(i + 1, len(space)):
            if random.getrandbits(1):
                add_row(space[i], space[other])


@helper
def join(columns: Table, parent: Table, checks: int, draw: Vector) -> None:
    """Write the columns of a parent that has so many checks, with those of a draw after them."""
    plane, bit = checks >> 6, checks & 63
    for i in range(len(columns)):
        copy_row(columns[i], parent[i])
    for j in range(len(draw)):
        columns[plane, j] |= draw[j] << bit
    if bit and plane + 1 < len(columns):
        for j in range(len(draw)):
            columns[plane + 1, j] = draw[j] >> 64 - bit & ~(-ONE << bit)


@helper
def _has_rank(columns: Table, checks: int, pivots: Table) -> bool:
    """Whether the checks are independent. `pivots` has a row for each, and one more."""
    planes, missing, rest = len(columns), checks, pivots[checks]
    for check in range(checks):
        pivots[check, check >> 6] = 0
    for j in range(columns.shape[1]):
        for plane in range(planes):
            rest[plane] = columns[plane, j]
        for plane in range(planes):
            while rest[plane]:
                pivot = pivots[64 * plane + lowest(rest[plane])]
                if not pivot[plane]:
                    copy_row(pivot, rest)
                    missing -= 1
                add_row(rest, pivot)
        if not missing:
            return True
    return False


@loop
def adjoin(
    space: Table, size: int, tries: int, parent: Table, checks: int,
    columns: Table, draw: Vector, pivots: Table,
) -> int:  # fmt: skip
    """`join` a random draw that commutes with itself, and has `size` new checks.

    Gives the number of tries that it took, or 0 if there were too few.
    """
    for j in range(len(draw)):
        draw[j] = 0
    for i in range(len(space)):
        if random.getrandbits(1):
            add_row(draw, space[i])
    for tried in range(1, tries + 1):
        if not first_syndrome(draw, draw):
            join(columns, parent, checks, draw)
            if _has_rank(columns, checks + size, pivots):
                return tried
        add_row(draw, space[random.randrange(len(space))])
    return 0
