"""Choose the size, symmetry and limits that suit a theme, or say why there are none."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice, product

from crossfill.model import shape
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Cell, Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.rules import Rules
from crossfill.model.shape import SYMMETRIES
from crossfill.tasks.check.pattern import MIN_LENGTHS, usual_word_limit
from crossfill.tasks.design.frame import (
    BLOCK,
    EMPTY,
    LEAST_SIDE,
    MOST_SIDE,
    Frame,
    given_entries,
)
from crossfill.tasks.design.layouts import draw_layout, given_part, pair_up
from crossfill.tasks.design.rebuses import Rebuses
from crossfill.tasks.design.tuning import TUNING, DesignTuning

Size = tuple[int, int]
"""Rows and columns."""

USUAL_SIDES = {"american": (15, *range(21, MOST_SIDE, 2)), "british": range(15, MOST_SIDE, 2)}
# Shares of a grid's cells. The densest published dailies have a third of theirs in the theme.
MOST_THEME = {"american": 0.36, "british": 0.31}
MOST_BLOCKS = {"american": 0.2, "british": 0.38}
SPARE_BLOCKS = 6  # a mini may have this many, and a given grid may gain this many, in any case
THEMELESS_WORDS = 72 / 78  # of the limit for a themed grid
CELLS_PER_BRITISH_WORD = 7  # so 32 words in a 15x15


@dataclass(frozen=True, kw_only=True)
class Request:
    """What the user asked for. None leaves a choice open."""

    theme: tuple[str, ...]
    style: str
    size: Size | None
    symmetry: str | None
    grid: Grid | None
    max_words: int | None
    max_blocks: int | None
    any_order: bool
    rebuses: Rebuses = field(default_factory=Rebuses)
    tuning: DesignTuning = TUNING


def choose_frame(request: Request) -> Frame:
    """The most usual frame in which the theme can be laid out. If there is none, say why."""
    check_request(request)
    if frame := _first_workable(request):
        return frame
    ways = list(islice(_ways_out(request), 3))
    raise InputError(_obstacle(request) + (f"; try {_listed(ways, 'or')}" if ways else ""))


def check_words(frame: Frame, usable: Lexicon, rules: Rules) -> None:
    """Refuse a theme that these words plainly can't be fitted round."""
    side = max(frame.height, frame.width)
    if not any(len(usable.table(length)) for length in range(frame.least_length, side + 1)):
        raise InputError(f"the list has no usable word of {frame.least_length} to {side} letters")
    for word in rules.required_words:
        if not frame.least_length <= len(word) <= side:
            raise InputError(f"the required word {word} fits no slot of a {frame.size} grid")
    crossed = frame.theme if frame.style == "american" else ()  # others may leave it unchecked
    for word in map(frame.rebuses.spell_out, crossed):
        if strange := [letter for letter in word if letter not in usable.alphabet]:
            raise InputError(
                f"no listed word has the {strange[0]} of {word}, so nothing can cross it; "
                f"give another list with -w, or try `{flag.style} freeform`"
            )


def check_request(request: Request) -> None:
    grid, least = request.grid, MIN_LENGTHS[request.style]
    if request.symmetry not in (None, *SYMMETRIES):
        raise InputError(f"{flag.symmetry} must be one of {', '.join(SYMMETRIES)}")
    if grid and request.size not in (None, (grid.height, grid.width)):
        raise InputError(
            f"{flag.size} contradicts {flag.from_}, whose grid is {grid.height}x{grid.width}"
        )
    if grid and any(cell.bar_right or cell.bar_below for cell in grid.cells):
        raise InputError(
            f"{flag.from_} takes a grid with blocks; `crossfill fill` fills a barred one"
        )
    if size := _given_size(request):
        least_side = max(LEAST_SIDE, least)
        if min(size) < least_side or max(size) > MOST_SIDE:
            sides = f"{least_side} to {MOST_SIDE} cells a side"
            raise InputError(f"a design has {sides}, and this is {size[0]}x{size[1]}")
        if "diagonal" in (request.symmetry or "") and size[0] != size[1]:
            raise InputError(f"{flag.symmetry} {request.symmetry} needs a square grid")
    for word, count in Counter(request.theme).items():
        if count > 1:
            raise InputError(f"the theme has {word} twice")
        if len(word) < least:
            raise InputError(
                f"{word} is too short: {request.style} entries have {least} letters or more; "
                f"try `{flag.style} freeform`"
            )


