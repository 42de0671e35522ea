"""What `fill` shows on a terminal: the grid, the tables that fit with it, and last the verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from rich.console import Group, JustifyMethod, RenderableType
from rich.constrain import Constrain
from rich.table import Table
from rich.text import Text

from crossfill import Entry, Fill, Puzzle, Result
from crossfill.cli.display.grid import CHANGED, CONFLICT, GIVEN, WEAK, GridView
from crossfill.cli.display.places import with_places
from crossfill.cli.display.terminal import STATUS_STYLES, console
from crossfill.cli.output.plain import duration
from crossfill.cli.output.report import gap_lines, verdict
from crossfill.formats.messages import counted, printable
from crossfill.model.result import Swap

# Entries listed and marked: five, or in a small grid one in five. More would tint most of it.
_WEAKEST = 5
_APART = 4  # columns between things that stand side by side
_TABLE_WIDTH = 28  # a slot, an entry of 15 letters and its score
_OTHER_LINES = 4  # the key, a blank line, the verdict and the next prompt
_SPARE_LINES = 2  # long lines under the grid may wrap
_HEADING = "bold"


class FillView:
    """Shows the fills of a puzzle, whose own letters are the givens."""

    def __init__(self, puzzle: Puzzle, lines_below: int = 0) -> None:
        """`lines_below` are for what the caller prints between `show` and the verdict."""
        self._terminal, self._puzzle, self._grid = console(), puzzle, puzzle.grid
        self._height = self._terminal.height - _OTHER_LINES - lines_below
        self._numbered = True
        self._givens = {i: GIVEN for i, cell in enumerate(self._grid.cells) if cell.text}

    def show(self, result: Result, changed: Sequence[Swap] = ()) -> None:
        """Print the best fill with what changed in it, and then any alternatives."""
        if (fill := result.fill) is None:
            self._terminal.print(*_statistics(result), "")
            return
        self._height -= len(result.gaps)
        self._numbered = self._view(fill, {}).shows_numbers(self._terminal.width)
        weakest = self._weakest(fill, of_all=bool(changed))
        marks = self._marked([entry.slot for entry in weakest], WEAK)
        if changed:  # nearly all is given, so only the theme is marked as such
            marks |= self._marked([slot.name for slot in self._puzzle.theme_slots], GIVEN)
            marks |= self._marked([swap.slot for swap in changed], CHANGED)
        else:
            marks |= self._marked([gap.slot for gap in result.gaps], CONFLICT)
            marks |= self._marked(
                [e.slot for e in fill.entries if e.word in self._puzzle.theme], GIVEN
            )
            marks |= self._givens
        tables = [
            *self._listing(
                "Changed", [(swap.slot, swap.old, swap.new) for swap in changed], "left"
            ),
            *(() if changed else _scores(result, fill)),
            *self._weakest_table(weakest),
        ]
        self._print(fill, marks, tables, [*_statistics(result)])
        for line in gap_lines(result):
            self._terminal.print(self.located(printable(line)))
        for rank, other in enumerate(result.fills[1:], 2):
            self._show_alternative(rank, other, fill)

    def conclude(self, result: Result, path: str, next_steps: Sequence[str]) -> None:
        """Print the verdict on the grid that was read from `path`."""
        name, grid = "standard input" if path == "-" else printable(path), self._grid
        self._terminal.print(
            Text.assemble(
                (verdict(result), f"bold {STATUS_STYLES[result.status]}"),
                (
                    f"  {name}, {grid.height}x{grid.width}",
                    "dim",
                ),
            )
        )
        for line in next_steps:  # no grid was shown, so no slot's number was
            self._terminal.print(with_places(printable(line), grid), soft_wrap=True)

    def located(self, text: str) -> str:
        """The text, with each slot's row and column if the grid was shown without numbers."""
        return text if self._numbered else with_places(text, self._grid)

    def _show_alternative(self, rank: int, fill: Fill, best: Fill) -> None:
        pairs = enumerate(zip(fill.grid.cells, best.grid.cells, strict=True))
        marks = {i: CHANGED for i, (cell, other) in pairs if cell != other} | self._givens
        new = counted(len(set(fill.entries) - set(best.entries)), "other entry", "other entries")
        self._terminal.print(Text.assemble((f"Alternative {rank}", _HEADING), (f"  {new}", "dim")))
        tables = [*_scores(None, fill), *self._weakest_table(self._weakest(fill, of_all=False))]
        self._print(fill, marks, tables, [])

    def _print(
        self, fill: Fill, marks: dict[int, str], tables: list[Table], extras: list[Table]
    ) -> None:
        """Put the tables beside the grid, or else under it, with the extras if those fit too."""
        view: RenderableType = self._view(fill, marks)
        shown = self._arranged(Group(view, *_key(marks)), tables + extras)
        if self._lines(shown) > self._height - _SPARE_LINES:
            shown = self._arranged(Group(view, *_key(marks)), tables)
        beside = self._terminal.width - _APART - self._widest(tables)
        if self._lines(shown) > self._height + 1 and beside >= 2 * (fill.grid.width + 2):
            # A narrower grid lets the tables stand beside it.
            shown = self._arranged(Group(Constrain(view, beside), *_key(marks)), tables)
        self._terminal.print(shown, "")

    def _widest(self, tables: Sequence[Table]) -> int:
        return max((self._terminal.measure(table).maximum for table in tables), default=0)

    def _arranged(self, grid: RenderableType, tables: Sequence[Table]) -> RenderableType:
        if not tables:
            return grid
        terminal = self._terminal
        widths = [terminal.measure(table).maximum for table in tables]
        stacked = Group(*[part for table in tables for part in ("", table)][1:])
        if terminal.measure(grid).maximum + _APART + max(widths) <= terminal.width:
            return _row([grid, stacked])
        in_a_row = sum(widths) + _APART * (len(tables) - 1) <= terminal.width
        return Group(grid, "", _row(tables) if in_a_row else stacked)

    def _lines(self, shown: RenderableType) -> int:
        return len(self._terminal.render_lines(shown, pad=False))

    def _view(self, fill: Fill, marks: dict[int, str]) -> GridView:
        """A ruled grid that leaves no room beside it needs room under it."""
        ruled = self._terminal.measure(GridView(fill.grid)).maximum
        under = 0 if ruled + _APART + _TABLE_WIDTH <= self._terminal.width else _WEAKEST + 2
        return GridView(fill.grid, marks, max_height=self._height - under)

    def _marked(self, slots: Sequence[str], mark: str) -> dict[int, str]:
        return {i: mark for name in slots for i in self._grid.slot(name).cells}

    def _weakest(self, fill: Fill, *, of_all: bool) -> list[Entry]:
        """The lowest-scoring entries under the mean, outside the theme; `of_all` counts givens."""
        entries = [
            e for e in fill.entries if (of_all or not e.given) and e.word not in self._puzzle.theme
        ]
        scored = {entry: entry.score for entry in entries if entry.score is not None}
        count, mean = (
            min(_WEAKEST, math.ceil(len(scored) / _WEAKEST)),
            sum(scored.values()) / max(len(scored), 1),
        )
        return [
            entry
            for entry in sorted(scored, key=scored.__getitem__)[:count]
            if scored[entry] < mean
        ]

    def _weakest_table(self, entries: Sequence[Entry]) -> Iterator[Table]:
        return self._listing("Weakest entries", [(e.slot, e.word, str(e.score)) for e in entries])

    def _listing(
        self, title: str, rows: Sequence[Sequence[str]], last: JustifyMethod = "right"
    ) -> Iterator[Table]:
        if rows:
            yield _table(
                title, [[self.located(slot), *map(printable, rest)] for slot, *rest in rows], last
            )


