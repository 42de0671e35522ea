"""`crossfill batch`: every grid gets its own verdict, and no file is harmed."""

import _thread
import csv
import json
import os
import threading
from concurrent.futures import Future
from contextlib import nullcontext
from pathlib import Path

import pytest
from platforms import needs_links, needs_odd_names

from crossfill.cli import inputs
from crossfill.cli.paths import find_grids, output_paths
from crossfill.formats import grid_rows, read_puzzle
from crossfill.tasks import batch
from crossfill.tasks.workers.pool import local_executor


@pytest.fixture(autouse=True)
def _files(write, monkeypatch):
    monkeypatch.setenv("CROSSFILL_WORDS", write("words.dict", "CAT;60\nCOW;50\nAÑO;40\n"))
    write("in/a.txt", "C.T\n")
    write("in/deep/a.txt", "C.W\n")


def slashed(paths):
    """Paths, or records of them, with Windows' separators turned into slashes."""
    return json.loads(json.dumps(paths).replace("\\\\", "/"))


def test_bad_grids_do_not_stop_the_rest(cli, write):
    write("in/=ragged.txt", "...\n..\n...\n")
    write("in/none.txt", "....\n")
    ran = cli("batch", "in", "gone.txt", "--json", "-o", "out", "--csv", "out/all.csv")
    assert ran.status == 2
    assert [(one["file"], one["status"], one["output"]) for one in slashed(ran.json_lines)] == [
        ("in/=ragged.txt", "error", None),
        ("in/a.txt", "filled", "out/a.txt"),
        ("in/none.txt", "unfillable", None),
        ("in/deep/a.txt", "filled", "out/deep/a.txt"),
        ("gone.txt", "error", None),
    ]
    assert len({tuple(one) for one in ran.json_lines}) == 1
    assert "no such file" in ran.json_lines[-1]["error"]
    assert Path("out/deep/a.txt").read_text() == "COW\n"
    rows = list(csv.DictReader(Path("out/all.csv").read_text().splitlines()))
    assert [row["total"] for row in rows] == ["", "60", "", "50", ""]


@pytest.mark.parametrize("columns", [None, 80])
def test_the_summary_and_the_highest_status(cli, write, columns):
    ran = cli("batch", "in", write("[red]none.txt", "....\n"), "-j", 1, columns=columns)
    assert ran.status == 1
    assert all(
        text in slashed(ran.out)
        for text in ("in/deep/a.txt", "60.0", "[red]none.txt", "unfillable")
    )
    assert "1A needs 4 letters" in ran.err
    assert ran.err.endswith("2 filled, 1 unfillable\n")


def test_lists_are_read_once_for_each_set_of_letters(cli, write, monkeypatch):
    reads, real = [], inputs.load_lexicon
    monkeypatch.setattr(inputs, "load_lexicon", lambda *args: reads.append(args[1]) or real(*args))
    files = [write("1.txt", ".Ñ.\n"), write("2.txt", ".N.\n"), write("3.txt", "AÑ.\n")]
    ran = cli("batch", *files, "--json", "-j", 1)
    assert [one["grid"] for one in ran.json_lines] == [["AÑO"], ["ANO"], ["AÑO"]]
    assert sorted(reads) == ["", "Ñ"]


def crash_on_cow(_shared, _key, grid, *_rest):
    if grid.cells[-1].text == "W":
        os._exit(9)
    return batch._fill_one(_shared, _key, grid, *_rest)


def test_a_crash_costs_only_its_own_grid(cli, monkeypatch):
    monkeypatch.setattr(batch, "_fill_one", crash_on_cow)
    ran = cli("batch", "in/deep/a.txt", "in/a.txt", "--json", "-j", 1)
    assert ran.status == 70
    assert [one["status"] for one in ran.json_lines] == ["error", "filled"]
    assert "died (exit status 9)" in ran.err


def test_a_scheduler_gets_the_work_and_the_client_writes_the_files(cli, monkeypatch):
    addresses = []

    def mock_cluster(address, shared, _notify):
        addresses.append(address)
        return local_executor(1, shared)

    monkeypatch.setattr("crossfill.tasks.workers.cluster.executor.cluster_executor", mock_cluster)
    assert cli("batch", "in", "--scheduler", "mock", "-o", "out").status == 0
    assert (addresses, Path("out/a.txt").read_text()) == (["mock"], "CAT\n")


class Stuck:
    """An executor whose calls never end, and whose owner is interrupted as on Windows: Python is
    told, but no wait is cut short."""

    workers = 1

    def submit(self, *_):
        threading.Timer(0.1, _thread.interrupt_main).start()
        self.future = Future()
        self.rescue = threading.Timer(20, self.future.set_exception, [OSError()])
        self.rescue.start()
        return self.future


def test_ctrl_c_needs_no_signal_to_end_the_wait(cli, monkeypatch):
    stuck = Stuck()
    monkeypatch.setattr(batch, "local_executor", lambda *_: nullcontext(stuck))
    ran = cli("batch", "in/a.txt", "--json")
    stuck.rescue.cancel()
    assert (ran.status, ran.json["status"], stuck.future.done()) == (130, "interrupted", False)


