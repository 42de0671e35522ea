"""`crossfill fill`: its output, its flags and its answers to bad input."""

import json
import os
from pathlib import Path

import pytest
from platforms import needs_odd_names

from crossfill.cli.commands import fill as fill_command
from crossfill.cli.output.plain import duration
from crossfill.model.errors import InvalidFillError
from crossfill.solvers.registry import Solver
from crossfill.solvers.settings import Settings

FOUR_FOR_NO_RING = "WOW\nABC\nDEF\nGHI\n"


@pytest.fixture(autouse=True)
def _files(write):
    write("ring.txt", "C..\nO#.\n...\n")
    write("three.txt", "...\n")
    write("words.dict", "CAT;60\nCOW;50\nTEN;40\nWON;30\n")


def test_piped_output_is_the_plain_grid_and_reads_back_in(cli):
    ran = cli("fill", "ring.txt", "-w", "words.dict")
    assert (ran.status, ran.out) == (0, "CAT\nO#E\nWON\n")
    assert "score 180 (mean 45.0, lowest 30)" in ran.err
    assert cli("fill", "-", "-w", "words.dict", stdin=ran.out).out == ran.out


def test_json_has_the_promised_keys(cli):
    report = cli("fill", "-", "-w", "words.dict", "--json", stdin="CAT\n.#.\n...\n").json
    assert list(report) == [
        "status",
        "grid",
        "entries",
        "score",
        "optimal",
        "bound",
        "reason",
        "stats",
    ]
    assert (report["status"], report["grid"]) == ("filled", ["CAT", "O#E", "WON"])
    assert report["entries"][0] == {"slot": "1A", "word": "CAT", "score": 60, "given": True}
    assert report["score"] == {"total": 120, "mean": 40.0, "min": 30}
    assert {"solver", "seed", "nodes", "backtracks", "load_seconds", "search_seconds"} <= set(
        report["stats"]
    )


def test_an_unfillable_grid_gets_its_cause_or_a_pointer_to_explain(cli, write):
    ran = cli("fill", "-", "-w", "words.dict", stdin="....\n")
    assert (ran.status, ran.out) == (1, "")
    assert "1A needs 4 letters" in ran.err
    ran = cli(
        "fill", write("my grid.txt", "...\n.#.\n...\n"), "-w", write("wow.dict", FOUR_FOR_NO_RING)
    )
    assert ran.status == 1
    assert "crossfill explain 'my grid.txt'" in ran.err
    assert cli("fill", "my grid.txt", "-w", "wow.dict", "--allow-repeats").out == "WOW\nO#O\nWOW\n"


def test_a_timeout_exits_3_and_writes_nothing(cli):
    ran = cli("fill", "three.txt", "-w", "words.dict", "--timeout", 0, "--json", "-o", "out.txt")
    assert (ran.status, ran.json["status"], ran.json["grid"]) == (3, "timeout", None)
    assert not Path("out.txt").exists()


@pytest.mark.parametrize(
    ("grid", "flags", "filled"),
    [
        ("...", "--min-score 60", "CAT"),
        ("...", "--exclude cat,Cow --exclude won", "TEN"),
        ("...", "--exclude no.txt", "WON"),
        ("...", "--prefer z-zq", "ZZQ"),
        ("...", "--require dog", "DOG"),
        ("...", "--require año --keep-letters ñ", "AÑO"),
        (".Ñ.", "--require año", "AÑO"),
        ("C.T#....", "--region 1a", "CAT#...."),
        ("C.T#....", "--region r1c1:r1c3", "CAT#...."),
        ("CAT", "--refill 1A --min-score 50", "COW"),
        ("COW", "--clear --min-score 60", "CAT"),
        ("c-t@", "--block @ --empty -", "CAT#"),
        ("CATS#...", "--max-shared-substring 2 --min-score 50", "CATS#COW"),
    ],
)
def test_each_rule_reaches_the_search(cli, write, grid, flags, filled):
    write("no.txt", "cat\ncow;50\nten\n")
    assert cli("fill", "-", "-w", "words.dict", *flags.split(), stdin=grid).out == filled + "\n"


def test_each_setting_reaches_the_task(cli, monkeypatch):
    seen, real = [], fill_command.fill

    def spy(grid, lexicon, rules, settings, progress):
        seen.append(settings)
        return real(grid, lexicon, rules)

    monkeypatch.setattr(fill_command, "fill", spy)
    flags = (
        "--solver mac --seed 7 --timeout 9 -j 3 --improve 2 --alternatives 4 --preprocess ac3 "
        "--thresholds 2=3,3=70 --idc-factor 1.5 --value-order shuffled"
    )
    for line in (flags, "--best --thresholds auto", ""):
        assert cli("fill", "three.txt", "-w", "words.dict", *line.split()).status == 0
    everything = Settings(
        solver="mac", seed=7, timeout=9, jobs=3, improve=2, alternatives=4, preprocess="ac3",
        thresholds={2: 3, 3: 70}, idc_factor=1.5, value_order="shuffled",
    )  # fmt: skip
    assert seen == [everything, Settings(best=True), Settings()]


def test_a_later_list_wins_and_the_environment_stands_in(cli, write, monkeypatch):
    lists = ["-w", "words.dict", "-w", write("own.dict", "TEN;99\n")]
    assert cli("fill", "three.txt", *lists, "--min-score", 61).out == "TEN\n"
    monkeypatch.setenv("CROSSFILL_WORDS", "own.dict")
    assert cli("fill", "three.txt").out == "TEN\n"


