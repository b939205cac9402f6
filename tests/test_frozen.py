"""The interface that every later release keeps. Add to these tables, but never change or cut."""

import dataclasses
import inspect
import typing
from pathlib import Path

import pytest
import typer

import secundum.solver as api
from secundum.solver.cli.main import application
from secundum.solver.formats.base import FORMATS
from secundum.solver.kernel.search import METHODS
from secundum.solver.registry import by_name

RUN = "time_limit=None, workers=None, progress=None"
SEARCH = "time_limit=60, seed=0, workers=None, progress=None"
VERIFY = "source, hz=None, *, claim=None, format=None, qubits=None, gauge=False, method=None"
VERIFY += ", enumerators=False, logicals=False, automorphisms=False"
VERIFY += ", count=False, proof=None, folder=None, scheduler=None"
SIGNATURES = {
    "bounds": "n, k=None, *, css=False, max_weight=None, d=None, gap=None, lower_evidence=None, "
    "upper_evidence=None, beaten_by=None",
    "build": f"name, *arguments, proof=None, {RUN}",
    "check": "folder, *, time_limit=None, workers=None, progress=None",
    "convert": "source, hz=None, *, out, to=None, format=None, qubits=None, gauge=False, "
    "out_hz=None, light=False, time_limit=None",
    "encode": "model, *arguments, out, to=None, options=None",
    "classify": "n, k, d, *, pure=False, time_limit=None, workers=None, scheduler=None, "
    "progress=None",
    "equivalent": "first, second, *, format=None, qubits=None, time_limit=None, progress=None",
    "reproduce": f"paper=None, *, full=False, only=None, {RUN}",
    "search_cap": f"n, m, *, group=None, affine=False, backend=None, {SEARCH}",
    "search_partition": "m, *, sums=None, contains=(), avoids=(), pairs=(), limit=1, "
    f"backend=None, {SEARCH}",
    "search_quasi_cyclic": "blocks, *, dual_distance=5, min_weight=0, time_limit=600, seed=0, "
    "workers=None, progress=None",
    "search_subcode": "source, *, dual_distance=3, dimension=None, method=None, backend=None, "
    f"{SEARCH}",
    "search_union": f"n, dimension, d, *, base=None, graph=None, backend=None, {SEARCH}",
    "solve": "n, k=None, d=None, *, pure=False, fresh=False, method=None, backend=None, "
    "group=None, time_limit=60, seed=0, workers=None, scheduler=None, progress=None, "
    "counting=False, **conditions",
    "table": "n, folder, *, d=None, r=None, records=False, missing=False, fresh=False, "
    "time_limit=None, measure_limit=120, seed=0, workers=None, scheduler=None, progress=None, "
    "css=False, max_weight=None, certify=False",
    "verify": f"{VERIFY}, {RUN}",
    "verify_many": f"{VERIFY}, {RUN}",
}

