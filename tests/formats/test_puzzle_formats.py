"""Reading, writing and rewriting each puzzle format."""

import gzip
import json
import random
import re
from dataclasses import replace
from pathlib import Path

import puz
import pypuz
import pytest
from puzzle_files import CLUES, EXOLVE, FILES, IPUZ, JPZ, ROWS, puz_file
from random_puzzles import random_puzzle, refilled

from crossfill.formats import (
    Puzzle,
    check_writable,
    grid_rows,
    parse_grid,
    read_puzzle,
    write_puzzle,
)
from crossfill.formats.files.archive import zipped
from crossfill.model.errors import InputError

EVERYTHING = {"bars": True, "voids": True, "shading": True}
HOLDS = {
    "puz": {},
    "cfp": {},
    "xw": {},
    "across-lite": {},
    "exolve": {"bars": True, "shading": True},
    **dict.fromkeys(("ipuz", "jpz", "xml", "xd"), EVERYTHING),
}
REFILL = parse_grid("DOG\nI#U\nGYM")

pytestmark = pytest.mark.usefixtures("write")


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("pack", [bytes, gzip.compress, lambda data: zipped("inner", data)])
def test_a_format_is_known_by_its_contents(write, name, pack):
    puzzle = read_puzzle(write("misnamed.dat", pack(FILES[name])))
    expected = Puzzle(parse_grid("\n".join(ROWS)), "Farm", clues=CLUES, circles={0})
    assert puzzle == replace(expected, prefilled={2} if "exolve" in name else set())


@pytest.mark.parametrize("name", [name for name in FILES if name != "farm.puz"])
@pytest.mark.parametrize("encoding", ["utf-16", "utf-8-sig", "cp1252"])
def test_text_formats_in_other_encodings(write, name, encoding):
    text = FILES[name].decode("utf-8-sig").replace("Farm", "Café")
    assert read_puzzle(write(name, text.encode(encoding))).title == "Café"


def test_xml_in_its_declared_encoding(write):
    text = JPZ.replace("UTF-8", "windows-1251").replace("Farm", "Ферма")
    assert read_puzzle(write("farm.xml", text.encode("cp1251"))).title == "Ферма"


@pytest.mark.parametrize("name", FILES)
def test_refilling_a_file_changes_only_its_letters(write, name):
    puzzle, notices = read_puzzle(write(name, FILES[name]), clear=True), []
    assert grid_rows(puzzle.grid) == ["...", ".#.", "..."]
    write_puzzle(puzzle.with_grid(REFILL), name, notify=notices.append)
    data = Path(name).read_bytes()
    assert (read_puzzle(name), notices) == (puzzle.with_grid(REFILL), [])
    assert data.count(b"kept") == FILES[name].count(b"kept")
    assert b"cat" not in data.lower()  # no answer is left stale


@pytest.mark.parametrize("name", FILES)
def test_an_unchanged_file_is_written_as_it_was(write, name):
    write_puzzle(read_puzzle(write(name, FILES[name])), name)
    assert Path(name).read_bytes() == FILES[name].removeprefix("\ufeff".encode())


def test_a_text_grid_keeps_its_title_and_comments(write):
    puzzle = read_puzzle(write("grid.txt", "My mini\n# by me\n---\n-.-\n---\n"))
    write_puzzle(puzzle.with_grid(REFILL), "grid.txt")
    assert Path("grid.txt").read_text() == "# My mini\n# by me\nDOG\nI#U\nGYM\n"


def straight(puzzle):
    texts = [
        puzzle.title,
        puzzle.author,
        puzzle.copyright,
        puzzle.notes,
        sorted(puzzle.clues.items()),
    ]
    return puzzle.grid, puzzle.circles, re.sub("[“”]", '"', str(texts))


@pytest.mark.parametrize("format", HOLDS)
def test_round_trips(format):
    rng = random.Random(format)
    for _ in range(60):
        puzzle = random_puzzle(rng, **HOLDS[format])
        if format == "across-lite":  # it can circle only a letter that has a lower case
            puzzle = replace(puzzle, circles=frozenset())
        for _ in range(3):  # first a new file, and then that file with other letters
            if format == "exolve" and {c.text for c in puzzle.grid.cells if c.is_white} == {"0"}:
                break  # to Exolve, that is an unfilled grid
            notices = []
            write_puzzle(puzzle, "out", format=format, notify=notices.append)
            back = read_puzzle("out")
            if format == "puz" and notices:  # of its version, or of plain punctuation
                assert "can't hold" not in notices.pop()
                assert straight(back) == straight(puzzle)
                puzzle = back
            assert (back, notices) == (puzzle, [])
            puzzle = back.with_grid(refilled(back.grid, rng))


