"""Put what a folder holds back on the board, judged again but for its finished parts."""

import json
from pathlib import Path

from secundum.solver.certificates import folder as certificate
from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import Recipe
from secundum.solver.commands.judging import Fault, Measured, Refuted, Unconfirmed, judge_code
from secundum.solver.commands.table.aims import Aims
from secundum.solver.commands.table.board import Board
from secundum.solver.commands.table.records import is_wanted
from secundum.solver.errors import InputError, OutOfTime
from secundum.solver.formats.base import Hints
from secundum.solver.formats.reading import read_codes
from secundum.solver.refutation.deriving import denial
from secundum.solver.runtime.clock import Deadline
from secundum.solver.runtime.progress import Progress, silent
from secundum.solver.runtime.watchdog import limiting
from secundum.solver.strategies.base import Find


def resume(aims: Aims, deadline: Deadline, progress: Progress) -> None:
    """Judge each file that bears on the range, the cheap ones first, while the time lasts.

    A hunt passes over the codes that the atlas has by now.
    """
    board = aims.board
    codes, proofs = board.store.codes(), board.store.proofs()
    if aims.hunting:
        codes = {code: path for code, path in codes.items() if is_wanted(aims, code)}
    files = [(goal, path, False) for goal, path in codes.items() if _reaches(board, goal)]
    files += [(goal, path, True) for goal, path in proofs.items()]
    files.sort(key=lambda file: (file[0].n if file[2] else file[0].d * 16, file[0]))
    for done, (goal, path, is_proof) in enumerate(files):
        if deadline.passed():
            left = (
                f"{len(files) - done} files of {board.store.folder} were not verified again in time"
            )
            board.notes.append(f"{left}: they are kept, and a longer --time-limit will use them.")
            return
        progress("verifying what the folder holds", done / len(files))
        if is_proof:
            _take_proof(board, goal, path)
        else:
            _take_code(board, goal, path, min(deadline.remaining(), aims.measure_limit))


def _reaches(board: Board, code: Goal) -> bool:
    """Whether deleting qubits from it can give a code of the range."""
    return code.n - code.d + 2 <= board.max_n


def _take_code(board: Board, claimed: Goal, path: Path, seconds: float) -> None:
    deadline = Deadline.after(max(seconds, 0.01))
    try:
        with limiting(deadline):
            reading = read_codes(path, None, Hints())[0]
        method = str(json.loads(path.read_bytes()).get("method"))
        recipe = reading.made.recipe if reading.made else Recipe.of(reading.code.reduced())
        seconds = max(deadline.remaining(), 0.01)
        verdict = judge_code(Find(claimed, recipe), seconds, 0, silent, None, board.store.parts)
    except OutOfTime:
        verdict = Unconfirmed(claimed, Fault.LATE)
    except (ValueError, OSError, AttributeError):
        board.notes.append(f"{path} is unreadable: {board.store.set_aside(path)}.")
        return
    if isinstance(verdict, Measured):
        board.hold_code(verdict, method, path)
    elif verdict.fault is Fault.LATE:
        board.notes.append(f"{path} was not verified again in time: it is kept, and left out.")
    else:
        board.notes.append(f"The kernel did not confirm {path}: left out.")


def _take_proof(board: Board, goal: Goal, path: Path) -> None:
    try:
        _, root = certificate.load(path)
    except InputError:
        root = None
    if root is None or root.statement != denial(goal):
        board.notes.append(f"{path} does not prove its name: {board.store.set_aside(path)}.")
    else:
        board.hold_proof(Refuted(goal, root), path)
