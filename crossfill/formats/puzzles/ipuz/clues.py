"""Which slots an .ipuz file's clues belong to. The file's numbering need not be the usual one."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from crossfill.formats.files.safe_json import Json
from crossfill.formats.markup import to_html
from crossfill.formats.messages import quoted
from crossfill.formats.puzzles.cells import whole_number
from crossfill.formats.puzzles.clues import SlotFinder, check_clue_size, variety_error
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot

MAX_LABEL = 100  # characters


def find_clues(file: Json, grid: Grid) -> Iterator[tuple[Json, list[Slot]]]:
    """Each clue with its slots: several if it is linked, none if the grid has no place for it."""
    by_label = {(_direction(slot), label): slot for slot, label in _labels(file, grid).items()}
    shown = _shown_labels(file)
    by_ends: dict[tuple[str, ...], Slot] = {
        (shown[slot.cells[0]], shown[slot.cells[-1]]): slot for slot in grid.slots
    }
    finder = SlotFinder(grid)
    groups = file["clues"] if isinstance(file.get("clues"), dict) else {}
    check_clue_size(sum(1 + len(group) for group in groups.values() if isinstance(group, list)))
    ordered = {way: [s for s in grid.slots if _direction(s) == way] for way in ("across", "down")}
    for heading, group in groups.items():
        direction = heading.partition(":")[0].strip().lower()
        clues = list(map(as_object, group if isinstance(group, list) else ()))
        pairs = filter(None, map(_ends, clues))
        is_from_to = 2 * sum(one in by_ends or one[::-1] in by_ends for one in pairs) > len(clues)
        for n, clue in enumerate(clues):
            ends = _ends(clue)
            slot = (by_ends.get(ends) or by_ends.get(ends[::-1])) if ends else None
            # Two `numbers` may also be two entries that share a clue.
            is_range = is_from_to and ends is not None and "numbers" not in clue
            if clue.get("cells"):
                slots = _slots_at(clue["cells"], grid, finder)
            elif is_range or (slot and _direction(slot) == direction):
                slots = [slot] if slot else []
            elif direction == "clues":  # a jigsaw, whose solver must place the answers
                slots = []
            elif direction not in ordered:
                raise variety_error(f"it has {quoted(heading)} entries")
            elif keys := _keys(clue, direction, by_label):
                slots = [by_label[key] for key in keys if key in by_label and keys[0] in by_label]
            else:  # without a number, its place in a full list tells
                slots = (
                    ordered[direction][n : n + 1] if len(clues) == len(ordered[direction]) else []
                )
            yield clue, slots


def set_clues(file: Json, grid: Grid, clues: Mapping[Slot, str]) -> None:
    """Put these clues in place of the file's, each with its enumeration in its text."""
    groups = file["clues"] = file["clues"] if isinstance(file.get("clues"), dict) else {}
    for heading, group in groups.items():
        groups[heading] = list(map(as_object, group)) if isinstance(group, list) else []
    found = {slots[0]: clue for clue, slots in find_clues(file, grid) if slots}
    labels = _labels(file, grid)
    for slot, text in clues.items():
        if slot not in found:
            direction = _direction(slot)
            heading = next(
                (h for h in groups if h.lower().startswith(direction)), direction.title()
            )
            found[slot] = {"number": labels.get(slot, slot.number)}
            groups.setdefault(heading, []).append(found[slot])
        found[slot]["clue"] = to_html(text)
        for stale in ("enumeration", "explanation"):
            found[slot].pop(stale, None)
    order = {id(clue): slot.number for slot, clue in found.items()}
    for group in groups.values():
        if all(id(clue) in order for clue in group):
            group.sort(key=lambda clue: order[id(clue)])


def _ends(clue: Json) -> tuple[str, ...] | None:
    """In a from-to puzzle, a clue numbered `3-12` names its entry's first and last cells."""
    if isinstance(numbers := clue.get("numbers"), list) and len(numbers) == 2:
        return tuple(map(str, numbers))
    label = str(clue.get("number", clue.get("label")))[:MAX_LABEL]
    found = re.fullmatch(r"\s*([0-9]+)\s*(?:[-–]|to)\s*([0-9]+)\s*", label)
    return found.groups() if found else None


def _shown_labels(file: Json) -> list[str]:
    shown = (cell for row in file["puzzle"] for cell in row)
    return [str(cell.get("cell", 0) if isinstance(cell, dict) else cell) for cell in shown]


def _labels(file: Json, grid: Grid) -> dict[Slot, str]:
    """What each slot is called: the label in its first cell, or else its usual number."""
    labels = _shown_labels(file)
    unlabelled = ("0", "", "None", str(file.get("empty")), str(file.get("block") or "#"))
    # A diagramless puzzle shows a grid without its blocks, so any numbers in it mean nothing.
    is_misleading = "diagramless" in str(file.get("kind")) or any(
        label not in unlabelled and not cell.is_white
        for label, cell in zip(labels, grid.cells, strict=True)
    )
    own = {s: labels[s.cells[0]] for s in grid.slots if labels[s.cells[0]] not in unlabelled}
    own = {} if is_misleading else own
    taken = set(own.values())
    return {s: str(s.number) for s in grid.slots if str(s.number) not in taken} | own


def _direction(slot: Slot) -> str:
    return "across" if slot.across else "down"


def as_object(clue: Any) -> Json:
    if isinstance(clue, list) and len(clue) > 1:
        return {"number": clue[0], "clue": clue[1]}
    return clue if isinstance(clue, dict) else {"clue": clue}


def _keys(
    clue: Json, direction: str, known: Mapping[tuple[str, str], Slot]
) -> list[tuple[str, str]]:
    """The direction and the label of each entry that a clue is for."""
    numbers = clue.get("number", clue.get("numbers", clue.get("label")))
    if numbers is None:
        return []
    if not isinstance(numbers, list):  # programs write linked numbers as `1,5` or `1/5`
        is_one = (direction, str(numbers)) in known
        numbers = [numbers] if is_one else re.findall(r"\w+", str(numbers)[:MAX_LABEL])
    other = "down" if direction == "across" else "across"
    keys = [(direction, str(number)) for number in numbers]
    keys[1:] = [key if key in known else (other, key[1]) for key in keys[1:]]
    continued = clue.get("continued")
    for part in map(as_object, continued if isinstance(continued, list) else ()):
        way = str(part.get("direction", direction)).partition(":")[0].lower()
        keys.append((way, str(part.get("number"))))
    return list(dict.fromkeys(keys))


def _slots_at(places: Any, grid: Grid, finder: SlotFinder) -> list[Slot]:
    if not isinstance(places, list) or not all(isinstance(p, list) and len(p) == 2 for p in places):
        raise InputError("a clue's 'cells' must be pairs of a column and a row")
    pairs = [[whole_number(n, "a clue's column or row") for n in place] for place in places]
    cells = [row * grid.width + column for column, row in pairs]
    try:  # some programs count from 1, and some from 0
        return finder.along([i - grid.width - 1 for i in cells])
    except InputError:
        return finder.along(cells)
