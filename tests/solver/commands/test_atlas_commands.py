import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from secundum.solver import bounds, verify
from secundum.solver.codes.goal import Goal
from secundum.solver.known.atlas import Entry, read_entries, update

SAMPLES = Path(__file__).parents[2] / "samples"
OVOID, HYPEROVAL = {"make": "ovoid"}, {"make": "hyperoval"}
SUBCODE = {"make": "subcode", "k": 8, "from": [OVOID]}
LONGER = {"make": "lengthen", "n": 18, "from": [SUBCODE]}


def finds(path, *rows):
    keys = ("n", "k", "d", "pure", "recipe")
    path.write_text("\n".join(json.dumps(dict(zip(keys, row, strict=True))) for row in rows))
    return path


def stored(path):
    return [str(entry.parameters) for entry in read_entries(path)]


def test_a_better_find_drops_what_follows_from_it_unless_kept(cli, tmp_path):
    atlas = tmp_path / "atlas.jsonl"
    old = finds(tmp_path / "old.jsonl", (17, 8, 4, True, SUBCODE), (18, 8, 4, False, LONGER))
    assert cli("atlas", "add", old, "--file", atlas).status == 0
    assert stored(atlas) == ["pure [[17,8,4]]"]
    before, new = atlas.read_text(), finds(tmp_path / "new.jsonl", (17, 9, 4, False, OVOID))
    done = cli("atlas", "add", new, "--file", atlas, "--json").json
    assert (done["added"], done["dropped"]) == (["pure [[17,9,4]]"], ["pure [[17,8,4]]"])
    atlas.write_text(before.replace('"recipe"', '"kept":true,"recipe"'))
    cli("atlas", "add", new, "--file", atlas)
    assert stored(atlas) == ["pure [[17,8,4]]", "pure [[17,9,4]]"]


def test_a_concatenated_code_of_a_large_distance_gives_way_to_no_dense_one(tmp_path):
    atlas, joined = tmp_path / "atlas.jsonl", {"make": "concatenate"}
    old = [Goal(60, 2, 13), Goal(70, 4, 13), Goal(50, 3, 12)]
    update(atlas, map(Entry, old, [joined, OVOID, joined]))
    update(atlas, [Entry(Goal(50, 4, 13), OVOID)])
    assert stored(atlas) == ["[[50,4,13]]", "[[60,2,13]]"]


def test_a_false_find_is_not_stored_and_hides_no_true_one(cli, tmp_path):
    rows = [(17, 9, 5, True, OVOID), (17, 9, 4, True, OVOID), (6, 0, 4, True, {"make": "none"})]
    path, atlas = finds(tmp_path / "finds.jsonl", *rows), tmp_path / "atlas.jsonl"
    done = cli("atlas", "add", path, "--file", atlas)
    assert done.status == 1 and "pure [[17,9,5]] is false" in done.out
    assert stored(atlas) == ["pure [[17,9,4]]"]
    again = cli("atlas", "measure", "--file", path, "--json")
    assert (again.status, again.json["confirmed"], len(again.json["false"])) == (1, 1, 1)
    assert again.json["unreadable"] == ["pure [[6,0,4]]"]


def test_a_recipe_is_not_fitted_to_its_claim(cli, tmp_path):
    recipe, atlas = tmp_path / "code.recipe", tmp_path / "atlas.jsonl"
    recipe.write_text(json.dumps(OVOID | {"claim": "[[20,5,4]]"}))
    assert cli("verify", recipe).status == cli("atlas", "add", recipe, "--file", atlas).status == 1
    assert stored(atlas) == []
    assert cli("atlas", "measure", "--file", finds(atlas, (20, 5, 4, False, OVOID))).status == 1


def test_a_recipe_of_a_later_version_is_not_called_false(cli, tmp_path):
    later = OVOID | {"format": "secundum-recipe", "version": 99}
    done = cli("atlas", "measure", "--file", finds(tmp_path / "atlas", (17, 9, 4, True, later)))
    assert done.status == 2 and "upgrade" in done.out and "false" not in done.out


@pytest.mark.parametrize("false", [(17, 9, 5), (18, 8, 4), (16, 8, 4)])
@pytest.mark.parametrize("true_is_stored", [False, True])
def test_a_line_that_a_merge_brought_evicts_nothing(cli, tmp_path, false, true_is_stored):
    true, merged = (18, 8, 4, False, LONGER), (*false, False, HYPEROVAL)
    atlas = finds(tmp_path / "atlas.jsonl", merged, *[true] * true_is_stored)
    new = finds(tmp_path / "new.jsonl", (6, 0, 4, True, HYPEROVAL), *[true] * (not true_is_stored))
    cli("atlas", "add", new, "--file", atlas)
    held = [(*e.parameters.cell, e.parameters.d, e.step) for e in read_entries(atlas)]
    assert (*true[:3], true[4]) in held and (6, 0, 4, HYPEROVAL) in held


