"""`crossfill all`: its output, its exit statuses and its life as a process."""

import _thread
import json
import os
import signal
import sys
import threading
import tracemalloc
from dataclasses import replace
from itertools import count
from pathlib import Path

import pytest
from brute_force import all_fills as brute_force
from brute_force import steered_case
from exhaustive import ENDLESS, arguments, grids_in, open_case
from platforms import sends_signals

from crossfill import kernel
from crossfill.cli.group import run
from crossfill.cli.output import fill_stream
from crossfill.cli.output.report import fill_json
from crossfill.formats import grid_rows, parse_grid
from crossfill.model.grid import Grid
from crossfill.tasks.exhaust import search
from crossfill.tasks.exhaust.estimate import estimator
from crossfill.tasks.exhaust.plan import Plan
from crossfill.tasks.exhaust.posing import pose

SMALL = open_case(2, 3)
FILLS = brute_force(SMALL)


@pytest.fixture
def small(write):
    return arguments(SMALL)


def odd_cases():
    """Random cases, and letters that are wide, need escaping or are the stream's own marks."""
    yield from map(steered_case, range(60))
    odd = open_case(2, 2, alphabet='É"\\&\U00020000', share=1)
    yield odd
    yield replace(odd, grid=Grid.from_rows(["\U00020000._", "..#"]))
    yield replace(odd, grid=Grid.from_rows(["AB"]))


@pytest.mark.parametrize("as_json", [False, True])
def test_the_stream_says_what_the_writers_of_one_fill_say(capsys, as_json):
    for case in odd_cases():
        posed = pose(case.grid, case.lexicon, case.rules, Plan(limit=20), lambda notice: None)
        stream, fills = fill_stream.FillStream(posed.problem, as_json=as_json), []
        for batch in search.ExhaustiveSearch(posed, print).fills():
            stream.print(batch)
            fills += batch.spelled_out(posed.problem)
        if as_json:
            expected = "".join(json.dumps(fill_json(fill)) + "\n" for fill in fills)
        else:
            expected = "\n".join("\n".join(grid_rows(fill.grid)) + "\n" for fill in fills)
        assert capsys.readouterr().out == expected


@pytest.mark.parametrize("options", [[], ["-j", 1], ["--solver", "fc"], ["--solver", "mac"]])
def test_the_plain_fills_read_back_in(cli, small, options):
    ran = cli(*small, *options)
    assert ran.status == 0
    assert len(grids_in(ran.out)) == len(FILLS)
    assert set(map(parse_grid, grids_in(ran.out))) == set(FILLS)


def test_one_thread_always_prints_the_same(cli, write):
    command = [*arguments(open_case(3, 4, share=0.45)), "-j", 1]
    assert cli(*command).out == cli(*command).out


def test_counts(cli, small):
    assert cli(*small, "--count").out == f"{len(FILLS)}\n"
    report = cli(*small, "--count", "--json").json
    assert (report["status"], report["count"]) == ("complete", len(FILLS))
    assert {"solver", "nodes", "load_seconds", "search_seconds"} <= set(report["stats"])


@pytest.mark.parametrize(
    ("grid", "options", "status", "count", "exit_status"),
    [
        ("...\n...", ["--limit", 3], "limit", 3, 0),
        ("...\n...", ["--limit", 3, "--solver", "mac"], "limit", 3, 0),
        ("...\n...", ["--timeout", 0], "timeout", 0, 3),
        ("...\n...", ["--timeout", 0, "--solver", "mac"], "timeout", 0, 3),
        ("Z..\n...", [], "complete", 0, 1),
        ("XYZ", [], "complete", 1, 0),
    ],
)
def test_each_ending_has_its_status(cli, small, write, grid, options, status, count, exit_status):
    write("grid.txt", grid)
    ran = cli(*small, "--count", "--json", *options)
    assert (ran.json["status"], ran.json["count"], ran.status) == (status, count, exit_status)


def test_top_prints_the_best_first(cli, small):
    totals = [line["score"]["total"] for line in cli(*small, "--top", 4, "--json").json_lines]
    assert totals == sorted(FILLS.values(), reverse=True)[:4]
    assert f"\nscore {totals[0]} (mean " in cli(*small, "--top", 1, columns=80).out


def test_a_page_holds_the_best_fills(cli, small):
    ran = cli(*small, "--top", 3, "-o", "page.html")
    assert (ran.status, ran.out) == (0, f"{len(FILLS)}\n")
    assert f"the best 3 of {len(FILLS)} fills" in ran.err
    assert f"total {max(FILLS.values())}" in Path("page.html").read_text()


def test_the_estimate_of_a_small_search_is_exact(cli, small):
    report = cli(*small, "--estimate", "--json", "-j", 1).json
    assert (report["fills"], report["exact"], report["threads"]) == (len(FILLS), True, 1)
    assert report["seconds"] >= 0
    assert f"there are {len(FILLS)} fills" in cli(*small, "--estimate").out


