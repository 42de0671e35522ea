"""The grid on the screen. Every mark is a character too, so that none depends on colour."""

from __future__ import annotations

import os
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.strip import Strip
from textual.widget import Widget

from crossfill.formats.messages import printable
from crossfill.formats.puzzles.cells import cell_numbers
from crossfill.model.grid import Kind
from crossfill.model.shape import cell_index
from crossfill.model.spelling import runs_right_to_left
from crossfill.tasks.editing.cursor import Cursor
from crossfill.tasks.editing.session import Session

COMPACT, ROOMY = (3, 1), (5, 2)  # a cell's columns and lines
MARKS = {"weak": "?", "unlisted": "?", "unfair": "?", "related": "!", "sensitive": "!"}
CONFLICT, LOCKED, CHANGING = "×", "'", "*"
# These have both colours, or one of the terminal's own, so that they suit light and dark alike.
IN_SLOT, IN_CONFLICT = "color(16) on color(153)", "color(16) on color(217)"
MARK_STYLES = {"?": "yellow", "!": "red", CHANGING: "bold magenta"}
KEEP_ORDER = "\u200e"  # stops a terminal from reordering a row of Hebrew or Arabic cells


class Look(NamedTuple):
    """How one cell is drawn."""

    text: str
    kind: Kind
    style: str = ""
    mark: str = ""
    number: int | None = None
    is_circled: bool = False
    bar_left: bool = False
    bar_right: bool = False
    bar_below: bool = False