def test_a_merged_line_that_proves_true_drops_what_follows(cli, tmp_path):
    atlas = finds(tmp_path / "atlas.jsonl", (17, 8, 4, True, SUBCODE), (17, 9, 4, True, OVOID))
    new = finds(tmp_path / "new.jsonl", (18, 8, 4, False, LONGER))
    done = cli("atlas", "add", new, "--file", atlas, "--json")
    assert (done.status, done.json["added"], stored(atlas)) == (0, [], ["pure [[17,9,4]]"])


def test_runs_that_add_at_once_lose_nothing(tmp_path):
    atlas = tmp_path / "atlas.jsonl"
    entries = [Entry(Goal(n, n - 2, 2), {"make": "detecting", "n": n}) for n in range(4, 36, 2)]
    with ThreadPoolExecutor(8) as threads:
        list(threads.map(lambda entry: update(atlas, [entry]), entries))
    assert read_entries(atlas) == entries


def test_the_file_keeps_its_mode_and_says_what_found_each_code(cli, tmp_path):
    atlas = finds(tmp_path / "atlas.jsonl", (17, 9, 4, True, OVOID))
    atlas.chmod(0o640)
    listed, found = tmp_path / "classes.jsonl", tmp_path / "found.txt"
    cli("classify", 4, 2, 2, "--out", listed, "--workers", 1)
    cli("solve", 8, 3, 3, "--method", "spread", "--out", found, "--workers", 1)
    assert cli("atlas", "add", listed, found, "--file", atlas).status == 0
    assert [entry.found_by for entry in read_entries(atlas)] == ["classify", "spread", None]
    assert atlas.stat().st_mode & 0o777 == 0o640


def test_a_sweep_and_a_recipe_are_read(cli, tmp_path):
    recipe, atlas = tmp_path / "six.recipe", tmp_path / "atlas.jsonl"
    recipe.write_text(json.dumps(HYPEROVAL | {"claim": "[[6,0,4]]"}))
    assert cli("atlas", "add", SAMPLES / "sweep", recipe, "--file", atlas).status == 0
    assert stored(atlas) == ["pure [[6,0,4]]"]  # every code of that sweep is punctured from it
    assert cli("atlas", "add", tmp_path, "--file", atlas).refused("no sweep")


def test_a_code_that_states_no_distance_is_stored_with_its_own(cli, tmp_path):
    atlas, found, bad = (tmp_path / name for name in ("atlas.jsonl", "found.recipe", "bad.txt"))
    cli("solve", 17, 9, 4, "--out", found)
    assert cli("atlas", "add", SAMPLES / "codes" / "five.csv", found, "--file", atlas).status == 0
    assert stored(atlas) == ["pure [[5,1,3]]", "pure [[17,9,4]]"]
    for text, cause in [("XXI\nZII", "commute"), ("Gauge:\nXXI\nZII", "subsystem")]:
        bad.write_text(text)
        assert cli("atlas", "add", bad, "--file", atlas).refused(cause)
    for claim in ("[[7,2]]", "[[4,1]]"):
        bad.write_text(f"{claim}\nXXXX\nZZZZ")
        assert cli("atlas", "add", bad, "--file", atlas).refused("states")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"format": "secundum-atlas", "version": 99}', "upgrade"),
        ("<<<<<<< ours", "no JSON object"),
        ('{"n": 5, "k": 1, "d": 3}', "'recipe' is missing"),
        ('{"n": 5, "k": 6, "d": 3, "recipe": {}}', "k = 6"),
        ('{"n": 5, "k": 1, "d": 99999999, "recipe": {}}', "d = 99999999"),
    ],
)
def test_a_damaged_atlas_is_refused_and_left_alone(cli, tmp_path, line, cause):
    atlas = tmp_path / "atlas.jsonl"
    atlas.write_text(f"\n{line}")
    assert cli("atlas", "add", SAMPLES / "sweep", "--file", atlas).refused("line 2", cause)
    assert atlas.read_text() == f"\n{line}"


def test_bounds_gives_a_history_and_a_recipe_for_each_cell():
    cells = bounds(range(27, 29)).cells
    assert len(cells) == 26 + 27 and any(cell.record for cell in cells)
    for cell in cells:
        report = verify(cell.recipe, claim=(cell.n, cell.k, cell.lower))
        assert report.holds and cell.lower <= cell.upper
        assert f"[[{cell.n},{cell.k},{cell.lower}]]" in cell.history[-1]
        assert not (cell.record and cell.parent)


def test_bounds_says_that_it_reports_stored_results(cli):
    one, grid = cli("bounds", 27, 10), cli("bounds", "--n", "26..27")
    assert "stored results" in one.out and "record" in one.out and "5-7" in one.out
    assert "stored results" in grid.out and "51 cells" in grid.out and "+" in grid.out
    assert cli("bounds", 99, 0, "--json").json[0]["published_upper"] is None


@pytest.mark.parametrize(
    ("line", "cause"),
    [("", "N K"), ("5", "N K"), ("5 1 --n 5", "N K"), ("5 6", "k = 6"), ("--n 2..300", "256")],
)
def test_bounds_refuses(cli, line, cause):
    assert cli("bounds", *line.split()).refused(cause)
