"""The end of a run: tidy the folder, and turn the board into cells."""

from collections.abc import Mapping

from secundum.solver.codes.goal import Goal
from secundum.solver.commands.judging import judge_derived, judge_derived_proof
from secundum.solver.commands.table.board import OWN_FILES_N, Board
from secundum.solver.commands.table.evidence import Evidence
from secundum.solver.commands.table.result import Cell
from secundum.solver.known.best import looked_up
from secundum.solver.known.closure import essential
from secundum.solver.runtime.clock import Deadline


def tidy(board: Board, deadline: Deadline) -> None:
    """Drop the long codes and proofs that this run has bettered; give short cells their files."""
    needed = essential(board.codes)
    for code in [code for code in board.codes if code.n > OWN_FILES_N and code not in needed]:
        board.store.discard(board.codes[code].path)
    for goal, held in board.proofs.items():
        if goal.n > OWN_FILES_N and board.staircase.bound(*goal.cell).corner != goal:
            board.store.discard(held.path)
    before = _evidence(board)
    for n, k in board.cells():
        if n > OWN_FILES_N or deadline.passed():
            return
        _own_code(board, before, n, k)
        _own_proof(board, before, n, k)


def cells(
    board: Board, candidates: Mapping[tuple[int, int], list[dict[str, str]]]
) -> tuple[Cell, ...]:
    """The result for each cell of the range."""
    evidence = _evidence(board)
    return tuple(_cell(evidence, n, k, candidates.get((n, k), [])) for n, k in board.cells())


def _evidence(board: Board) -> Evidence:
    return Evidence(board.codes, board.proofs, board.closure, board.staircase)


def _own_code(board: Board, evidence: Evidence, n: int, k: int) -> None:
    origin = evidence.origin(n, k)
    if origin.root and not evidence.own(n, k, origin.code.d):
        measured = judge_derived(board.codes[origin.root].measured, origin)
        board.hold_code(measured, _derived_from(origin.root))


def _own_proof(board: Board, evidence: Evidence, n: int, k: int) -> None:
    bound = evidence.staircase.bound(n, k)
    below = board.proofs[bound.corner].step if bound.corner else None
    if bound.d >= n or bound.refuted in board.proofs or (bound.corner and not below):
        return
    if refuted := judge_derived_proof(bound.refuted, below):
        board.hold_proof(refuted)


def _derived_from(root: Goal) -> str:
    return f"derived from [[{root.n},{root.k},{root.d}]]"


def _cell(evidence: Evidence, n: int, k: int, candidates: list[dict[str, str]]) -> Cell:
    origin, bound = evidence.origin(n, k), evidence.staircase.bound(n, k)
    code = evidence.own(n, k, origin.code.d)
    method = code.method if code else _derived_from(origin.root) if origin.root else "elementary"
    if origin.root and (code is None or not (code.path and code.path.exists())):
        code = evidence.codes[origin.root]
    proof, steps = evidence.proofs.get(bound.refuted), tuple[str, ...]()
    if proof is None or not (proof.path and proof.path.exists()):
        proof = evidence.proofs[bound.corner] if bound.corner else None
        steps = bound.history()[::-1] if bound.d < n else ()
    return Cell(
        lower=origin.code.d,
        upper=bound.d,
        method=method,
        code_file=str(code.path) if code and code.path else None,
        proof_folder=str(proof.path) if proof and proof.path else None,
        explanation=(*steps, *(proof.explanation if proof else ())),
        candidates=tuple(candidates),
        _evidence=evidence,
        **looked_up(n, k, evidence.closure.conditions),
    )
