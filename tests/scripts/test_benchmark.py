"""The benchmark's checker, figures and command line, and the pattern generator. No peers."""

import json
import random
import sys

import benchmark
import generate_grids
import pytest
from bench import process, records
from bench.cases import Case, WordList, find_cases
from bench.checks import chosen_scores, mark_contradictions
from bench.fillers import Filler, Trial
from bench.growth import enlarged_list, tiled
from bench.patterns import generate, is_connected, runs, slots
from bench.race import interleaved, measure
from bench.records import Record
from bench.report import paragraphs
from click.testing import CliRunner
from platforms import runs_benchmarks

pytestmark = runs_benchmarks

SCORES = {"AB": 10, "CD": 20, "AC": 30, "BD": 40, "BA": 50}


@pytest.fixture
def folder(tmp_path):
    files = {
        "grids/small/open.txt": "a.\n..\n",
        "grids/small/stuck.txt": "D.\n..\n",
        "lists/tiny.dict": "".join(f"{word};{score}\n" for word, score in SCORES.items()),
        "known.tsv": "grid\tlist\tverdict\tfills\tbest_total\n"
        "small/open.txt\ttiny.dict\tfillable\t2\t100\n",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    return tmp_path


def run_benchmark(*arguments):
    return CliRunner().invoke(benchmark.main, list(map(str, arguments)), catch_exceptions=False)


def report(results):
    mark_contradictions(results)
    return "\n".join(paragraphs(results))


def timed(filler, grid, seconds, mode="first", **fields):
    fields = {"status": "filled" if seconds else "timeout", "problem": grid} | fields
    return Record(mode=mode, filler=filler, grid=grid, search_seconds=seconds, **fields)


def test_wholly_given_entries_need_no_list_and_earn_no_score():
    assert chosen_scores(["AB", ".."], ["AB", "CD"], {"CD": 1, "AC": 2, "BD": 3}) == [1, 2, 3]


def test_a_cell_in_no_slot_may_stay_empty():
    assert chosen_scores(["..#."], ["AB#."], SCORES) == [10]


@pytest.mark.parametrize(
    ("grid", "fill", "reason"),
    [
        (["..", ".."], ["AB"], "another shape"),
        (["B.", ".."], ["AB", "CD"], "B became A"),
        (["..", ".."], ["AB", "C#"], "became #"),
        (["..", ".."], ["AB", "C."], "not in the list"),
        (["..", ".."], ["AB", "BA"], "twice"),
        (["AB#.."], ["AB#AB"], "twice"),
    ],
)
def test_invalid_fills_are_refused(grid, fill, reason):
    with pytest.raises(ValueError, match=reason):
        chosen_scores(grid, fill, SCORES)


@pytest.mark.parametrize(
    ("claims", "known", "at_fault"),
    [
        ([{"status": "filled"}, {"status": "unfillable"}], {}, [False, True]),
        ([{"status": "unfillable"}, {"status": "timeout"}], {"verdict": "fillable"}, [True, False]),
        ([{"status": "unfillable"}], {"verdict": "open"}, [False]),
        ([{"status": "filled"}], {"verdict": "unfillable"}, [True]),
        ([{"count": 2}, {"count": 3}], {}, [True, True]),
        ([{"count": 2}, {"count": 3}], {"fills": "3"}, [True, False]),
        ([{"count": 0}, {"status": "filled"}], {}, [True, False]),
        ([{"total": 8, "optimal": True}, {"total": 9}], {}, [True, False]),
        ([{"total": 8, "optimal": True}, {"total": 7}], {"best_total": "9"}, [True, False]),
        ([{"total": 10}], {"best_total": "9"}, [True]),
    ],
)
def test_contradictions_are_laid_at_the_right_door(claims, known, at_fault):
    results = [Record(**{"status": "complete"} | claim, known=known) for claim in claims]
    mark_contradictions(results)
    assert [bool(run.fault) for run in results] == at_fault


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ({"fill": ["AB", "CD"], "search_seconds": 3, "setup_seconds": 2.5}, "filled"),
        ({"fill": ["AB", "CD"], "search_seconds": 3}, "timeout"),
        ({"fill": ["AB", "BA"], "search_seconds": 0.1}, "invalid"),
    ],
)
def test_a_peer_is_held_to_the_rules_and_the_limit(folder, answer, status):
    case = Case("open", ["..", ".."], WordList(folder / "lists/tiny.dict", 1))
    peer = Filler("peer", lambda _: Record("filled", **answer))
    assert measure(peer, Trial(case, 0, 1, folder)).status == status


def test_fillers_take_turns_and_unseeded_ones_run_once():
    fillers = [Filler("a", None), Filler("b", None, every_seed=False)]
    turns = [f"{case}{filler.name}{seed}" for case, filler, seed in interleaved("XY", fillers, 2)]
    assert turns == ["Xa0", "Xb0", "Yb0", "Ya0", "Xa1", "Ya1"]


def test_known_answers_hold_only_for_the_whole_list(folder):
    (whole,) = find_cases(folder, ("small/o*",), ("tiny",), 1)
    (cut,) = find_cases(folder, ("open",), (), 20)
    assert (whole.rows, whole.known["fills"]) == (["A.", ".."], "2")
    assert (cut.known, "AB" in cut.words.scores) == ({}, False)


