"""Read WordNet: each lemma's senses, and two measures of how much it is used.

File formats: the wndb(5WN), cntlist(5WN) and lexnames(5WN) manual pages.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

PARTS_OF_SPEECH = ("noun", "verb", "adj", "adv")
# The digit that a sense key gives each part of speech; 5 is a satellite adjective.
KEY_PARTS = {"1": "noun", "2": "verb", "3": "adj", "4": "adv", "5": "adj"}
# Phrases longer than this are too rare in the glosses to be worth counting.
MAX_PHRASE_WORDS = 4


@dataclass(frozen=True)
class Sense:
    part: str  # of speech
    topic: int  # the lexicographer file, such as 20 for plants
    head: str  # the first, most usual, of the synonyms
    usages: frozenset[str]  # such as "colloquialism" or "ethnic slur"
    specialist: bool  # belongs to a field, such as law or chemistry
    gloss: str


@dataclass
class WordNet:
    """Lemmas keep their capitals and have a space for each hyphen."""

    senses: dict[str, list[Sense]] = field(default_factory=dict)
    # Occurrences of (lower-case lemma, part of speech) in the sense-tagged texts.
    tags: Counter[tuple[str, str]] = field(default_factory=Counter)
    # Occurrences of each word and run of words in the definitions and examples.
    mentions: Counter[str] = field(default_factory=Counter)
    # Occurrences in the examples alone, which are closer to speech than the definitions are.
    quoted: Counter[str] = field(default_factory=Counter)
    # The irregular forms of (lemma, part of speech).
    irregular: dict[tuple[str, str], list[str]] = field(default_factory=dict)

    def parts(self, lemma: str) -> set[str]:
        return {sense.part for sense in self.senses.get(lemma, ())}

    def uses(self, spelling: str) -> int:
        """All the evidence that people write this."""
        tagged = sum(self.tags[spelling.lower(), part] for part in self.parts(spelling))
        return tagged + self.mentions[spelling]


def read(folder: Path) -> WordNet:
    wordnet = WordNet()
    for lemmas, sense in _synsets(folder):
        for lemma in lemmas:
            wordnet.senses.setdefault(lemma, []).append(sense)
        wordnet.mentions.update(_runs(sense.gloss))
        wordnet.quoted.update(_runs(";".join(re.findall(r'"([^"]*)"', sense.gloss))))
    for key, _, count in map(str.split, _lines(folder / "cntlist.rev")):
        lemma, code = key.split("%")
        wordnet.tags[_spaced(lemma), KEY_PARTS[code[0]]] += int(count)
    for part in PARTS_OF_SPEECH:
        for form, *lemmas in map(str.split, _lines(folder / f"{part}.exc")):
            for lemma in lemmas:
                wordnet.irregular.setdefault((_spaced(lemma), part), []).append(_spaced(form))
    return wordnet


def _synsets(folder: Path) -> Iterator[tuple[list[str], Sense]]:
    noun_heads = {}
    for part in PARTS_OF_SPEECH:
        lines = _lines(folder / f"data.{part}")
        if part == "noun":  # usage pointers lead to nouns, which are read first
            noun_heads = {line[:8]: _spaced(line.split()[4]) for line in lines}
        for line in lines:
            record, gloss = line.split("|", 1)
            fields = record.split()
            lemmas = [_spaced(lemma) for lemma in fields[4 : 4 + 2 * int(fields[3], 16) : 2]]
            usages = frozenset(noun_heads[at] for at in re.findall(r";u (\d+) n", record))
            yield lemmas, Sense(part, int(fields[1]), lemmas[0], usages, ";c" in fields, gloss)


def _runs(gloss: str) -> Iterator[str]:
    """Every run of words in a gloss, leaving out the authors of quotations."""
    for clause in re.split(r'[;,:()"]', re.sub(r'"\s*-[^;]*', "", gloss)):
        words = re.findall(r"[A-Za-z']+", clause)
        for size in range(1, MAX_PHRASE_WORDS + 1):
            for start in range(len(words) - size + 1):
                yield " ".join(words[start : start + size])


def _lines(path: Path) -> list[str]:
    """A file's lines without the licence header, which is indented."""
    return [line for line in path.read_text(encoding="utf-8").splitlines() if line[0] != " "]


def _spaced(lemma: str) -> str:
    """`well-off(p)` becomes `well off`."""
    return re.sub(r"[_-]", " ", lemma.partition("(")[0])