def _given_size(request: Request) -> Size | None:
    return (request.grid.height, request.grid.width) if request.grid else request.size


def _shapes(request: Request) -> list[tuple[Size, str]]:
    """The sizes and symmetries that the request allows, the most usual first."""
    # A given grid keeps the symmetry that its blocks have.
    usual = [*(shape.symmetries(request.grid)[:1] if request.grid else ()), *SYMMETRIES[:2]]
    symmetries = [request.symmetry] if request.symmetry else list(dict.fromkeys(usual))
    if size := _given_size(request):
        return list(product([size], symmetries))
    # One more column makes room for an even centre entry, or for one letter more.
    can_widen = request.style == "american" and "diagonal" not in symmetries[0]
    letters, longest = sum(map(len, request.theme)), max(map(len, request.theme), default=0)
    side, *larger = [
        side
        for side in USUAL_SIDES[request.style]
        if longest <= side + can_widen and letters <= MOST_THEME[request.style] * side * side
    ] or [USUAL_SIDES[request.style][-1]]
    sizes = [(side, side + wider) for wider in range(1 + can_widen)]
    shapes = list(product(sizes, symmetries))
    if larger and request.max_words is None and request.max_blocks is None:
        shapes.append(((larger[0], larger[0]), symmetries[0]))
    return shapes


def _frames(request: Request) -> Iterator[Frame]:
    for (height, width), symmetry in _shapes(request):
        grid = request.grid or Grid(width, (Cell(),) * (height * width))
        held = set(given_entries(grid).values()) if request.grid else set()
        words = _usual_words(grid, request.style, is_themed=bool(request.theme or held))
        frame = Frame(
            grid=grid,
            symmetry=symmetry,
            style=request.style,
            theme=tuple(
                word for word in request.theme if request.rebuses.spell_out(word) not in held
            ),
            any_order=request.any_order,
            usual_words=words,
            rebuses=request.rebuses,
            tuning=request.tuning,
            most_words=words,
            most_blocks=max(int(MOST_BLOCKS[request.style] * height * width), SPARE_BLOCKS),
        )
        if request.grid:
            frame = _allowing_given(frame)
        if request.max_words is not None:
            frame = replace(frame, most_words=request.max_words)
        if request.max_blocks is not None:
            frame = replace(frame, most_blocks=request.max_blocks)
        yield frame


