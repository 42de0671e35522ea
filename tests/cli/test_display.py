"""The grid and the result, as a terminal shows them."""

import io
import random
import re

import pytest
from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from crossfill.cli.commands.fill import _describer
from crossfill.cli.display.grid import GridView
from crossfill.cli.display.live import bar, fit, sparkline
from crossfill.formats import parse_grid
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.solvers.interface import Progress


def draw(grid, width=80, encoding="utf-8"):
    file = io.TextIOWrapper(io.BytesIO(), encoding)
    Console(file=file, width=width).print(GridView(grid))
    file.seek(0)
    return file.read().splitlines()


def test_numbers_bars_rebus_and_voids():
    cells = [Cell(text="A", bar_right=True), Cell(text="HEART"), Cell(text="B", bar_below=True)]
    assert draw(Grid(3, (*cells, Cell(Kind.VOID), Cell(), Cell(Kind.WILD)))) == [
        "┌────┰───────┬────┐",
        "│  A ┃¹ HEART│  B │",
        "└────╀───────┾━━━━┥",
        "     │²      │  * │",
        "     └───────┴────┘",
    ]


def test_a_terminal_without_unicode_gets_ascii():
    lines = draw(Grid.from_rows(["AB#"]), encoding="ascii")
    assert lines == ["+----+----+----+", "|1 A |  B |####|", "+----+----+----+"]


@pytest.mark.parametrize(("side", "numbered"), [(15, True), (23, False)])
def test_usual_sizes_fit_80_columns_in_one_piece(side, numbered):
    lines = draw(Grid.from_rows(["A" * side] * side))
    assert len(lines) == (2 * side + 1 if numbered else side + 1)
    assert ("¹" in lines[1]) == numbered


def test_a_rebus_that_does_not_fit_is_spelled_out_below():
    lines = draw(parse_grid("(ELEPHANT)" + "." * 14))
    assert "E+" in lines[1]
    assert lines[-1] == "Rebus: r1c1 ELEPHANT"


@pytest.mark.parametrize("seed", range(30))
def test_no_letter_is_lost_and_no_line_overflows(seed):
    chance = random.Random(seed)
    width, columns = chance.choice([1, 5, 23, 40, 64]), chance.choice([30, 80, 200])
    kinds = [Cell(text="Q"), Cell(text="Q"), Cell(), Cell(Kind.BLOCK), Cell(Kind.VOID)]
    kinds += chance.choice([[], [Cell(text="Q", bar_right=True)], [Cell(text="語")]])
    grid = Grid(width, tuple(chance.choices(kinds, k=width * 4)))
    lines = draw(grid, columns)
    assert max(map(cell_len, lines)) <= columns
    for letter in "Q語":
        assert "".join(lines).count(letter) == sum(cell.text == letter for cell in grid.cells)


@pytest.fixture
def screen(cli, write, monkeypatch):
    monkeypatch.setenv("LINES", "40")
    write("words.dict", "CAT;60\nCOW;50\nTEN;40\nWON;30\n")
    write("ring.txt", "CAT\n.#.\n...\n")
    return lambda columns=80: cli("fill", "ring.txt", "-w", "words.dict", columns=columns).out


@pytest.mark.parametrize("columns", [30, 80])
def test_the_view_has_the_grid_the_weakest_entries_and_statistics(screen, columns):
    plain = Text.from_ansi(screen(columns)).plain
    for pattern in ("│¹ C │  A │² T │", r"3A +WON +30", r"mean +40\.0", "backtracks", "given"):
        assert re.search(pattern, plain)


def test_no_color_leaves_the_givens_bold(screen, monkeypatch):
    assert re.search(r"\x1b\[(38;5;|3[0-7])", screen())
    monkeypatch.setenv("NO_COLOR", "1")
    shown = screen()
    assert set(";".join(re.findall(r"\x1b\[([\d;]*)m", shown)).split(";")) <= set("0124")
    assert "\x1b[1mC" in shown
    assert "\x1b[1mE" not in shown


def test_the_live_line_follows_the_score():
    progress = Progress()
    describe = _describer(progress)
    assert describe().startswith("Searching")
    progress.total = 1000
    assert describe().startswith("Improving")
    progress.total, progress.bound = 1040, 1200
    assert describe().endswith("score 1,040 (+40) ▁█ · at most 1,200 · 0 nodes")


def test_the_live_line_s_parts():
    assert bar(1, 4, width=8) == "██░░░░░░"
    assert sparkline([5]) == "▁"
    assert sparkline(range(71), width=8) == "▁▂▃▄▅▆▇█"


def test_a_long_live_line_loses_whole_parts():
    line = "score 4,908 · 223,582 nodes"
    assert [fit(line, width) for width in (27, 26, 5)] == [line, "score 4,908", "score"]
