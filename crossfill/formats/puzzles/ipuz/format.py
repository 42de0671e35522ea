"""The .ipuz format, which is JSON."""

from __future__ import annotations

from collections.abc import Set
from typing import Any

from crossfill.formats.files.safe_json import Json, dump, load
from crossfill.formats.foreign import json_error
from crossfill.formats.markup import from_html, to_html
from crossfill.formats.messages import quoted
from crossfill.formats.puzzle import WRITER, Edits, Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import (
    DIRECTIONS,
    by_name,
    links_among,
    variety_error,
    with_enumeration,
)
from crossfill.formats.puzzles.ipuz.clues import find_clues, set_clues
from crossfill.formats.puzzles.memory import KEY, memory_object, with_memory
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid, Kind, Slot

FIELDS = ("title", "author", "copyright", "notes")
THEME = "crossfill:theme"  # the spec has programs name their own fields in this way
UNFILLED = (None, 0, "0", "", " ", "?")
ZERO = {"value": "0"}  # the digit, since a bare "0" is an empty cell


def read(data: bytes, options: Options) -> Puzzle:
    file = load(data)
    width, shown, answers = _layers(file)
    styles = [_style(file, cell) for cell in shown]
    # Some programs export an unfilled grid with its numbers where the letters would be.
    labels = [_part(cell, "cell") for cell in shown]
    if labels == [_part(cell, "value") for cell in answers] and ZERO not in answers:
        answers = [None] * len(shown)
    cells = [_cell(file, *pair) for pair in zip(shown, answers, strict=True)]
    sides = [str(style.get("barred") or "").upper() for style in styles]
    bars = [(i, side) for i, barred in enumerate(sides) for side in "TRBL" if side in barred]
    grid = common.make_grid(width, cells, bars)
    shades = [common.shade(s.get("color") or s.get("highlight")) for s in styles]
    texts = {name: _text(file.get(name)) for name in FIELDS}
    found = list(find_clues(file, grid))
    clues, annotations = _clues(file, found)
    theme = file[THEME] if isinstance(file.get(THEME), list) else ()
    puzzle = Puzzle(
        grid,
        texts["title"],
        texts["author"],
        texts["copyright"],
        texts["notes"] or _text(file.get("intro")),
        by_name(grid, clues, options.notify),
        frozenset(i for i, style in enumerate(styles) if style.get("shapebg") == "circle"),
        {i: shade for i, shade in enumerate(shades) if shade and cells[i].is_white},
        theme=frozenset(word for word in theme if isinstance(word, str)),
        annotations=annotations,
        links=links_among(slots for clue, slots in found if "numbers" not in clue),
        prefilled=frozenset(i for i, cell in enumerate(shown) if _is_prefilled(file, cell)),
    )
    return with_memory(puzzle, file.get(KEY))


def _is_prefilled(file: Json, cell: Any) -> bool:
    no_letter = (*UNFILLED, file.get("empty"), file.get("block") or "#")
    return isinstance(cell, dict) and cell.get("value") not in no_letter


def _clues(
    file: Json, found: list[tuple[Json, list[Slot]]]
) -> tuple[dict[str, str], dict[str, str]]:
    """The clues and their explanations, by the names of their slots."""
    clues, annotations = {}, {}
    shared: dict[str, str] = {}
    for n, (clue, slots) in enumerate(found, 1):
        name = slots[0].name if slots else quoted(str(clue.get("number") or clue.get("clue") or n))
        enumeration = file.get("showenumerations") is not False and clue.get("enumeration")
        clues[name] = with_enumeration(_text(clue.get("clue")), enumeration)
        if "numbers" in clue:  # one clue for several entries
            shared |= {slot.name: clues[name] for slot in slots}
        if slots and (explanation := _text(clue.get("explanation"))):
            annotations[name] = explanation
    return shared | clues, annotations


def write(puzzle: Puzzle) -> bytes:
    grid = puzzle.grid
    numbers, bars = common.cell_numbers(grid), common.bars_of(grid)
    shown = []
    for i, cell in enumerate(grid.cells):
        circle = "circle" if i in puzzle.circles else None
        style = {"shapebg": circle, "color": puzzle.shades.get(i), "barred": bars.get(i)}
        style = {key: value for key, value in style.items() if value}
        label = numbers.get(i, "0") if cell.is_white else _answer({}, cell)
        extras = {"style": style, "value": cell.text if i in puzzle.prefilled else ""}
        extras = {key: value for key, value in extras.items() if value}
        shown.append({"cell": label, **extras} if extras else label)
    clues: Json = {"Across": [], "Down": []}
    for slot in grid.slots:
        clues[DIRECTIONS[slot.name[-1]]].append(_clue(puzzle, slot))
    file = {
        "version": "http://ipuz.org/v2",
        "kind": ["http://ipuz.org/crossword#1"],
        **{name: to_html(getattr(puzzle, name)) for name in FIELDS if getattr(puzzle, name)},
        "empty": "0",
        "dimensions": {"width": grid.width, "height": grid.height},
        "puzzle": common.in_rows(shown, grid.width),
        "solution": common.in_rows([_answer({}, cell) for cell in grid.cells], grid.width),
        "clues": clues,
    }
    _set_own_fields(file, puzzle)
    return dump(file)


