"""A report that is written once: styled and wrapped on a terminal, and plain lines in a pipe."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager

from crossfill import Grid
from crossfill.cli.display.places import with_places
from crossfill.cli.output.plain import aligned, is_terminal
from crossfill.formats.messages import file_name, printable

_BAR_WIDTH = 40  # leaves room for a label and a count in 60 columns
_LINES_UNDER = 12  # of the window, kept for the text under a picture


class Sheet:
    """Prints each part as it is given. A pipe gets no pictures, and never loads rich."""

    def __init__(self) -> None:
        self._console = None
        self._unnumbered: Grid | None = None  # the grid, if it was shown without its numbers
        if is_terminal():
            from crossfill.cli.display.terminal import console

            self._console = console()

    def title(self, verdict: str, status: str, detail: str) -> None:
        """The first line, in the colour of a result's `status`."""
        if self._console is None:
            print(printable(f"{verdict}: {detail}"))
            return
        from rich.text import Text

        from crossfill.cli.display.terminal import STATUS_STYLES

        styled = (printable(verdict), f"bold {STATUS_STYLES[status]}")
        self._console.print(Text.assemble(styled, (f"  {printable(detail)}", "dim")))

    @contextmanager
    def verdict(self, verdict: str, status: str, detail: str) -> Iterator[None]:
        """A title for what is printed inside. On a terminal it comes last, to stay in view."""
        if self._console is None:
            self.title(verdict, status, detail)
        yield
        if self._console:
            self.text("")
            self.title(verdict, status, detail)

    def text(self, text: str, style: str = "") -> None:
        if self._console is None:
            print(printable(text))
        else:
            self._console.print(self._shown(text), style=style)

    def heading(self, text: str) -> None:
        self.text("")
        self.text(text, "bold")

    def table(
        self, rows: Sequence[Sequence[str]], right: Collection[int] = (), styles: Sequence[str] = ()
    ) -> None:
        """Indented rows. The columns in `right` hold numbers, and `styles` has one for each row."""
        rows = [[self._shown(text) for text in row] for row in rows]
        if not rows:
            return
        if self._console is None:
            for row in aligned(rows, right):
                print("  ".join(["", *row]).rstrip())
            return
        from rich.padding import Padding
        from rich.table import Table

        table = Table.grid(padding=(0, 2))
        for at in range(len(rows[0])):
            table.add_column(justify="right" if at in right else "left", overflow="fold")
        for row, style in zip(rows, styles or [""] * len(rows), strict=True):
            table.add_row(*row, style=style)
        self._console.print(Padding(table, (0, 0, 0, 2), expand=False))

    def histogram(self, counts: Mapping[str, int]) -> None:
        """Labelled counts, with bars on a terminal."""
        most = max(counts.values(), default=0)
        sign = ""
        if self._console:
            sign = "#" if self._console.options.ascii_only else "▇"
        rows = [
            (label, f"{count:,}", sign * round(_BAR_WIDTH * count / max(most, 1)))
            for label, count in counts.items()
        ]
        self.table(rows, right=(0, 1))

    def picture(self, grid: Grid, marks: Mapping[int, str], key: Mapping[str, str]) -> None:
        """A grid with some cells marked. `key` has a label for each mark, in order of severity."""
        if self._console is None:
            return
        from rich.text import Text

        from crossfill.cli.display.grid import GridView

        view = GridView(grid, marks, max_height=self._console.height - _LINES_UNDER)
        self._unnumbered = None if view.shows_numbers(self._console.width) else grid
        self._console.print(view)
        used = set(marks.values())
        if labels := [
            Text.assemble((f" {self._shown(key[mark])} ", mark)) for mark in key if mark in used
        ]:
            self._console.print(Text(" ").join(labels))

    def _shown(self, text: str) -> str:
        return printable(with_places(text, self._unnumbered) if self._unnumbered else text)


def about_grid(path: str, grid: Grid) -> str:
    """A title's detail."""
    return f"{file_name(path)}, {grid.height}x{grid.width}"
