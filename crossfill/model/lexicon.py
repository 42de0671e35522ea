"""A scored word list, held flat and indexed one length at a time as grids need it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from crossfill.model.errors import InputError
from crossfill.model.remarks import Remarks as Remarks
from crossfill.model.spelling import StandIns, find_language
from crossfill.model.table import (
    LIVELY,
    OWN,
    SPARED,
    VOUCHED,
    Flags,
    Letters,
    Scores,
    Table,
    as_keys,
)

MAX_LETTERS = 64  # a cell's letters are one 64-bit mask
MAX_SCORE = 1_000_000
DEFAULT_SCORE = 50
LARGE_LIST = 100_000  # entries; a smaller list has been looked over by whoever keeps it
LEAST_ASSET = 7  # letters
NEVER = -MAX_SCORE - 1  # a score that takes a word out of the list


class Lexicon:
    """Words with their scores. Where a word is listed twice, the later score wins.

    Listing i is `codes[starts[i]:starts[i] + lengths[i]]`, as indexes into `alphabet`. Bytes
    between listings are ignored, so a reader can hand over a whole translated file.

    Where a language has long letters, such as Dutch IJ, the alphabet and the tables hold their
    `stand_ins`. With a language, there may also be more letters than one search can take.
    """

    def __init__(
        self,
        alphabet: str,
        codes: Letters,
        starts: NDArray[np.integer],
        lengths: NDArray[np.integer],
        scores: Scores,
        floor: int = -MAX_SCORE,
        remarks: Remarks | None = None,
        stand_ins: StandIns | None = None,
        flags: Flags | None = None,
    ) -> None:
        self.alphabet = alphabet
        self._codes, self._starts, self._lengths, self._scores = codes, starts, lengths, scores
        self._floor = floor
        self._flags = np.zeros(len(scores), np.uint8) if flags is None else flags
        self.remarks = remarks or Remarks()
        self.stand_ins = stand_ins or StandIns()
        self._tables: dict[int, Table] = {}
        self._revision: tuple[object, Lexicon] | None = None
        self._shortened: Lexicon | None = None

    @classmethod
    def from_words(
        cls, words: Mapping[str, int] | Iterable[str], *, language: str | None = None
    ) -> Lexicon:
        """Build a lexicon from upper-case words with their scores, or from bare words."""
        scored = words if isinstance(words, Mapping) else dict.fromkeys(words, DEFAULT_SCORE)
        lexicon = _coded(list(scored), np.fromiter(scored.values(), np.int32, len(scored)))
        return lexicon.with_remarks(Remarks(language and find_language(language).code))

    @classmethod
    def merge(cls, lexicons: Sequence[Lexicon]) -> Lexicon:
        """Join lexicons; a later one's score wins."""
        if len(lexicons) == 1:
            return lexicons[0]
        own = [one._flags | np.uint8(OWN * (one.listings < LARGE_LIST)) for one in lexicons]
        return cls._joined(lexicons, np.concatenate(own))

    @classmethod
    def _joined(cls, lexicons: Sequence[Lexicon], flags: Flags) -> Lexicon:
        remarks = Remarks.merge([one.remarks for one in lexicons])
        scores = np.concatenate([one._scores for one in lexicons])
        floor = max(one._floor for one in lexicons)
        if any(one.stand_ins for one in lexicons):  # each has stand-ins of its own
            words = [word for one in lexicons for word in one._listed_words()]
            return _coded(words, scores, floor, flags).with_remarks(remarks)
        alphabet = "".join(sorted({letter for one in lexicons for letter in one.alphabet}))
        if not remarks.language:
            check_alphabet(alphabet)
        offsets = np.cumsum([0] + [len(one._codes) for one in lexicons])
        return cls(
            alphabet,
            np.concatenate([one._recoded(alphabet) for one in lexicons]),
            np.concatenate([one._starts + at for one, at in zip(lexicons, offsets, strict=False)]),
            np.concatenate([one._lengths for one in lexicons]),
            scores,
            floor,
            remarks,
            flags=flags,
        )

    def with_remarks(self, remarks: Remarks) -> Lexicon:
        """These words with other remarks, and cut into the letters of the remarks' language."""
        if not remarks.language:
            check_alphabet(self.alphabet)
        elif long_letters := find_language(remarks.language).long_letters:
            text = "".join(f"{word}\n" for word in self._listed_words())
            stand_ins = StandIns(long_letters).including(text)
            short = _coded(stand_ins.shorten(text).split("\n")[:-1], self._scores)
            return Lexicon(
                short.alphabet, *short._arrays, self._floor, remarks, stand_ins, self._flags
            )
        return Lexicon(self.alphabet, *self._arrays, self._floor, remarks, flags=self._flags)

    def curated(self, asset_score: int | None = None) -> Lexicon:
        """This list with no score in doubt. Its long words that reach `asset_score` are assets."""
        flags = self._flags | np.uint8(VOUCHED)
        if asset_score is not None:
            flags[(self._scores >= asset_score) & (self._lengths >= LEAST_ASSET)] |= LIVELY
        rest = self._floor, self.remarks, self.stand_ins, flags
        return Lexicon(self.alphabet, *self._arrays, *rest)

    def scoring(self, score: int) -> list[str]:
        """The listings that have just this score."""
        return self._listed_words(self._scores == score)

    def rescored(self, score_of: Callable[[str], int]) -> Lexicon:
        scores = np.fromiter(map(score_of, self._listed_words()), np.int32, self.listings)
        rest = self._floor, self.remarks, self.stand_ins, self._flags
        return Lexicon(self.alphabet, self._codes, self._starts, self._lengths, scores, *rest)

    def levelled(self, floor: int) -> Lexicon:
        """The words that reach the floor, each with a score of 0."""
        scores = np.where(self._scores >= max(floor, self._floor), 0, NEVER).astype(np.int32)
        rest = 0, self.remarks, self.stand_ins, self._flags
        return Lexicon(self.alphabet, self._codes, self._starts, self._lengths, scores, *rest)

    @property
    def is_unscored(self) -> bool:
        return bool((self._scores == DEFAULT_SCORE).all())

    def shortened(self, stand_ins: StandIns) -> Lexicon:
        """This lexicon as a task sees it, where each of these stand-ins is just a letter."""
        short = self._shortened
        if short is None or short.remarks.stand_ins.letters != stand_ins.letters:
            remarks = self.remarks.shortened(stand_ins)
            short = self._shortened = Lexicon(
                self.alphabet, *self._arrays, self._floor, remarks, flags=self._flags
            )
        return short

    def restricted(self, letters: Iterable[str]) -> Lexicon:
        """The words that have only these letters, with those as the whole alphabet."""
        alphabet = "".join(sorted(set(letters)))
        places = np.array([alphabet.find(letter) for letter in self.alphabet], np.intp)[self._codes]
        strangers = np.concatenate(([0], np.cumsum(places < 0)))
        kept = strangers[self._starts] == strangers[self._starts + self._lengths]
        # A word with no letters is in no table, and so the top score can stay what it was.
        lengths = np.where(kept, self._lengths, 0)
        codes = np.maximum(places, 0).astype(_code_type(alphabet))
        arrays = codes, self._starts, lengths, self._scores
        return Lexicon(alphabet, *arrays, self._floor, self.remarks, self.stand_ins, self._flags)

    def revised(
        self, floor: int, changes: Mapping[str, int], spared: Collection[str] = ()
    ) -> Lexicon:
        """This list with some scores changed or added, less the words under the floor.

        The floor does not apply to the changed words that are `spared`. The last revision is kept,
        so a run over many grids indexes each length once.
        """
        key = (floor, dict(changes), set(spared))
        revision = self._revision
        if revision is None or revision[0] != key:
            new = self
            if changes:
                changed = _coded(list(changes), np.fromiter(changes.values(), np.int32))
                flags = np.array([SPARED * (word in spared) for word in changes], np.uint8)
                new = Lexicon._joined([self, changed], np.concatenate([self._flags, flags]))
            rest = max(floor, self._floor), self.remarks, new.stand_ins, new._flags
            revision = self._revision = key, Lexicon(new.alphabet, *new._arrays, *rest)
        return revision[1]

    def table(self, length: int) -> Table:
        """The words of one length."""
        if length not in self._tables:
            self._tables[length] = self._index(length)
        return self._tables[length]

    def tables(self) -> Iterator[Table]:
        """Every table that has a word, shortest first."""
        tables = (self.table(length) for length in np.unique(self._lengths).tolist() if length)
        return (table for table in tables if len(table))

    def score(self, word: str) -> int | None:
        """A word's score, if it is listed."""
        word = self.stand_ins.shorten(word)
        table = self.table(len(word))
        found = table.find(word)
        return None if found is None else int(table.scores[found])

    def words(self) -> Iterator[str]:
        """Every word as it is written, shortest first and then best first."""
        for table in self.tables():
            yield from (self.stand_ins.spell_out(table.word(i)) for i in range(len(table)))

    @property
    def listings(self) -> int:
        """How many entries were read, repeats included. Unlike `len`, it indexes nothing."""
        return len(self._scores)

    @property
    def is_large(self) -> bool:
        """Whether most of it comes from a large list, and not from the user's own small ones."""
        return self.listings - int(np.count_nonzero(self._flags & OWN)) >= LARGE_LIST

    @property
    def top_score(self) -> int:
        """The highest score of any listing."""
        return int(self._scores.max()) if len(self._scores) else DEFAULT_SCORE

    def __len__(self) -> int:
        return sum(len(table) for table in self.tables())

    def __getstate__(self) -> dict[str, Any]:
        # The indexes are larger than the list, and quicker to rebuild than to send.
        return {**vars(self), "_tables": {}, "_revision": None, "_shortened": None}

    @property
    def _arrays(self) -> tuple[Letters, NDArray[np.integer], NDArray[np.integer], Scores]:
        return self._codes, self._starts, self._lengths, self._scores

    def _listed_words(self, which: NDArray[np.bool_] | slice = slice(None)) -> list[str]:
        """Each listing's word, as it is written."""
        points = np.array([*map(ord, self.alphabet or " ")], "<u4").take(self._codes, mode="clip")
        text = points.tobytes().decode("utf-32-le")
        starts, ends = self._starts[which], (self._starts + self._lengths)[which]
        spans = zip(starts.tolist(), ends.tolist(), strict=True)
        words = [text[start:end] for start, end in spans]
        return [*map(self.stand_ins.spell_out, words)] if self.stand_ins else words

    def _recoded(self, alphabet: str) -> Letters:
        if alphabet.startswith(self.alphabet) and len(alphabet) <= MAX_LETTERS:
            return self._codes
        recode = np.zeros(max(256, len(self.alphabet)), _code_type(alphabet))
        recode[: len(self.alphabet)] = [alphabet.index(letter) for letter in self.alphabet]
        return recode[self._codes]

    def _index(self, length: int) -> Table:
        listed = np.flatnonzero(self._lengths == length)
        code = self._codes.dtype
        if not len(listed) or not length:
            return Table(self.alphabet, np.zeros((0, length), code), np.zeros(0, np.int32))
        # As one opaque value a word, a table is gathered with one copy a word, not one a letter.
        windows = sliding_window_view(self._codes, length).view(f"V{length * code.itemsize}")[:, 0]
        words, scores = windows[self._starts[listed]], self._scores[listed]
        kept = _last_listings(words.view(code).reshape(-1, length))
        flags = self._flags[listed]
        kept = kept[((scores >= self._floor) | (flags & SPARED > 0))[kept]]
        kept = kept[best_first(scores[kept])]
        return Table(
            self.alphabet, words[kept].view(code).reshape(-1, length), scores[kept], flags[kept]
        )


