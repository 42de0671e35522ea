"""Roots in languages other than English, by the Snowball stemmers."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from crossfill.model.remarks import Remarks

_SNOWBALL_NAMES = {
    "ar": "arabic", "ca": "catalan", "cs": "czech", "da": "danish", "de": "german", "el": "greek",
    "eo": "esperanto", "es": "spanish", "et": "estonian", "eu": "basque", "fa": "persian",
    "fi": "finnish", "fr": "french", "ga": "irish", "hi": "hindi", "hu": "hungarian",
    "hy": "armenian", "id": "indonesian", "it": "italian", "lt": "lithuanian", "nb": "norwegian",
    "ne": "nepali", "nl": "dutch", "nn": "norwegian", "no": "norwegian", "pl": "polish",
    "pt": "portuguese", "ro": "romanian", "ru": "russian", "sr": "serbian", "sv": "swedish",
    "ta": "tamil", "tr": "turkish", "yi": "yiddish",
}  # fmt: skip
# There is no list of small words for these languages, so in a phrase length stands in for one.
_LONGEST_SMALL_WORD = 3
_TURKISH_LOWER, _TURKISH_UPPER = str.maketrans("Iİ", "ıi"), str.maketrans("ıi", "Iİ")


def stems_of_entry(entry: str, remarks: Remarks, language: str) -> frozenset[str]:
    """The stems of an entry as a grid has it, and as its list spelled it. Endings have accents."""
    plain = remarks.phrases.get(entry, (remarks.stand_ins.spell_out(entry),))
    written = remarks.spellings.get(entry, "").splitlines()
    forms = [plain, *(re.findall(r"[^\W\d_]+", text) for text in written)]
    return frozenset().union(*(stems(words, language) for words in forms))


def stems(words: Sequence[str], language: str) -> frozenset[str]:
    """The stems of one entry's content words; without a stemmer, the words themselves."""
    content = [word for word in words if len(word) > _LONGEST_SMALL_WORD] or ["".join(words)]
    return frozenset(map(_stemmer(language), content))


@cache
def _stemmer(language: str) -> Callable[[str], str]:
    import snowballstemmer  # type: ignore[import-untyped]

    name = _SNOWBALL_NAMES.get(language)
    if name not in snowballstemmer.algorithms():
        return str
    lower, upper = (_TURKISH_LOWER, _TURKISH_UPPER) if language == "tr" else ({}, {})

    @lru_cache(1 << 16)  # a search judges grid after grid with mostly the same words
    def stem(word: str) -> str:
        # A stemmer keeps its place in the word, so threads can't share one.
        found: str = snowballstemmer.stemmer(name).stemWord(word.translate(lower).lower())
        return found.translate(upper).upper() if len(found) > 1 else word.upper()

    return stem
