"""What counts as a fill, beyond the grid and the list."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple
from weakref import WeakKeyDictionary

from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import DEFAULT_SCORE, NEVER, Lexicon
from crossfill.model.pattern import steps_of
from crossfill.model.shape import named_cells

STANCES = ("avoid", "forbid", "allow")

_sensitive_words: WeakKeyDictionary[Lexicon, list[str]] = WeakKeyDictionary()


class Restriction(NamedTuple):
    """One item of `Rules.match`: a slot's entry must match a pattern, or must not."""

    slot: str
    pattern: str
    wanted: bool


@dataclass(frozen=True, kw_only=True)
class Rules:
    """The constructor's rules. Words are spelled as entries are: upper case, without spaces."""

    min_score: int = 1
    """No entry may score less, unless it is given, preferred or required."""
    allow_repeats: bool = False
    exclude: tuple[str, ...] = ()
    """Words never to use."""
    prefer: tuple[str, ...] = ()
    """Words to favour, listed or not. Each scores twice the list's top score."""
    require: tuple[str, ...] = ()
    """Words that must appear, listed or not: anywhere, or with `17A=WORD` in that slot."""
    symmetric_theme: bool = False
    """The slot opposite each required word must hold a required word too."""
    region: tuple[str, ...] = ()
    """Fill only these slots (`17A`) or rectangles (`r1c1:r4c5`), leaving crossings completable."""
    refill: tuple[str, ...] = ()
    """Clear these slots or rectangles and find other words for them."""
    max_shared_substring: int | None = None
    """No two entries may share a longer run of letters than this, unless both are given or
    required."""
    related: str | None = None
    """What to do about two forms of one word: `avoid`, `forbid` or `allow`.

    By default they are avoided wherever the search works for an editor, and allowed elsewhere.
    """
    sensitive: str | None = None
    """The same choice for slurs, sexual and bodily terms, and atrocities."""
    match: tuple[str, ...] = ()
    """`17A=C?T*` makes a slot's entry match a pattern, and `17A!=WORD` keeps a word out of it."""
    without: str = ""
    """Letters never to put in a cell."""
    pangram: bool = False
    """Every letter of the list's alphabet must appear, but for those in `without`."""
    theme: tuple[str, ...] = ()
    """Entries of the grid that `refill` leaves as they are."""
    given: tuple[int, ...] = ()
    """Cells, by their indexes, whose letters `refill` and `replace` leave as they are."""

    def __post_init__(self) -> None:
        for verb, words in (("required", self.required_words), ("preferred", self.prefer)):
            if both := sorted(set(words) & set(self.exclude)):
                raise InputError(f"{both[0]} is both {verb} and excluded")
        if "" in (*self.required_words, *self.prefer, *self.exclude):
            raise InputError("a required, preferred or excluded word has no letters")
        for option, stance in ((flag.related, self.related), (flag.sensitive, self.sensitive)):
            if stance is not None and stance not in STANCES:
                raise InputError(f"{option} must be one of {', '.join(STANCES)}; not {stance!r}")
        for restriction in self.restrictions:
            steps_of(restriction.pattern)
        if self.symmetric_theme and not self.require:
            raise InputError(
                f"{flag.symmetric_theme} needs words to pair; give them with {flag.require}"
            )
        if self.max_shared_substring is not None:
            if self.max_shared_substring < 1:
                raise InputError(f"{flag.max_shared_substring} must be at least 1")
            if self.allow_repeats:
                raise InputError(f"{flag.allow_repeats} contradicts {flag.max_shared_substring}")

    @property
    def required_words(self) -> tuple[str, ...]:
        """The distinct words of `require`, without the slots to which some are pinned."""
        return tuple(dict.fromkeys(split_pin(text)[1] for text in self.require))

    @property
    def restrictions(self) -> list[Restriction]:
        """The items of `match`."""
        parts = [(text, *split_pin(text)) for text in self.match]
        if bare := [text for text, slot, _ in parts if not slot.removesuffix("!")]:
            raise InputError(f"{flag.match} {bare[0]} names no slot; write 17A=C?T* or 17A!=WORD")
        return [Restriction(s.removesuffix("!"), rest, s[-1] != "!") for _, s, rest in parts]

    @property
    def names_slots(self) -> bool:
        """Whether a word or a pattern is tied to a slot by its name."""
        return bool(self.match) or any(split_pin(text)[0] for text in self.require)

    def preferred_score(self, lexicon: Lexicon) -> int:
        """What each preferred word scores."""
        return max(2 * abs(lexicon.top_score), self.min_score, 1)

    def usable_words(self, lexicon: Lexicon, spared: Collection[str] = ()) -> Lexicon:
        """The words these rules let a solver choose, with the scores it should see.

        The listed words that are `spared` stay, whatever the rules say of them.
        """
        floor = self.min_score
        changes = dict.fromkeys(self.exclude, NEVER)
        screened = _sensitive_in(lexicon, self.prefer) if self.sensitive == "forbid" else []
        for word in self.required_words:
            listed = lexicon.score(word)
            changes[word] = max(DEFAULT_SCORE if listed is None else listed, floor)
        if self.prefer:
            changes |= dict.fromkeys(self.prefer, self.preferred_score(lexicon))
        changes |= dict.fromkeys(sorted({*screened} - {*self.required_words}), NEVER)
        changes |= {word: lexicon.score(word) or 0 for word in spared}
        return lexicon.revised(floor, changes, spared)

    def is_under_floor(self, word: str, lexicon: Lexicon) -> bool:
        """Whether a listed word's score is all that keeps it from being chosen."""
        score = lexicon.score(word)
        if score is None or score >= self.min_score:
            return False
        if word in (*self.exclude, *self.prefer, *self.required_words):
            return False
        return self.sensitive != "forbid" or word not in _sensitive_in(lexicon, ())

    def cells_to_fill(self, grid: Grid) -> frozenset[int]:
        """The empty cells that must get a letter: those in a slot, and in the region if any."""
        in_slots = {i for slot in grid.slots for i in slot.cells}
        cells = {i for i in in_slots if grid.cells[i].is_empty}
        if self.region:
            cells &= {i for part in self.region for i in named_cells(grid, part)}
        return frozenset(cells)

    def pangram_letters(self, lexicon: Lexicon) -> str:
        """The letters that must all appear."""
        letters = lexicon.alphabet if self.pangram else ""
        return "".join(one for one in letters if not one.isdigit() and one not in self.without)


def split_pin(text: str) -> tuple[str, str]:
    """`17A=WORD` as the slot's name and the word. A bare word has an empty name."""
    name, _, word = text.rpartition("=")
    return name, word


def _sensitive_in(lexicon: Lexicon, others: tuple[str, ...]) -> list[str]:
    """The sensitive words of a list, which is screened only once, and among these others."""
    from crossfill.model.taste.sensitive import sensitive_entries, sensitivity

    if lexicon not in _sensitive_words:
        _sensitive_words[lexicon] = [
            table.word(word_id)
            for table in lexicon.tables()
            for word_id in sensitive_entries(table, lexicon.remarks).tolist()
        ]
    return [*_sensitive_words[lexicon], *compress(others, sensitivity(others, lexicon.remarks))]
