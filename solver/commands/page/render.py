"""One self-contained page: a picture of the cells, and the evidence for each.

Its script unpacks JSON values. `bounds` has columns, with an entry for each cell of each table, and
`tables` says where each table ends. `evidence` has a value for each band of lengths, which waits
until one of its cells is opened. That has the stored `codes` and `proofs` that the band uses, and
for each of its `cells` the steps from those, the lines of a count that shows more than the code,
and any doubt about the published bounds. All three are keyed by numbers that no two bands confuse.
"""

import base64
import gzip
import json
import os
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import Any

from secundum.solver.codes.goal import Goal
from secundum.solver.codes.recipe import FORMAT, VERSION, Recipe
from secundum.solver.conditions.base import flags, from_keywords
from secundum.solver.constructions.recipes import history
from secundum.solver.known.best import COLUMNS, EVIDENCE, Known, beating
from secundum.solver.known.closure import ROOT, Origin
from secundum.solver.known.published import SOURCE, doubt
from secundum.solver.known.records import records
from secundum.solver.refutation import counting
from secundum.solver.runtime.files import write_atomically

_SCRIPTS = ("data.js", "address.js", "map.js", "cell.js", "list.js", "page.js")
_BAND_LENGTHS = 8  # all the evidence would take a browser a second to unpack


@dataclass(frozen=True)
class StoredProof:
    """A refutation that bounds follow from.

    Attributes:
        outline: Its lines.
        command: Checks its certificate, if that is stored.
        method: That by which `solve` finds the certificate of a bound, if it is known.
    """

    outline: tuple[str, ...]
    command: str = ""
    method: str | None = None


@dataclass(frozen=True)
class PageCell:
    """How the code of a cell follows from a stored one, and its upper bound from a proof."""

    bounds: Known
    origin: Origin
    upper_steps: Sequence[str]
    proof: StoredProof | None


def save_page(
    path: str | os.PathLike[str],
    tables: Sequence[Sequence[PageCell]],
    recipe_of: Callable[[Goal], Recipe],
    roots: Iterable[Goal],
    notice: str,
) -> None:
    """Write the page atomically.

    Args:
        path: The file.
        tables: The cells of each, in order. The page opens on the first.
        recipe_of: That of a stored code.
        roots: All the codes among which a record is one.
        notice: Says how far the evidence has been judged.
    """
    best, cells = records(roots), [cell for table in tables for cell in table]
    columns = {name: [getattr(cell.bounds, name) for cell in cells] for name in COLUMNS}
    columns["beaten_by"] = [_beating(cell, best) for cell in cells]
    beaten = Counter(kind for kinds in columns["beaten_by"] for kind in kinds)
    about = {
        "band": _BAND_LENGTHS,
        "head": {"format": FORMAT, "version": VERSION},
        "listed": COLUMNS,
        "words": EVIDENCE,
        "tables": [_table([cell.bounds for cell in table], beaten) for table in tables],
    }
    page = Template(_asset("page.html")).substitute(
        style=_asset("page.css"),
        script="\n".join(map(_asset, _SCRIPTS)),
        notice=escape(notice),
        source=escape(SOURCE),
        tables=_packed(about),
        bounds=_packed(columns),
        evidence=" ".join(map(_packed, _bands(cells, recipe_of))),
    )
    write_atomically(Path(path), page)


def _beating(cell: PageCell, best: set[Goal]) -> list[str]:
    beats = beating(cell.bounds)
    if "code" in beats and cell.origin.root in best and cell.origin.recipe(ROOT) == ROOT:
        beats.insert(1, "record")
    return beats


def _bands(cells: Sequence[PageCell], recipe_of: Callable[[Goal], Recipe]) -> list[dict[str, Any]]:
    codes: dict[Goal | None, int] = {}
    proofs: dict[StoredProof | None, int] = {}
    stored = cache(lambda root: root and _code(root, recipe_of(root)))
    last = max((cell.bounds.n for cell in cells), default=0) // _BAND_LENGTHS
    bands: list[dict[str, Any]] = [defaultdict(dict) for _ in range(last + 1)]
    for index, cell in enumerate(cells):
        known, origin = cell.bounds, cell.origin
        band = bands[known.n // _BAND_LENGTHS]
        code = codes.setdefault(origin.root, len(codes))
        proof = proofs.setdefault(cell.proof, len(proofs))
        band["codes"][code] = stored(origin.root)
        band["proofs"][proof] = cell.proof and vars(cell.proof)
        band["cells"][index] = {
            "lower": (code, origin.lines(), origin.recipe(ROOT).step_to_json()),
            "upper": (proof, cell.upper_steps),
            "count": _count(known),
            "doubt": doubt(known.n, known.k),
        }
    return bands


def _code(root: Goal, recipe: Recipe) -> dict[str, Any]:
    return {"history": history(recipe, root.n, root.k), "recipe": recipe.step_to_json()}


def _count(cell: Known) -> tuple[str, ...]:
    wanted = cell.counted_lower > cell.lower
    return counting.outline(cell.n, cell.k, cell.counted_lower) if wanted else ()


def _table(cells: Sequence[Known], beaten: Counter[str]) -> dict[str, Any]:
    """What the page says of a table.

    `label` is its short name, `words` go before [[n,k,d]], and `key` is for addresses and files.
    """
    keywords = cells[0].conditions
    asked, weight = from_keywords(keywords), keywords.get("max_weight")
    words = sorted(map(str, asked))
    settled = sum(cell.best_lower == cell.best_upper for cell in cells)
    summary = f"{len(cells):,} cell{'s' * (len(cells) != 1)}, {settled:,} settled. "
    if asked:
        summary += (
            "The lower bounds are our own codes alone: we have no published table of such codes, "
            "and in an open cell the literature may have a better one."
        )
    else:
        summary += (
            f"Of the published lower bounds, our codes raise {beaten['code']:,} "
            f"({beaten['record']:,} of the codes are records), and counting raises "
            f"{beaten['count']:,} beyond any code of ours. Our proofs cut {beaten['refutation']:,} "
            "of the upper bounds."
        )
    kind = "CSS codes" if keywords.get("css") else "stabilizer codes"
    labels = ["CSS" if keywords.get("css") else "", f"Check weight ≤ {weight}" if weight else ""]
    return {
        "name": f"{kind} with checks of weight up to {weight}" if weight else kind,
        "label": ", ".join(filter(None, labels)) or "Any stabilizer code",
        "key": "-".join(words).lower(),
        "words": "".join(f"{word} " for word in words),
        "flags": flags(asked),
        "size": len(cells),
        "summary": summary,
    }


def _asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


def _packed(value: object) -> str:
    """As base 64, in which no text of a user's can end the element that holds it."""
    text = json.dumps(value, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), 6, mtime=0)).decode()
