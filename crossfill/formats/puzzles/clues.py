"""Matching a file's clues and entries with the grid's own slots."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace

from crossfill.formats.letters.spelling import upper
from crossfill.formats.messages import Notify, counted
from crossfill.formats.puzzle import Puzzle
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot

MAX_CLUES, MAX_CLUE_TEXT = 10_000, 500_000  # the largest grid has under 7,000 slots
DIRECTIONS = {"A": "Across", "D": "Down"}


def check_clue_size(count: int, characters: int = 0) -> None:
    """Refuse more clues than any puzzle has, before time goes into taking them apart."""
    if count > MAX_CLUES or characters > MAX_CLUE_TEXT:
        raise InputError(
            f"the clues are over the limit of {MAX_CLUES:,}, or of {MAX_CLUE_TEXT:,} characters"
        )


def variety_error(sign: str) -> InputError:
    return InputError(f"{sign}; variety puzzles are not supported")


def with_enumeration(clue: str, enumeration: object) -> str:
    """A clue that ends with its word lengths, as in `(3,4)`, where a file holds those apart."""
    lengths = re.sub(r"(?<=[0-9]) +(?=[0-9])", ",", str(enumeration or "").strip("() "))
    is_needless = re.search(r"\([0-9][^()]*\)$", clue) if clue else lengths.isdigit()
    return f"{clue} ({lengths})".lstrip() if lengths and not is_needless else clue


def theme_line(theme: Set[str]) -> str:
    """The theme's entries, for a format that holds them as one line of text."""
    return ", ".join(sorted(theme))


def read_theme(line: str) -> frozenset[str]:
    """The entries on such a line, where a person may have typed `rain forest`."""
    return frozenset("".join(upper(entry).split()) for entry in line.split(","))


class SlotFinder:
    """Finds the slots of an entry that a file spells out cell by cell."""

    def __init__(self, grid: Grid) -> None:
        self._by_start = {slot.cells[:2]: slot for slot in grid.slots}

    def along(self, cells: Sequence[int]) -> list[Slot]:
        """The slots that the cells run through in turn: more than one if entries are linked."""
        slots, at = [], 0
        while at < len(cells) - 1:
            slot = self._by_start.get(tuple(cells[at : at + 2]))
            if slot is None or slot.cells != tuple(cells[at : at + len(slot.cells)]):
                raise variety_error("an entry is not one of the grid's straight runs")
            slots.append(slot)
            at += len(slot.cells)
        return slots


def by_name(grid: Grid, clues: Mapping[str, str], notify: Notify) -> dict[str, str]:
    """Those of the clues that have a text and name a slot."""
    names = {slot.name for slot in grid.slots}
    if strays := [name for name in clues if name not in names and clues[name]]:
        notify(f"the grid has no slot for {counted(len(strays), 'clue')}, such as {strays[0]}")
    return {name: clue for name, clue in clues.items() if clue and name in names}


def tell_of_stray_lines(lines: Sequence[int], notify: Notify) -> None:
    """Warn of lines, counted from 0, that stand among the clues and may be damaged ones."""
    if lines:
        count = counted(len(lines), "line")
        notify(f"line {lines[0] + 1} is not an across or down clue; passed over {count} in all")


def in_order(slots: Sequence[Slot], clues: Sequence[str], notify: Notify) -> dict[str, str]:
    """The clues of a format that has no numbers, only one clue for each slot in turn."""
    if len(slots) == len(clues):
        return {slot.name: clue for slot, clue in zip(slots, clues, strict=True) if clue}
    if any(clues):
        notify(f"can't match {counted(len(clues), 'clue')} with {counted(len(slots), 'slot')}")
    return {}


def links_among(entries: Iterable[Sequence[Slot]]) -> dict[str, tuple[str, ...]]:
    """`Puzzle.links`, from the slots of each clue."""
    return {slots[0].name: tuple(s.name for s in slots[1:]) for slots in entries if slots[1:]}


def with_references(puzzle: Puzzle) -> Puzzle:
    """Give each later part of a linked answer the clue `See 1`, unless it has one of its own."""
    references = {
        part: f"See {first[:-1]}" + f" {DIRECTIONS[first[-1]]}" * (first[-1] != part[-1])
        for first, parts in puzzle.links.items()
        for part in parts
    }
    return replace(puzzle, clues={**references, **puzzle.clues}) if references else puzzle
