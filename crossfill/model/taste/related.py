"""Which entries are forms of one word, or have a word in common."""

from __future__ import annotations

from collections.abc import Sequence

from crossfill.model.lexicon import Remarks
from crossfill.model.taste.splitting import ENDINGS, words_of
from crossfill.model.taste.vocabulary import PHRASE, Vocabulary, english, language_of

_SMALL_WORDS = """
A AN THE THIS THAT THESE THOSE SOME ANY
I ME MY YOU YOUR YOURS YA YE YER HE HIM HIS SHE HER HERS IT ITS WE US OUR OURS THEY THEM THEIR EM
THEE THOU THY MYSELF YOURSELF HIMSELF HERSELF ITSELF ONESELF
WHO WHOM WHOSE WHAT WHICH WHEN WHERE WHY HOW HERE THERE THEN
ABOUT ACROSS AFTER AGAINST ALONG AROUND AS AT AWAY BEFORE BY DOWN FOR FROM IN INTO OF OFF ON ONTO
OUT OVER PER THROUGH THRU TO UNDER UNTO UP UPON WITH WITHOUT
AND BUT IF NOR OR SO THAN NO NOT TOO
AM ARE BE BEEN IS WAS WERE DO DOES DID HAS HAVE HAD CAN COULD WILL WOULD SHALL SHOULD MUST MAY
IM IVE ID YOURE YOUVE YOULL YOUD HES SHES ITLL ITD WEVE THEYRE THEYVE THEYLL THATS THATLL WHATS
WHOS HOWS WHERES HERES THERES TIS TWAS
AINT ARENT ISNT WASNT WERENT DONT DOESNT DIDNT HASNT HAVENT HADNT CANT CANNOT COULDNT WONT WOULDNT
DE DU DEL LA LE LES EL LOS LAS ET RE UN PRE NON MIS CO
"""
SMALL_WORDS = frozenset(_SMALL_WORDS.split())
"""Words that may recur: those of grammar, foreign articles, and prefixes that splits leave."""
_ALSO_NOUNS = ("CAN", "WILL")  # as in TINCAN, and not in YESICAN
_INFLECTIONS = ("ERS", "ED", "ER", "ING", "S")
_SHORTEST_BASE = 3


def roots(words: Sequence[str], remarks: Remarks) -> list[frozenset[str]]:
    """The base forms of each entry's content words. Entries that share a root are related."""
    language = language_of(remarks)
    if language != "en":
        from crossfill.model.taste.stemming import stems_of_entry

        return [stems_of_entry(word, remarks, language) for word in words]
    vocabulary = english()
    return [
        _english_roots(remarks.phrases.get(word, (word,)), vocabulary)
        if word.isascii() and word.isalpha()
        else frozenset([word])
        for word in words
    ]


def _english_roots(parts: Sequence[str], vocabulary: Vocabulary) -> frozenset[str]:
    """The roots of one entry, given as the parts that its list wrote."""
    if len(parts) == 1:
        word, fields = _known_form(parts[0], vocabulary)
        if fields and fields[0] != PHRASE:
            return frozenset(fields[1:] or [word])
        parts = [word]
    words = [word for part in parts for word in words_of(part, vocabulary)]
    if len(words) > 1 and words[-1] in ENDINGS and words[-1] != parts[-1]:
        words.pop()
    if content := content_words(words):
        return frozenset(root for word in content for root in _of_word(word, vocabulary))
    # Small words alone make one root together, so that DOIN is still a form of DIDIN.
    return frozenset([" ".join(_of_word(word, vocabulary)[0] for word in words)])


def content_words(words: Sequence[str]) -> list[str]:
    """The words of a phrase or compound that are not small."""
    content = [word for word in words if len(word) > 1 and word not in SMALL_WORDS]
    if content and words[-1] in _ALSO_NOUNS and words[-2] == content[-1]:
        content.append(words[-1])
    return content


def _of_word(word: str, vocabulary: Vocabulary) -> list[str]:
    base, fields = _known_form(word, vocabulary)
    if fields and fields[0] != PHRASE:
        return fields[1:] or [base]
    is_plural = len(word) > _SHORTEST_BASE and word.endswith("S") and word[-2] != "S"
    return [word[:-1] if is_plural else word]


def _known_form(word: str, vocabulary: Vocabulary) -> tuple[str, list[str]]:
    """A word and its fields. For one that the vocabulary lacks, its base will do."""
    if fields := vocabulary.fields(word):
        return word, fields
    bases = [b for b in _bases(word) if len(b) >= _SHORTEST_BASE and b not in SMALL_WORDS]
    known = [(base, fields) for base in bases if (fields := vocabulary.fields(base))]
    return min(known, key=_rarity, default=(word, []))


def _rarity(form: tuple[str, list[str]]) -> int:
    _, (cost, *_) = form
    return 0 if cost == PHRASE else int(cost)


def _bases(word: str) -> list[str]:
    """What English spelling allows a word to be a form of: IRES, SKYPED, BLIPPING, PROXIED."""
    ending = next(filter(word.endswith, _INFLECTIONS), None)
    if ending is None:
        return []
    stem = word.removesuffix(ending)
    if ending == "S":
        return [stem]
    if stem.endswith("I"):
        return [stem, stem[:-1] + "Y", stem + "E"]
    return [stem + "E", stem, stem[:-1]] if stem[-1:] == stem[-2:-1] else [stem + "E", stem]
