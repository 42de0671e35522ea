"""Sort the entries into the kinds that `crossfill/model/taste/kinds.py` looks up."""

import re
from collections.abc import Collection, Mapping

from crossfill.model.lexicon import LEAST_ASSET
from crossfill.model.taste.kinds import ABBREVIATION, ASSET, DULL, FAMILIAR, LITTLE_KNOWN, MINOR

from .inflections import lemmas_by_form
from .labels import CLEAN
from .scowl import Scowl
from .wordnet import WordNet

SOUND = 46  # the least score of an entry that solvers know
WELL_KNOWN = 51  # and of a name or an abbreviation that they all do
LIVELY_PHRASE, LIVELY_WORD = 53, 60
PARTICLES = "about|across|along|around|at|away|back|by|down|for|from|in|into|off|on|onto|out|over"
PARTICLES += "|through|to|up|upon|with|as|of|it"


def sort_entries(
    readings: Mapping[str, tuple[int, str]],
    abbreviations: Collection[str],
    minor: Collection[str],
    scowl: Scowl,
    wordnet: WordNet,
) -> dict[str, int]:
    """`readings` has each entry's score and spelling, and `abbreviations` the written ones.

    An asset among the `minor` entries counts for less.
    """
    forms = lemmas_by_form(wordnet)
    verbs = {lemma for lemma in wordnet.senses if "verb" in wordnet.parts(lemma)}
    verbs |= {form for form in forms if any(part == "verb" for _, part in forms[form])}

    def is_dull(spelling: str) -> bool:
        first, _, rest = spelling.partition(" ")
        if rest:
            return first in verbs and re.fullmatch(f"(?:(?:{PARTICLES}) ?)+", rest) is not None
        is_inflected = spelling in forms and spelling.endswith(("s", "ed", "ing", "er", "est"))
        if is_inflected and (spelling not in wordnet.senses or not spelling.endswith("er")):
            return not wordnet.tags[spelling] or spelling.endswith(("ed", "ing"))
        doer = re.fullmatch(r"(.{3,}?)(.?)ers?", spelling)
        is_doer = doer and {doer[1] + doer[2], doer[1] + doer[2] + "e", doer[1]} & verbs
        is_again = spelling.startswith("re") and len(spelling) > 5 and spelling[2:] in verbs
        return bool(is_doer or is_again) and not wordnet.tags[spelling]

    kinds = {}
    for entry, (score, spelling) in readings.items():
        is_word = scowl.words.get(entry.lower(), 99) <= 35 and spelling.islower()
        is_phrase = re.search("[ -]", spelling) is not None
        is_short_form = entry in abbreviations or spelling in scowl.abbreviations
        is_short_form = not (is_word or is_phrase) and (is_short_form or spelling.isupper())
        is_name = spelling[0].isupper() and not is_phrase
        dull = is_dull(spelling) and score < LIVELY_WORD
        is_lively = score >= (LIVELY_PHRASE if is_phrase else LIVELY_WORD) and not is_dull(spelling)
        kinds[entry] = (
            FAMILIAR * (score >= SOUND)
            + ASSET * (is_lively and len(entry) >= LEAST_ASSET)
            + MINOR * (entry in minor)
            + DULL * (dull and score >= CLEAN - 10)
            + ABBREVIATION * is_short_form
            + LITTLE_KNOWN * ((is_name or is_short_form) and score < WELL_KNOWN)
        )
    return kinds