def test_the_estimate_of_a_long_search_has_a_range(cli, write, monkeypatch):
    for name in ("TRIAL_SECONDS", "WAVE_SECONDS", "LEAST_SECONDS", "MOST_SECONDS"):
        monkeypatch.setattr(estimator, name, 0)
    command = [*arguments(open_case(4, 4)), "--estimate", "-j", 1]
    report = cli(*command, "--json").json
    assert report["seconds_low"] < report["seconds"] < report["seconds_high"]
    assert not report["exact"]
    assert " on 1 thread (between " in cli(*command).out
    assert cli(*arguments(open_case(6, 6)), "--estimate").out.startswith("More than ")


def test_mac_stands_in_for_a_missing_kernel(cli, small, monkeypatch):
    monkeypatch.setattr(kernel.loading, "_load", lambda: None)
    ran = cli(*small, "--count")
    assert ran.out == f"{len(FILLS)}\n"
    assert "mac stands in" in ran.err
    assert "--estimate needs the compiled kernel" in cli(*small, "--estimate").err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--solver", "idc"], "can't list every fill"),
        (["--solver", "fc", "-j", 2], "can't honour --jobs"),
        (["--solver", "fc", "--checkpoint", "run.db"], "can't honour --checkpoint"),
        (["--solver", "fc", "--scheduler", ""], "can't honour --scheduler"),
        (["--solver", "fc", "--estimate"], "can't honour --estimate"),
        (["--preprocess", "ac3"], "classic solver"),
        (["--scheduler", "", "-j", 2], "-j contradicts --scheduler"),
        (["--count", "--top", 2], "contradicts --top"),
        (["--estimate", "--limit", 2], "leave out --limit"),
        (["--limit", 0], "--limit"),
        (["-o", "fills.txt"], "needs an .html file"),
        (["-o", "missing/page.html"], "folder does not exist"),
        (["--checkpoint", "missing/run.db"], "folder does not exist"),
        (["--checkpoint", "grid.txt"], "would overwrite the input"),
        (["--checkpoint", "."], "is a folder"),
        (["--stored-words"], "needs --checkpoint"),
        (["--related", "avoid"], "use --related forbid or --related allow"),
        (["--sensitive", "avoid"], "use --sensitive forbid or --sensitive allow"),
        (["--require", "ABCDABCD"], "fits no slot"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, small, options, message):
    ran = cli(*small, *options)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
    assert sorted(os.listdir()) == ["grid.txt", "words.dict"]


def test_memory_does_not_grow_with_the_fills(cli, write, monkeypatch):
    monkeypatch.setattr(fill_stream, "_write", lambda chunks: sum(map(len, chunks)))
    monkeypatch.setattr(search, "SLICE_LETTERS", 50_000)
    command = arguments(ENDLESS)

    def peak(limit):
        tracemalloc.start()
        try:
            assert cli(*command, "--limit", limit, "-j", 1).status == 0
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(30_000) * 1.5 > peak(300_000)


@sends_signals
def test_ctrl_c_ends_a_run_whose_reader_has_stalled_and_cuts_no_fill(write, spawn):
    process = spawn(*arguments(ENDLESS), "--json")
    first = process.stdout.readline()
    process.send_signal(signal.SIGINT)
    assert process.wait() == 130, process.stderr.read()
    assert all(json.loads(line)["grid"] for line in [first, *process.stdout])


def test_ctrl_c_cuts_no_fill_where_a_pipe_takes_only_a_part_of_one(write, monkeypatch):
    reader, writer = os.pipe()
    real, calls, ended = os.write, count(1), threading.Event()

    def write_a_little(descriptor, data):
        if next(calls) == 3:
            _thread.interrupt_main()
            ended.wait(0.1)  # the reader is slow to make room
        return real(descriptor, data[:100])

    monkeypatch.setattr(os, "write", write_a_little)
    monkeypatch.setattr(fill_stream, "_PIPE_BYTES", 100)
    monkeypatch.setattr(fill_stream, "_LAST_WRITE_SECONDS", 60)
    with open(writer, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert run([*map(str, arguments(ENDLESS)), "--json", "--limit", "20"]) == 130
        ended.set()
    with open(reader) as pipe:
        lines = pipe.readlines()
    assert lines
    assert all(json.loads(line)["grid"] for line in lines)


def test_a_closed_pipe_ends_the_run_quietly(write, spawn):
    process = spawn(*arguments(ENDLESS))
    process.stdout.readline()
    process.stdout.close()
    assert (process.wait(), process.stderr.read()) == (141, "")


@sends_signals
def test_a_terminal_shows_the_progress_and_ctrl_c_gives_the_count_so_far(write, spawn):
    screen, terminal = os.openpty()
    process = spawn(*arguments(ENDLESS), "--count", "--json", stderr=terminal)
    os.close(terminal)
    shown = b""
    while b"% " not in shown:
        shown += os.read(screen, 1000)
    process.send_signal(signal.SIGINT)
    report = json.loads(process.stdout.read())
    assert (process.wait(), report["status"]) == (130, "interrupted")
    assert report["count"] > 0
    os.close(screen)
