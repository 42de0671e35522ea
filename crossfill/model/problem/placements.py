"""The places where each required word could go."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import NamedTuple

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid, Slot
from crossfill.model.rules import Rules, split_pin
from crossfill.model.shape import opposite_slots

Seating = tuple[tuple[Slot, str], ...]
"""A required word in a slot; and in a symmetric theme, its partner in the opposite slot."""

Placement = list[tuple[int, int]]
"""A seating as solvers see it: (cell, letter) pairs, all of which must hold."""


class Requirement(NamedTuple):
    """One item of `Rules.require`. One of its seatings must hold."""

    text: str
    word: str
    hosts: frozenset[Slot]  # every slot on which it depends whether the word can be seated
    seatings: list[Seating]


def find_requirements(
    grid: Grid, rules: Rules, lengths: Mapping[Slot, int], given: Mapping[Slot, str]
) -> list[Requirement]:
    """Seat each required word, and refuse one for which the grid has no slot.

    `lengths` has the slots that are to get an entry. Letters in the way are the solver's business:
    they make a problem unfillable, not malformed.
    """
    words = rules.required_words

    def fits(word: str, slot: Slot) -> bool:
        return given.get(slot) == word or lengths.get(slot) == len(word)

    def with_partners(word: str, slot: Slot) -> Iterator[Seating]:
        opposite = partners.get(slot)
        if opposite == slot:
            yield ((slot, word),)
        elif opposite:
            may_repeat = rules.allow_repeats or (slot in given and opposite in given)
            for partner in words:
                if fits(partner, opposite) and (partner != word or may_repeat):
                    yield (slot, word), (opposite, partner)

    themed = {slot: word for slot, word in given.items() if word in words}
    usable = {**lengths, **{slot: len(word) for slot, word in themed.items()}}
    opposites = _opposites(grid, usable) if rules.symmetric_theme else {}
    repeats = rules.allow_repeats or len(set(themed.values())) < len(themed)
    partners = opposites if repeats else _narrowed_by_counting(opposites, usable, words)
    requirements = []
    for text in dict.fromkeys(rules.require):
        name, word = split_pin(text)
        slots = [grid.slot(name)] if name else grid.slots
        hosts = [slot for slot in slots if fits(word, slot)]
        if not hosts:
            raise InputError(_why_no_slot(grid, word, slots[0] if name else None))
        seatings: list[Seating] = [((slot, word),) for slot in hosts]
        if rules.symmetric_theme:
            seatings = [one for slot in hosts for one in with_partners(word, slot)]
            hosts = [one for slot in hosts if slot in opposites for one in (slot, opposites[slot])]
            if not seatings:
                raise InputError(
                    f"the required word {word} has no symmetric place: the required words of "
                    f"{len(word)} letters need pairs of such slots, and an odd one out the centre"
                )
        requirements.append(Requirement(text, word, frozenset(hosts), seatings))
    return requirements


def crowded_out(words: Iterable[str], lengths: Iterable[int], given: Collection[str]) -> list[str]:
    """The words still to be placed, of each length that has more of them than open slots."""
    unplaced = [word for word in dict.fromkeys(words) if word not in given]
    excess = Counter(map(len, unplaced)) - Counter(lengths)
    return [word for word in unplaced if len(word) in excess]


def _why_no_slot(grid: Grid, word: str, pinned: Slot | None) -> str:
    if pinned is None:
        return f"the required word {word} fits no slot: none to be filled has {len(word)} letters"
    pattern = grid.pattern(pinned)
    if len(pattern) != len(word):
        return f"{word} has {len(word)} letters, but {pinned.name} has {len(pattern)}"
    if grid.is_complete(pinned):
        return f"{pinned.name} already holds {pattern}; add {flag.refill} {pinned.name}"
    return f"{pinned.name} can't hold {word}: it has a wild cell, or a cell outside the region"


def _opposites(grid: Grid, usable: Collection[Slot]) -> dict[Slot, Slot]:
    pairs = opposite_slots(grid).items()
    return {slot: opposite for slot, opposite in pairs if slot in usable and opposite in usable}


def _narrowed_by_counting(
    opposites: dict[Slot, Slot], lengths: Mapping[Slot, int], words: Collection[str]
) -> dict[Slot, Slot]:
    """For each slot that a theme without repeats can use, the one that must hold a theme word too.

    Counting settles what a search is slow to find. A centre slot is its own opposite: an odd
    number of words needs one, and an even number fills an even number of them.
    """
    if any(lengths[slot] != lengths[opposite] for slot, opposite in opposites.items()):
        return opposites  # a rebus lets unlike lengths pair, so the counts say nothing
    partners = dict(opposites)
    for length, count in Counter(map(len, words)).items():
        centres = [s for s, opposite in opposites.items() if opposite == s and lengths[s] == length]
        if count % 2 and not centres:
            partners = {s: other for s, other in partners.items() if lengths[s] != length}
        elif count % 2 == 0 and len(centres) == 2:
            partners |= zip(centres, reversed(centres), strict=True)
        elif count % 2 == 0 and len(centres) == 1:
            del partners[centres[0]]
    return partners
