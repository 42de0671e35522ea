"""End each clue with the lengths of its answer's words, as a cryptic crossword does."""

from __future__ import annotations

import re
from dataclasses import replace

from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.messages import Notify
from crossfill.formats.puzzle import Puzzle
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.taste.clues import ENUMERATION, wording
from crossfill.model.taste.splitting import ENDINGS, words_of
from crossfill.model.taste.vocabulary import english, language_of, phrase_lengths
from crossfill.tasks.finishing.cluing import changed_slots


def enumerated(puzzle: Puzzle, grid: Grid, lexicon: Lexicon, notify: Notify) -> Puzzle:
    """The puzzle with word lengths. Those that a clue has stay, unless its entry has changed."""
    clues, stale, guessed = dict(puzzle.clues), changed_slots(puzzle, grid), []
    later_parts = {name for parts in puzzle.links.values() for name in parts}
    for slot in grid.slots:
        clue = clues.get(slot.name, "").strip()
        parts = [slot, *map(grid.slot, puzzle.links.get(slot.name, ()))]
        if slot.name in later_parts or not all(map(grid.is_complete, parts)):
            continue
        words = [*map(grid.pattern, parts)]
        found = [_lengths(word, puzzle, lexicon) for word in words]
        lengths, own = ",".join(text for text, _ in found), ENUMERATION.search(clue)
        is_stale = not stale.isdisjoint(part.name for part in parts)
        if own and _total(own[1]) == _total(lengths) and not is_stale:
            continue
        # A number that is not the answer's length, as in `Apollo (13)`, is a part of the clue.
        clue = wording(clue) if is_stale or not wording(clue) else clue
        clues[slot.name] = f"{clue} ({lengths})".lstrip()
        if not all(is_sure for _, is_sure in found):
            guessed.append(f"{slot.name} {''.join(words)} ({lengths})")
    if guessed:
        notify(f"these word lengths are only guessed: {', '.join(guessed)}")
    return replace(puzzle, clues=clues).remembering(is_enumerated=True)


def _lengths(word: str, puzzle: Puzzle, lexicon: Lexicon) -> tuple[str, bool]:
    """An entry's word lengths, and whether they are known."""
    whole = Spelling(word, puzzle.language or None).lengths(word)
    for known in (puzzle.memory.lengths, lexicon.remarks.lengths):
        if _total(known.get(word, "")) == _total(whole):
            return known[word], True
    if language_of(lexicon.remarks) != "en" or not word.isascii():
        return whole, True
    if bundled := phrase_lengths(word):
        return bundled, True
    words: list[str] = []
    for part in words_of(word, english()):
        words += [words.pop() + part if words and part in ENDINGS else part]
    return ",".join(str(len(part)) for part in words), bool(english().fields(word))


def _total(lengths: str) -> int:
    return sum(map(int, re.findall("[0-9]+", lengths)))
