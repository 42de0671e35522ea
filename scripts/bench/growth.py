"""Generated inputs about ten times the usual size, to see how costs grow."""

import random
from pathlib import Path

from bench.cases import Case, WordList
from bench.patterns import Rows, generate

FACTOR = 10
USUAL_SIZE, USUAL_WORDS = 15, 78  # a newspaper's daily grid
TILES = 3  # a side: 47x47 cells, 9.8 times the area of 15x15
USUAL, LARGER_LIST, LARGER_GRID = "usual", "ten times the list", "ten times the area"


def growth_cases(words: WordList, folder: Path) -> list[Case]:
    rng = random.Random(0)
    rows = generate(USUAL_SIZE, USUAL_WORDS, rng)
    larger = folder / f"ten-times-{words.path.name}"
    pairs = enlarged_list(words.all_scores, rng).items()
    larger.write_text("".join(f"{word};{score}\n" for word, score in pairs), encoding="utf-8")
    return [
        Case(USUAL, rows, words),
        Case(LARGER_LIST, rows, WordList(larger, words.floor)),
        Case(LARGER_GRID, tiled(rows), words),
    ]


def enlarged_list(scores: dict[str, int], rng: random.Random) -> dict[str, int]:
    """Add words that differ from real ones in one letter, keeping lengths and scores alike."""
    words, larger = list(scores), dict(scores)
    # Bounded, since a tiny alphabet may not spell enough new words.
    for _ in range(3 * FACTOR * len(words)):
        if len(larger) == FACTOR * len(words):
            break
        word, donor = rng.choices(words, k=2)
        at = rng.randrange(len(word))
        larger.setdefault(word[:at] + donor[at % len(donor)] + word[at + 1 :], scores[word])
    return larger


def tiled(rows: Rows) -> Rows:
    """Repeat a pattern across and down, joined into one region by a few longer entries."""
    return transposed(side_by_side(transposed(side_by_side(rows))))


def side_by_side(rows: Rows) -> Rows:
    def joined_length(r: int) -> int:
        return len(rows[r].partition("#")[0]) + len(rows[r].rpartition("#")[2])

    open_ended = [r for r, row in enumerate(rows) if row[0] == row[-1] == "."]
    bridge = min(open_ended, key=joined_length)
    return [("." if r == bridge else "#").join([row] * TILES) for r, row in enumerate(rows)]


def transposed(rows: Rows) -> Rows:
    return list(map("".join, zip(*rows, strict=True)))
