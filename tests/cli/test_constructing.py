"""`explain`, `suggest`, `check` and `words` from the command line."""

import re
from functools import partial

import numpy as np
import pytest
from steering_cases import run_on

from crossfill.solvers.interface import TimeUp
from crossfill.solvers.native.engine import Engine
from crossfill.tasks import probe

RING = "CAT;60 COW;55 TEN WON"


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


def unstyled(text):
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


def test_explain_as_json(run):
    ran = run("explain", "DOG/.#./...", RING, "--json")
    assert ran.status == 1
    report = ran.json
    assert set(report.pop("stats")) == {"seed", "load_seconds", "search_seconds"}
    conflict, [remedy] = report.pop("conflict"), report.pop("remedies")
    assert report == {
        "status": "unfillable",
        "grid": None,
        "undecided": [],
        "all_remedies": True,
        "heat": {},
    }
    assert conflict.pop("slots") in (["1D"], ["2D"])
    assert conflict.pop("sentence").endswith("given DOG at 1A.")
    assert conflict == {"entries": ["1A"], "letters": [], "required": [], "minimal": True}
    assert remedy.pop("grid") in (["CAT", "O#E", "WON"], ["COW", "A#O", "TEN"])
    assert remedy == {"kind": "entry", "targets": ["1A"], "sentence": "Drop DOG at 1A"}


@pytest.mark.parametrize("columns", [None, 80, 30])
def test_explain_in_words(run, columns):
    ran = run("explain", "DOG/.#./...", RING, columns=columns)
    assert "Drop DOG at 1A" in unstyled(ran.out)
    assert ("\x1b[" in ran.out, "can't be filled" in ran.out) == (bool(columns), bool(columns))
    assert "No single remedy" in run("explain", "Q.Q#Q.Q", RING, columns=columns).out
    assert run("explain", ".../.#./...", RING, columns=columns).status == 0


def test_explain_says_what_it_left_undecided(run, monkeypatch):
    monkeypatch.setattr("crossfill.tasks.explain.remedies.DEFAULT_WORK", 0)
    assert "No remedy found yet" in run("explain", "DOG/.#./...", RING).out
    assert not run("explain", "DOG/.#./...", RING, "--json").json["all_remedies"]
    assert run("explain", "DOG/.#./...", RING, "--json --thorough").json["remedies"]


@pytest.mark.parametrize("columns", [None, 80])
def test_explain_shows_where_an_undecided_search_fails(run, monkeypatch, columns):
    def give_up(*_):
        raise TimeUp

    monkeypatch.setattr(probe.Probe, "run", give_up)
    monkeypatch.setattr(Engine, "wipeouts", lambda _: np.array([1, 0, 3, 0]))
    ran = run("explain", ".../.#./...", RING, columns=columns)
    assert ran.status == 3
    assert re.search(r"1D +\.\.\. +75%\s+1A +\.\.\. +25%", unstyled(ran.out))
    assert run("explain", ".../.#./...", RING, "--json").json["heat"] == {"1D": 3, "1A": 1}


def test_suggest_s_best_word_stays_in_a_small_window(run):
    words = " ".join(f"CA{letter};{90 - n}" for n, letter in enumerate("BCDEFGHIJKLMNOPQRSTU"))
    lines = unstyled(run("suggest", "...", words, "1a", columns=80).out).splitlines()
    assert any(
        line.split() == ["CAB", "90", "proved", "CAL", "80", "proved"] for line in lines[-22:]
    )


def test_suggest_for_a_slot(run):
    ran = run("suggest", ".../.#./...", RING, "1a")
    assert (ran.status, ran.out) == (0, "CAT\t60\tproved\nCOW\t55\tproved\n")
    report = run("suggest", ".../.#./...", RING, "1a --limit 1 --json").json
    assert report["words"] == [
        {"word": "CAT", "score": 60, "proved": True, "grid": ["CAT", "O#E", "WON"]}
    ]
    assert report["slots"] == [{"slot": "1A", "pattern": "...", "count": 2, "best": ["CAT", "COW"]}]
    assert "CAT  60  proved" in unstyled(run("suggest", "...", RING, "1a", columns=80).out)


def test_suggest_without_time_proves_nothing(run):
    ran = run("suggest", ".../.#./...", RING, "1a --timeout 0")
    assert (ran.status, ran.out) == (3, "CAT\t60\tundecided\nCOW\t55\tundecided\n")


@pytest.mark.parametrize("columns", [None, 80])
def test_suggest_without_a_slot_puts_the_tightest_first(run, columns):
    ran = run("suggest", "...#T..", RING, columns=columns)
    assert re.search(r"2A\s+T\.\.\s+1\s.*1A\s+\.\.\.\s+3", unstyled(ran.out), re.DOTALL)
    dead = run("suggest", "...#Q..", RING, columns=columns)
    assert dead.status == 1
    assert "no word fits 2A" in dead.out + dead.err
    assert run("suggest", "CAT", RING, columns=columns).status == 0


@pytest.mark.parametrize(
    ("flags", "cause"),
    [("9A", "no slot '9A'"), ("2A --region 3A", "outside the region")],
)
def test_suggest_refuses_a_slot_that_is_not_open(run, flags, cause):
    ran = run("suggest", "CAT#...#...", RING, flags)
    assert ran.status == 2
    assert cause in ran.err


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ("", 1),
        ("--allow unchecked", 0),
        ("--allow unchecked --min-score 55", 1),
        ("--allow unchecked,weak --min-score 55", 0),
        ("--allow unchecked --min-length 4", 1),
        ("--allow unchecked --max-shared-substring 1", 0),
        ("--allow ugly", 2),
    ],
)
def test_the_status_of_check(run, flags, status):
    assert run("check", "CAT/O#E/WON", RING, flags).status == status


@pytest.mark.parametrize("columns", [None, 80])
def test_check_names_each_finding(run, columns):
    assert "1A: CUT is not in the list" in run("check", "CUT/O#E/WON", RING, columns=columns).out
    report = run("check", "CUT/O#E/WON", RING, "--allow unchecked --json").json
    assert (report["passed"], report["lengths"], report["blocks"]) == (False, {"3": 4}, 1)
    assert report["findings"][1] == {
        "kind": "unlisted",
        "message": "CUT is not in the list",
        "slots": ["1A"],
        "cells": [],
        "fault": True,
    }


@pytest.mark.parametrize("columns", [None, 80])
def test_words_info(cli, write, columns):
    listed = write("list.txt", "CAT;60\nOX;50\nMP3\x1b[2J;100\nCAT;40\n")
    ran = cli("words", "info", listed, columns=columns)
    assert "3 lines with an entry, 1 skipped" in ran.out
    assert "\x1b[2J" not in ran.out + ran.err
    report = cli("words", "info", "-w", listed, "--json").json
    assert (report["by_length"], report["by_score"]) == ({"2": 1, "3": 1}, {"40": 1, "50": 1})
    assert [example["line"] for example in report["lists"][0]["examples"]] == [3]


def test_words_match(cli, write):
    match = partial(cli, "words", "match", "-w", write("list.txt", "CUT;40\nCAT;60\nCOT;0\n"))
    assert match("c?t").out == "CAT;60\nCUT;40\n"
    assert "CAT 60" in unstyled(match("c?t", columns=80).out)
    assert match("c*", "--limit", 1, "--json").json == {
        "count": 2,
        "words": [{"word": "CAT", "score": 60}],
    }
    assert (match("d*").status, match("c[").status) == (1, 2)