FOUND = "status statement method seed seconds"
MEASURED = (
    "n k d d_lower d_upper pure witness dx dz statement method seconds interrupted format notes"
)
REPORT = (
    f"{MEASURED} dimension union stabilizers claims holds decided stabilizer_weights "
    "automorphisms automorphism_generators gauge_qubits logicals conditions least_weight "
    "lightest_logicals next_seconds proof save_proof(folder,progress) "
    "normalizer_weights recipe history used save_code(path) to_json()"
)
BINARY = "n k distance dual_distance generators"
KNOWN = "counted_lower best_lower best_upper lower_evidence upper_evidence conditions"
CELL = (
    "n k lower upper stabilizers method code_file proof_folder explanation published_lower "
    "published_upper comparison"
)
STORED = "n k lower upper published_lower published_upper comparison record history upper_history"
CLAIM = "paper claim status seconds method where detail note printed printed_detail undecided"
ENCODED = "model format path map_path variables constraints meaning names"
UNION = f"{FOUND} n d distance pure exhausted interrupted"
ATTRIBUTES = {
    "Answer": f"{FOUND} n k d stabilizers distance d_lower d_upper witness pure explanation tried "
    "lower upper counted_lower dimension translations "
    "save_distance_proof(folder) "
    "notes conditions counted recipe history save_code(path) save_proof(folder) to_json()",
    "BinaryReport": f"{BINARY} save_code(path) to_json()",
    "Built": f"{REPORT} construction",
    "CapSearch": f"{FOUND} n m points k distance pure stabilizers save_code(path) "
    "save_proof(folder) to_json()",
    "Cell": f"{CELL} {KNOWN} candidates",
    "ClaimVerdict": CLAIM,
    "Conversion": "path format codes notes hz_path light to_json()",
    "Lightened": "weights least weight_lower logicals least_logicals summary() to_json()",
    "Encoded": f"{ENCODED} to_json()",
    "Classification": "n k d pure statement count complete reason interrupted seconds codes "
    "save_codes(path) save_proof(folder) to_json()",
    "ClassifiedCode": "stabilizers distance pure automorphisms to_json()",
    "Equivalence": "equivalent reason permutation cliffords invariant values notes to_json()",
    "Partition": "m pairs sums partners() moved(x,y) exterior_lines() local_apn(a) to_json() "
    "from_exterior_lines(m,lines) from_local_apn(values,a) from_matrix(matrix) "
    "one_factorisation(values)",
    "PartitionSearch": f"{FOUND} m partitions complete interrupted save_proof(folder) to_json()",
    "QuasiCyclicSearch": f"{FOUND} polynomials code exhausted to_json()",
    "Report": REPORT,
    "Reproduction": "verdicts holds interrupted to_json()",
    "StoredBounds": "cells save_csv(path) save_html(path) to_json()",
    "StoredCell": f"{STORED} {KNOWN} counted_history parent rule recipe to_json()",
    "SubcodeSearch": f"{FOUND} subcodes least refuted interrupted save_proof(folder) to_json()",
    "Table": "cells d seconds records missed notes interrupted error decided save_html(path) "
    "candidates to_json()",
    "UnionSearch": f"{UNION} dimension largest stabilizers translations save_code(path) to_json()",
    "Verdict": "valid statement steps error explanation to_json()",
}

