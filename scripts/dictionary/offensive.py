"""Keep slurs and obscenities out, and innocent words that resemble them in."""

import re
import tomllib
from collections.abc import Callable
from pathlib import Path

from .inflections import inflect, lemmas_by_form, with_ending
from .wordnet import Sense, WordNet

USAGES = {"obscenity", "ethnic slur", "disparagement"}
# Some senses carry the warning only in their definition.
WARNING = re.compile(
    r"\b(offensive|obscene|vulgar|derogatory|disparaging|pejorative)\)? "
    r"(terms?|names?|slang|expression) for\b|\((offensive|vulgar|derogatory|ethnic slur)\)"
)
# A word defined only in these terms is no obscenity, but no constructor wants it either.
DELICATE = re.compile(
    r"\b(sexual (intercourse|activit|desire|pleasure)|genitals?\b|penis|prostitut|excrement"
    r"|feces|terrorist (group|organization))"
)
TERMS = Path(__file__).with_name("screen.toml")


class Screen:
    """Judges whole words, never substrings, except for the starred stems in screen.toml."""

    def __init__(self, wordnet: WordNet) -> None:
        terms = tomllib.loads(TERMS.read_text(encoding="utf-8"))
        listed = _split(" ".join(terms["blocked"].values()))
        stems = {term for term in listed if "*" in term}
        self._stems = re.compile("|".join(stem.replace("*", ".*") for stem in stems))
        self._innocent = _split(terms["kept"]["innocent"])
        blocked = (listed - stems) | _lemmas_wholly(_is_offensive, wordnet)
        self._blocked = _with_inflections(blocked, wordnet)
        self._blocked_entries = {term.replace(" ", "") for term in self._blocked}
        delicate = _split(terms["kept"]["delicate"]) | _lemmas_wholly(_is_delicate, wordnet)
        self._delicate = _with_inflections(delicate, wordnet)

    def rejects(self, spelling: str) -> bool:
        """Whether this word or phrase is, contains, or in a grid reads as, a blocked term."""
        words = re.findall(r"[a-z]+", spelling.lower())
        return " ".join(words) not in self._innocent and (
            "".join(words) in self._blocked_entries
            or _contains(words, self._blocked)
            or any(self._stems.fullmatch(word) for word in words)
        )

    def is_delicate(self, spelling: str) -> bool:
        return _contains(spelling.lower().split(), self._delicate)


def _split(terms: str) -> set[str]:
    return {term.replace("_", " ") for term in terms.split()}


def _contains(words: list[str], terms: set[str]) -> bool:
    return any(" ".join(words[i:j]) in terms for j in range(len(words) + 1) for i in range(j))


def _lemmas_wholly(is_marked: Callable[[Sense], bool], wordnet: WordNet) -> set[str]:
    """The lemmas marked in every sense. "Spade" and "queen" have innocent ones, so they stay."""
    marked: set[str] = set()
    innocent: set[str] = set()
    for lemma, senses in wordnet.senses.items():
        (marked if all(map(is_marked, senses)) else innocent).add(lemma.lower())
    return marked - innocent


def _is_offensive(sense: Sense) -> bool:
    return bool(sense.usages & USAGES or WARNING.search(sense.gloss))


def _is_delicate(sense: Sense) -> bool:
    return bool(DELICATE.search(sense.gloss.partition(";")[0]))


def _with_inflections(terms: set[str], wordnet: WordNet) -> set[str]:
    """The terms and their inflections, less those that an innocent word shares, like "spiced"."""
    forms = set()
    for term in terms:
        forms |= {term + "s", term + "es", term + term[-1] + "ed", term + term[-1] + "ing"}
        forms |= {with_ending(term, ending) for ending in ("s", "ed", "ing")}
        forms.update(wordnet.irregular.get((term, "noun"), ()))
        if "verb" in wordnet.parts(term):
            verb, space, rest = term.partition(" ")
            forms |= {form + space + rest for form in inflect(verb, "verb", wordnet)}
    lemmas = lemmas_by_form(wordnet)
    return terms | {
        form
        for form in forms
        if form not in wordnet.senses or form in lemmas
        if all(lemma.lower() in terms for lemma, _ in lemmas.get(form, ()))
    }
