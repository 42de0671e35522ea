"""The printed puzzle: what is on each page, and what is refused before a search."""

import sys
from pathlib import Path

import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from pypdf import PdfReader

from crossfill.formats import Puzzle, check_writable, parse_grid, write_puzzle
from crossfill.formats.pictures.figure import Figure
from crossfill.formats.pictures.pdf import fonts
from crossfill.formats.pictures.pdf.canvas import Canvas
from crossfill.formats.pictures.pdf.columns import INDENT, LEADING, Item, Rectangle, lay_out
from crossfill.model.errors import InputError

GRID = parse_grid("CAT\nO#E\n(WAGO)ON")
PAGE = Rectangle(40, 40, 515, 760)

pytestmark = pytest.mark.usefixtures("write")


@pytest.fixture(autouse=True)
def one_installed_font(monkeypatch, tmp_path):
    """A font of blank glyphs, for ASCII and Cyrillic."""
    names = {code: f"uni{code:04X}" for code in (*range(32, 127), *range(0x400, 0x460))}
    glyphs, font = [".notdef", *names.values()], FontBuilder(1000)
    font.setupGlyphOrder(glyphs)
    font.setupCharacterMap(names)
    font.setupGlyf({name: TTGlyphPen(None).glyph() for name in glyphs})
    font.setupHorizontalMetrics(dict.fromkeys(glyphs, (500, 0)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Blank", "styleName": "Regular"})
    font.setupOS2()
    font.setupPost()
    font.save(tmp_path / "blank.ttf")
    monkeypatch.setattr(fonts, "FOLDERS", [str(tmp_path)])


def pages(puzzle, **options):
    write_puzzle(puzzle, "out.pdf", **options)
    return [" ".join(page.extract_text().split()) for page in PdfReader("out.pdf").pages]


@pytest.mark.parametrize("is_right_to_left", [False, True])
def test_a_submission_starts_its_clues_where_its_script_starts(monkeypatch, is_right_to_left):
    places = {}
    monkeypatch.setattr(Figure, "is_mirrored", is_right_to_left)
    monkeypatch.setattr(Canvas, "put", lambda _, text, x, *rest: places.update({text: x}))
    write_puzzle(Puzzle(GRID, clues={"1A": "Pet"}), "out.pdf", format="submission")
    order = sorted(["3", "Pet", "CAT"], key=places.get, reverse=is_right_to_left)
    assert order == ["3", "Pet", "CAT"]


def test_the_answers_have_a_page_of_their_own():
    notices, clues = [], {"1A": "“Pet” <b>**x**", "3A": "Cart (6)", "1D": "Ranch cart"}
    puzzle, answers = pages(Puzzle(GRID, "Farm", "Ada", clues=clues), notify=notices.append)
    assert puzzle == "Farm Ada Name 1 2 3 Across 1 “Pet” <b>**x** 3 Cart (6) Down 1 Ranch cart 2"
    assert answers.replace(" ", "") == "AnswersFarm1CA2TOE3WAGOON"
    assert notices == ["out.pdf: left a line to write on for 1 missing clue"]


def test_an_unfilled_grid_has_no_page_of_answers():
    assert len(pages(Puzzle(parse_grid("..\n..")))) == 1


def test_other_scripts_use_an_installed_font():
    puzzle, answers = pages(Puzzle(parse_grid("ДОМ"), clues={"1A": "Жильё"}, language="ru"))
    assert puzzle.endswith("По горизонтали 1 Жильё")
    assert answers.replace(" ", "") == "Ответы1ДОМ"


@pytest.mark.parametrize(
    ("side", "count", "words"), [(5, 10, 3), (15, 78, 5), (21, 140, 6), (5, 2, 4000)]
)
def test_no_clue_is_lost_or_overlaps_anything(side, count, words):
    def measure(text, size):
        return len(text) * size / 2

    clues = [Item(str(n), " ".join(["clue"] * words)) for n in range(count)]
    items = [Item("", "Across"), *clues[: count // 2], Item("", "Down"), *clues[count // 2 :]]
    layout = lay_out(parse_grid("\n".join(["." * side] * side)), items, PAGE, PAGE, measure)
    lines = [line for item in layout.items for line in item.lines]
    assert " ".join(lines).count("clue") == count * words
    assert (
        max(measure(line, layout.size) for line in lines)
        <= layout.column_width - INDENT * layout.size
    )
    boxes = [(0, *layout.grid)] + [
        (
            item.page,
            item.left,
            item.top,
            layout.column_width,
            len(item.lines) * layout.size * LEADING,
        )
        for item in layout.items
    ]
    for n, (page, x, y, width, height) in enumerate(boxes):
        assert y + height <= PAGE.top + PAGE.height + 0.1
        for other, x2, y2, width2, height2 in boxes[:n]:
            apart = x >= x2 + width2 or x2 >= x + width or y >= y2 + height2 or y2 >= y + height
            assert apart or page != other


@pytest.mark.parametrize(
    ("puzzle", "message"),
    [
        (Puzzle(GRID, "野菜"), "no installed font has '野'.*html"),
        (Puzzle(parse_grid("." * 60)), "too large for a page"),
    ],
)
def test_what_would_not_print_is_refused(puzzle, message):
    with pytest.raises(InputError, match=message):
        check_writable(puzzle, "out.pdf")


def test_the_missing_extra_is_named_before_a_search(cli, write, monkeypatch):
    monkeypatch.delitem(sys.modules, "crossfill.formats.pictures.pdf.canvas", raising=False)
    monkeypatch.setitem(sys.modules, "fpdf", None)
    ran = cli("fill", write("grid.txt", "..\n..\n"), "-o", "out.pdf")
    assert (ran.status, ran.out) == (2, "")
    assert "crossfill[pdf]" in ran.err
    assert not Path("out.pdf").exists()
