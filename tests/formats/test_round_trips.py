"""Text survives each format's own round trip, and what one format has carries over to another."""

import json
import random
import zipfile
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import pytest
from workbooks import BLACK, BOX, xlsx

from crossfill import InputError, Puzzle, grid_rows, parse_grid, read_puzzle, write_puzzle
from crossfill.formats import FORMAT_NAMES, read_words
from crossfill.formats.puzzle import WRITER

GRID = parse_grid("CAT\nO#E\nWON")
SENT = ("clues", "play", "submission")
READ_BACK = [name for name in FORMAT_NAMES if name not in ("html", "svg", "pdf", *SENT)]
PIECES = [
    *(
        "\\",
        " \\ ",
        "\n",
        "~",
        " ~ ",
        "[]",
        "[CAT]",
        "(3)",
        "(2,1)",
        "(two words)",
        "{/",
        "/}",
        "{*",
    ),
    *(
        "*}",
        "~{",
        "}~",
        "and 5",
        ", 2d",
        "& ",
        "&amp;",
        "&#35;",
        "<i>",
        "</i>",
        "<br>",
        "<!--",
        "-->",
    ),
    *(
        "#",
        "# ",
        "## Grid",
        "A1. ",
        "exolve-end",
        "<ACROSS>",
        "(no clue)",
        "(blank clue)",
        "]]>",
        "*",
    ),
    *(
        "Title: ",
        "Theme entries: ",
        "=",
        ".",
        "'",
        '"',
        "`",
        "${",
        "_",
        "“",
        "—",
        "é",
        "Ã©",
        "ё",
        "猫",
    ),
    *(" ", " ", "Pet", "or so", "5", "{nb}"),
]


def text(rng):
    return "".join(rng.choices(PIECES, k=rng.randint(1, 5))).strip()


def texts(puzzle):
    """Only the kind of white space may change."""
    every = {"title": puzzle.title, "author": puzzle.author, **puzzle.clues}
    return {name: " ".join(one.split()) for name, one in every.items() if one}


@pytest.mark.parametrize("format", READ_BACK)
def test_any_clue_or_title_survives_or_the_writer_warns(write, format):
    warned = 0
    for seed in range(150):
        rng, puzzle = random.Random(seed), Puzzle(GRID)
        for _ in range(2):  # a new file, and then an edit of it
            clues = {slot.name: text(rng) for slot in GRID.slots if format != "text"}
            new = replace(puzzle, title=text(rng), author=text(rng), clues=clues)
            write_puzzle(new, "file", format=format, notify=(notices := []).append)
            puzzle = read_puzzle("file")
            assert texts(puzzle) == texts(new) or notices, seed
            warned += texts(puzzle) != texts(new)
    # These have no way to escape a few texts, such as their own sign for a missing clue.
    assert not warned or format in ("puz", "across-lite", "xw")


@pytest.mark.parametrize(
    "format", sorted({*FORMAT_NAMES} - {"text", "across-lite", "puz", "clues"})
)
def test_a_file_names_its_writer(write, format):
    assert f"crossfill {version('crossfill')}" == WRITER
    write_puzzle(Puzzle(GRID), "file", format=format)
    if format in READ_BACK:
        write_puzzle(replace(read_puzzle("file"), title="Again"), "file", format=format)
    data = (
        zipfile.ZipFile("file").read("puzzle.xml") if format == "jpz" else Path("file").read_bytes()
    )
    assert data.count(WRITER.encode()) == 1


def ipuz(write, clues, shown=((1, 0, 2), (0, "#", 0), (3, 0, 0))):
    file = {"kind": ["http://ipuz.org/crossword#1"], "puzzle": shown, "clues": clues}
    file |= {"dimensions": {"width": 3, "height": 3}, "solution": [*map(list, grid_rows(GRID))]}
    return read_puzzle(write("in.ipuz", json.dumps(file)))


