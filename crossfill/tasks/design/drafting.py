"""Draft a pattern of blocks round a theme's layout, by simulated annealing in the kernel."""

from __future__ import annotations

import random
import threading
from collections.abc import Collection, Sequence
from dataclasses import dataclass

from crossfill import kernel
from crossfill.model.lexicon import Lexicon
from crossfill.tasks.design.frame import (
    BLOCK,
    EMPTY,
    MOST_SIDE,
    SPECIAL,
    Frame,
    blocks_only,
    overlay,
)
from crossfill.tasks.design.layouts import ThemeLayout, given_part, with_position
from crossfill.tasks.design.tuning import Traits

UNPLACED = 2  # faults for each theme word that a lattice lacks
STANDS_OUT = 7  # a shorter theme entry can't be longer than all the other across entries
NO_LETTER, UNLISTED_LETTER = "\x7f", "\x7e"  # in the kernel's texts


@dataclass(frozen=True)
class Draft:
    """A pattern that has not been filled yet."""

    layout: ThemeLayout
    pattern: str
    traits: Traits


@dataclass(frozen=True)
class Site:
    """A part of a draft whose blocks are to move."""

    cells: Collection[int]
    must_change: Sequence[int] = ()
    """If there are any, one of these cells must change, and the site is to be made easier."""