class Board(Widget, can_focus=True):
    """Shows as much of the grid round the cursor as fits."""

    def __init__(self, session: Session, on_move: Callable[[Cursor], None]) -> None:
        super().__init__()
        self._session, self._on_move = session, on_move
        self.cell_size, self.is_mirrored = COMPACT, False
        self._rows: list[list[Look]] = []
        self._top = self._left = 0

    def fit(self, columns: int, lines: int) -> None:
        """Take no more than this room, with larger cells if the whole grid still fits."""
        grid = self._session.grid
        is_roomy = ROOMY[0] * grid.width + 2 <= columns and ROOMY[1] * grid.height + 2 <= lines
        self.cell_size = width, height = ROOMY if is_roomy else COMPACT
        self.styles.width = min(grid.width, max((columns - 2) // width, 1)) * width + 2
        self.styles.height = min(grid.height, max((lines - 2) // height, 1)) * height + 2

    def show(self, rebus: str | None) -> None:
        """Draw the session as it is now. `rebus` is one that is being typed."""
        session, grid = self._session, self._session.grid
        self.is_mirrored = runs_right_to_left(grid, session.puzzle.language)
        looks = _looks(session, self.is_mirrored)
        if rebus is not None:
            looks[session.cursor.cell] = looks[session.cursor.cell]._replace(text=rebus or "…")
        rows = (looks[start : start + grid.width] for start in range(0, len(looks), grid.width))
        self._rows = [row[::-1] if self.is_mirrored else row for row in rows]
        self._follow_cursor()
        self.refresh()

    def render_line(self, y: int) -> Strip:
        row, line = divmod(y, self.cell_size[1])
        if self._top + row >= len(self._rows):
            return Strip.blank(self.size.width)
        looks = self._rows[self._top + row][self._left : self._left + self._shown[0]]
        return Strip([part for look in looks for part in _drawn(look, self.cell_size, line)])

    def on_resize(self) -> None:
        self._follow_cursor()

    def on_click(self, event: events.Click) -> None:
        grid, cursor = self._session.grid, self._session.cursor
        if (place := event.get_content_offset(self)) is not None:
            row = min(self._top + place.y // self.cell_size[1], grid.height - 1)
            column = min(self._left + place.x // self.cell_size[0], grid.width - 1)
            cell = row * grid.width + (grid.width - 1 - column if self.is_mirrored else column)
            # A second click turns the cursor.
            self._on_move(Cursor(cell, cursor.across != (cell == cursor.cell and event.chain > 1)))

    def on_mouse_scroll_down(self) -> None:
        self._on_move(self._session.cursor.moved(self._session.grid, 1, 0))

    def on_mouse_scroll_up(self) -> None:
        self._on_move(self._session.cursor.moved(self._session.grid, -1, 0))

    @property
    def _shown(self) -> tuple[int, int]:
        """The columns and rows of cells that fit."""
        (width, height), size = self.cell_size, self.size
        return max(size.width // width, 1), max(size.height // height, 1)

    def _follow_cursor(self) -> None:
        grid, (columns, rows) = self._session.grid, self._shown
        row, column = divmod(self._session.cursor.cell, grid.width)
        column = grid.width - 1 - column if self.is_mirrored else column
        self._top = _scrolled(self._top, row, rows, grid.height)
        self._left = _scrolled(self._left, column, columns, grid.width)
        more = "↑" * (self._top > 0) + "↓" * (self._top + rows < grid.height)
        more += "←" * (self._left > 0) + "→" * (self._left + columns < grid.width)
        if more != (self.border_subtitle or ""):
            self.border_subtitle = more


def _scrolled(first: int, wanted: int, shown: int, total: int) -> int:
    """The first row or column to show, so that the wanted one has two more on each side."""
    margin = min(2, (shown - 1) // 2)
    first = min(max(first, wanted + margin + 1 - shown), wanted - margin)
    return max(min(first, total - shown), 0)


def _looks(session: Session, is_mirrored: bool) -> list[Look]:
    puzzle, grid, slot, choice = session.puzzle, session.grid, session.slot, session.choice
    proposal = session.advice.proposal
    proposal = proposal if proposal and len(proposal.cells) == len(grid.cells) else grid
    shown = choice.fill.grid if choice else proposal
    marks, numbers, looks = _marks(session), cell_numbers(grid), []
    in_slot, has_colour = slot.cells if slot else (), not os.environ.get("NO_COLOR")
    for i, cell in enumerate(grid.cells):
        mark, text = marks.get(i, ""), shown.cells[i].text if cell.is_white else ""
        if choice and text != (cell.text or proposal.cells[i].text):
            mark = CHANGING
        is_typed = bool(cell.text) and mark != CHANGING
        style = ["bold" if is_typed else "dim" * (mark != CHANGING)]
        if i in in_slot:
            style.append(IN_SLOT if has_colour else "underline")
        if mark == CONFLICT:
            style.append(IN_CONFLICT * has_colour)
        elif i not in in_slot and has_colour:
            style.append(MARK_STYLES.get(mark, ""))
        if i == session.cursor.cell:
            style.append("reverse not dim")
        looks.append(
            Look(
                cell.text if is_typed else text.lower() or "·",
                cell.kind,
                " ".join(filter(None, style)),
                mark,
                numbers.get(i),
                i in puzzle.circles,
                cell.bar_right and is_mirrored,
                cell.bar_right and not is_mirrored,
                cell.bar_below,
            )
        )
    return looks


def _marks(session: Session) -> dict[int, str]:
    grid, advice = session.grid, session.advice
    slots = {slot.name: slot.cells for slot in grid.slots}
    marks = dict.fromkeys(session.puzzle.memory.given, LOCKED)
    findings = [one for one in advice.report.findings if one.kind in MARKS] if advice.report else []
    for finding in sorted(findings, key=lambda one: MARKS[one.kind] == "!"):
        cells = [cell_index(grid, name) for name in finding.cells]
        cells = cells or [i for name in finding.slots for i in slots.get(name, ())]
        marks |= dict.fromkeys(cells, MARKS[finding.kind])
    if advice.explanation and (conflict := advice.explanation.conflict):
        cells = [i for name in (*conflict.slots, *conflict.entries) for i in slots.get(name, ())]
        marks |= dict.fromkeys([*cells, *(cell_index(grid, c) for c in conflict.letters)], CONFLICT)
    return marks


@lru_cache(maxsize=4096)
def _drawn(look: Look, size: tuple[int, int], line: int) -> tuple[Segment, ...]:
    (width, height), style = size, Style.parse(look.style) if look.style else Style()
    if look.kind in (Kind.BLOCK, Kind.VOID):
        sign = "▒" if style.reverse else "█" if look.kind is Kind.BLOCK else " "
        return (Segment(sign * width, Style()),)
    left, right = "┃" * look.bar_left, "┃" * look.bar_right
    if line < height - 1:
        number = set_cell_size(left + str(look.number or ""), width - 1) + (right or " ")
        return (Segment(number, style + Style(dim=True, bold=False, underline=False)),)
    text = printable(look.text)
    ends = (left or "(" * look.is_circled, right or ")" * look.is_circled or look.mark)
    if cell_len(text) > (room := width - len(ends[0]) - len(right)):
        text = set_cell_size(text, room - 1) + "+"  # a long rebus is shown whole below the grid
    before = ends[0].rjust((width - cell_len(text)) // 2)
    is_right_to_left = unicodedata.bidirectional(text[0]) in ("R", "AL")
    drawn = set_cell_size(before + text + ends[1], width) + KEEP_ORDER * is_right_to_left
    return (Segment(drawn, style + Style(underline=look.bar_below or None)),)
