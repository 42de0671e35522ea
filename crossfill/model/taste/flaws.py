"""The related and sensitive entries of one grid, in words for the constructor."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping
from itertools import combinations, product
from typing import NamedTuple

from crossfill.model.lexicon import Remarks
from crossfill.model.taste.related import roots
from crossfill.model.taste.sensitive import sensitivity


class Flaw(NamedTuple):
    """A related pair of entries, or a sensitive entry."""

    kind: str
    """`related` or `sensitive`."""
    slots: tuple[str, ...]
    words: tuple[str, ...]
    reason: str
    """The root that the pair shares, or the entry's category."""

    @property
    def message(self) -> str:
        if self.kind == "related":
            return f"{' and '.join(self.words)} share {self.reason}"
        return f"{self.words[0]} may offend ({self.reason})"

    @property
    def warning(self) -> str:
        """What a search says if its best fill still has this flaw."""
        return f"could not avoid {', '.join(self.slots)}: {self.message}"


def related_pairs(
    entries: Mapping[str, str], exempt: Collection[str], remarks: Remarks
) -> list[Flaw]:
    """The related pairs among these words, which are keyed by slot name.

    Two `exempt` slots, which hold given or required words, make no pair. Nor does a word that is
    simply repeated, since a rule of its own covers that.
    """
    holders: dict[str, dict[str, list[str]]] = defaultdict(dict)  # by root, each word's slots
    for slot, found in zip(entries, roots(list(entries.values()), remarks), strict=True):
        for root in sorted(found):
            holders[root].setdefault(entries[slot], []).append(slot)
    places = {slot: at for at, slot in enumerate(entries)}
    pairs: dict[tuple[str, ...], str] = {}
    for root, slots_of in holders.items():
        for words in combinations(slots_of.values(), 2):
            for slots in product(*words):
                if not all(slot in exempt for slot in slots):
                    pairs.setdefault(tuple(sorted(slots, key=places.__getitem__)), root)
    return [
        Flaw("related", slots, tuple(entries[slot] for slot in slots), pairs[slots])
        for slots in sorted(pairs, key=lambda pair: [places[slot] for slot in pair])
    ]


def sensitive_words(
    entries: Mapping[str, str], exempt: Collection[str], remarks: Remarks
) -> list[Flaw]:
    """The sensitive words outside the `exempt` slots."""
    judged = {slot: word for slot, word in entries.items() if slot not in exempt}
    categories = sensitivity(list(judged.values()), remarks)
    return [
        Flaw("sensitive", (slot,), (word,), category)
        for (slot, word), category in zip(judged.items(), categories, strict=True)
        if category
    ]


def flaws(
    entries: Mapping[str, str],
    exempt: Collection[str],
    remarks: Remarks,
    kinds: Collection[str] = ("related", "sensitive"),
) -> list[Flaw]:
    """The related pairs, then the sensitive words, as far as those kinds are asked for."""
    finders = {"related": related_pairs, "sensitive": sensitive_words}
    return [flaw for kind in sorted(kinds) for flaw in finders[kind](entries, exempt, remarks)]