class Drafter:
    """Makes drafts for one frame and list. Threads may share it."""

    def __init__(
        self, frame: Frame, lexicon: Lexicon, required: Sequence[str], seed: int = 0
    ) -> None:
        self.frame, self._tuning = frame, frame.tuning
        american = frame.tuning.themed if frame.entries else frame.tuning.themeless
        self._prices = frame.tuning.lattice if frame.british else american
        tables = [lexicon.table(length) for length in range(max(frame.height, frame.width) + 1)]
        self.good_score = max(1, *(table.good_score for table in tables[:STANDS_OUT]))
        self._indexes = [kernel.index(table) for table in tables]
        self._codes = {letter: chr(code) for code, letter in enumerate(lexicon.alphabet)}
        self._codes |= dict.fromkeys((BLOCK, EMPTY, SPECIAL), NO_LETTER)
        self._own = threading.local()
        long_entries = [
            n for n in map(len, (*frame.theme, *frame.given_entries)) if n >= STANDS_OUT
        ]
        wanted = {*required, *frame.theme} - set(frame.given_entries.values())
        longs = frame.tuning.themed_longs if frame.entries else frame.tuning.themeless_longs
        scale = len(frame.given) / 15**2 * frame.is_roomy
        self._limits = kernel.module().Limits(
            lattice=frame.british,
            least_length=frame.least_length,
            wanted_words=min(frame.usual_words - frame.tuning.words_to_spare, frame.most_words),
            long_slot=longs.length,
            wanted_longs=[int(longs.across * scale), int(longs.down * scale)],
            most_words=frame.most_words,
            most_blocks=frame.most_blocks,
            rival_length=min(long_entries, default=MOST_SIDE + 1),
            dark_edges=frame.dark_edges(given_part(frame) or frame.given),
            lengths=[*map(len, wanted), *map(len, frame.given_entries), *_marquees(frame, seed)],
        )

    def draft(self, layout: ThemeLayout, moves: int, caution: float, seed: int) -> Draft:
        """Anneal from the layout alone. With more `caution`, an easy fill outweighs good looks."""
        draft = self._anneal(layout, layout.pattern, None, moves, caution, seed)
        # A lattice is first given slots of the theme's lengths, and then fitted to its letters.
        for turn in range(1, self._tuning.seatings + 1):
            if words := self._unplaced(draft.layout):
                draft = self._seated(draft, words, random.Random(seed + turn))
                draft = self._anneal(
                    draft.layout, draft.pattern, None, moves // 3, caution, seed + turn
                )
        return draft

    def _unplaced(self, layout: ThemeLayout) -> list[str]:
        placed = dict(layout.positions)
        return [word for word in self.frame.theme if word not in placed and self.frame.british]

    def _seated(self, draft: Draft, words: list[str], rng: random.Random) -> Draft:
        """Put each word, longest first, in the slot where it adds least strain, if any will do."""
        slots = [slot.cells for slot in self.frame.to_grid(draft.pattern).slots]
        for word in sorted(words, key=lambda word: -len(word) - 4 * rng.random()):
            fitting = [cells for cells in slots if len(cells) == len(word)]
            layouts = (with_position(self.frame, draft.layout, word, cells) for cells in fitting)
            ways = [
                self._anneal(layout, overlay(draft.pattern, layout.pattern), None, 0, 1, 0)
                for layout in filter(None, layouts)
            ]
            draft = min([draft, *ways], key=lambda one: one.traits.cost(self._prices))
        return draft

    def work_of(self, moves: int) -> int:
        """What a draft of so many moves costs, in the filler's units."""
        is_seated = self.frame.british and self.frame.theme
        return int(
            moves
            * self._tuning.move_work
            * max(len(self.frame.given) / 15**2, 1)
            * (2 if is_seated else 1)
        )

    def prices_at(self, caution: float) -> Traits:
        """Caution raises the prices of the two traits that only predict the fill. It also gives up
        on long downs, since a theme that is hard to fill may have no room for them."""
        prices = self._prices
        return prices._replace(
            strain=round(prices.strain * caution),
            spare_words=round(prices.spare_words * caution),
            no_long_downs=round(prices.no_long_downs / max(caution, 1) ** 3),
        )

    def redraft(self, draft: Draft, site: Site, moves: int, caution: float, seed: int) -> Draft:
        """Move the blocks of one site and its symmetric partner."""
        return self._anneal(draft.layout, draft.pattern, site, moves, caution, seed)

    def _anneal(
        self,
        layout: ThemeLayout,
        start: str,
        site: Site | None,
        moves: int,
        caution: float,
        seed: int,
    ) -> Draft:
        images, pinned, tuning = self.frame.images, layout.pattern, self._tuning
        cells = range(len(start))
        moving = set(site.cells if site else cells)
        troubled = moving if site and site.must_change else ()
        prices = self.prices_at(caution)
        blocks, counts = kernel.module().anneal(
            odds=self._odds(),
            pattern=blocks_only(start),
            width=self.frame.width,
            letters=self._coded(start),
            images=images,
            free=[
                cell
                for cell in cells
                if pinned[cell] == EMPTY == pinned[images[cell]]
                and (cell in moving or images[cell] in moving)
            ],
            must_change=site.must_change if site else (),
            wanted_freedoms=[
                tuning.ample_freedom + tuning.extra_freedom * (cell in troubled) for cell in cells
            ],
            limits=self._limits,
            prices=prices,
            stages=self._stages(moves, caution),
            seed=seed,
        )
        traits = Traits(*counts)
        faults = traits.faults + UNPLACED * len(self._unplaced(layout))
        if (
            not self.frame.british and BLOCK not in self.frame.given
        ):  # given blocks may force a neck
            faults += traits.necks
        return Draft(layout, overlay(blocks, layout.pattern), traits._replace(faults=faults))

    def _odds(self) -> object:
        """This thread's cache of how likely each letter is in each slot."""
        if not hasattr(self._own, "odds"):
            given = ([self.frame.given[cell] for cell in one] for one in self.frame.given_entries)
            entries = [self._coded(signs) for signs in (*self.frame.theme, *given)]
            self._own.odds = kernel.module().Odds(
                self._indexes, entries, self.good_score, self._tuning.steepness
            )
        return self._own.odds

    def _coded(self, text: Sequence[str]) -> str:
        return "".join([self._codes.get(sign, UNLISTED_LETTER) for sign in text])

    def _stages(self, moves: int, caution: float) -> list[tuple[int, int, int]]:
        """Each stage's moves, temperature and price of a fault, which rises as it cools."""
        count, stages = self._tuning.stages, []
        temperature = self._tuning.first_temperature * (1 + caution) / 2
        for stage in range(1, count + 1):
            price = self._prices.faults * caution * (stage * stage + 10) / (count * count)
            stages.append((moves // count, int(temperature), int(price)))
            temperature *= self._tuning.cooling
        return stages


def _marquees(frame: Frame, seed: int) -> list[int]:
    """The lengths of the showpieces in a full-sized themeless that the user has left free."""
    is_free = set(frame.given) == {EMPTY} and not (frame.theme or frame.british)
    lengths = frame.tuning.marquees
    has_room = min(frame.height, frame.width) >= max(lengths) + frame.least_length
    is_usual = frame.symmetry == "rotational" and 8 * frame.most_blocks >= len(frame.given)
    return [lengths[seed % len(lengths)]] * 2 * (is_free and has_room and is_usual)
