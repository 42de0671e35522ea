"""SVG and HTML, and the `convert` command."""

import json
import re
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest
from puzzle_files import FILES, ROWS

from crossfill.formats import Puzzle, parse_grid, read_puzzle, write_puzzle
from crossfill.formats.pictures.figure import HOLE, Figure, letter_size
from crossfill.model.result import Entry, Fill

SVG = "{http://www.w3.org/2000/svg}"
NASTY = '</title></script><script>alert("&")</script>[bold]'

pytestmark = pytest.mark.usefixtures("write")


def fill_of(text, scores):
    grid = parse_grid(text)
    pairs = zip(grid.slots, scores, strict=True)
    return Fill(grid, tuple(Entry(s.name, grid.pattern(s), n, given=False) for s, n in pairs))


FILLS = [fill_of("CAT\nO#E\nWON", (70, 20, 50, 60)), fill_of("CAT\nO#I\nWON", (70, 20, 50, 10))]


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(Path(path).read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        self.texts.append(text)


def test_svg_has_numbers_letters_and_givens_set_apart():
    puzzle = Puzzle(parse_grid("C..\n.#.\n..."), NASTY + "\x1b", circles={2})
    write_puzzle(puzzle, "out.svg", fills=FILLS)
    root = ElementTree.parse("out.svg").getroot()
    cells = root.findall(f"{SVG}g")
    assert root.find(f"{SVG}title").text == NASTY
    assert ["".join(cell.itertext()) for cell in cells] == [
        "1C",
        "A",
        "2T",
        "O",
        "",
        "E",
        "3W",
        "O",
        "N",
    ]
    assert [i for i, cell in enumerate(cells) if cell.find("*[@font-weight]") is not None] == [0]
    assert [i for i, cell in enumerate(cells) if cell.find(f"{SVG}circle") is not None] == [2]


def test_svg_draws_bars_and_leaves_out_voids():
    write_puzzle(Puzzle(parse_grid(".|.=\n._")), "out.svg")
    root = ElementTree.parse("out.svg").getroot()
    assert len(root.findall(f"{SVG}g")) == 3
    assert root.find(f"{SVG}path").get("d") == "M40 40v-40M80 40h-40"


def test_a_page_lists_the_weakest_entry_first_and_needs_no_other_file():
    write_puzzle(Puzzle(parse_grid("...\n.#.\n...")), "out.html", fills=FILLS[:1])
    tags = Page("out.html").tags
    assert [a["id"] for tag, a in tags if tag == "li"] == [
        "slot-3A",
        "slot-1D",
        "slot-2D",
        "slot-1A",
    ]
    assert not [tag for tag, a in tags if tag == "script" or {"src", "href"} & a.keys()]


def test_a_page_of_several_fills_carries_their_differences():
    write_puzzle(Puzzle(parse_grid("...\n.#.\n...")), "out.html", fills=FILLS)
    data = json.loads(re.search(r'json">(.*)</script>', Path("out.html").read_text("utf-8"))[1])
    assert data["cells"] == [5]
    assert [fill["letters"] for fill in data["fills"]] == [["E"], ["I"]]
    assert data["fills"][1]["entries"][0] == ["2D", "TIN", "10"]


def test_users_text_stays_text_in_a_page():
    fills = [fill_of(f"(</script><b>){letter}", [50]) for letter in "AB"]
    puzzle = Puzzle(parse_grid("(</script><b>)."), *[NASTY + "\x1b"] * 4, clues={"1A": NASTY})
    write_puzzle(puzzle, "out.html", fills=fills)
    page = Page("out.html")
    assert [tag for tag, _ in page.tags if tag in ("script", "b")] == ["script", "script"]
    assert page.texts.count(NASTY) == 8
    assert "\x1b" not in "".join(page.texts)


def test_a_page_has_the_empty_grid_with_its_clues_apart_from_the_answers():
    puzzle = Puzzle(parse_grid("C..\n.#.\n..."), clues={"1A": "Pet", "2D": "X"}, language="de")
    write_puzzle(puzzle, "out.html", fills=FILLS[:1])
    sheets = re.findall("(?s)<article.*?</article>", Path("out.html").read_text("utf-8"))
    to_solve, answers = (" ".join(re.sub("<[^>]*>", " ", sheet).split()) for sheet in sheets)
    assert to_solve == "Crossword grid 1 2 3 Waagerecht 1 Pet 3 Senkrecht 1 2 X"
    assert answers.startswith("Lösung")
    assert "1 C A 2 T" in answers


def test_fills_of_other_patterns_each_have_their_own_grid_and_clues():
    puzzle = Puzzle(parse_grid("...\n.#.\n..."), clues={"1A": "Pet"})
    write_puzzle(puzzle, "out.html", fills=[FILLS[0], fill_of("#SOS\nCAT#", (1, 2, 3, 4))])
    first, second = re.findall("(?s)<template>.*?</template>", Path("out.html").read_text("utf-8"))
    assert "<strong>1</strong> <span>Pet" in first
    assert "<strong>3</strong> <span>Pet" in second


def test_a_hebrew_grid_runs_from_the_right():
    write_puzzle(Puzzle(parse_grid("אב|ג")), "out.svg")
    root = ElementTree.parse("out.svg").getroot()
    places = {"".join(cell.itertext()): cell.get("transform") for cell in root.findall(f"{SVG}g")}
    assert places == {"1א": "translate(80 0)", "ב": "translate(40 0)", "ג": "translate(0 0)"}
    assert root.find(f"{SVG}path").get("d") == "M40 40v-40"


def test_a_syllable_is_drawn_as_large_as_a_letter():
    assert letter_size("स्ता") == letter_size("A") > letter_size("STA")
    assert letter_size("ப") > letter_size("மை") > letter_size("கொ")  # but these are wide


def test_a_printed_criss_cross_has_no_blocks_but_its_holes_are_shaded():
    grid = parse_grid("...###\n.#.###\n......\n##.###")
    squares = Figure(Puzzle(grid), grid, is_for_print=True).squares()
    assert [(square.cell, square.colour) for square in squares if not square.is_white] == [
        (7, HOLE)
    ]


def test_convert_writes_another_format(cli, write):
    ran = cli("convert", write("farm.puz", FILES["farm.puz"]), "farm.ipuz")
    assert (ran.status, ran.out, ran.err) == (0, "", "crossfill: wrote farm.ipuz: 3x3, 4 slots\n")
    assert read_puzzle("farm.ipuz") == read_puzzle("farm.puz")


def test_convert_takes_credits_and_a_language(cli, write):
    cli("convert", write("grid.txt", "पानी\n"), "out.ipuz", "--language", "hi", "--title", "Water")
    assert read_puzzle("out.ipuz") == Puzzle(parse_grid("(पा)(नी)"), "Water", language="hi")


def test_convert_prints_and_clears(cli, write):
    write("farm.puz", FILES["farm.puz"])
    assert cli("convert", "farm.puz", "-").out.split() == ROWS
    assert cli("convert", "farm.puz", "-", "--clear").out == "...\n.#.\n...\n"
    assert "A1. Pet ~ CAT" in cli("convert", "farm.puz", "-", "--format", "xd").out
    assert cli("convert", "farm.puz", "-", "--format", "puz").status == 2
    assert cli("convert", "-", "-", stdin="--\n-.\n").out == "..\n.#\n"


def test_convert_shows_no_escape_codes_on_a_terminal(cli, write):
    write("farm.xd", FILES["farm.xd"].replace(b"Farm", b"\x1b[31m"))
    assert "Title: \\x1b[31m" in cli("convert", "farm.xd", "-", "--format", "xd", columns=80).out


def test_convert_refuses_to_change_the_slots(cli):
    ran = cli("convert", "-", "out.puz", stdin="..|..\n....\n")
    assert ran.status == 2
    assert "slots would change" in ran.err
