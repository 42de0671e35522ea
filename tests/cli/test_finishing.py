"""Clues, word lengths, circles, rebuses and series."""

import csv
import gzip
import random
import zipfile
from pathlib import Path

import pytest
from openpyxl import load_workbook

from crossfill import Puzzle, parse_grid, read_puzzle, write_puzzle

SQUARE = parse_grid("CAT\nORE\nWEN")
AWKWARD = ["=1+1", "+44", "-ish", "@home", "'=x", "''-", '"Hi," he said; x', "3/4", "007", "é\nü"]


@pytest.fixture
def clue(cli, write):
    """Clue the square from a source, and return the clues."""
    write_puzzle(Puzzle(SQUARE), "p.ipuz")

    def clue(*options):
        ran = cli("convert", "p.ipuz", "out.ipuz", *options)
        assert ran.status == 0, ran.err
        clue.err = ran.err
        return dict(read_puzzle("out.ipuz").clues)

    return clue


@pytest.mark.parametrize("sheet", ["s.csv", "s.xlsx", "s.tsv", "s.txt"])
def test_any_clue_comes_back_from_a_sheet_and_none_is_a_formula(cli, clue, sheet):
    for seed in range(6):
        texts = random.Random(seed).sample(AWKWARD, 6)
        clues = {slot.name: text for slot, text in zip(SQUARE.slots, texts, strict=True)}
        write_puzzle(Puzzle(SQUARE, clues=clues), "clued.ipuz")
        cli("convert", "clued.ipuz", sheet, "--format", "clues")
        assert clue("--clues", sheet) == clues
        if sheet == "s.xlsx":
            assert {c.data_type for row in load_workbook(sheet).active for c in row} == {"s"}
        elif sheet == "s.csv":
            with open(sheet, encoding="utf-8-sig", newline="") as file:
                assert not any(row[2][0] in "=+-@" for row in csv.reader(file))


@pytest.mark.parametrize(
    "data",
    [
        "slot;answer;clue\r\n9D;cow;Café, au lait\r\n;;\r\n".encode("cp1252"),
        "Clue\tnote\tAnswer\tSlot\nCafé, au lait\tx\tCOW\t1A\n".encode("utf-16"),
        "slot,answer,clue\n1D,COW,Café, au lait\n".encode(),
        "cow: Café, au lait\nr2d2: Robot\n".encode(),
        b"pubid\tyear\tanswer\tclue\na\t1999\tCOW\tRare\nb\t2000\tCOW\tSee 5-Down\n"
        + "c\t2001\tCOW\tCafé, au lait\n".encode() * 2,
    ],
)
def test_a_clue_finds_its_entry_by_its_answer(clue, write, data):
    assert clue("--clues", write("source", data)) == {"1D": "Café, au lait"}
    assert "no clue yet for 5 entries: 1A CAT" in clue.err


CORPUS = 'pubid\tyear\tanswer\tclue\nnyt\t1999\tCOW\t"Olé" café, say\nlat\t2001\tORE\t"Rock!"\n'
QUOTED = 'pubid,year,answer,clue\nnyt,1999,COW,"""Olé"" café, say"\nlat,2001,ORE,"""Rock!"""\n'


@pytest.mark.parametrize(
    "data",
    [
        *(CORPUS.encode(name) for name in ("utf-8-sig", "utf-16", "cp1252")),
        *(CORPUS.replace("\n", end) for end in ("\r\n", "\r")),
        CORPUS.partition("\n")[2],
        "My clues\n\n" + CORPUS.replace("answer", " Answer ").replace("COW", "COW "),
        QUOTED,
        QUOTED.replace(",", "\t").replace("\t say", ", say"),
        '"clue";"answer";"pubid"\n"""Olé"" café, say";"COW";"nyt"\n"""Rock!""";"ORE";"lat"',
    ],
)
def test_a_corpus_that_was_saved_again(clue, write, data):
    assert clue("--clues", write("c.tsv", data)) == {"1D": '"Olé" café, say', "4A": '"Rock!"'}


def test_a_corpus_clue_in_an_unknown_encoding_is_named(clue, write):
    write("c.tsv", CORPUS.replace('"Olé" café, say', "Корова").encode("cp1251"))
    assert clue("--clues", "c.tsv") == {"4A": '"Rock!"'}
    assert "c.tsv: skipped 1 clue in an unknown encoding, from line 2" in clue.err
    assert clue("--clues", "c.tsv", "--encoding", "cp1251")["1D"] == "Корова"


def test_a_corpus_that_is_cut_short_is_refused(cli, clue, write):
    ran = cli("convert", "p.ipuz", "o.ipuz", "--clues", write("c", CORPUS.encode("utf-16")[:-1]))
    assert ran.status == 2 and "c: the text is damaged or cut short" in ran.err


def test_a_packed_corpus_and_a_folder(clue, write):
    corpus = b'pubid\tyear\tanswer\tclue\nnyt\t1999\tORE\t"Lode" load'
    with zipfile.ZipFile("xd.zip", "w") as archive:
        archive.writestr("xd/clues.tsv", corpus)
    for source in ("xd.zip", write("c.gz", gzip.compress(corpus))):
        assert clue("--clues", source) == {"4A": '"Lode" load'}
    write("old/notes.txt", "nothing, really")
    write_puzzle(Puzzle(parse_grid("TEN#ORE"), clues={"1A": "X", "2A": "Old"}), "old/a.puz")
    assert clue("--clues", "xd.zip", "--clues", "old") == {"4A": '"Lode" load', "3D": "X"}