def check_alphabet(alphabet: str, advice: str | None = None) -> None:
    """Refuse more letters than a mask can hold."""
    if len(alphabet) > MAX_LETTERS:
        fault = f"the words use {len(alphabet)} distinct letters; the limit is {MAX_LETTERS}"
        raise InputError(f"{fault}; {advice}" if advice else fault)


def _coded(
    words: list[str], scores: Scores, floor: int = -MAX_SCORE, flags: Flags | None = None
) -> Lexicon:
    """A lexicon with one letter for each character of the words."""
    points = np.frombuffer("".join(words).encode("utf-32-le", "surrogatepass"), "<u4")
    used = np.bincount(points) > 0
    alphabet = "".join(map(chr, np.flatnonzero(used).tolist()))
    codes = (np.cumsum(used) - 1).astype(_code_type(alphabet))[points]
    lengths = np.fromiter(map(len, words), np.int32, len(words))
    return Lexicon(
        alphabet, codes, np.cumsum(lengths) - lengths, lengths, scores, floor, flags=flags
    )


def _code_type(alphabet: str) -> np.dtype[Any]:
    return np.min_scalar_type(max(len(alphabet) - 1, 0))


def _last_listings(letters: Letters) -> NDArray[np.intp]:
    """The rows that no later row repeats, in order."""
    keys = as_keys(letters)
    if (keys[1:] > keys[:-1]).all():  # most lists are sorted, and then nothing is repeated
        return np.arange(len(keys))
    _, from_end = np.unique(keys[::-1], return_index=True)
    return np.sort(len(keys) - 1 - from_end)


def best_first(scores: Scores) -> NDArray[np.intp]:
    if not len(scores):
        return np.zeros(0, np.intp)
    shortfalls = scores.max() - scores
    # NumPy sorts the narrow integer types by radix, which is several times as fast.
    return np.argsort(shortfalls.astype(np.min_scalar_type(shortfalls.max())), kind="stable")
