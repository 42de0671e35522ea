"""What a word list says of its entries beside their scores, worked out only if it is wanted."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import TypeVar

from crossfill.model.spelling import StandIns

Value = TypeVar("Value")


class Deferred(Mapping[str, Value]):
    """A mapping that is worked out when it is first used. It pickles if its function does."""

    def __init__(self, make: Callable[..., dict[str, Value]], *args: object) -> None:
        self._make = partial(make, *args)

    @cached_property
    def _items(self) -> dict[str, Value]:
        return self._make()

    def __getitem__(self, word: str) -> Value:
        return self._items[word]

    def __iter__(self) -> Iterator[str]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)


@dataclass(frozen=True)
class Remarks:
    """What a list says of its entries, beside their scores."""

    language: str | None = None
    """A code such as `de`. Without one, entries are taken to be English."""
    clues: Mapping[str, str] = field(default_factory=dict)
    phrases: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The words of each entry that the list wrote with spaces or hyphens."""
    spellings: Mapping[str, str] = field(default_factory=dict)
    """How the list wrote each entry that has lost accents: a line for each way."""
    stand_ins: StandIns = field(default_factory=StandIns, compare=False)
    """Inside a task, what spells out an entry that has long letters."""
    lengths: Mapping[str, str] = field(default_factory=dict)
    """For each of the `phrases`, the letters of its words, as in `4,6` or `5-3`."""
    sensitive: frozenset[str] = frozenset()
    """The entries that the list itself marks as sensitive."""

    @classmethod
    def merge(cls, remarks: Sequence[Remarks]) -> Remarks:
        """Join the remarks of several lists; a later list's win."""
        return cls(
            next((one.language for one in reversed(remarks) if one.language), None),
            _union([one.clues for one in remarks]),
            _union([one.phrases for one in remarks]),
            _union([one.spellings for one in remarks]),
            lengths=_union([one.lengths for one in remarks]),
            sensitive=frozenset().union(*(one.sensitive for one in remarks)),
        )

    def shortened(self, stand_ins: StandIns) -> Remarks:
        """The same remarks, under the entries as a search spells them."""
        return Remarks(
            self.language,
            Deferred(_shortened_keys, self.clues, stand_ins),
            Deferred(_shortened_keys, self.phrases, stand_ins),
            Deferred(_shortened_keys, self.spellings, stand_ins),
            stand_ins,
        )


def _union(mappings: Sequence[Mapping[str, Value]]) -> Mapping[str, Value]:
    """A view, so that asking about one entry does not work out all of a list's phrases."""
    return ChainMap(*reversed(mappings))  # type: ignore[arg-type]  # it is never written to


def _shortened_keys(mapping: Mapping[str, Value], stand_ins: StandIns) -> dict[str, Value]:
    return {stand_ins.shorten(word): value for word, value in mapping.items()}