# Each command line, its exit status, and its JSON keys. `a.b` is the key b of the objects under a.
LIMITS = "--time-limit 60 --workers 1"
SEEDED = f"{LIMITS} --seed 1"
MET = "conditions.linear conditions.max_weight least_weight"
TABLED = "conditions.css conditions.max_weight"
ASKED = f"{TABLED} " + " ".join(
    f"conditions.{x}" for x in ("pure", "dx", "dz", "self_dual", "linear")
)
PARTITIONS = f"{FOUND} format version m complete interrupted count partitions"
COMMANDS = [
    (
        f"classify 4 2 2 --pure {LIMITS} --out codes.json --proof proof",
        0,
        "n k d pure statement count complete reason interrupted seconds codes.stabilizers "
        "codes.automorphisms codes.distance codes.pure",
    ),
    (
        "equivalent SAMPLES/codes/five.txt SAMPLES/codes/five.txt --format pauli --qubits 5 "
        "--time-limit 60",
        0,
        "equivalent reason permutation cliffords notes",
    ),
    ("verify SAMPLES/codes/five.txt --gauge --logicals", 0, "gauge_qubits logicals"),
    ("verify SAMPLES/codes/symmetries.json", 0, "used"),
    ("verify SAMPLES/codes/five.txt --proof proof", 0, f"proof {MET}"),
    ("verify hamming.txt --format css", 0, "conditions.css conditions.self_dual"),
    ("build ovoid --proof proof", 0, f"proof used {MET}"),
    ("check SAMPLES/distances/sum --workers 1", 0, "valid statement steps error explanation"),
    ("atlas measure --file SAMPLES/atlas.jsonl --sample 1 --check", 0, "confirmed"),
    ("table --n 4 --dir sweep --certify", 0, "lower upper"),
    ("verify SAMPLES/codes/five.txt --count --method windows --dir kept", 0, "lightest_logicals"),
    ("convert SAMPLES/codes/five.txt --gauge --out gauge.json", 0, "path format codes notes"),
    (
        "verify SAMPLES/codes/five.txt --automorphisms",
        0,
        "automorphisms automorphism_generators.permutation automorphism_generators.cliffords",
    ),
    (
        f"solve 5 1 3 --pure --fresh --method orbits --backend cadical --group shift.txt {SEEDED} "
        "--out out.txt",
        0,
        f"{FOUND} n k d notes stabilizers distance d_lower d_upper pure witness recipe history",
    ),
    ("solve 7 1 3 --pure --css --dx 3 --dz 3 --self-dual --linear --max-weight 4", 0, ASKED),
    ("solve 8 1", 0, f"{FOUND} n k d lower upper counted_lower stabilizers explanation"),
    (
        "solve ((5,6,2)) --workers 1",
        0,
        f"{FOUND} n d dimension stabilizers translations format version",
    ),
    ("bounds 7 1 --css --max-weight 4", 0, f"lower upper best_lower best_upper {TABLED}"),
    ("table --n 4 --dir sweep --css --max-weight 4 --d 1", 0, f"lower upper {TABLED}"),
    ("solve [[4,1,3]] --proof proof", 0, f"{FOUND} n k d notes conditions explanation"),
    ("solve 200 100 17 --counting --proof count", 0, f"{FOUND} counted stabilizers explanation"),
    ("bounds --n 27..27 --k 9..11 --d 6..6 --gap 0..1 --csv out.csv", 0, KNOWN),
    ("bounds --n 27 --lower-evidence code --upper-evidence refutation --beaten-by code", 0, KNOWN),
    ("bounds 200 100", 0, f"{KNOWN} counted_history"),
    ("table --n 5 --dir sweep", 0, f"{KNOWN} candidates"),
    ("solve 14 3 5 --fresh --time-limit 0.01", 3, f"{FOUND} n k d notes tried"),
    (
        "verify five.txt --claim [[5,1,4]] --format pauli --qubits 5 --method collisions "
        f"--enumerators {LIMITS}",
        1,
        f"{MEASURED} holds claims.claim claims.holds claims.reason stabilizer_weights "
        "normalizer_weights",
    ),
    ("verify SAMPLES/codes/described-bicycle.recipe --time-limit 1e-9", 3, "history next_seconds"),
    ("verify hamming.txt hamming.txt", 0, MEASURED),
    ("verify SAMPLES/codes/union-listed.json", 0, f"{MEASURED} dimension"),
    ("verify SAMPLES/codes/many.jsonl", 0, MEASURED),
    (
        "check SAMPLES/certificates/farkas --time-limit 600",
        0,
        "valid statement steps error explanation",
    ),
    (
        f"build cap 6 --out out.txt {LIMITS}",
        0,
        f"{MEASURED} version construction stabilizers recipe history",
    ),
    (
        "build goethals 6",
        0,
        f"{MEASURED} version construction stabilizers dimension translations symmetries",
    ),
    ("bounds 27 10", 0, STORED),
    ("bounds --n 5..6 --html out.html", 0, STORED),
    (
        "atlas add SAMPLES/sweep --file atlas.jsonl --time-limit 60",
        0,
        "read added dropped false undecided unreadable notes",
    ),
    (
        "atlas measure --file SAMPLES/atlas.jsonl --sample 2 --max-d 3 --seed 1 --time-limit 60",
        0,
        "confirmed seconds false undecided unreadable",
    ),
    ("build --list", 0, "name arguments summary"),
    (
        "convert five.txt --out out.txt --to xz --format pauli --qubits 5",
        0,
        "path format codes notes",
    ),
    (
        "convert SAMPLES/codes/surface-hx.mtx SAMPLES/codes/surface-hz.mtx --out hx.mtx "
        "--out-hz hz.mtx --light --time-limit 60",
        0,
        "hz_path light.weights light.least light.weight_lower light.logicals light.least_logicals",
    ),
    ("encode general 5 1 3 pure=true --out out.txt --to dimacs", 0, f"version {ENCODED}"),
    (
        "encode general 7 1 3 --pure --css --dx 3 --dz 3 --self-dual --linear --max-weight 4 "
        "--out out.cnf",
        0,
        f"version {ENCODED}",
    ),
    ("encode --list", 0, "name usage summary variables"),
    (f"reproduce SAMPLES/claims.toml --full --only Table --details {LIMITS}", 0, CLAIM),
    ("reproduce --list", 0, "papers checks"),
    ("table --n 5 --dir sweep --records", 3, CELL),
    ("table --n 5 --dir sweep --missing --measure-limit 30", 3, CELL),
    (f"table --n 5..5 --dir sweep --d 3 --r 4..4 --fresh --html out.html {SEEDED}", 0, CELL),
    (
        f"search cap 6 3 --group 4:0,4:0,4:0 --backend cadical {SEEDED} --out out.txt",
        0,
        f"{FOUND} n m k distance pure points stabilizers",
    ),
    ("search cap 2 1 --affine --workers 1", 3, f"{FOUND} n m"),
    ("search cap 5 3 --proof proof --workers 1", 0, f"{FOUND} n m"),
    (
        f"search partition 3 --contains 4 --avoids 1 --pairs 0+4 --limit 2 --backend cadical "
        f"{SEEDED} --out out.json",
        0,
        f"{PARTITIONS} partitions.pairs partitions.sums partitions.lines partitions.apn",
    ),
    ("search partition 3 --matrix 01,11 --all", 0, PARTITIONS),
    ("search partition 3 --sums 1..4 --proof proof --workers 1", 0, PARTITIONS),
    (
        f"search quasi-cyclic 4 4 --dual-distance 4 --min-weight 3 {SEEDED} --out out.txt",
        0,
        f"{FOUND} polynomials exhausted {BINARY}",
    ),
    (
        f"search subcode hamming.txt --dual-distance 3,2 --dimension 4 --method model "
        f"--backend cadical {SEEDED} --out out.txt --proof proof",
        0,
        f"{FOUND} least refuted interrupted " + " ".join(f"subcodes.{k}" for k in BINARY.split()),
    ),
    (
        f"search union 5 6 2 --graph ring --backend cadical {SEEDED} --out out.json",
        0,
        f"{UNION} dimension format version stabilizers translations",
    ),
    ("search union 5 7 2 --base ring.txt --workers 1", 3, f"{UNION} largest"),
]
# These need a Dask cluster: see tests/solver/runtime/test_cluster.py.
UNRUN = ["classify --scheduler", "solve --scheduler", "table --scheduler", "verify --scheduler"]