def _usual_words(grid: Grid, style: str, *, is_themed: bool) -> int:
    if style == "british":
        return max(len(grid.cells) // CELLS_PER_BRITISH_WORD, grid.height + grid.width)
    return round(usual_word_limit(grid) * (1 if is_themed else THEMELESS_WORDS))


def _allowing_given(frame: Frame) -> Frame:
    """The usual limits give way to a given grid that is already past them."""
    start = given_part(frame) or frame.given
    lattice = draw_layout(frame, random.Random(0)) if frame.british else None
    slots = frame.to_grid(lattice.pattern if lattice else start).slots
    return replace(
        frame,
        most_words=max(frame.most_words, len(slots)),
        most_blocks=max(frame.most_blocks, start.count(BLOCK) + SPARE_BLOCKS),
    )


def _first_workable(request: Request) -> Frame | None:
    return next((frame for frame in _frames(request) if _misfit(frame) is None), None)


def _misfit(frame: Frame) -> str | None:
    """Why the theme can't be laid out in this frame, if it can't."""
    longest = max(frame.theme, key=len, default="")
    if len(longest) > (max(frame.height, frame.width) if frame.british else frame.width):
        return f"{longest} has {len(longest)} letters, too many for a {frame.size} grid"
    if not (frame.british or frame.any_order) and pair_up(frame, frame.theme) is None:
        return _pairing_misfit(frame)
    start = given_part(frame)
    if start is None:
        return (
            f"with {frame.symmetry} symmetry, the grid's blocks would fall on its letters or "
            f"leave them in entries of under {frame.least_length}"
        )
    grid = frame.to_grid(start)
    if len(shape.pieces(grid)) != 1:
        return "the grid's blocks, with those that they force, do not leave it in one piece"
    if start.count(BLOCK) > frame.most_blocks:
        return f"the grid needs {start.count(BLOCK)} blocks, and the limit is {frame.most_blocks}"
    least = max(frame.height + frame.width, len(grid.slots) if BLOCK in start else 0)
    if frame.british:  # the blocks of a lattice take away about half of an open grid's slots
        least = len(frame.entries)
    if frame.most_words < least:
        return f"the grid needs {least} words at least, and the limit is {frame.most_words}"
    layout = draw_layout(frame, random.Random(0))
    if frame.british:
        return _lattice_misfit(frame, layout.pattern if layout else None)
    if layout:
        return None
    if pair_up(frame, frame.theme) is None:
        return _pairing_misfit(frame)
    return f"the theme does not fit a {frame.size} grid of at most {frame.most_blocks} blocks"


def _pairing_misfit(frame: Frame) -> str:
    lengths = [len(word) for word in frame.theme]
    if lengths == lengths[::-1] and frame.symmetry != "left-right":
        return (
            f"a {frame.size} grid can't have a centre entry of {lengths[len(lengths) // 2]} letters"
        )
    in_another_order = draw_layout(replace(frame, any_order=True), random.Random(0))
    misfit = f"{_listed([*map(str, lengths)], 'and')} letters don't pair up"
    return misfit + " in this order" * bool(in_another_order)


def _lattice_misfit(frame: Frame, lattice: str | None) -> str | None:
    if lattice is None:
        return f"no lattice with {frame.symmetry} symmetry fits this {frame.size} grid"
    if lattice.count(BLOCK) > frame.most_blocks:
        return f"a lattice has {lattice.count(BLOCK)} blocks, and the limit is {frame.most_blocks}"
    slots = frame.to_grid(lattice).slots
    # Blocks can do away with a short slot, unless it holds given letters in a row.
    lettered = (slot for slot in slots if sum(lattice[i] != EMPTY for i in slot.cells) > 1)
    if short := [slot.cells[0] for slot in lettered if len(slot.cells) < frame.least_length]:
        where = shape.cell_name(frame.grid, short[0])
        return (
            f"the slot at {where} is too short: british entries have {frame.least_length} or more"
        )
    room = sum(len(slot.cells) + 1 for slot in slots)
    if sum(len(word) + 1 for word in frame.theme) > room:
        return f"the theme has too many letters for a {frame.size} lattice"
    return None


def _obstacle(request: Request) -> str:
    """Why the theme fits no frame: the first that is wide enough, or else the widest."""
    frames, longest = list(_frames(request)), max(map(len, request.theme), default=0)
    return _misfit(next((one for one in frames if one.width >= longest), frames[-1])) or ""


def _ways_out(request: Request) -> Iterator[str]:
    """Options that would each let the theme be laid out."""
    if not request.any_order and _first_workable(replace(request, any_order=True)):
        yield f"`{flag.any_order}`"
    if (
        request.size
        and not request.grid
        and (frame := _first_workable(replace(request, size=None)))
    ):
        yield f"`{flag.size} {frame.size}`"
    if request.max_words is not None and _first_workable(replace(request, max_words=None)):
        yield f"a higher `{flag.max_words}`"
    if request.max_blocks is not None and _first_workable(replace(request, max_blocks=None)):
        yield f"a higher `{flag.max_blocks}`"
    for symmetry in ("rotational", "left-right", "none"):
        if _first_workable(replace(request, symmetry=symmetry)):
            yield f"`{flag.symmetry} {symmetry}`"
            break
    is_long_enough = all(len(word) >= MIN_LENGTHS["british"] for word in request.theme)
    if is_long_enough and _first_workable(replace(request, style="british")):
        yield f"`{flag.style} british`"
    if request.theme and not request.grid:
        yield f"`{flag.style} freeform`"


def _listed(items: Sequence[str], conjunction: str) -> str:
    return f" {conjunction} ".join(filter(None, (", ".join(items[:-1]), items[-1])))