def test_a_random_seed_is_reported_and_repeats_the_run(cli, write):
    args = "fill", "three.txt", "-w", write("even.dict", "CAT\nCOW\nDOG\nHEN\n"), "--json", "--seed"
    reports = [cli(*args, "random").json for _ in range(3)]
    assert len({report["stats"]["seed"] for report in reports}) > 1
    for report in reports:
        assert cli(*args, report["stats"]["seed"]).json["grid"] == report["grid"]


@pytest.fixture
def found_then(monkeypatch):
    """Make every solver an optimiser that finds WON, then CAT, and then raises this."""

    def install(error):
        def search(_self, problem, _settings, _progress):
            for word in ("WON", "CAT"):
                yield problem.fill_from_words([problem.lexicon.table(3).find(word)])
            if error:
                raise error

        monkeypatch.setattr(Solver, "findings", search)

    return install


def test_alternatives_come_best_first(cli, found_then):
    found_then(None)
    args = "fill", "three.txt", "-w", "words.dict", "--alternatives", 2
    assert cli(*args).out == "CAT\n\nWON\n"
    alternatives = cli(*args, "--json").json["alternatives"]
    assert [(one["grid"], one["score"]["total"]) for one in alternatives] == [
        (["CAT"], 60),
        (["WON"], 30),
    ]
    assert "\n\n\x1b[1mAlternative 2" in cli(*args, columns=80).out
    assert "the first of 2 fills" in cli(*args, "-o", "out.puz").err
    assert "the first of" not in cli(*args, "-o", "out.html").err


def test_ctrl_c_still_prints_and_writes_the_best_fill(cli, found_then):
    found_then(KeyboardInterrupt)
    ran = cli("fill", "three.txt", "-w", "words.dict", "-o", "out.txt")
    assert (ran.status, ran.out, Path("out.txt").read_text()) == (130, "CAT\n", "CAT\n")


@pytest.mark.parametrize("error", [InvalidFillError("1A repeats"), KeyError(3), MemoryError()])
def test_a_bug_is_never_taken_for_a_proof(cli, found_then, error):
    found_then(error)
    ran = cli("fill", "three.txt", "-w", "words.dict")
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (70, "", 1)


def test_the_output_format_follows_the_extension_or_the_flag(cli):
    for flags in (["-o", "a.ipuz"], ["-o", "a.out", "--format", "ipuz"]):
        assert cli("fill", "ring.txt", "-w", "words.dict", *flags).status == 0
        assert json.loads(Path(flags[1]).read_text())["solution"][0] == list("CAT")


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("", "Missing argument"),
        ("missing.txt", "missing.txt: no such file"),
        (".", "folder"),
        ("empty.txt", "empty.txt: the file is empty"),
        ("ragged.txt", "ragged.txt"),
        ("binary.txt", "binary.txt"),
        ("huge.txt", "limit"),
        ("three.txt -w empty.txt", "empty.txt"),
        ("- -w -", "not both"),
        ("three.txt --solver nope", "no solver 'nope'"),
        ("three.txt --solver mac --best", "can't honour --best"),
        ("three.txt --seed -1", "--seed"),
        ("three.txt --timeout nan", "--timeout"),
        ("three.txt -j 0", "--jobs"),
        ("three.txt --min-score 99999999999999999999", "--min-score"),
        ("three.txt --best --improve 1", "contradict"),
        ("three.txt --thresholds 2:3", "LENGTH=THRESHOLD"),
        ("three.txt --thresholds 2=3,2=4", "twice"),
        ("three.txt --exclude gone.txt", "no file gone.txt"),
        ("three.txt --exclude ,", "given nothing"),
        ("three.txt --require r2d2", "--require: 'r2d2'"),
        ("three.txt --require cat --exclude CAT", "both required and excluded"),
        ("three.txt --refill 9A", "no slot '9A'"),
        ("three.txt --format puz", "-o"),
        ("three.txt -o -", "needs a file"),
        ("three.txt -o out.nope", "no format"),
        ("three.txt -o gone/out.txt", "folder does not exist"),
        ("three.txt -o ./words.dict --format text", "overwrite"),
        ("three.txt --nope", "--nope"),
    ],
)
def test_bad_input_exits_2_with_one_line(cli, write, args, cause):
    write("empty.txt", "")
    write("ragged.txt", "...\n..\n...\n")
    write("binary.txt", bytes(range(256)))
    write("huge.txt", ".#" * 51)
    ran = cli("fill", "-w", "words.dict", *args.split())
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (2, "", 1)
    assert cause in ran.err


@pytest.mark.parametrize("columns", [None, 200])
@needs_odd_names
def test_a_file_name_stays_text(cli, write, columns):
    name = write("[bold]\x1b[31m:smile:.txt", "...\n.#.\n...\n")
    ran = cli("fill", name, "-w", write("wow.dict", FOUR_FOR_NO_RING), columns=columns)
    assert r"[bold]\x1b[31m:smile:.txt" in ran.out + ran.err


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (0.0042, "4.2 ms"),
        (0.12, "120 ms"),
        (0.9999, "1.00 s"),
        (59.99, "1 min 00 s"),
        (125, "2 min 05 s"),
    ],
)
def test_durations(seconds, text):
    assert duration(seconds) == text


def test_a_word_that_names_a_device_is_a_word(cli, write):
    grid, words = write("grid.txt", "N..\n"), write("words.dict", "NUL;60\nNUT;50\n")
    if not os.path.exists("nul"):  # as it does in every folder on Windows
        os.symlink(os.devnull, "nul")
    assert cli("fill", grid, "-w", words, "--exclude", "nul").out == "NUT\n"
