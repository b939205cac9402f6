"""What `table` says."""

import os
import shlex
from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.page.render import PageCell, StoredProof, save_page
from secundum.solver.commands.table.evidence import Evidence
from secundum.solver.known import best
from secundum.solver.known.best import Known

_LISTED_N = 128  # JSON leaves out the generators of a longer cell: all of them would take 500 MB
_KEYS = (
    "n k lower upper method code_file proof_folder explanation published_lower published_upper "
    f"comparison {best.KEYS}"
)
_NOTICE = (
    "Secundum's kernel measured the codes of this sweep, and its checker accepted the refutations. "
    "The counts are stored results: solve finds and checks one again."
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Cell(Known):
    """The distance of the best [[n, k]] code, by our own evidence alone.

    Above n = 30, a cell that follows from another by the rules names the files of that one.

    `lower` is the distance of the code in `stabilizers`, by the kernel. A checked certificate
    refutes `upper` + 1, or Singleton's bound does. `counted_lower` is only looked up in the atlas.

    Attributes:
        method: What found the code.
        code_file: Where the folder keeps the code. None for the trivial one.
        proof_folder: Where it keeps the certificate, if it keeps one.
        explanation: The certificate in a few lines.
        candidates: Those of the table's `candidates` that would raise `lower`, were they confirmed.
    """

    method: str
    code_file: str | None
    proof_folder: str | None
    explanation: tuple[str, ...]
    candidates: tuple[dict[str, str], ...] = field(default=(), compare=False)
    _evidence: Evidence = field(compare=False)

    @property
    def stabilizers(self) -> tuple[str, ...]:
        """The generators of the code. A derived one is built and measured on first use."""
        return self._evidence.stabilizers(self.n, self.k)


@dataclass(frozen=True, kw_only=True)
class Table:
    """The cells of a sweep.

    Attributes:
        d: The one distance that was asked about, if any.
        records: What the folder holds that beats the published table, and unless `fresh` the atlas:
            codes such as `[[53,25,8]]`, and refutations such as `no [[37,9,11]]`.
        missed: With `missing` or conditions, the other codes of the folder that the atlas lacks.
        notes: What was wrong in the folder or passed over, and whether stored codes were used.
        interrupted: Whether Ctrl-C ended the work.
        error: Why the sweep stopped early, such as a full disk. The cells still hold.
    """

    cells: tuple[Cell, ...]
    d: int | None
    seconds: float
    records: tuple[str, ...] = ()
    missed: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    interrupted: bool = False
    error: str | None = None

    def __repr__(self) -> str:
        others = (f"{x.name}={getattr(self, x.name)!r}" for x in fields(self) if x.name != "cells")
        return f"Table(cells={best.abridged(self.cells)}, {', '.join(others)})"

    @property
    def candidates(self) -> tuple[dict[str, str], ...]:
        """Finds that the kernel has not finished measuring, and that may be false.

        Each has its `unconfirmed` parameters, its `file`, and the folder of its finished `parts`.
        `verify(file, folder=parts)` goes on with one, and so does the same sweep.
        """
        listed = {each["file"]: each for cell in self.cells for each in cell.candidates}
        return tuple(listed.values())

    @property
    def decided(self) -> bool:
        """Whether every cell's bounds meet, or with `d`, lie on one side of it."""
        if self.d is None:
            return all(cell.lower == cell.upper for cell in self.cells)
        return not any(cell.lower < self.d <= cell.upper for cell in self.cells)

    def to_json(self) -> list[dict[str, Any]]:
        """The table as `table --json` prints it. Above n = 128, `stabilizers` is None."""
        return [
            {name: getattr(cell, name) for name in _KEYS.split()}
            | {"explanation": list(cell.explanation), "candidates": list(cell.candidates)}
            | {"stabilizers": list(cell.stabilizers) if cell.n <= _LISTED_N else None}
            for cell in self.cells
        ]

    def save_html(self, path: str | os.PathLike[str]) -> None:
        """Write one self-contained page: a picture of the cells, each with its evidence.

        Raises:
            InputError: The file cannot be written.
        """
        evidence = self.cells[0]._evidence

        @cache
        def proof(corner: Goal | None) -> StoredProof | None:
            if corner is None:
                return None
            held = evidence.proofs[corner]
            command = f"secundum check {shlex.quote(str(held.path))}" if held.path else ""
            return StoredProof(held.explanation, command)

        cells = []
        for cell in self.cells:
            origin, bound = (
                evidence.origin(cell.n, cell.k),
                evidence.staircase.bound(cell.n, cell.k),
            )
            cells.append(PageCell(cell, origin, bound.history(), proof(bound.corner)))
        recipes = {root: held.measured.made.recipe for root, held in evidence.codes.items()}
        save_page(path, [cells], recipes.__getitem__, recipes, _NOTICE)