FIVE = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
HAMMING = ["11111111", "01010101", "00110011", "00001111"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"five": FIVE, "hamming": HAMMING, "shift": ["0001", "1001", "0101", "0011"]}
    files["ring"] = ["XZIIZ", "ZXZII", "IZXZI", "IIZXZ", "ZIIZX"]
    for name, rows in files.items():
        Path(f"{name}.txt").write_text("\n".join(rows))


def test_the_names():
    assert set(api.__all__) == {*SIGNATURES, *ATTRIBUTES, "InputError"}
    assert issubclass(api.InputError, ValueError)


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_signature(name):
    signature = inspect.signature(getattr(api, name))
    bare = [p.replace(annotation=p.empty) for p in signature.parameters.values()]
    assert str(inspect.Signature(bare)) == f"({SIGNATURES[name]})"


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_the_attributes(name):
    def spelt(attribute):
        value = getattr(kind, attribute, None)
        if not inspect.isroutine(value):
            return attribute
        parameters = [p for p in inspect.signature(value).parameters if p != "self"]
        return f"{attribute}({','.join(parameters)})"

    kind = getattr(api, name)
    names = {*dir(kind), *(field.name for field in dataclasses.fields(kind))}
    assert {spelt(x) for x in names if not x.startswith("_")} == set(ATTRIBUTES[name].split())


def test_no_private_type_shows():
    def classes(hint):
        parts = hint if isinstance(hint, list) else typing.get_args(hint)
        return {kind for part in parts for kind in classes(part)} if parts else {hint}

    hints = [typing.get_type_hints(getattr(api, name)) for name in [*SIGNATURES, *ATTRIBUTES]]
    for name in ATTRIBUTES:
        for attribute, value in inspect.getmembers(getattr(api, name)):
            value = value.fget if isinstance(value, property) else value
            if inspect.isroutine(value) and not attribute.startswith("_"):
                hints.append(typing.get_type_hints(value))
    shown = classes([hint for h in hints for name, hint in h.items() if not name.startswith("_")])
    ours = {kind for kind in shown if getattr(kind, "__module__", "").startswith("secundum")}
    assert {kind.__name__ for kind in ours} == set(ATTRIBUTES)


