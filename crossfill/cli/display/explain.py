"""What `explain` shows: the conflict on the grid and its remedies, or the heat map."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from crossfill import Explanation, Grid, Status
from crossfill.cli.display.sheet import Sheet, about_grid
from crossfill.cli.output.plain import duration, is_terminal
from crossfill.model.shape import cell_name
from crossfill.tasks.conflicts.search import Conflict
from crossfill.tasks.explain.remedies import Remedy

_MOST_OF_A_KIND = 3  # a choice, without a screenful of blocks; the JSON has them all
_HOTTEST = 8  # about one corner's slots
_FAINT = 0.05  # of the hottest cell's failures; every slot fails now and then
_VERDICTS = {
    Status.FILLED: "The grid fills",
    Status.UNFILLABLE: "Proved unfillable",
    Status.TIMEOUT: "Undecided",
    Status.INTERRUPTED: "Interrupted",
}


def show(found: Explanation, path: str, grid: Grid) -> None:
    """Print the explanation of the grid that was read from `path`."""
    sheet = Sheet()
    detail = f"{about_grid(path, grid)}, {duration(found.seconds)}"
    with sheet.verdict(_VERDICTS[found.status], found.status, detail):
        if found.conflict:
            _show_conflict(sheet, grid, found.conflict)
            _show_remedies(sheet, found)
        elif found.fill:
            sheet.text("There is nothing to explain; `crossfill fill` finds a good fill.")
        else:
            _show_heat(sheet, grid, found.heat)


def _show_conflict(sheet: Sheet, grid: Grid, conflict: Conflict) -> None:
    if is_terminal():
        from crossfill.cli.display.grid import CONFLICT, GIVEN

        marks = {i: CONFLICT for name in conflict.slots for i in grid.slot(name).cells}
        marks |= {i: GIVEN for i in marks if cell_name(grid, i) in conflict.letters}
        marks |= {i: GIVEN for name in conflict.entries for i in grid.slot(name).cells}
        sheet.picture(grid, marks, {CONFLICT: "can't be filled", GIVEN: "with these givens"})
    sheet.heading("Conflict")
    sheet.table([[conflict.sentence]])
    if not conflict.minimal:
        doubt = "The search stopped early: this is proved, but a smaller conflict may lie within."
        sheet.table([[doubt]], styles=["yellow"])


def _show_remedies(sheet: Sheet, found: Explanation) -> None:
    if found.remedies:
        sheet.heading("Remedies: with any one of these, a whole fill was found")
        sheet.table(list(_remedy_rows(found.remedies)), right=(0,))
        sheet.table([["To write one out, add --apply NUMBER -o FILE."]], styles=["dim"])
    elif found.all_remedies:
        sheet.heading("No single remedy")
        advice = (
            "Every change that was tried leaves the grid unfillable. Change something in the "
            "conflict and explain again, or use a larger list."
        )
        sheet.table([[advice]])
    else:
        sheet.heading("No remedy found yet")
    if found.undecided:
        if found.remedies:
            sheet.heading("Undecided")
        lines = [line for _, line in _shortened([("", line) for line in found.undecided])]
        sheet.table([[f"{line}: undecided" if not found.remedies else line] for line in lines])
    if not found.all_remedies:
        sheet.text("")
        sheet.text("To look for longer, use --thorough and a larger --timeout.", "dim")


def _remedy_rows(remedies: Sequence[Remedy]) -> Iterator[tuple[str, str]]:
    for _, alike in groupby(enumerate(remedies, 1), key=lambda pair: pair[1].kind):
        yield from _shortened([(f"{number}.", remedy.sentence) for number, remedy in alike])


def _shortened(rows: Sequence[tuple[str, str]]) -> Sequence[tuple[str, str]]:
    if len(rows) <= _MOST_OF_A_KIND + 1:
        return rows
    return [*rows[:_MOST_OF_A_KIND], ("", f"and {len(rows) - _MOST_OF_A_KIND} more, in --json")]


def _show_heat(sheet: Sheet, grid: Grid, heat: Mapping[str, int]) -> None:
    sheet.text("No fill was found, and none was ruled out.")
    if not heat:
        sheet.text("The search stopped before it met a dead end; give it a larger --timeout.")
        return
    if is_terminal():
        from crossfill.cli.display.grid import HEAT

        key = dict(zip(HEAT, ("few failures", "some", "many", "most"), strict=True))
        sheet.picture(grid, _heat_marks(grid, heat, HEAT), key)
    sheet.heading("Where the search fails: each slot's share of the dead ends")
    total = sum(heat.values())
    hottest = list(heat.items())[:_HOTTEST]
    rows = [(name, grid.pattern(grid.slot(name)), f"{n / total:.0%}") for name, n in hottest]
    sheet.table(rows, right=(0, 2))
    sheet.text("")
    sheet.text("A block or a looser given there is the likeliest help.", "dim")


def _heat_marks(grid: Grid, heat: Mapping[str, int], levels: Sequence[str]) -> dict[int, str]:
    """A cell is as hot as its two slots together."""
    cells: Counter[int] = Counter()
    for slot in grid.slots:
        cells.update(dict.fromkeys(slot.cells, heat.get(slot.name, 0)))
    most = max(cells.values())
    return {i: levels[(n * len(levels) - 1) // most] for i, n in cells.items() if n > most * _FAINT}
