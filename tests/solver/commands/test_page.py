"""The web page: what it holds, and what Chromium makes of it where that is installed."""

import base64
import gzip
import html
import json
import re
from html.parser import HTMLParser

import pytest
from browser import CHROMIUM, chromium

from secundum.solver import bounds, table, verify
from secundum.solver.codes.recipe import Recipe
from secundum.solver.commands.page.render import PageCell, save_page
from secundum.solver.conditions.base import flags, from_keywords
from secundum.solver.known.atlas import shipped
from secundum.solver.known.closure import Origin

HOSTILE = "<img src=x onerror=alert(1)></script>"


def data(path, name):
    packed = re.search(rf'id="{name}">([^<]*)<', path.read_text())[1]
    return [json.loads(gzip.decompress(base64.b64decode(each))) for each in packed.split()]


def filled(step, stored):
    if step["make"] == "":
        return stored
    return step | {"from": [filled(x, stored) for x in step["from"]]} if "from" in step else step


@pytest.fixture(scope="module")
def swept(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    result = table(range(2, 9), folder / HOSTILE.replace("/", "|"), fresh=True)
    result.save_html(folder / "table.html")
    return folder / "table.html", result


def test_the_page_holds_the_evidence_of_each_cell(swept):
    path, result = swept
    bands, [columns], [about] = (data(path, name) for name in ("evidence", "bounds", "tables"))
    assert len(result.cells) == len(columns["n"]) == 28 and len(bands) > 1
    for index, cell in enumerate(result.cells):
        row = [columns[name][index] for name in ("n", "k", "lower", "upper")]
        assert row == [cell.n, cell.k, cell.lower, cell.upper]
        evidence = bands[cell.n // about["band"]]
        lower, upper = (evidence["cells"][str(index)][side] for side in ("lower", "upper"))
        stored = evidence["codes"][str(lower[0])]
        assert verify(filled(lower[2], stored and stored["recipe"]), claim=row[:3]).holds
        lines = [*(evidence["proofs"][str(upper[0])] or {"outline": []})["outline"], *upper[1]]
        assert any(line.startswith(f"no [[{cell.n},{cell.k},{cell.upper + 1}]]") for line in lines)


def test_the_page_fetches_nothing_and_holds_no_users_markup(swept):
    text, attributes = swept[0].read_text(), []
    parser = HTMLParser()
    parser.handle_starttag = lambda _, pairs: attributes.extend(pairs)
    parser.feed(text)
    assert {value for name, value in attributes if name in ("href", "src")} == {"data:,"}
    assert "onerror" not in text and "innerHTML" not in text


@pytest.fixture(scope="module")
def tab(tmp_path_factory):
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    with chromium(tmp_path_factory.mktemp("profile")) as opened:
        yield opened


LENGTHS = range(2, 41)
PHONE = 375, 667


@pytest.fixture(scope="module")
def atlas(tmp_path_factory):
    path = tmp_path_factory.mktemp("page") / "atlas.html"
    bounds(LENGTHS).save_html(path)
    return path


def rendered(tab, path, anchor):
    """The panel of a cell, after the page's script has run."""
    tab.open(path, anchor)
    return tab.each("#cell", "outerHTML")[0]


def shown_recipe(tab):
    return json.loads(tab.each("#recipe", "textContent")[0])


def test_chromium_shows_a_users_text_as_text(swept, tab):
    panel = rendered(tab, swept[0], "#n7k2")
    assert "n = 7, k = 2: d = 2" in panel and "no [[7,2,3]] code exists" in panel
    assert "&lt;img src=x" in panel and "<img" not in panel


def test_chromium_shows_a_history_with_links_and_a_recipe_that_holds(cli, tab, tmp_path):
    assert cli("bounds", "--n", "20..40", "--html", tmp_path / "atlas.html").status == 0
    cell = next(c for c in bounds(36).cells if c.rule == "subcode" and c.lower == 5)
    panel = rendered(tab, tmp_path / "atlas.html", f"#n36k{cell.k}")
    assert re.search(r'<ol id="history">.*<a href="#n\d+k\d+">\[\[', panel)
    recipe = json.loads(html.unescape(re.search(r'<pre id="recipe">(.*?)</pre>', panel)[1]))
    assert recipe["claim"] == f"[[36,{cell.k},5]]" and verify(recipe).holds


def test_chromium_heads_a_cell_with_the_best_known_bounds_and_labels_a_count(tab, tmp_path):
    result = bounds(200, 20)
    result.save_html(tmp_path / "atlas.html")
    [cell], panel = result.cells, rendered(tab, tmp_path / "atlas.html", "#n200k20")
    assert cell.lower < cell.published_lower < cell.counted_lower
    assert f"n = 200, k = 20: {cell.counted_lower} ≤ d ≤ {cell.best_upper}</h2>" in panel
    assert "by our count, with no code in hand" in panel and "--counting --proof" in panel
    assert f"Our code: [[200,20,{cell.lower}]]" in panel


def test_a_cell_that_the_published_table_settles_is_shown_as_settled(tab, atlas):
    cell = next(c for c in bounds(LENGTHS, gap=0, upper_evidence="published").cells)
    tab.open(atlas, f"#n{cell.n}k{cell.k}")
    heading = f"n = {cell.n}, k = {cell.k}: d = {cell.best_upper}"
    assert tab.text("#cell h2") == tab.run("document.title") == heading
    assert f"d ≤ {cell.best_upper} by the published table alone" in tab.text("#behind")
    assert f"That gives d ≤ {cell.upper}. The published table says" in tab.text("#cell")
    assert tab.text("#neighbours .chosen") == f"{cell.best_upper}†"


def test_a_parents_link_opens_that_parent_and_not_the_best_code_of_its_size(tab, tmp_path):
    def passes_a_better_cell(cell):
        steps = [code for _, code in cell._origin.steps()][:-1]
        return any(code.d < lower.get(code.cell, 0) for code in steps)

    result = bounds(range(102, 114), range(10))
    result.save_html(tmp_path / "atlas.html")
    lower = {(cell.n, cell.k): cell.lower for cell in result.cells}
    cell = next(filter(passes_a_better_cell, result.cells))
    tab.open(tmp_path / "atlas.html", f"#n{cell.n}k{cell.k}")
    links = list(zip(tab.each("#history a"), tab.each("#history a", "hash"), strict=True))
    assert len(links) == len(list(cell._origin.steps())) and any("step=" in x for _, x in links)
    step = cell.recipe
    for name, anchor in reversed(links):
        tab.visit(anchor)
        [step] = step["from"]
        assert (
            shown_recipe(tab) == {"format": "secundum-recipe", "version": 1, "claim": name} | step
        )


def test_the_parts_of_a_sum_are_nested(tab, tmp_path):
    root = next(g for g, entry in shipped().entries.items() if entry.step["make"] == "concatenate")
    page = PageCell(bounds(*root.cell).cells[0], Origin(root, root), (), None)
    five = Recipe("parabolic-quadric")
    recipe = five.then("direct-sum", five.then("lengthen", n=6).then("direct-sum", five))
    save_page(tmp_path / "sum.html", [[page]], lambda _: recipe, [], "")
    tab.open(tmp_path / "sum.html", f"#n{root.n}k{root.k}")
    sizes = [text.split()[0] for text in tab.each("#history > li > .part > li")]
    assert sizes == ["[[5,0]]", "[[11,0]]"]
    assert [x.split()[0] for x in tab.each(".part .part > li")] == ["[[5,0]]", "[[6,0]]", "[[5,0]]"]


def test_the_commands_of_two_cells_can_be_pasted_in_one_folder(
    cli, tab, atlas, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    tab.open(atlas)
    for anchor in ("#n7k2", "#n9k1", "#n7k2&table=css"):
        tab.visit(anchor)
        solving, checking = (line.split()[1:] for line in tab.each("#cell > pre")[-1].splitlines())
        assert cli(*solving, "--workers", 1).status == 0
        refuted = tab.each("#cell h3")[-1].partition(": no ")[2].removesuffix(" code exists")
        checked = cli(*checking)
        assert checked.status == 0 and f"no {refuted}" in checked.out


@pytest.mark.parametrize(
    ("label", "words", "asked"),
    [
        ("CSS", "CSS", {"css": True}),
        ("Check weight ≤ 5", "max-weight-5", {"max_weight": 5}),
    ],
)
def test_a_table_with_conditions_says_so_everywhere(tab, atlas, label, words, asked):
    [cell] = bounds(16, 4, **asked).cells
    tab.open(atlas, "#n16k4")
    tab.choose("#table", label)
    assert label.split()[-1] in tab.text("h1") and tab.text("#cell h2").startswith(label)
    panel, recipe = tab.text("#cell"), shown_recipe(tab)
    assert f"Our code: {words} [[16,4,{cell.lower}]]" in panel
    assert f"no {words} [[16,4,{cell.upper + 1}]] code" in panel
    assert f"solve 16 4 {cell.upper + 1} {flags(from_keywords(asked))} --" in panel
    assert not re.search("Published|beats|cuts|record|raise", panel + tab.text("#summary"))
    claim = re.search(r"secundum verify \S+ --claim '(.*)'", panel)[1]
    assert claim == f"{words} [[16,4,{cell.lower}]]" and verify(recipe, claim=claim).holds
    assert all("table=" in anchor for anchor in tab.each("#neighbours a", "hash"))


@pytest.mark.parametrize(
    "filters",
    [
        "n=20..30&k=..4&gap=1..",
        "n=..40&d=6..7&beaten-by=record",
        "n=2..40&beaten-by=refutation&lower-evidence=code",
        "n=10..40&upper-evidence=published&gap=0",
        "n=2..40&lower-evidence=published",
        "n=8..12&k=1..2&table=css",
    ],
)
def test_a_list_and_its_csv_are_those_of_the_command(cli, tab, atlas, tmp_path, filters):
    line = [f"--{pair}".replace("table=", "") for pair in filters.split("&")]
    assert cli("bounds", *line, "--csv", tmp_path / "list.csv").status == 0
    tab.open(atlas, f"#list&{filters}")
    tab.call("Browser.setDownloadBehavior", behavior="deny")
    # The page's policy lets it fetch nothing, not even what it offers to save.
    tab.run("{ const make = URL.createObjectURL; URL.createObjectURL = x => make(saved = x) }")
    tab.click("#csv")
    written = (tmp_path / "list.csv").read_text()
    assert tab.run("saved.text()") == written
    places = [", ".join(row.split(",")[:2]) for row in written.splitlines()[1:]]
    assert places and tab.each("#rows a") == places[:200]


def test_a_list_is_typed_followed_and_returned_to(tab, atlas):
    tab.open(atlas)
    tab.click("#to-list")
    entries = tab.run("history.length")
    tab.click("#more")
    assert len(tab.each("#rows a")) == 400
    tab.write("[name=n]", "30..20")
    assert "such as 20..30" in tab.text("#list-message") and not tab.each("#rows")
    tab.write("[name=n]", "27")
    tab.choose("[name=beaten-by]", "a record code")
    assert tab.each("#rows a") == ["27, 10"] and tab.run("history.length") == entries
    tab.click("#rows a")
    assert tab.text("#cell h2").startswith("n = 27, k = 10:") and tab.each("#list", "hidden")[0]
    tab.do("new Promise(done => { addEventListener('hashchange', done); history.back(); })")
    assert tab.each("[name=n]", "value") == ["27"] and tab.each("#rows a") == ["27, 10"]


def test_entries_arrows_and_the_way_back(tab, atlas):
    tab.open(atlas)
    title = tab.run("document.title")
    for bad in ("40", "k=20", "n=3 n=2", "-5, 1", "7.5", HOSTILE):
        tab.write("#where", bad)
        tab.press("Enter")
        assert bad in tab.text("#message") and '"100, 50"' in tab.text("#message")
    tab.write("#where", "k=20 n=40")
    tab.press("Enter")
    assert tab.run("document.title").startswith("n = 40, k = 20:") and not tab.text("#message")
    entries = tab.run("history.length")
    tab.each("#picture", "focus()")
    for key in ("ArrowUp", "ArrowLeft", "ArrowDown", "ArrowDown"):
        tab.press(key)
    assert tab.run("location.hash") == "#n40k19" and tab.run("history.length") == entries
    tab.do("new Promise(done => { addEventListener('hashchange', done); history.back(); })")
    assert not tab.text("#cell") and tab.run("document.title") == title
    assert not tab.each("#start", "hidden")[0]


def test_a_bad_address_clears_the_panel_and_says_why(tab, atlas):
    tab.open(atlas)
    for anchor, words in [
        ("#k20n40", "#n100k50"),
        ("#n7k1&x=%3Cimg%20src=x%3E", "#n100k50"),
        ("#n300k1", "no cell n = 300, k = 1"),
        ("#n7k1&step=9", "no step 9"),
        (f"#n7k1&table={HOSTILE}", f'no table "{HOSTILE}"'),
    ]:
        tab.visit("#n5k1")
        tab.visit(anchor)
        assert words in tab.text("#message") and not tab.text("#cell") and not tab.each("img")


def spot(tab, n, k):
    """Where the middle of a cell is on the screen."""
    box, (x, y) = tab.box("#picture"), tab.run(f"corner({n + 0.5}, {k + 0.5})")
    return box["x"] + x, box["y"] + y


def test_the_map_zooms_about_the_chosen_cell_and_is_dragged(tab, atlas):
    tab.open(atlas, "#n30k10")
    (x, y), pitch = spot(tab, 30, 10), spot(tab, 31, 10)[1] - spot(tab, 30, 10)[1]
    tab.click("#zoom-in")
    tab.click_at(x + 2 * pitch, y - 4 * pitch)
    assert tab.run("location.hash") == "#n28k11"
    for kind, moved in (("mousePressed", 0), ("mouseMoved", 6), ("mouseReleased", 6)):
        tab.mouse(kind, x, y + moved * pitch)
    tab.do()
    assert tab.run("location.hash") == "#n28k11"
    tab.click_at(x, y)
    assert tab.run("location.hash") == "#n27k10"
    tab.click("#zoom-all")
    assert spot(tab, 30, 10) == (x, y)


def test_on_a_phone_the_chosen_cell_comes_into_view_and_nothing_is_too_wide(tab, atlas):
    tab.open(atlas, size=PHONE)
    tab.click_at(*spot(tab, 20, 5))
    assert tab.text("#cell h2").startswith("n = 20, k = 5:")
    assert tab.box("#cell h2")["top"] >= 0 and tab.box("#neighbours")["bottom"] < PHONE[1]
    for anchor in ("#n36k18", "#n20k2&table=max-weight-4", "#list&beaten-by=record", "#"):
        tab.visit(anchor)
        assert tab.run("document.documentElement.scrollWidth") == PHONE[0]
    tab.open(atlas, "#n36k18", PHONE)
    assert 0 <= tab.box("#cell h2")["top"] < PHONE[1] / 2