@pytest.mark.parametrize("format", sorted({*READ_BACK} - {"text"}))
def test_a_link_carries_over_or_becomes_a_reference(write, format):
    more = [{"direction": "Across", "number": 3}, {"direction": "Down", "number": 2}]
    puzzle = ipuz(write, {"Across": [{"number": 1, "clue": "Score", "continued": more}]})
    write_puzzle(puzzle, "file", format=format)
    back = read_puzzle("file")
    assert back.clues == {"1A": "Score", "3A": "See 1", "2D": "See 1 Across"}
    assert back.links == (
        {"1A": ("3A", "2D")} if format in ("ipuz", "jpz", "xml", "exolve") else {}
    )


def test_a_from_to_clue_is_for_the_entry_between_its_cells(write):
    clues = {"Clues": [["5-7", "Pet"], ["12-9", "Came first"], ["5-9", "Mooer"], ["7-12", "X"]]}
    puzzle = ipuz(write, clues, [[5, 0, 7], [0, "#", 0], [9, 0, 12]])
    assert puzzle.clues == {"1A": "Pet", "3A": "Came first", "1D": "Mooer", "2D": "X"}
    assert not puzzle.links


@pytest.mark.parametrize("format", READ_BACK)
def test_prefilled_cells_are_kept_or_missed_aloud(write, format):
    puzzle = ipuz(write, {}, [[{"cell": 1, "value": "C"}, 0, 2], [0, "#", 0], [3, 0, 0]])
    write_puzzle(puzzle, "file", format=format, notify=(notices := []).append)
    is_kept = read_puzzle("file").prefilled == {0}
    assert (
        is_kept == (format in ("ipuz", "jpz", "xml", "exolve")) != ("prefilled" in "".join(notices))
    )


@pytest.mark.parametrize(
    ("name", "data", "rows"),
    [
        ("a.xd", "Title: t\n\n\nDIG\nE■U\nWON\n\n\nA1. Delve ~ DIG\n", "DIG/E#U/WON"),
        ("a.csv", "1,,2\n,#,\n3,,A\n", ".../.#./..A"),
        ("a.xlsx", xlsx([[BLACK, BOX], [BOX, BOX]], "FF1F3864"), "#./.."),
        ("a.xlsx", xlsx([[BLACK, BOX], [BOX, BOX]], "FF595959"), "#./.."),
        ("a.xlsx", xlsx([[BOX, BOX, BOX], [BOX], [BOX, None, "hint"]]), ".../.__/.__"),
    ],
    ids=["square", "numbers", "navy", "grey", "borders"],
)
def test_what_stands_for_a_block_or_for_nothing(write, name, data, rows):
    assert grid_rows(read_puzzle(write(name, data)).grid) == rows.split("/")


def test_a_light_fill_is_named(write):
    path = write("a.xlsx", xlsx([[BOX, BOX, BOX], [BOX, BLACK, BOX], [BOX, BOX, BOX]], "FFFFE699"))
    read_puzzle(path, notify=(notices := []).append)
    assert "passed over #FFE699 at B2" in notices[0]


@pytest.mark.parametrize(
    "rows",
    [b"<row>%b</row>" % (b"<c/>" * 200_000), b"<row><c/></row>" * 900_000],
    ids=["wide", "long"],
)
def test_a_workbook_of_empty_cells_is_refused_before_it_is_read(write, rows):
    with (
        zipfile.ZipFile(write("a.xlsx", xlsx([["cat"]]))) as old,
        zipfile.ZipFile("b.xlsx", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", rows + b"</sheetData>"))
    with pytest.raises(InputError, match="cells"):
        read_words(["b.xlsx"])


@pytest.mark.parametrize(
    ("flags", "locale", "width"),
    [("", "en-US", 612), ("", "en-GB", 595), ("--paper a4", "en-US", 595)],
)
def test_a_pdf_keeps_its_braces_and_has_the_paper_of_the_region(
    cli, write, monkeypatch, flags, locale, width
):
    from pypdf import PdfReader

    for name in ("LC_ALL", "LC_PAPER", "LANG"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setattr("crossfill.formats.pictures.printing._system_locale", lambda: locale)
    write_puzzle(Puzzle(GRID, "A {nb}", clues={"1A": "B {nb}"}), "p.ipuz")
    cli("convert", "p.ipuz", "p.pdf", *flags.split())
    page = PdfReader("p.pdf").pages[0]
    assert (page.extract_text().count("{nb}"), round(page.mediabox.width)) == (2, width)
