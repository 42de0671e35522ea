"""What other programs really write, and what they need in order to read ours."""

import json
from dataclasses import replace
from pathlib import Path

import puz
import pytest
from puzzle_files import FILES, JPZ, QXW, XD, XW, puz_file

from crossfill.formats import Puzzle, grid_rows, parse_grid, read_puzzle, write_puzzle
from crossfill.model.errors import InputError


@pytest.fixture
def read(write):
    def read(data, name="puzzle"):
        notices = []
        return read_puzzle(write(name, data), notify=notices.append), " ".join(notices)

    return read


def ipuz(clues, **fields):
    rows = {"puzzle": [[1, 2], [3, 0]], "solution": [["G", "O"], ["O", "N"]]}
    return json.dumps({"dimensions": {"width": 2, "height": 2}, **rows, "clues": clues, **fields})


def unchecked(data):
    return bytes(2) + data[2:14] + bytes(14) + data[28:]


@pytest.mark.parametrize(
    "spoil",
    [unchecked, lambda data: b"\1\2" + data[2:], lambda data: data[:17] + b"\0" + data[18:]],
)
def test_a_whole_puz_with_wrong_checksums_is_read_and_mended(read, spoil):
    puzzle, notices = read(spoil(FILES["farm.puz"]))
    assert puzzle == read(FILES["farm.puz"])[0]
    assert "checksum does not match" in notices
    write_puzzle(puzzle, "mended.puz")
    assert puz.read("mended.puz").title == "Farm"


def test_a_puz_with_wrong_checksums_must_be_whole(read):
    data = unchecked(FILES["farm.puz"])
    for broken in (data[:60], data[:80], data[:-3], data[:53] + data[54:]):
        with pytest.raises(InputError, match="damaged or cut short"):
            read(broken)


def test_utf8_in_an_old_puz(read):
    file = puz_file()
    file.title = "Café’s".encode().decode("latin-1")
    assert read(file.tobytes())[0].title == "Café’s"


@pytest.mark.parametrize(
    ("clue", "written", "version", "notice"),
    [
        ("It’s “café”—so…", 'It\'s "café"--so...', b"1.3", "plain"),
        ("It’s ☃", "It’s ☃", b"2.0", "version 2.0"),
    ],
)
@pytest.mark.parametrize("name", ["farm.puz", "farm.xd"])
def test_punctuation_is_made_plain_if_that_keeps_a_puz_old(
    read, name, clue, written, version, notice
):
    notices = []
    write_puzzle(replace(read(FILES[name])[0], clues={"1A": clue}), "b.puz", notify=notices.append)
    assert (puz.read("b.puz").clues[0], puz.read("b.puz").version) == (written, version)
    assert [notice in one for one in notices] == [True]


@pytest.mark.parametrize(
    ("clues", "expected"),
    [
        ({"Across": ["Try", "Lit"]}, {"1A": "Try", "3A": "Lit"}),
        ({"Down": [[1, "Try"], {"clue": "Lit"}]}, {"1D": "Try", "2D": "Lit"}),
        ({"Across": [{"numbers": [1, 3], "clue": "Both"}]}, {"1A": "Both", "3A": "Both"}),
        ({"Across": [{"number": ["1", "2"], "clue": "Do!"}]}, {"1A": "Do!", "2D": "See 1 Across"}),
        ({"Across": [["1/3", "Do!"]]}, {"1A": "Do!", "3A": "See 1"}),
        ({"Across": [{"number": 1, "clue": "Do", "enumeration": "1 1"}]}, {"1A": "Do (1,1)"}),
        ({"Across": [{"number": 1, "clue": "Do (2)", "enumeration": 2}]}, {"1A": "Do (2)"}),
        ({"Across": [{"number": 1, "enumeration": 2}]}, {}),
    ],
)
def test_the_forms_of_ipuz_clues(read, clues, expected):
    puzzle, notices = read(ipuz(clues))
    assert (puzzle.clues, notices) == (expected, "")


@pytest.mark.parametrize("clues", [{"Across": ["One of two"]}, {"Clues": ["A jigsaw's"]}])
def test_ipuz_clues_without_a_place_are_noticed(read, clues):
    assert "no slot for 1 clue" in read(ipuz(clues))[1]


def test_hidden_ipuz_enumerations_stay_hidden(read):
    clues = {"Across": [{"number": 1, "clue": "Do", "enumeration": "2"}]}
    assert read(ipuz(clues, showenumerations=False))[0].clues == {"1A": "Do"}


@pytest.mark.parametrize("kind", ["crossword/diagramless#1", "crossword#1"])
def test_a_diagramless_is_numbered_from_its_solution(read, kind):
    clues = {"Across": [[2, "Lit"]], "Down": [[1, "Also lit"]]}
    text = ipuz(clues, kind=[f"http://ipuz.org/{kind}"], solution=[["#", "O"], ["O", "N"]])
    assert read(text)[0].clues == {"2A": "Lit", "1D": "Also lit"}


