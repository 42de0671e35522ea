"""The rules of Romania's national competition, as Botea and Bulitko give them (SoCS 2023)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from crossfill.model import shape
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.lexicon import NEVER, Lexicon
from crossfill.model.rules import Rules
from crossfill.tasks.check.finding import Finding, at_cells

SIDE, MOST_BLOCKS = 13, 26


def block_limit(grid: Grid) -> int:
    """Other sizes get the same share of blocks."""
    return MOST_BLOCKS * len(grid.cells) // SIDE**2


def competition_words(lexicon: Lexicon, rules: Rules) -> tuple[Lexicon, Rules]:
    """Any two letters are a word, and a word that scores 0 is usable.

    With preferred words, these are the year's theme: each scores its length, and any other word 0.
    """
    floor = 0 if rules.min_score == Rules().min_score else rules.min_score
    if rules.prefer:
        lexicon, floor = lexicon.levelled(floor), 0
    pairs = ("".join(pair) for pair in product(filter(_is_letter, lexicon.alphabet), repeat=2))
    added = {pair: max(floor, 0) for pair in pairs if lexicon.score(pair) is None}
    added |= {word: len(word) for word in rules.prefer}
    return lexicon.revised(NEVER + 1, added), replace(rules, min_score=floor, prefer=())


def _is_letter(sign: str) -> bool:
    return not sign.isdigit()


def competition_findings(grid: Grid) -> Iterator[Finding]:
    blocks = {i for i, cell in enumerate(grid.cells) if not cell.is_white}
    if len(blocks) > (limit := block_limit(grid)):
        yield Finding("blocks", f"{len(blocks)} blocks; the limit is {limit}")
    pairs = [(i, i + grid.width) for i in blocks]
    pairs += [(i, i + 1) for i in blocks if (i + 1) % grid.width]
    if touching := {i for pair in pairs if pair[1] in blocks for i in pair}:
        yield at_cells(grid, "blocks", "blocks side by side", sorted(touching))
    whites = (i for i in range(len(grid.cells)) if i not in blocks)
    blocked = ((i, grid.with_cells({i: Cell(Kind.BLOCK)})) for i in whites)
    parts = max(_parts(grid), 1)
    if necks := [i for i, other in blocked if _parts(other) > parts]:
        yield at_cells(grid, "neck", "a block here would cut the grid in two", necks)


def _parts(grid: Grid) -> int:
    """How many pieces of two cells or more there are."""
    return sum(len(piece) > 1 for piece in shape.pieces(grid))
