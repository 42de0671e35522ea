"""Read the model-labelled entries in written/ and rescored/.

A line such as `[55]` scores the entries below it, which commas separate. Three marks save space:

    selfie+             also the plural
    log* in             also each form of the verb
    log* in/on to/off   the first word with each of the endings
"""

import re
from collections.abc import Iterator
from pathlib import Path

from .inflections import verb_forms, with_ending
from .scowl import Scowl
from .wordnet import WordNet

WRITTEN = Path(__file__).with_name("written")
RESCORED = Path(__file__).with_name("rescored")
CLEAN = 50
# An inflected phrase is flatter than the phrase itself, though just as clean.
INFLECTED = 3


def read(folder: Path, scowl: Scowl, wordnet: WordNet) -> Iterator[tuple[str, int]]:
    """Every spelling in the files under a folder, with its score."""
    for path in sorted(folder.rglob("*.txt")):
        yield from read_file(path, scowl, wordnet)


def read_file(path: Path, scowl: Scowl, wordnet: WordNet) -> Iterator[tuple[str, int]]:
    for label, score in _labels(path):
        first, _, endings = label.partition(" ")
        for ending in endings.split("/"):
            yield re.sub("[*+]", "", f"{first} {ending}").strip(), score
            for form in _inflections(first, ending, scowl, wordnet):
                yield form.strip(), max(score - INFLECTED, min(score, CLEAN))


def _labels(path: Path) -> Iterator[tuple[str, int]]:
    score = None
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if heading := re.fullmatch(r"\[(\d+)]", line):
            score = int(heading[1])
        elif line and not line.startswith("#"):
            if score is None:
                raise ValueError(f"{path}, line {number}: no [score] comes before these entries")
            yield from ((label.strip(), score) for label in line.split(",") if label.strip())


def _inflections(first: str, ending: str, scowl: Scowl, wordnet: WordNet) -> list[str]:
    if first.endswith("*"):
        return [f"{form} {ending}" for form in verb_forms(first[:-1], scowl, wordnet)]
    noun = f"{first} {ending}".strip()
    return [with_ending(noun[:-1], "s")] if noun.endswith("+") else []
