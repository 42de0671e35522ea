"""Settle the size and limits of a continental or Romanian grid, or say why there are none."""

from __future__ import annotations

from itertools import count

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Cell, Grid
from crossfill.model.rules import Rules
from crossfill.tasks.check import romanian
from crossfill.tasks.check.pattern import pattern_findings
from crossfill.tasks.design.frame import BLOCK, EMPTY, MOST_SIDE, SPECIAL, Frame, given_entries
from crossfill.tasks.design.planning import SPARE_BLOCKS, Request, check_request

BEAM_STYLES = ("continental", "romanian")
USUAL_SIDE = 12
MOST_THEME = 0.4  # of the cells, in a grid whose size is not given
MOST_BLOCKS = 0.35  # of the cells; a continental grid gets as few as can be had


def beam_frame(request: Request, rules: Rules) -> Frame:
    check_request(request)
    _refuse_options(request, rules)
    height, width = request.size or (_usual_side(request, rules),) * 2
    grid = request.grid or Grid(width, (Cell(),) * (height * width))
    held = given_entries(grid).values()
    frame = Frame(
        grid=grid,
        symmetry=request.symmetry or "none",
        style=request.style,
        theme=tuple(word for word in request.theme if word not in held),
        any_order=True,
        most_words=len(grid.cells),
        most_blocks=_block_limit(request, grid),
        tuning=request.tuning,
    )
    if SPECIAL in frame.given or request.rebuses:
        raise InputError(f"a {frame.style} grid has one letter in a cell, and takes no rebus")
    for word in (*frame.theme, *rules.required_words):
        if not frame.least_length <= len(word) <= max(frame.height, frame.width):
            raise InputError(f"{word} fits no slot of a {frame.size} grid")
    letters = "".join([*frame.theme, *rules.required_words, frame.given])
    if banned := sorted(set(letters) & set(rules.without)):
        raise InputError(f"the grid would have {banned[0]}, which {flag.without} bans")
    return frame


def _refuse_options(request: Request, rules: Rules) -> None:
    for option, is_given in (
        (flag.max_words, request.max_words is not None),
        (flag.pangram, rules.pangram),
        (flag.max_shared_substring, rules.max_shared_substring is not None),
    ):
        if is_given:
            raise InputError(f"a {request.style} grid takes no {option}")


def _usual_side(request: Request, rules: Rules) -> int:
    if request.style == "romanian":
        return romanian.SIDE
    lengths = [len(word) for word in {*request.theme, *rules.required_words}]
    sides = count(max([USUAL_SIDE, *lengths]))
    return min(next(side for side in sides if sum(lengths) <= MOST_THEME * side**2), MOST_SIDE)


def _block_limit(request: Request, grid: Grid) -> int:
    if request.style == "romanian":
        limit = romanian.block_limit(grid)
        if (request.max_blocks or 0) > limit:
            raise InputError(f"a romanian grid of this size has at most {limit} blocks")
    else:
        given = sum(not cell.is_white for cell in grid.cells)
        limit = max(int(MOST_BLOCKS * len(grid.cells)), given + SPARE_BLOCKS)
    return limit if request.max_blocks is None else request.max_blocks


def starting_pattern(frame: Frame, alphabet: str) -> str:
    """The given cells, with a block at each end of a given entry, and the blocks' partners."""
    blocks = {end for cells in frame.given_entries for end in frame.ends(cells)}
    blocks.update(cell for cell, sign in enumerate(frame.given) if sign == BLOCK)
    blocks.update([frame.images[cell] for cell in blocks])
    if any(frame.given[cell] not in (BLOCK, EMPTY) for cell in blocks):
        raise InputError(
            f"with {frame.symmetry} symmetry, the grid's blocks would fall on its letters"
        )
    if len(blocks) > frame.most_blocks:
        raise InputError(
            f"the grid needs {len(blocks)} blocks, and the limit is {frame.most_blocks}"
        )
    if strange := sorted(set(frame.given) - {*alphabet, BLOCK, EMPTY}):
        raise InputError(f"no listed word has the grid's {strange[0]}")
    pattern = "".join(BLOCK if cell in blocks else sign for cell, sign in enumerate(frame.given))
    for finding in pattern_findings(frame.to_grid(pattern), frame.style, frame.least_length):
        raise InputError(f"{', '.join(finding.cells)}: {finding.message}")
    return pattern
