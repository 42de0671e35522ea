"""The grid on the screen. Every mark is a character too, so that none depends on colour."""

from __future__ import annotations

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

from crossfill.cli.editor.direction import LEFT_TO_RIGHT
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
# A cell has both of its colours, so that the grid looks the same on light and dark terminals.
PAPER = "on color(231)", "on color(255)"  # in turn, since there is no room for lines between cells
IN_SLOT, IN_CONFLICT, AT_CURSOR = "on color(117)", "on color(217)", "on color(220)"
TYPED, PROPOSED, BLOCK = "bold color(16)", "color(241)", "color(236) on color(236)"
MARK_STYLES = {"?": "color(166)", "!": "color(160)", CHANGING: "bold color(127)"}
NUMBER = Style(color="color(246)", bold=False, underline=False)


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
        looks = _looks(session, self.is_mirrored, not self.app.no_color)
        if rebus is not None:
            looks[session.cursor.cell] = looks[session.cursor.cell]._replace(text=rebus or "…")
        rows = (looks[start : start + grid.width] for start in range(0, len(looks), grid.width))
        before, self._rows = self._rows, [row[::-1] if self.is_mirrored else row for row in rows]
        self._follow_cursor()
        if self._rows != before:  # they include the cursor, so they change with any scrolling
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


def _looks(session: Session, is_mirrored: bool, has_colour: bool) -> list[Look]:
    puzzle, grid, slot, choice = session.puzzle, session.grid, session.slot, session.choice
    proposal = session.advice.proposal
    proposal = proposal if proposal and len(proposal.cells) == len(grid.cells) else grid
    shown = choice.fill.grid if choice else proposal
    marks, numbers, looks = _marks(session), cell_numbers(grid), []
    in_slot = slot.cells if slot else ()
    if not has_colour and any(cell.bar_below for cell in grid.cells):
        in_slot = ()  # its underline would pass for bars
    for i, cell in enumerate(grid.cells):
        mark, text = marks.get(i, ""), shown.cells[i].text if cell.is_white else ""
        if choice and text != (cell.text or proposal.cells[i].text):
            mark = CHANGING
        is_typed = bool(cell.text) and mark != CHANGING
        has_cursor = i == session.cursor.cell
        if not cell.is_white:
            text, style = _block(cell.kind, has_cursor, has_colour)
        elif has_colour:
            style = [TYPED if is_typed else PROPOSED, MARK_STYLES.get(mark, "")]
            style += [PAPER[sum(divmod(i, grid.width)) % 2], IN_SLOT * (i in in_slot)]
            style += [IN_CONFLICT * (mark == CONFLICT), AT_CURSOR * has_cursor]
        else:
            style = ["bold" if is_typed else "dim" * (mark != CHANGING)]
            style += ["underline" * (i in in_slot), "reverse not dim" * has_cursor]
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


def _block(kind: Kind, has_cursor: bool, has_colour: bool) -> tuple[str, list[str]]:
    """Without colour the cursor is solid, so there it is the blocks that are shaded."""
    if has_cursor:
        return ("▒", [BLOCK, AT_CURSOR]) if has_colour else ("█", [])
    if kind is Kind.VOID:
        return " ", []
    return ("█", [BLOCK]) if has_colour else ("▒", [])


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
        return (Segment(look.text * width, style),)
    left, right = "┃" * look.bar_left, "┃" * look.bar_right
    room = width - len(left + right)
    if line < height - 1:
        style += NUMBER if style.color else NUMBER.without_color + Style(dim=True)
        inside = set_cell_size(str(look.number or ""), room)
    else:
        style += Style(underline=look.bar_below or None)
        inside = _lettered(look, width, room)
    bar = style + Style(color=style.color and "color(16)", dim=False, bold=False)
    parts = Segment(left, bar), Segment(inside, style), Segment(right, bar)
    return tuple(part for part in parts if part.text)


def _lettered(look: Look, width: int, room: int) -> str:
    """The letter in the middle of its cell, in the room that the bars leave."""
    text, opening = printable(look.text), "(" * look.is_circled
    if cell_len(text) > room - len(opening):  # a long rebus is shown whole below the grid
        text = set_cell_size(text, room - len(opening) - 1) + "+"
    before = opening.rjust((width - cell_len(text)) // 2 - look.bar_left)
    drawn = set_cell_size(before + text + ")" * look.is_circled + look.mark, room)
    # The mark stops a terminal from reordering a row of Hebrew or Arabic cells.
    return drawn + LEFT_TO_RIGHT * (unicodedata.bidirectional(text[0]) in ("R", "AL"))