def _row(parts: Sequence[RenderableType]) -> Table:
    row = Table.grid(padding=(0, _APART))
    row.add_row(*parts)
    return row


def _key(marks: dict[int, str]) -> Iterator[Text]:
    names = {GIVEN: "given", WEAK: "weakest", CHANGED: "changed", CONFLICT: "gap"}
    used = set(marks.values())
    if labels := [Text.assemble((f" {names[mark]} ", mark)) for mark in names if mark in used]:
        yield Text(" ").join(labels)


def _scores(result: Result | None, fill: Fill) -> Iterator[Table]:
    score = fill.score
    if score.mean is None:
        return
    rows = [
        ("mean", f"{score.mean:.1f}"),
        ("lowest", f"{score.min:,}"),
        ("total", f"{score.total:,}"),
    ]
    if assets := sum(entry.asset for entry in fill.entries):
        liabilities = sum(entry.liability for entry in fill.entries)
        rows += [("assets", str(assets)), ("liabilities", str(liabilities))]
    if result and result.bound is not None and not result.optimal:
        rows.append(("upper bound", f"{result.bound:,}"))
    yield _table("Score", rows)


def _statistics(result: Result) -> Iterator[Table]:
    rows = []
    for key, value in result.stats.items():
        if key.endswith("_seconds"):
            rows.append((key.removesuffix("seconds") + "time", duration(float(value))))
        elif isinstance(value, float):
            rows.append((key, f"{value:,.2f}"))
        else:  # a seed is for typing again, so it gets no commas
            rows.append(
                (key, f"{value:,}" if isinstance(value, int) and key != "seed" else str(value))
            )
    if rows:
        yield _table("Search", [(key.replace("_", " "), text) for key, text in rows])


def _table(title: str, rows: Sequence[Sequence[str]], last: JustifyMethod = "right") -> Table:
    """A titled list: a dim label first, and usually a number last."""
    table = Table.grid(padding=(0, 2))
    table.title, table.title_style, table.title_justify = title, _HEADING, "left"
    table.min_width = len(title)
    table.add_column(style="dim")
    for _ in rows[0][2:]:
        table.add_column(overflow="fold")
    table.add_column(justify=last, overflow="fold")
    for row in rows:
        table.add_row(*row)
    return table