def test_files_that_all_have_inode_0_are_still_told_apart(monkeypatch):
    real = os.stat

    def stat(*args, **options):
        mode, _, *rest = real(*args, **options)
        return os.stat_result((mode, 0, *rest))

    with monkeypatch.context() as patch:
        patch.setattr(os, "stat", stat)
        found = find_grids(["in", "./in/a.txt"], skip=["words.dict"])
    assert slashed(list(found)) == ["in/a.txt", "in/deep/a.txt"]


def test_wildcards_that_the_shell_left_are_expanded(cli, write):
    for name in ("[1]/b.txt", "[1]/a.txt", "[1]/.hidden.txt", "1/c.txt"):
        write(name, "C.T\n")
    ran = cli("batch", "[1]/*.txt", "in/d??p", "none/*.puz", "--json", "-j", 1)
    assert [(one["file"], one["status"]) for one in slashed(ran.json_lines)] == [
        ("[1]/a.txt", "filled"),
        ("[1]/b.txt", "filled"),
        ("in/deep/a.txt", "filled"),
        ("none/*.puz", "error"),
    ]


@needs_odd_names
def test_a_file_s_own_name_is_no_wildcard(cli, write):
    write("odds.txt", "C.T\n")
    assert cli("batch", write("odd?.txt", "C.T\n"), "--json", "-j", 1).json["file"] == "odd?.txt"


def test_outputs_with_one_name_are_kept_apart(cli):
    assert cli("batch", "in/a.txt", "in/deep/a.txt", "-o", "out", "--format", "ipuz").status == 0
    written = {name: grid_rows(read_puzzle(f"out/{name}").grid) for name in os.listdir("out")}
    assert written == {"a.ipuz": ["CAT"], "a-2.ipuz": ["COW"]}


def test_written_files_get_the_theme_the_credits_and_any_gaps(cli, write):
    write("hard.txt", "...#Q..\n")
    options = ["--require", "cat", "--gaps", 1, "--author", "Ann", "--format", "ipuz"]
    ran = cli("batch", "hard.txt", *options, "-o", "out", "--json")
    assert (ran.status, ran.json["status"], len(ran.json["gaps"])) == (4, "partial", 1)
    puzzle = read_puzzle("out/hard.ipuz")
    assert (puzzle.author, puzzle.theme) == ("Ann", {"CAT"})
    assert "the theme entry CAT" in cli("batch", "out/hard.ipuz", "--refill", "1A").err


def test_a_typed_entry_is_kept_as_the_theme_but_plain_rows_stay_bare(cli, write):
    write("many.dict", "BAT\nORE\nWED\nBOW\nARE\nTED\n")
    write("typed.txt", "...\nORE\n...\n")
    cli("batch", "typed.txt", "-w", "many.dict", "-o", "out", "--format", "ipuz")
    assert read_puzzle("out/typed.ipuz").theme == {"ORE"}
    cli("batch", "typed.txt", "-w", "many.dict", "-o", "out")
    assert Path("out/typed.txt").read_text() == "BAT\nORE\nWED\n"


def test_a_numbered_output_takes_no_other_s_name():
    names = {"x": "a.txt", "y": "A.txt.gz", "z": "a-2.txt"}
    assert slashed(output_paths(names, "o", None)) == {
        "x": "o/a.txt",
        "y": "o/A-3.txt",
        "z": "o/a-2.txt",
    }


def test_folders_yield_each_puzzle_once(write):
    for name in ("in/.hidden.txt", "in/notes.md", "in/out/a.txt", "in/list.txt"):
        write(name, "...\n")
    found = find_grids(["in", "./in/a.txt"], skip=["in/out", "in/list.txt"])
    assert slashed(found) == {"in/a.txt": "a.txt", "in/deep/a.txt": "deep/a.txt"}


@pytest.mark.parametrize(
    ("args", "cause"),
    [
        ("in -o in", "overwrite the input in/a.txt"),
        pytest.param("in -o link", "overwrite the input in/a.txt", marks=needs_links),
        ("in --csv in/a.txt", "overwrite the input"),
        ("in --csv words.dict", "overwrite the input"),
        ("in -o out --csv out/a.txt", "overwrite the output"),
        ("in -o words.dict", "needs a folder"),
        ("in --csv gone/a.csv", "folder does not exist"),
        ("in --format puz", "-o"),
        ("in -w gone.dict", "gone.dict"),
        ("in --solver nope", "no solver"),
        ("in -j 2 --scheduler somewhere", "contradicts"),
        ("bare", "has no file"),
    ],
)
def test_a_bad_command_is_refused_before_any_work(cli, args, cause):
    if "link" in args:
        os.symlink("in", "link")
    os.mkdir("bare")
    ran = cli("batch", *args.split())
    assert (ran.status, ran.out, len(ran.err.splitlines())) == (2, "", 1)
    assert cause in slashed(ran.err)
    assert Path("in/a.txt").read_text() == "C.T\n"


def test_a_dash_is_standard_output_and_never_a_file(cli):
    ran = cli("batch", "in", "-j", 1, "--csv", "-")
    assert [row["total"] for row in csv.DictReader(ran.out.splitlines())] == ["60", "50"]
    assert cli("batch", "in", "--csv", "-", "--json").status == 2
    assert cli("batch", "in", "-o", "-").status == 2
    assert not Path("-").exists()