def test_results_have_their_attributes_and_save_what_verify_and_check_read():
    coded = {
        "[[5,1,3]]": api.solve(5, 1, 3, workers=1),
        "[[8,0,4]]": api.verify(HAMMING, HAMMING),
        "[[17,9,4]]": api.build("ovoid"),
        "[[6,0,4]]": api.search_cap(6, 3, workers=1),
        "((5,6,2))": api.search_union(5, 6, 2, graph="ring", workers=1),
    }
    for statement, result in coded.items():
        result.save_code("code.json")
        assert api.verify("code.json").statement == api.verify(result).statement == statement
    binary = api.search_quasi_cyclic([4, 4], dual_distance=4, workers=1)
    binary.code.save_code("binary.txt")
    refuted = [
        api.solve(4, 1, 3, workers=1),
        api.search_cap(5, 3, workers=1),
        api.search_partition(3, sums=[1, 2, 3, 4], workers=1),
        api.search_subcode("binary.txt", dimension=3, workers=1),
    ]
    for number, result in enumerate(refuted):
        result.save_proof(f"proof-{number}")
        verdict = api.check(f"proof-{number}")
        assert (result.status, verdict.valid) == ("impossible", True)
        assert verdict.statement == result.statement
    with pytest.raises(api.InputError):
        refuted[0].save_code("nothing.txt")
    with pytest.raises(api.InputError):
        coded["[[5,1,3]]"].save_proof("nothing")
    for result in [*coded.values(), binary, binary.code, *refuted, verdict]:
        names = ATTRIBUTES[type(result).__name__].split()
        assert all(hasattr(result, name.partition("(")[0]) for name in names)


def keys(value):
    if isinstance(value, list):
        return set().union(*map(keys, value))
    if not isinstance(value, dict):
        return set()
    return {*value, *(f"{key}.{inner}" for key in value for inner in keys(value[key]))}


@pytest.mark.parametrize(("line", "status", "frozen"), COMMANDS, ids=[c[0][:30] for c in COMMANDS])
def test_a_command(cli, line, status, frozen):
    samples = str(Path(__file__).parent / "samples")
    done = cli(*(word.replace("SAMPLES", samples) for word in line.split()), "--json")
    assert done.status == status, done.err
    assert set(frozen.split()) <= keys(done.json)


def test_the_lines_above_use_every_flag():
    def flags(command, path):
        for parameter in command.params:
            yield from (" ".join([*path, flag]) for flag in parameter.opts if flag[0] == "-")
        for name, inner in getattr(command, "commands", {}).items():
            yield from flags(inner, [*path, name])

    used = {"--version", *UNRUN}
    for line, _, _ in COMMANDS:
        words = [*line.split(), "--json"]
        command = " ".join(words[: 1 + (words[0] in ("atlas", "search"))])
        used |= {f"{command} {word}" for word in words if word.startswith("--")}
    assert set(flags(typer.main.get_command(application()), [])) == used


def test_the_words_that_options_take():
    formats = (
        "pauli pauli-lines pauli-words sparse sparse0 sparse1 xz zx xz-phase interleaved css graph "
        "hypergraph-product gf4 gf4-additive gf4-linear magma gap csv mtx alist alist-columns "
        "alist-rows npy npz tex stim json yaml recipe description"
    )
    measuring = (
        "collisions enumerators windows clusters cycles projections brouwer-zimmermann random"
    )
    solving = (
        "add-checks annealing bch bicycles cap classes concatenation construction-x css css-bch "
        "cyclic derived elementary enumerators exchanges exhaustive exhaustive-lines general "
        "lattices named orbit-solver orbits partition product random recursion selection "
        "shortening spread steane stored symmetry"
    )
    assert set(formats.split()) <= set(FORMATS) and set(measuring.split()) <= set(METHODS)
    assert set(solving.split()) <= set(by_name("strategies", "STRATEGIES"))


def test_the_arguments_of_the_models(cli):
    usages = {model["usage"] for model in cli("encode", "--list", "--json").json}
    conditions = "[css=] [dx=] [dz=] [self_dual=] [linear=] [max_weight=] [x_rank=] "
    assert any(conditions in usage for usage in usages)
    assert {usage.replace(conditions, "") for usage in usages} >= {
        "added-checks FILE D COUNT",
        "cap N M [group=] [affine=] [break_symmetry=]",
        "general N K D [pure=] [break_symmetry=]",
        "hole-set Y RANK [break_symmetry=]",
        "line-selection N R",
        "linear-code N K",
        "orbits N D GROUP",
        "partial-spread N R [holes=] [break_symmetry=]",
        "partition M [sums=] [contains=] [avoids=] [break_symmetry=]",
        "shortening FILE N",
        "subcode FILE DIMENSIONS DISTANCES",
        "systematic-subcode FILE DIMENSION DISTANCE",
        "translations FILE COUNT D",
    }
