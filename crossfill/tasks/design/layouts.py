"""Positions for the theme's entries, and the blocks that those force."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from crossfill import kernel
from crossfill.model.shape import MIN_LENGTH
from crossfill.tasks.design.frame import BLOCK, EMPTY, Frame, blocks_only

MOST_TRIES = 3000  # positions tried for one layout; an ordinary theme needs about ten


Cells = tuple[int, ...]


class ThemeLayout(NamedTuple):
    """The part of a pattern that a search leaves as it is."""

    pattern: str
    positions: tuple[tuple[str, Cells], ...] = ()
    """Each theme entry with its cells. A lattice gains these while it is drafted."""
    lattice: str = ""
    """In the British style, the bare pattern, without theme entries."""


class Group(NamedTuple):
    """A word and its symmetric partner: itself if it is centred, or None if any entry will do."""

    word: str
    opposite: str | None


def draw_layout(
    frame: Frame, rng: random.Random, like: ThemeLayout | None = None, daring: float = 1
) -> ThemeLayout | None:
    """A random layout, if one can be found. It keeps some of the positions of `like`.

    With more `daring`, it strays further from the usual rows.
    """
    start = given_part(frame)
    if start is None:
        return None
    if frame.british:
        return _part_of(frame, like, rng) if like else _lattice(frame, start, rng)
    words = list(frame.theme)
    if frame.any_order:
        words = [word for word, _ in like.positions] if like else _shuffled(frame, rng)
    groups = pair_up(frame, words)
    if groups is None:
        return None
    kept = {
        (w, cells[0])
        for w, cells in (like.positions if like else ())
        if rng.random() < frame.tuning.inherited
    }
    placer = _Placer(frame, words, kept, rng, daring)
    tries = placer.place(ThemeLayout(start), groups, -1)
    if len(words) == 1:  # a lone entry goes elsewhere if the centre has no room for it
        tries = chain(tries, placer.place(ThemeLayout(start), [Group(words[0], None)], -1))
    return next(filter(None, islice(tries, MOST_TRIES)), None)


def pair_up(frame: Frame, words: Sequence[str]) -> list[Group] | None:
    """The groups that the symmetry makes of the words in this order, if their lengths allow."""
    loose = [Group(word, None) for word in words]
    if frame.symmetry == "left-right":
        groups = _side_by_side(words, frame.width)
    elif frame.symmetry in ("rotational", "top-bottom"):
        groups = _top_and_bottom(frame, words)
    else:
        return loose
    # A lone entry is a seed, and the partners of a given grid's entries may be in it already.
    return loose if groups is None and (len(words) == 1 or frame.given_entries) else groups


def _side_by_side(words: Sequence[str], width: int) -> list[Group] | None:
    groups, waiting = [], list(words)
    while waiting:
        word = waiting.pop(0)
        if len(word) % 2 == width % 2:
            groups.append(Group(word, word))
        elif waiting and len(waiting[0]) == len(word) < width / 2:
            groups.append(Group(word, waiting.pop(0)))
        else:
            return None
    return groups


def _top_and_bottom(frame: Frame, words: Sequence[str]) -> list[Group] | None:
    groups = [Group(words[i], words[-1 - i]) for i in range((len(words) + 1) // 2)]
    if any(len(words[i]) != len(words[-1 - i]) for i in range(len(groups))):
        return None
    if len(words) % 2:
        off_centre = frame.symmetry == "rotational" and (frame.width - len(groups[-1].word)) % 2
        if off_centre or frame.height % 2 == 0:
            return None
    return groups


def _shuffled(frame: Frame, rng: random.Random) -> list[str]:
    """The theme in a random order in which words of one length face each other."""
    by_length = defaultdict(list)
    for word in rng.sample(frame.theme, len(frame.theme)):
        by_length[len(word)].append(word)
    pairs = [words[i : i + 2] for words in by_length.values() for i in range(0, len(words), 2)]
    rng.shuffle(pairs)
    if frame.symmetry == "left-right":
        return [word for pair in pairs for word in pair]
    pairs.sort(key=len, reverse=True)
    return [pair[0] for pair in pairs] + [word for pair in reversed(pairs) for word in pair[1:]]


class _Placer:
    """Places the groups from the top down, backtracking, and trying the likelier cells first."""

    def __init__(
        self,
        frame: Frame,
        words: Sequence[str],
        kept: set[tuple[str, int]],
        rng: random.Random,
        daring: float,
    ) -> None:
        self._frame, self._kept, self._rng, self._daring = frame, kept, rng, daring
        margin = frame.tuning.outer_row if frame.height > 2 * len(words) + 1 else 1
        step = (frame.height - 1 - 2 * margin) / max(len(words) - 1, 1)
        self._ideal_rows = {word: margin + i * step for i, word in enumerate(words)}

    def place(
        self, layout: ThemeLayout, groups: Sequence[Group], last: int
    ) -> Iterator[ThemeLayout | None]:
        """Yield the finished layouts with these groups after cell `last`, and None for a miss."""
        if not groups:
            yield layout
            return
        frame, group = self._frame, groups[0]
        length = len(group.word)
        starts = [
            start
            for start in range(last + 1, len(layout.pattern))
            if start % frame.width + length <= frame.width and self._is_in_order(group, start)
        ]
        starts.sort(key=lambda start: self._demerit(layout.pattern, group.word, start, last))
        for start in starts:
            firsts = {group.word: start}
            if group.opposite:
                firsts[group.opposite] = self._opposite(start, length)
            if placed := self._with_words(layout, firsts):
                last_start = max(firsts.values()) if frame.symmetry == "left-right" else start
                yield from self.place(placed, groups[1:], last_start + length - 1)
            yield None

    def _with_words(self, layout: ThemeLayout, firsts: dict[str, int]) -> ThemeLayout | None:
        for word, first in firsts.items():
            placed = with_position(
                self._frame, layout, word, tuple(range(first, first + len(word)))
            )
            if placed is None:
                return None
            layout = placed
        pattern = _with_forced_blocks(self._frame, layout.pattern)
        fits = pattern and pattern.count(BLOCK) <= self._frame.most_blocks
        return layout._replace(pattern=pattern) if fits else None

    def _opposite(self, start: int, length: int) -> int:
        return min(self._frame.images[start], self._frame.images[start + length - 1])

    def _is_in_order(self, group: Group, start: int) -> bool:
        if group.opposite is None:
            return True
        gap = self._opposite(start, len(group.word)) - start
        return gap == 0 if group.opposite == group.word else gap >= len(group.word)

    def _demerit(self, pattern: str, word: str, start: int, last: int) -> float:
        frame, tuning = self._frame, self._frame.tuning
        row, left = divmod(start, frame.width)
        right, end = frame.width - left - len(word), start + len(word)
        # A margin too short for a block and an entry is all blocks.
        before = pattern[start - (left if left <= MIN_LENGTH else 1) : start]
        after = pattern[end : end + (right if right <= MIN_LENGTH else 1)]
        luck = tuning.layout_noise * (self._rng.random() - ((word, start) in self._kept))
        return (
            (before + after).count(EMPTY)
            + tuning.row_demerit * abs(row - self._ideal_rows[word])
            + tuning.stack_demerit * (last >= 0 and row == last // frame.width + 1)
            + tuning.edge_demerit * (min(row, frame.height - 1 - row) < 2)
            + self._daring * luck
        )


def given_part(frame: Frame) -> str | None:
    """The given cells with the blocks that they force, or None if the symmetry forbids them."""
    blocks = [cell for cell, sign in enumerate(frame.given) if sign == BLOCK]
    pattern = _with_blocks(frame, frame.given, blocks)
    for cells in frame.given_entries:
        pattern = pattern and _with_entry(frame, pattern, cells, "")
    return (pattern if frame.british else pattern and _with_forced_blocks(frame, pattern)) or None


def _lattice(frame: Frame, start: str, rng: random.Random) -> ThemeLayout | None:
    """Block every other cell of every other row. Most lattices have entries along the edges."""
    corners = [(1, 1), (0, 1), (1, 0), (0, 0)]
    if rng.random() < 0.2:
        rng.shuffle(corners)
    lattices = [
        [
            r * frame.width + c
            for r in range(top, frame.height, 2)
            for c in range(left, frame.width, 2)
        ]
        for top, left in corners
    ]
    if BLOCK in start:
        lattices.sort(key=lambda cells: sum(start[cell] != BLOCK for cell in cells) / len(cells))
    for cells in lattices:
        symmetric = {frame.images[cell] for cell in cells} == set(cells)
        if symmetric and (pattern := _with_blocks(frame, start, cells)):
            return ThemeLayout(pattern, lattice=pattern)
    return None


def with_position(frame: Frame, layout: ThemeLayout, word: str, cells: Cells) -> ThemeLayout | None:
    """The layout with one more theme word, unless that clashes with what is there."""
    pattern = _with_entry(frame, layout.pattern, cells, word)
    positions = tuple(sorted((*layout.positions, (word, cells)), key=lambda seat: seat[1]))
    return layout._replace(pattern=pattern, positions=positions) if pattern else None


def _part_of(frame: Frame, like: ThemeLayout, rng: random.Random) -> ThemeLayout:
    """A lattice with some of its theme words taken out again."""
    layout = ThemeLayout(like.lattice, lattice=like.lattice)
    for word, cells in like.positions:
        if rng.random() < frame.tuning.inherited:
            layout = with_position(frame, layout, word, cells) or layout
    return layout


# Each of these returns an empty string if what it adds clashes with what is there.


def _with_entry(frame: Frame, pattern: str, cells: Sequence[int], word: str) -> str:
    """Write a word, if there is one, and put a block at each end of its cells."""
    signs = list(pattern)
    for cell, letter in zip(cells, word, strict=False):
        if signs[cell] not in (EMPTY, letter):
            return ""
        signs[cell] = letter
    return _with_blocks(frame, "".join(signs), frame.ends(cells))


def _with_blocks(frame: Frame, pattern: str, cells: Iterable[int]) -> str:
    signs = list(pattern)
    for cell in cells:
        for one in (cell, frame.images[cell]):
            if signs[one] not in (EMPTY, BLOCK):
                return ""
            signs[one] = BLOCK
    return "".join(signs)


def _with_forced_blocks(frame: Frame, pattern: str) -> str:
    forced: str = kernel.module().with_forced_blocks(blocks_only(pattern), frame.width)
    return _with_blocks(frame, pattern, (i for i, sign in enumerate(forced) if sign == BLOCK))