def test_a_clue_that_is_there_stays_unless_asked(clue, write):
    write_puzzle(Puzzle(SQUARE, clues={"1A": "Mine"}), "p.ipuz")
    write("s.csv", "slot,answer,clue\n1A,CAT,Theirs")
    assert clue("--clues", "s.csv") == {"1A": "Mine"} and "--reclue" in clue.err
    assert clue("--clues", "s.csv", "--reclue") == {"1A": "Theirs"}


def test_word_lengths(clue, write):
    grid = parse_grid("ICECREAM#LAYBY#BLUEMOOSE#PLANET#TEAPOT#APOLLO")
    write_puzzle(Puzzle(grid, clues={"1A": "Cone", "5A": "X (3,3)", "6A": "___ (13)"}), "p.ipuz")
    lengths = clue("--enumerate", "-w", write("w.txt", "lay-by;50\ncat;50"))
    assert list(lengths.values()) == [
        *("Cone (3,5)", "(3-2)", "(4,5)", "(6)", "X (3,3)", "___ (13) (6)")
    ]
    assert "only guessed: 3A BLUEMOOSE (4,5)\n" in clue.err


def test_word_lengths_follow_a_replacement(cli, write):
    words = write("w.txt", "at last;60\nice-age;50\n")
    cli("fill", write("g.txt", "......"), "-w", words, "--enumerate", "-o", "p.ipuz")
    assert read_puzzle("p.ipuz").clues == {"1A": "(2,4)"}
    cli("fill", "p.ipuz", "-w", words, "--replace", "1A", "-o", "p.ipuz")
    assert read_puzzle("p.ipuz").clues == {"1A": "(3-3)"}


def test_check_notes_a_missing_clue_and_one_that_gives_its_answer_away(cli, write):
    clues = {"1A": "Cat's kin, or cats", "4A": "More", "5A": "We, n.", "1D": "(3)"}
    write_puzzle(Puzzle(SQUARE, clues=clues), "p.ipuz")
    findings = cli("check", "p.ipuz", "--json").json["findings"]
    found = [(f["kind"], f["slots"]) for f in findings if f["kind"] in ("unclued", "giveaway")]
    assert found == [("unclued", ["1D", "2D", "3D"]), ("giveaway", ["1A"]), ("giveaway", ["5A"])]


@pytest.mark.parametrize(
    ("value", "cells"),
    [
        ("r1c1,r3c3", {0, 8}),
        ("2d", {1, 4, 7}),
        ("r1c1:r1c2", {0, 1}),
        ("cow", {0, 3, 6}),
        ("c{ow}", {3, 6}),
        ("we", {6, 7}),
    ],
)
def test_circles(clue, value, cells):
    clue("--circle", value)
    assert read_puzzle("out.ipuz").circles == cells


def test_a_circle_that_has_no_place_never_costs_a_fill(cli, clue, write):
    assert cli("convert", "p.ipuz", "q.ipuz", "--circle", "zebra").status == 2
    assert cli("fill", write("g.txt", "..."), "--circle", "r9c9", "-o", "q.ipuz").status == 2
    ran = cli("fill", "g.txt", "--circle", "zebra", "-o", "q.ipuz")
    assert (ran.status, "no entry holds ZEBRA" in ran.err, Path("q.ipuz").exists()) == (0, 1, 1)


@pytest.mark.parametrize(
    "style", ["american --size 9 --symmetry none", "british --size 9", "freeform"]
)
def test_a_theme_with_a_rebus_and_circles(cli, write, style):
    theme = write("t.txt", "s(cat)ter: A clue(less) one\nbob (cat){ty}s: Another\n")
    ran = cli("design", "--theme", theme, "--style", *style.split(), "-o", "p.ipuz")
    assert ran.status == 0, ran.err
    puzzle = read_puzzle("p.ipuz")
    grid = puzzle.grid
    slots = {word: slot for slot, word in grid.entries.items()}
    assert [grid.cells[i].text for i in slots["SCATTER"].cells] == ["S", "CAT", "T", "E", "R"]
    assert puzzle.circles == set(slots["BOBCATTYS"].cells[4:6])
    assert puzzle.clues[slots["SCATTER"].name] == "A clue(less) one"


@pytest.mark.parametrize("theme", ["gold {ring", "go{}ld", "a{b{c}}", "cat(s)"])
def test_unsound_marks_are_refused(cli, theme):
    assert cli("design", "--theme", theme).status == 2


def test_a_series_that_runs_dry_keeps_what_it_made(cli, write):
    words = write("w.txt", "CAT\nORE\nWEN\nCOW\nARE\nTEN\nDOG\n")
    ran = cli("design", "--size", 3, "--count", 3, "-w", words, "-o", "out")
    assert ran.status == 3 and "words of 3 letters" in ran.err and "made 1 of 3" in ran.err
    first = Path("out/puzzle-01.ipuz").read_bytes()
    assert cli("design", "--size", 3, "-w", words, "--exclude", "out/").status == 3
    assert cli("design", "--size", 3, "--count", 1, "-w", words, "-o", "out").status == 0
    assert Path("out/puzzle-01.ipuz").read_bytes() == first and Path("out/puzzle-02.ipuz").exists()
