"""Design puzzles, and count their phrases and doubtful entries by an outside list's judgement.

JUDGE is `data/lexicon.gz` of shunty-gh/word-tools, in which source 2 is Will Nediger's list. THEMES
is a table with the columns `grid` and `theme`; without it, the puzzles are 70-word themelesses.
"""

import csv
import gzip
import re
import statistics
from collections import Counter, defaultdict

import click
from dictionary.kinds import PARTICLES

import crossfill

PATH = click.Path(exists=True, dir_okay=False)
NEDIGER, USABLE = 2, 60  # his 51 is 60 there


def read_judge(path: str) -> tuple[set[str], set[str]]:
    """The entries that are sound, and those that are phrases."""
    spellings, sound = defaultdict(list), set()
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for text, score, sources, _ in (line.split("\t") for line in [*file][1:]):
            if int(sources) & NEDIGER:
                spellings[entry := re.sub("[^A-Z]", "", text.upper())].append(text)
                sound.update([entry] * (int(score) >= USABLE))
    mere_verb = re.compile(rf"[a-z]+ (?:{PARTICLES})").fullmatch
    phrases = {
        entry
        for entry, texts in spellings.items()
        if len(entry) >= 7 and all(" " in text and not mere_verb(text) for text in texts)
    }
    return sound, phrases


def measure(fills: list[crossfill.Fill], sound: set[str], phrases: set[str]) -> str:
    words = [[entry.word for entry in fill.entries if not entry.given] for fill in fills]
    longs = Counter(word for one in words for word in one if len(word) >= 7)
    kinds = [[one.kind for one in crossfill.check(fill.grid).findings] for fill in fills]
    blocks = (sum(not cell.is_white for cell in fill.grid.cells) for fill in fills)
    downs = ([s for s in f.grid.slots if not s.across and len(s.cells) >= 8] for f in fills)
    mean = statistics.mean
    return (
        f"phrases {mean(len(phrases.intersection(one)) for one in words):.1f}, "
        f"doubtful {mean(len(set(one) - sound) for one in words):.1f}, "
        f"unfair {mean(one.count('unfair') for one in kinds):.1f}, "
        f"score {mean(fill.score.mean for fill in fills):.1f}, "
        f"words {mean(len(fill.entries) for fill in fills):.1f}, "
        f"median blocks {statistics.median(blocks)}, "
        f"with two long downs {sum(len(one) >= 2 for one in downs)}, "
        f"commonest long entry {longs.most_common(1)}"
    )


@click.command(help=__doc__)
@click.argument("judge", type=PATH)
@click.argument("words", type=PATH)
@click.argument("themes", type=PATH, required=False)
@click.option("--first", default=0, help="The first seed, or row of the table.")
@click.option("--count", default=20)
def main(judge: str, words: str, themes: str | None, first: int, count: int) -> None:
    lexicon, fills = crossfill.read_words([words]), []
    if themes:
        with open(themes, encoding="utf-8") as file:
            rows = [row["theme"].split(",") for row in csv.DictReader(file, delimiter="\t")]
    for number in range(first, first + count):
        theme, limit = (rows[number], None) if themes else ((), 70)
        settings = crossfill.Settings(seed=number)
        fills += crossfill.design(theme, lexicon, settings=settings, max_words=limit).fills
    print(f"{len(fills)} of {count} designed:", measure(fills, *read_judge(judge)))


if __name__ == "__main__":
    main()
