"""`crossfill design`: its output, its files and its exit statuses."""

from pathlib import Path

import pytest

from crossfill import Grid, Puzzle, read_puzzle
from crossfill.formats.pictures.figure import Figure
from crossfill.solvers.tuning import SECOND
from crossfill.tasks.design import api

SQUARE = ("--size", "3", "--theme", "ore", "-w", "words.dict")
FREEFORM = ("design", "--style", "freeform")


@pytest.fixture(autouse=True)
def _files(write, monkeypatch):
    monkeypatch.setattr(api, "TUNING", api.TUNING._replace(budget=SECOND // 10))
    write("words.dict", "BAT;60\nWED;50\nBOW;50\nARE;50\nTED;40\n")


def test_piped_output_is_the_plain_grid(cli):
    ran = cli("design", *SQUARE)
    assert (ran.status, ran.out) == (0, "BAT\nORE\nWED\n")
    assert "3x3, 6 words, 0 blocks, rotational symmetry; score 250" in ran.err


def test_json_has_the_keys_of_fill_and_a_pattern_that_fills(cli):
    report = cli("design", *SQUARE, "--json", "--alternatives", "2").json
    assert report["pattern"] == report["alternatives"][0]["pattern"] == ["...", "ORE", "..."]
    assert [entry["word"] for entry in report["entries"] if entry["given"]] == ["ORE"]
    filled = cli("fill", "-", "-w", "words.dict", "--json", stdin="\n".join(report["pattern"])).json
    assert filled.keys() <= report.keys() and filled["entries"] == report["entries"]


def test_a_terminal_shows_the_grid_and_then_the_verdict(cli):
    shown = cli("design", *SQUARE, columns=80).out
    assert "Weakest entries" in shown and "Designed in" in shown.splitlines()[-1]


def test_the_file_has_the_credits_and_remembers_the_theme(cli):
    assert cli("design", *SQUARE, "-o", "out.ipuz", "--title", "Mining").status == 0
    puzzle = read_puzzle("out.ipuz")
    assert (puzzle.title, puzzle.theme) == ("Mining", {"ORE"})


@pytest.mark.parametrize("separator", [": ", "\t"])
def test_a_theme_file_brings_its_clues(cli, write, separator):
    clues = {"ice cream": "A cold treat", "comet": "It has a tail", "mars": "The red planet"}
    write("class.txt", "".join(f"{word}{separator}{clue}\n" for word, clue in clues.items()))
    assert cli(*FREEFORM, "--theme", "class.txt", "-o", "class.ipuz").status == 0
    puzzle = read_puzzle("class.ipuz")
    assert {puzzle.grid.pattern(slot): puzzle.clues[slot.name] for slot in puzzle.grid.slots} == {
        word.upper().replace(" ", ""): clue for word, clue in clues.items()
    }


def test_from_keeps_the_letters_and_takes_its_entries_for_the_theme(cli, write):
    write("begun.txt", "B..\nORE\n...\n")
    ran = cli("design", "--from", "begun.txt", "-w", "words.dict", "--json", "-o", "out.ipuz")
    assert (ran.json["pattern"], ran.json["grid"]) == (["B..", "ORE", "..."], ["BAT", "ORE", "WED"])
    assert read_puzzle("out.ipuz").theme == {"ORE"}


def test_a_word_left_out_or_given_twice_is_named(cli):
    ran = cli(*FREEFORM, "--theme", "cat,cow,Cat,fizz", "--json")
    assert (ran.status, ran.json["unplaced"]) == (0, ["FIZZ"])
    assert "could not place FIZZ" in ran.err and "has CAT twice" in ran.err


def test_a_long_letter_takes_one_cell(cli, write):
    write("nl.txt", "rij\nijs\n")
    report = cli(*FREEFORM, "--theme", "nl.txt", "--language", "nl", "--json").json
    assert len(report["grid"]) == 2 and report["unplaced"] == []


def test_no_design_in_time_is_status_3_and_writes_nothing(cli):
    ran = cli("design", *SQUARE, "--timeout", "0", "-o", "out.puz")
    assert (ran.status, ran.out) == (3, "") and "One may still exist" in ran.err
    assert not Path("out.puz").exists()


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ("--theme abcdefghijk,abcdefghijkl,abcdefghijklm", "11, 12 and 13 letters don't pair up"),
        ("--size big", "'big' is no size"),
        ("--theme missing.txt", "there is no file missing.txt"),
        ("--theme theme.txt -o theme.txt", "would overwrite the input"),
        ("--theme ore -o out.nothing", "names no format"),
        ("--theme - --from -", "standard input can hold only one"),
    ],
)
def test_bad_input_is_status_2(cli, write, args, message):
    write("theme.txt", "ore\n")
    ran = cli("design", "-w", "words.dict", *args.split())
    assert (ran.status, ran.out) == (2, "") and message in ran.err


def test_a_continental_grid_is_checked_and_printed_with_numbered_rows_and_columns(cli, write):
    write("clues.txt", "heron: Wader\n")
    options = "--style", "continental", "--size", "5x7", "--theme", "clues.txt", "--timeout", "1"
    assert cli("design", *options, "-o", "p.ipuz").status == 0
    assert cli("check", "p.ipuz", "--style", "continental").status == 0
    assert cli("convert", "p.ipuz", "p.html", "--number-lines").status == 0
    assert "Wader" in Path("p.html").read_text(encoding="utf-8")
    refused = cli("convert", "p.ipuz", "p.puz", "--number-lines")
    assert (refused.status, "--number-lines is for --format pdf or" in refused.err) == (2, True)


def test_numbered_lines_have_all_their_clues_in_a_row():
    grid = Grid.from_rows(["AB#CD", "EFGHI"])
    figure = Figure(
        Puzzle(grid, clues={"1A": "One", "3A": "Two", "3D": "Three"}), grid, numbers_lines=True
    )
    assert figure.clues(across=True) == [(1, "One – Two"), (2, "")]
    assert figure.clues(across=False) == [(1, ""), (2, ""), (4, "Three"), (5, "")]
    assert not any(square.number for square in figure.squares())
    assert [number for number, _, _ in figure.line_numbers()] == [*"12", *"12345"]