def _clue(puzzle: Puzzle, slot: Slot) -> Any:
    text, parts = to_html(puzzle.clues.get(slot.name, "")), puzzle.links.get(slot.name, ())
    extras = {
        "explanation": to_html(puzzle.annotations.get(slot.name, "")),
        "continued": [{"direction": DIRECTIONS[part[-1]], "number": part[:-1]} for part in parts],
    }
    extras = {key: value for key, value in extras.items() if value}
    return {"number": slot.number, "clue": text, **extras} if extras else [slot.number, text]


def rewrite(data: bytes, puzzle: Puzzle, edits: Edits) -> bytes:
    if not edits:
        return data
    file = load(data)
    file |= {name: to_html(text) for name, text in edits.credits.items()}
    if edits.cells:
        _set_letters(file, puzzle.grid, edits.cells)
    if edits.clues:
        set_clues(file, puzzle.grid, edits.clues)
    _set_own_fields(file, puzzle)
    return dump(file, like=data)


def _set_own_fields(file: Json, puzzle: Puzzle) -> None:
    is_ours = str(file.get("origin", WRITER)).startswith("crossfill ")
    file["origin" if is_ours else "crossfill:writer"] = WRITER
    for key, value in ((THEME, sorted(puzzle.theme)), (KEY, memory_object(puzzle))):
        file.pop(key, None)
        if value:
            file[key] = value


def _set_letters(file: Json, grid: Grid, changed: Set[int]) -> None:
    _, shown, answers = _layers(file)
    for i, cell in enumerate(grid.cells):
        if cell.is_white or not file.get("solution"):
            answer = _answer(file, cell)
            keeps_fields = isinstance(answers[i], dict) and answer is not ZERO
            answers[i] = answers[i] | {"value": answer} if keeps_fields else answer
    for i in changed:  # a letter that the solver is shown from the start
        if isinstance(shown[i], dict) and shown[i].get("value"):
            shown[i]["value"] = grid.cells[i].text
    file["solution"] = common.in_rows(answers, grid.width)
    file.pop("checksum", None)  # of the old solution
    _update_answers(file, grid, changed)


def _update_answers(file: Json, grid: Grid, changed: Set[int]) -> None:
    """Some clues repeat their answers, which must not go stale."""
    for clue, slots in find_clues(file, grid):
        is_stale = any(not changed.isdisjoint(slot.cells) for slot in slots)
        if is_stale and clue.pop("answer", None) and all(map(grid.is_complete, slots)):
            clue["answer"] = "".join(map(grid.pattern, slots))


def _layers(file: Json) -> tuple[int, list[Any], list[Any]]:
    """The width, each cell as the solver sees it, and each cell's answer."""
    if "puzzle" not in file and "ipuz" not in str(file.get("kind")):
        raise json_error(file)
    kinds = str(file.get("kind", "crossword"))
    if "crossword" not in kinds or "acrostic" in kinds:
        kind = quoted(kinds.strip("[']"))
        raise variety_error(f"its kind is {kind}, not a crossword")
    if "puzzle" not in file or not isinstance(size := file.get("dimensions"), dict):
        raise InputError("this is JSON, but without the 'dimensions' and 'puzzle' of an ipuz file")
    width, height = common.read_size(size.get("width"), size.get("height"))
    layers = []
    for rows in (file["puzzle"], file.get("solution") or [[None] * width] * height):
        if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
            raise InputError("'puzzle' and 'solution' must be lists of rows")
        common.check_rows(rows, width, height)
        layers.append([cell for row in rows for cell in row])
    return width, layers[0], layers[1]


def _part(cell: Any, key: str) -> Any:
    """A cell is a bare value, or an object with that value under a key."""
    return cell.get(key, 0) if isinstance(cell, dict) else cell


def _cell(file: Json, shown: Any, answer: Any) -> Cell:
    label, value = _part(shown, "cell"), _part(answer, "value")
    if label is None:
        return common.VOID
    if (file.get("block") or "#") in (label, value):
        return common.BLOCK
    if isinstance(value, list | dict) or (isinstance(answer, dict) and "Across" in answer):
        raise variety_error("a cell has more than one answer")
    if answer == ZERO:
        return Cell(text="0")
    unfilled = (*UNFILLED, file.get("empty"))
    if value in unfilled or (value == label and not isinstance(value, str)):
        value = shown.get("value") if isinstance(shown, dict) else None
    return Cell() if value in unfilled else common.letter_cell(str(value))


def _answer(file: Json, cell: Cell) -> Any:
    if cell.is_white:
        return ZERO if cell.text == "0" else cell.text
    return None if cell.kind is Kind.VOID else file.get("block") or "#"


def _style(file: Json, cell: Any) -> Json:
    style = cell.get("style") if isinstance(cell, dict) else None
    if isinstance(style, str) and isinstance(named := file.get("styles"), dict):
        style = named.get(style)
    return style if isinstance(style, dict) else {}


def _text(value: object) -> str:
    return from_html(value) if isinstance(value, str) else ""