@pytest.mark.parametrize(
    ("format", "method"),
    [("puz", "fromPuz"), ("ipuz", "fromIPuz"), ("jpz", "fromJPZ"), ("cfp", "fromCFP")],
)
def test_a_second_reader_finds_the_same_grid_and_numbers(format, method):
    grid = parse_grid("#AB(CAT)\nDEFG\nHI#J\nKLM#")
    clues = {slot.name: f"Clue {slot.name}" for slot in grid.slots}
    write_puzzle(Puzzle(grid, "Title", clues=clues, circles={1}), f"out.{format}")
    other = getattr(pypuz.Puzzle(), method)(f"out.{format}")
    white = {cell.y * 4 + cell.x: cell for cell in other.grid.cells if not cell.isBlock}
    texts = {i: cell.text for i, cell in enumerate(grid.cells) if cell.text}
    assert {i: cell.solution.upper() for i, cell in white.items()} == texts
    numbers = {slot.cells[0]: slot.number for slot in grid.slots}
    assert {i: int(cell.number) for i, cell in white.items() if cell.number} == numbers
    found = {f"{c.number}{g['title'][0].upper()}": c.clue for g in other.clues for c in g["clues"]}
    assert found == clues


def test_puzpy_reads_our_across_lite_text():
    write_puzzle(Puzzle(REFILL, clues={"3A": "Weights room"}), "out.txt", format="across-lite")
    other = puz.read_text("out.txt")
    assert other.solution == "DOGI.UGYM"
    assert other.clue_numbering().across[1].text == "Weights room"


def test_a_locked_solution_needs_clear(write):
    file = puz_file()
    file.lock_solution(1234)
    write("locked.puz", file.tobytes())
    with pytest.raises(InputError, match=r"locked.*--clear"):
        read_puzzle("locked.puz")
    write_puzzle(read_puzzle("locked.puz", clear=True).with_grid(REFILL), "out.puz")
    assert read_puzzle("out.puz").grid == REFILL


def test_windows_quotes_in_an_old_puz(write):
    file = puz_file()
    file.title = "\x93Farm\x94"
    assert read_puzzle(write("old.puz", file.tobytes())).title == "“Farm”"


@pytest.mark.parametrize("unfilled", [None, 0, "0", "", " ", "?", ":", {"cell": 1}, 1])
def test_unfilled_ipuz_cells(write, unfilled):
    text = IPUZ.replace('{"value": "C", "cell": 1}', json.dumps(unfilled))
    assert grid_rows(read_puzzle(write("farm.ipuz", text)).grid)[0] == ".AT"


@pytest.mark.parametrize(
    "text",
    [
        IPUZ.replace("crossword#1", "acrostic#1"),
        IPUZ.replace('"Down"', '"Diagonal"'),
        IPUZ.replace("[3, 2], [3, 3]", "[2, 1], [1, 1]"),
        JPZ.replace("p:crossword", "p:acrostic"),
        JPZ.replace('x="1-3" y="3"', 'x="3-1" y="3"'),
        EXOLVE.replace("exolve-id: kept", "exolve-reversals: a1-c1"),
    ],
)
def test_variety_puzzles_are_refused(write, text):
    with pytest.raises(InputError, match="variety puzzles are not supported"):
        read_puzzle(write("puzzle", text))


def test_what_a_format_cannot_hold_is_named():
    puzzle, notices = Puzzle(parse_grid("_.[AB]\n..*|"), "Title", shades={1: "FF0000"}), []
    write_puzzle(puzzle, "out.puz", notify=notices.append)
    write_puzzle(puzzle, "out.txt", notify=notices.append)
    assert notices == [
        "out.puz: the puz format can't hold this puzzle's shading, bars, void cells (now blocks), "
        "wild cells (now empty), letter choices",
        "out.txt: the text format can't hold this puzzle's shading",
    ]


@pytest.mark.parametrize("attempt", [check_writable, write_puzzle])
@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("out.puz", "the slots would change"),
        ("out.cfp", "the slots would change"),
        ("out.doc", "names no format; --format takes"),
        ("nowhere/out.ipuz", "folder does not exist"),
    ],
)
def test_refusals_leave_no_file(attempt, path, message):
    with pytest.raises(InputError, match=f"^{path}: .*{message}"):
        attempt(Puzzle(parse_grid("..|..\n....")), path)
    assert not list(Path().iterdir())
