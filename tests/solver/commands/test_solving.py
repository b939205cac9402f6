import brute
import pytest

from secundum.solver import InputError, solve, verify
from secundum.solver.codes.stabilizer import pauli_from_string
from secundum.solver.commands.solve.race import Race
from secundum.solver.runtime.progress import COMPILING

CYCLE_AND_TWIST = """# x -> ax on GF(4), three times over
0 1 0 0 0 0
1 1 0 0 0 0
0 0 0 1 0 0
0 0 1 1 0 0
0 0 0 0 0 1
0 0 0 0 1 1

0 0 0 0 1 0
0 0 0 0 0 1
1 0 0 0 0 0
0 1 0 0 0 0
0 0 1 0 0 0
0 0 0 1 0 0
"""


def test_the_readme_code_and_its_file(cli, tmp_path):
    result = cli("solve", "[[38,31,3]]", "--fresh", "--out", tmp_path / "code.txt", "--json")
    assert result.status == 0
    assert (result.json["status"], result.json["distance"]) == ("exists", 3)
    assert [len(row) for row in result.json["stabilizers"]] == [38] * 7
    assert cli("verify", tmp_path / "code.txt", "--claim", "[[38,31,3]]").status == 0


def test_a_refutation_and_its_folder(cli, tmp_path):
    result = cli("solve", 39, 32, 3, "--proof", tmp_path / "proof", "--out", tmp_path / "code")
    assert result.status == 0 and result.out.startswith("impossible: no [[39,32,3]]")
    assert cli("check", tmp_path / "proof").status == 0
    assert not (tmp_path / "code").exists()


@pytest.mark.parametrize("question", [(5, 1, 3), (9, 3, 3), (30, 0, 12), (72, 12, 6)])
def test_what_is_printed_has_no_spare_generator_and_reads_back(cli, tmp_path, question):
    (path := tmp_path / "printed.txt").write_text(cli("solve", *question).out)
    report = verify(path, claim=question)
    assert report.holds and len(report.stabilizers) == question[0] - question[1]


def test_the_impure_six_qubit_code():
    answer = solve(6, 1, 3, fresh=True)
    k, d, lightest = brute.parameters([pauli_from_string(s) for s in answer.stabilizers], 6)
    assert (k, d, answer.distance) == (1, 3, 3)
    assert lightest < 3 and answer.pure is False


@pytest.mark.parametrize(
    ("n", "k", "d", "options"),
    [
        (3, 3, 1, {"method": "elementary"}),
        (9, 6, 2, {"method": "elementary", "pure": True}),
        (17, 11, 3, {"method": "spread"}),
        (8, 3, 3, {"method": "spread", "backend": "cpsat"}),
        (83, 74, 3, {"method": "selection"}),
        (14, 8, 3, {"method": "selection", "backend": "glucose4"}),
        (400, 2, 3, {"method": "recursion"}),
        (30, 6, 4, {"method": "random"}),
        (17, 9, 4, {"method": "symmetry"}),
        (14, 6, 4, {"method": "orbits"}),
        (16, 7, 4, {"method": "orbit-solver"}),
        (14, 0, 5, {"method": "construction-x"}),
        (11, 1, 5, {"method": "derived"}),
    ],
)
def test_each_method_finds_a_code(n, k, d, options):
    answer = solve(n, k, d, fresh=True, workers=1, time_limit=600, **options)
    assert (answer.status, answer.method) == ("exists", options["method"])
    assert verify(list(answer.stabilizers) or ["I" * n], claim=(n, k, d)).holds


@pytest.mark.parametrize("method", ["exhaustive", "exhaustive-lines"])
def test_each_exhaustive_method_refutes(method):
    answer = solve(7, 2, 3, method=method, time_limit=600)
    assert answer.status == "impossible" and "LRAT" in "".join(answer.explanation)


def test_one_worker_and_one_seed_give_one_code():
    codes = [solve(16, 7, 4, seed=seed, workers=1, fresh=True).stabilizers for seed in (1, 1, 2)]
    assert codes[0] == codes[1] != codes[2]


def test_unsat_of_a_restricted_model_is_unknown(cli):
    result = cli("solve", 6, 1, 3, "--method", "spread", "--json")
    assert (result.status, result.json["status"]) == (3, "unknown")


def test_out_of_time_says_what_was_tried(cli, time_ends_at):
    time_ends_at("symmetry")
    result = cli("solve", 18, 4, 6, "--workers", 1)
    assert result.status == 3
    assert all(word in result.out for word in ("unknown", "symmetry", "--time-limit", "5-6"))


def test_a_users_group(cli, tmp_path):
    path = tmp_path / "group.txt"
    path.write_text(CYCLE_AND_TWIST)
    result = cli("solve", 6, 0, 4, "--group", path, "--json")
    assert (result.status, result.json["method"]) == (0, "orbits")
    assert cli("solve", 7, 0, 3, "--group", path).refused("size n - k = 7")
    assert cli("solve", 6, 0, 4, "--group", path, "--method", "spread").refused("orbits")
    with pytest.raises(InputError, match="matrix 1 of the group is singular"):
        solve(5, 1, 3, group=[[[1, 1, 1, 1]] * 4])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("5 6 3", "more than n"),
        ("5 1 0", "d must be at least 1"),
        ("5 -1 3", "k must be at least 0"),
        ("0 0 1", "n must be at least 1"),
        ("1000000000 1 3", "limit of 8192"),
        ("5", "three integers"),
        ("five 1 3", "three integers"),
        ("5 1 3 --puer", "no such option: --puer"),
        ("5 1 3 --method magic", "use one of"),
        ("17 9 4 --method spread", "does not apply"),
        ("5 1 3 --method stored --fresh", "forbids"),
        ("5 1 3 --backend magic", "no back end"),
        ("5 1 3 --time-limit 0", "positive"),
        ("5 1 3 --time-limit nan", "positive"),
        ("5 1 3 --workers 0", "workers"),
        ("5 1 3 --seed -1", "seed"),
        ("5 1 3 --out /no/such/folder/code.txt", "cannot write"),
        ("5 1 3 --proof .", "not empty"),
    ],
)
def test_bad_input(cli, arguments, words):
    assert cli("solve", *arguments.split()).refused(words)


def test_a_failed_write_still_shows_the_code(cli, tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    result = cli("solve", 5, 1, 3, "--out", tmp_path / "code.txt", "--json")
    assert result.status == 2 and "No space" in result.err
    assert len(result.json["stabilizers"]) == 4


@pytest.mark.parametrize(
    ("question", "advice"),
    [
        ("39 30 4", "solve 39 30 4 --method enumerators --proof no-39-30-4"),
        ("19 3 5 --css", "solve 19 3 5 --css --method enumerators"),
        ("27 10 6 --fresh", "The atlas has such a code"),
        ("26 10 6", "This is an open problem"),
        ("300 290 4", "Try a longer --time-limit"),
    ],
)
def test_unknown_calls_open_only_what_the_atlas_leaves_open(cli, monkeypatch, question, advice):
    monkeypatch.setattr(Race, "run", lambda _: None)
    done = cli("solve", *question.split(), "--workers", 1)
    assert done.status == 3 and advice in done.out.splitlines()[-1]


def test_unknown_says_if_time_went_to_compiling(cli, monkeypatch):
    monkeypatch.setattr(Race, "run", lambda race: race.scheduler.progress(COMPILING, None))
    done = cli("solve", 26, 10, 6, "--workers", 1)
    assert done.status == 3 and "went to compiling" in done.out
