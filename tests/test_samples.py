"""Every release opens the files that an earlier one wrote."""

import hashlib
import json
import shutil
from pathlib import Path

import pytest

from secundum.solver import (
    Partition,
    check,
    reproduce,
    search_subcode,
    table,
    verify,
    verify_many,
)
from secundum.solver.certificates.lemmas import LEMMAS
from secundum.solver.codes.recipe import Recipe
from secundum.solver.codes.union import UnionCode
from secundum.solver.constructions.recipes import constructions, make
from secundum.solver.formats.writing import WRITERS, output_format
from secundum.solver.known.atlas import read_entries
from secundum.solver.known.refuted import read_corners
from secundum.solver.registry import collect

SAMPLES = Path(__file__).parent / "samples"
FIVES = sorted(SAMPLES.glob("codes/five*"))
CERTIFICATES = sorted(SAMPLES.glob("certificates/*"))


def index(folder):
    return json.loads((folder / "certificate.json").read_text())


@pytest.mark.parametrize("path", FIVES, ids=lambda path: path.name)
def test_a_code_in_each_written_format(path):
    report = verify(path, claim="[[5,1,3]]")
    assert report.holds
    assert list(report.stabilizers) == (SAMPLES / "codes/five.txt").read_text().split()[-4:]


def test_every_written_format_has_a_sample():
    assert {output_format(path) for path in FIVES} == set(WRITERS)


@pytest.mark.parametrize(
    ("name", "statements"),
    [
        ("many.jsonl", ["[[2,0,2]]", "[[4,2,2]]"]),
        ("subsystem.json", ["[[4,1,1,2]]"]),
        ("subsystem.txt", ["[[4,1,1,2]]"]),
        ("described-bicycle.recipe", ["[[72,12,6]]"]),
        ("described-graph.recipe", ["[[5,0,3]]"]),
        ("described-product.recipe", ["[[13,1,3]]"]),
        ("described-shifts.recipe", ["[[5,1,3]]"]),
        ("lifted.recipe", ["[[105,21,3]]"]),
        ("two-block.recipe", ["[[48,8,8]]"]),
        ("light.recipe", ["[[5,1,3]]"]),
        ("union-listed.json", ["((5,6,2))"]),
        ("union-product.json", ["((64,2^30,8))"]),
    ],
)
def test_many_codes_and_union_codes(name, statements):
    assert [report.statement for report in verify_many(SAMPLES / "codes" / name)] == statements


def test_each_step_of_a_recipe_builds_the_same_generators_in_the_same_order():
    samples = [*map(json.loads, (SAMPLES / "steps.jsonl").read_text().splitlines())]
    steps = {name for name, step in constructions().items() if not step.searches}
    assert {sample["recipe"]["make"] for sample in samples} == steps
    for sample in samples:
        code = make(Recipe.from_json(sample["recipe"])).result
        union = isinstance(code, UnionCode)
        rows = [code.base.generators, *code.factors] if union else [code.generators]
        digest = hashlib.sha256(json.dumps([code.n, *rows]).encode()).hexdigest()
        assert digest[:16] == sample["digest"], sample["recipe"]


def test_a_binary_code():
    found = search_subcode(SAMPLES / "codes/binary.txt", dimension=4, dual_distance=4, workers=1)
    assert str(found.subcodes[0]) == "[8,4,4]"


@pytest.mark.parametrize("folder", CERTIFICATES, ids=lambda folder: folder.name)
def test_a_certificate(folder):
    verdict = check(folder)
    assert (verdict.error, verdict.valid) == (None, True)
    assert verdict.statement == index(folder)["statement"]


def test_every_kind_of_statement_and_of_step_has_a_sample():
    steps = [step for folder in CERTIFICATES for step in index(folder)["steps"]]
    groups = collect("certificates.statements", "STATEMENTS")
    assert {step["claim"]["kind"] for step in steps} == {k.kind for g in groups for k in g}
    assert {step["rule"] for step in steps} == {"drat", "lrat", "farkas", *LEMMAS}
    assert any(step["rule"] == "farkas" and step["claim"]["word"] for step in steps)
    assert any(step["rule"] == "drat" and len(step["data"]["cubes"]) > 1 for step in steps)


def test_a_sweep_resumes_with_all_that_it_held(tmp_path):
    folder = shutil.copytree(SAMPLES / "sweep", tmp_path / "sweep")
    result = table([4, 5], folder, fresh=True, workers=1)
    assert result.decided and result.notes == ()
    assert [cell.lower for cell in result.cells] == [2, 2, 2, 3, 3, 2, 1]
    held = {path.relative_to(SAMPLES / "sweep") for path in SAMPLES.glob("sweep/*/*")}
    used = {path for cell in result.cells for path in (cell.code_file, cell.proof_folder) if path}
    assert {Path(path).relative_to(folder) for path in used} == held


def test_a_sweep_of_version_2_holds_its_code_and_its_certificate(tmp_path):
    folder = shutil.copytree(SAMPLES / "sweep-version-2", tmp_path / "sweep")
    [found] = table([53], folder, r=[28], d=8, fresh=True, workers=1).cells
    [cut] = table([37], folder, r=[28], d=11, fresh=True, workers=1).cells
    assert (found.lower, Path(found.code_file)) == (8, folder / "codes/53-25-8-pure.json")
    assert (cut.upper, Path(cut.proof_folder)) == (10, folder / "proofs/no-37-9-11")
    assert not (folder / "damaged").exists()
    for record in ("53-25-8.magma", "53-25-8.recipe"):
        assert verify(folder / "records" / record, claim="[[53,25,8]]").holds


def test_a_sweep_an_atlas_and_a_list_with_conditions(cli, tmp_path):
    folder = shutil.copytree(SAMPLES / "sweep-version-3", tmp_path / "sweep")
    [cell] = table([7], folder, r=[6], css=True, fresh=True, workers=1).cells
    assert (cell.lower, Path(cell.code_file)) == (3, folder / "codes/7-1-3-pure.json")
    assert (cell.upper, Path(cell.proof_folder)) == (3, folder / "proofs/no-7-1-4")
    [entry] = read_entries(SAMPLES / "atlas-version-2.jsonl")
    assert (str(entry.parameters), entry.found_by) == ("CSS pure [[7,1,3]]", "exhaustive")
    assert cli("atlas", "measure", "--file", SAMPLES / "atlas-version-2.jsonl").status == 0
    listed = map(str, read_corners(SAMPLES / "refuted-version-2.txt"))
    assert list(listed) == ["[[7,2,3]]", "CSS [[5,1,3]]", "max-weight-5 [[8,3,3]]"]


def test_a_claims_file():
    verdicts = reproduce(SAMPLES / "claims.toml", workers=1).verdicts
    assert [verdict.status for verdict in verdicts] == ["corrected", "confirmed"]


def test_partitions():
    [stored] = json.loads((SAMPLES / "partitions.json").read_text())["partitions"]
    assert Partition(3, stored["pairs"]).to_json() == stored


def test_the_map_of_a_model_keeps_its_keys_and_its_names(cli, tmp_path):
    stored = json.loads((SAMPLES / "model.cnf.map.json").read_text())
    written = cli("encode", "hole-set", 7, 3, "--out", tmp_path / "model.cnf", "--json").json
    assert set(stored) <= set(written) and set(stored["names"]) == set(written["names"])
