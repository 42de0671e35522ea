"""The places where each required word could go."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sized

from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot
from crossfill.model.rules import Rules

Placement = list[tuple[int, int]]
"""(cell, letter) pairs. A placement holds when every one of its cells has its letter."""


def find_placements(
    grid: Grid,
    rules: Rules,
    alphabet: str,
    open_slots: Mapping[Slot, tuple[int, ...]],
    given_entries: Mapping[Slot, str],
) -> list[list[Placement]]:
    """List each required word's placements, and refuse a word for which the grid has no slot.

    Letters in the way are the solver's business: they make a problem unfillable, not malformed.
    """

    def place(word: str, slot: Slot) -> Iterator[Placement]:
        if given_entries.get(slot) == word:
            yield []
        elif len(open_slots.get(slot, ())) == len(word):
            yield [(i, alphabet.index(c)) for i, c in zip(open_slots[slot], word, strict=True)]

    def place_with_partner(word: str, slot: Slot) -> Iterator[Placement]:
        for own in place(word, slot):
            mirror = grid.mirror(slot)
            if mirror == slot:
                yield own
            elif mirror:
                for partner in words:
                    if partner != word or rules.allow_repeats:
                        yield from (own + other for other in place(partner, mirror))

    words = list(dict.fromkeys(rules.require))
    requirements = []
    for word in words:
        placements = [one for slot in grid.slots for one in place(word, slot)]
        if not placements:
            raise InputError(
                f"the required word {word} fits no slot: none to be filled has {len(word)} letters"
            )
        if rules.symmetric_theme:
            placements = [one for slot in grid.slots for one in place_with_partner(word, slot)]
            if not placements:
                raise InputError(
                    f"the required word {word} has no symmetric place: it needs a partner of "
                    f"{len(word)} letters and a pair of such slots, or a slot in the centre"
                )
        requirements.append(placements)
    if rules.symmetric_theme and not rules.allow_repeats:
        lengths = {slot: len(cells) for slot, cells in open_slots.items()}
        _check_pairs(grid, words, lengths | {s: len(word) for s, word in given_entries.items()})
    # A search would try every way to seat too many words before it gave up.
    crowded = crowded_out(words, open_slots.values(), given_entries.values())
    return [[] if word in crowded else own for word, own in zip(words, requirements, strict=True)]


def crowded_out(words: Iterable[str], slots: Iterable[Sized], given: Collection[str]) -> list[str]:
    """The words still to be placed, of each length that has more of them than slots."""
    unplaced = [word for word in dict.fromkeys(words) if word not in given]
    excess = Counter(map(len, unplaced)) - Counter(map(len, slots))
    return [word for word in unplaced if len(word) in excess]


def _check_pairs(grid: Grid, words: list[str], lengths: Mapping[Slot, int]) -> None:
    """An odd word out needs the centre, or a rebus that lets it face another length."""
    for length, count in Counter(map(len, words)).items():
        slots = (slot for slot in lengths if lengths[slot] == length)
        facing = ((slot, mirror) for slot in slots if (mirror := grid.mirror(slot)))
        if count % 2 and not any(
            mirror == slot or lengths.get(mirror, length) != length for slot, mirror in facing
        ):
            raise InputError(
                f"the {count} required words of {length} letters can't all be paired, "
                "and no slot in the centre has that length"
            )