@pytest.mark.parametrize("format", ["puz", "ipuz", "xd", "exolve", "jpz", "cfp", "xw"])
def test_an_enumeration_carries_over(read, format):
    puzzle = read(JPZ.replace('clue word="b"', 'clue word="b" format="4,2"'))[0]
    write_puzzle(puzzle, f"b.{format}")
    assert read_puzzle(f"b.{format}").clues["3A"] == "Lunar cart (4,2)"


@pytest.mark.parametrize(
    ("written", "clue"),
    [
        ("{/Top/} {*{_cat_}*} {-dog-}", "Top cat dog"),
        ("{@See|https://example.com@} {![pet.png|this]!} {x}", "See this {x}"),
        ("Line one \\ line two", "Line one\nline two"),
        ("Pet ~ CAT\nA1 ^Hint: Purrs\n  <!--\nA3. No -->\nA1. A hint", "Pet"),
    ],
)
def test_xd_markup(read, written, clue):
    puzzle = read(XD.replace("Pet", written))[0]
    write_puzzle(replace(puzzle, source=None), "b.xd")
    assert puzzle.clues["1A"] == read_puzzle("b.xd").clues["1A"] == clue


@pytest.mark.parametrize("name", ["farm.xd", "farm.exolve"])
def test_a_damaged_clue_line_is_noticed(read, name):
    data = FILES[name].replace(b"A3.", b"?3.").replace(b"3 Lunar", b"? Lunar")
    assert "is not an across or down clue" in read(data)[1]


def test_a_barred_xd_says_so(write):
    for rows, count in (("GO|A\nONE", 1), ("GOA\nONE", 0)):
        write_puzzle(Puzzle(parse_grid(rows)), "b.xd")
        assert Path("b.xd").read_text().splitlines().count("form: barred") == count


def test_phils_json(read):
    file = {"size": {"rows": 2, "cols": 2}, "grid": [" ", "A", ".", " "]}
    puzzle = read(json.dumps(file | {"clues": {"across": ["1. (blank clue)"], "down": []}}))[0]
    assert puzzle == Puzzle(parse_grid(".A\n#."))
    write_puzzle(replace(puzzle, source=None), "b.json")
    assert json.loads(Path("b.json").read_text()).items() >= (file | {"title": ""}).items()


def test_xword_info_shades_and_bars(read):
    puzzle = read(XW.replace("null", '[1, 0, 0, 0, 0, 0, 0, 0, 0], "shadecircles": true'))[0]
    assert (grid_rows(puzzle.grid)[0], puzzle.circles, set(puzzle.shades)) == ("C|AT", set(), {0})


def test_a_qxw_grid(read):
    grid = parse_grid("A[NT]|.\n#._")
    assert read(QXW) == (Puzzle(grid, "Small", "Ada", shades={4: "FF0000"}), "")
    assert grid_rows(read("#QXW2v2\nGP 0 2 1\nSQ 0 0 0 0 0 B\nSQ 1 0 0 0 0  ")[0].grid) == ["B."]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.qxw", QXW.replace("GP 0", "GP 1"), "hexagons.*exported"),
        ("a.qxw", QXW.replace("SQ 0 0 0 0", "SQ 0 0 0 1"), "merged cells"),
        ("a.qxw", QXW.replace("END", "VL 0 0 1 1\nEND"), "free lights"),
        ("a.qxw", QXW.replace("GLP 1 1", "GLP 1 3"), "reversed"),
        ("a.qxw", QXW.replace("END", ""), "cut short"),
        ("a.ccw", b"\1\0binary", "Crossword Compiler's own file.*export"),
        ("a.json", '{"crosswordType": "quick", "dimensions": {}}', "Guardian.*export"),
        ("a.json", '{"body": [], "publicationDate": ""}', "New York Times.*export"),
        ("a.json", '{"a": 1}', "JSON, but not an ipuz.*export"),
        ("a", b"%PDF-1.4", "a PDF"),
    ],
)
def test_other_files_are_named(read, name, data, message):
    with pytest.raises(InputError, match=message):
        read(data, name)


@pytest.mark.parametrize(
    ("text", "rows", "notice"),
    [
        (" ..\n...\n.. \n", "#../.../..#", "a blank as a block"),
        (" A.\n...\n..\n", "#A./.../..#", "a blank as a block"),
        ("----\n-- -\n", "..../..#.", "a blank as a block"),
        (".. ..\n.. ..\n", "..../....", "blocks of a 2x5, give --block ' '"),
    ],
)
def test_spaces_as_blocks(read, text, rows, notice):
    puzzle, notices = read(text)
    assert "/".join(grid_rows(puzzle.grid)) == rows
    assert notice in notices
