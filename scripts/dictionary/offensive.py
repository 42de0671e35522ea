"""Keep slurs and obscenities out, and innocent words that resemble them in."""

import re
from pathlib import Path

from .inflections import lemmas_by_form, with_ending
from .wordnet import Sense, WordNet

USAGES = {"obscenity", "ethnic slur", "disparagement"}
# Some senses carry the warning only in their definition.
WARNING = re.compile(
    r"\b(offensive|obscene|vulgar|derogatory|disparaging|pejorative)\)? "
    r"(terms?|names?|slang|expression) for\b|\((offensive|vulgar|derogatory|ethnic slur)\)"
)
BLOCKLIST = Path(__file__).with_name("offensive.txt")


class Screen:
    """Judges whole words, never substrings, except for the blocklist's starred stems."""

    def __init__(self, wordnet: WordNet) -> None:
        lines = BLOCKLIST.read_text(encoding="utf-8").splitlines()
        listed = [term for line in lines for term in line.partition("#")[0].split()]
        stems = [term.replace("*", ".*") for term in listed if "*" in term]
        self._stems = re.compile("|".join(stems))
        blocked = {term.replace("_", " ") for term in listed if "*" not in term}
        blocked |= _only_offensive(wordnet)
        self._blocked = blocked | _inflections(blocked, wordnet)
        self._entries = {term.replace(" ", "") for term in self._blocked}

    def rejects(self, spelling: str) -> bool:
        """Whether this word or phrase is, contains, or in a grid reads as, a blocked term."""
        words = re.findall(r"[a-z]+", spelling.lower())
        runs = (words[i:j] for j in range(len(words) + 1) for i in range(j))
        return (
            "".join(words) in self._entries
            or any(" ".join(run) in self._blocked for run in runs)
            or any(self._stems.fullmatch(word) for word in words)
        )


def _only_offensive(wordnet: WordNet) -> set[str]:
    """The lemmas with no innocent sense. "Spade" and "queen" have one, so they stay."""
    marked, innocent = set(), set()
    for lemma, senses in wordnet.senses.items():
        (marked if all(map(_is_offensive, senses)) else innocent).add(lemma.lower())
    return marked - innocent


def _is_offensive(sense: Sense) -> bool:
    return bool(sense.usages & USAGES or WARNING.search(sense.gloss))


def _inflections(blocked: set[str], wordnet: WordNet) -> set[str]:
    """The blocked terms' inflections, less those that an innocent word shares, like "spiced"."""
    forms = set()
    for term in blocked:
        forms |= {term + "s", term + "es", term + term[-1] + "ed", term + term[-1] + "ing"}
        forms |= {with_ending(term, ending) for ending in ("s", "ed", "ing")}
    lemmas = lemmas_by_form(wordnet)
    return {
        form
        for form in forms
        if form not in wordnet.senses or form in lemmas
        if all(lemma.lower() in blocked for lemma, _ in lemmas.get(form, ()))
    }