def test_first_fill_table_counts_timeouts_as_slow_and_names_a_peers_wins():
    ours = [timed("crossfill", grid, time) for grid, time in zip("xyz", (1, 2, 4), strict=True)]
    theirs = [timed("P", "x", 2, setup_seconds=1.5), timed("P", "y", 16), timed("P", "z", None)]
    text = report(theirs + ours)
    assert "| crossfill | 3 of 3 | 2.00 s | – | 4.00 s |" in text
    assert "| P | 2 of 3 | 16.0 s | 1.50 s | 16.0 s |" in text
    assert "| P | 8.00× | 4.00× on 2 | 8.00× | 2.00× on 2 |" in text
    assert "left out: 1." in text
    assert "| x | P | 500 ms | 1.00 s |" in text


def test_every_fill_table_pairs_equal_thread_counts():
    one, two = "crossfill --count -j 1", "crossfill --count -j 2"
    seconds = {one: (1, 2), two: (0.5, 1), "Orca -j 1": (2, 16)}
    text = report(
        [
            timed(filler, grid, time, "all", status="complete", count=7)
            for filler, pair in seconds.items()
            for grid, time in zip("xy", pair, strict=True)
        ]
    )
    assert f"| Orca -j 1 | {one} | 4.00× on 2 | 2.00× | 8.00× |" in text
    assert f"| {one} | {two} | 2.00× on 2 |" in text
    assert f"| Orca -j 1 | {two} | 8" not in text


def test_a_program_is_killed_at_its_deadline(tmp_path):
    finished = process.run([sys.executable, "-c", "import time; time.sleep(600)"], 0.05, tmp_path)
    assert finished.unanswered().status == "timeout"


def test_peak_memory_is_the_programs_own(tmp_path):
    ballast = b"x" * 100_000_000
    small = process.run([sys.executable, "-c", "pass"], 60, tmp_path)
    large = process.run([sys.executable, "-c", f"b'x' * {len(ballast)}"], 60, tmp_path)
    assert small.peak_mb < 100 < large.peak_mb


def test_a_real_run_is_recorded_and_its_report_can_be_redrawn(folder):
    output = folder / "runs.jsonl"
    result = run_benchmark("first", folder, "-f", "crossfill", "-o", output)
    found = [(run.grid, run.status, run.total) for run in records.read([output])]
    assert found == [("small/open", "filled", 100), ("small/stuck", "unfillable", None)]
    assert result.exit_code == 0
    assert "| 2 of 2 |" in result.stdout
    assert run_benchmark("report", output).stdout == result.stdout


def test_a_contradiction_across_files_fails_the_report(tmp_path):
    records.append(tmp_path / "a", timed("crossfill", "x", 1, status="unfillable"))
    records.append(tmp_path / "b", timed("P", "x", 1))
    result = run_benchmark("report", tmp_path / "a", tmp_path / "b")
    assert result.exit_code == 1
    assert "says there is no fill, but P found one" in result.stdout


@pytest.mark.parametrize(
    ("option", "message"), [("-g", "no grid"), ("-w", "no word list"), ("-f", "installed fillers")]
)
def test_a_filter_that_matches_nothing_is_refused(folder, option, message):
    result = run_benchmark("startup", folder, option, "nothing", "-o", folder / "runs.jsonl")
    assert (result.exit_code, message in result.stderr) == (2, True)


def test_a_misspelt_known_verdict_is_refused_rather_than_never_checked(folder):
    (folder / "known.tsv").write_text("grid\tlist\tverdict\na.txt\tb\tfilable\n", "utf-16")
    result = run_benchmark("startup", folder, "-o", folder / "runs.jsonl")
    assert (result.exit_code, "line 2: bad verdict 'filable'" in result.stderr) == (2, True)


def test_a_damaged_results_file_is_refused_by_line(tmp_path):
    (tmp_path / "runs").write_text(json.dumps({"status": "filled"}) + '\n{"stat')
    result = run_benchmark("report", tmp_path / "runs")
    assert (result.exit_code, "line 2" in result.stderr) == (2, True)


@pytest.mark.parametrize(("size", "words"), [(5, 10), (11, 42), (15, 64), (15, 70), (15, 78)])
def test_patterns_follow_the_american_rules(size, words):
    rows = generate(size, words, random.Random(words), drafts=2)
    assert [len(row) for row in rows] == [size] * size
    assert rows == [row[::-1] for row in reversed(rows)]
    assert len(slots(rows)) == words
    assert min(map(len, runs(rows))) >= 3
    assert is_connected(rows)


def test_cells_that_touch_only_at_a_corner_are_not_connected():
    assert not is_connected([".#", "#."])


def test_the_generator_repeats_itself_for_a_seed_only(tmp_path):
    def pattern(name, seed):
        arguments = [str(tmp_path / name), "--size", "11", "--words", "42", "--seed", seed]
        assert CliRunner().invoke(generate_grids.main, arguments).exit_code == 0
        return next((tmp_path / name).iterdir()).read_text()

    assert pattern("a", "1") == pattern("b", "1") != pattern("c", "2")


def test_growth_inputs_are_ten_times_as_large():
    rng = random.Random(0)
    large = tiled(generate(15, 78, rng, drafts=1))
    assert (len(large), len(large[0]), is_connected(large)) == (47, 47, True)
    scores = {"".join(rng.choices("ABCDEFGHIJ", k=8)): 50 for _ in range(100)}
    larger = enlarged_list(scores, rng)
    assert len(larger) == 1000
    assert scores.items() <= larger.items()
