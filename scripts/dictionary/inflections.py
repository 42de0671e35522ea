"""English endings. The rules overgenerate, so callers keep only forms that a source lists."""

from .wordnet import WordNet

ENDINGS = {"noun": ("s",), "verb": ("s", "ed", "ing"), "adj": ("er", "est"), "adv": ()}


def with_ending(word: str, ending: str) -> str:
    """The regular spelling, without any doubling of the last letter."""
    if word.endswith("y") and word[-2:-1] not in "aeiou" and ending != "ing":
        return word[:-1] + ("ies" if ending == "s" else "i" + ending)
    if ending == "s":
        return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")
    if word.endswith("e") and not (ending == "ing" and word.endswith(("ee", "oe", "ye"))):
        return word[:-1] + ending
    return word + ending


def inflect(word: str, part: str, wordnet: WordNet) -> list[str]:
    """A word's inflections as one part of speech."""
    irregular = wordnet.irregular.get((word, part), [])
    endings = ENDINGS[part]
    if part == "verb" and irregular:
        # An irregular form ousts the regular one: "hoping" is not from "hop", nor "seed" from
        # "see". A participle such as "hewn" leaves the past tense alone.
        if any(form.endswith("ing") for form in irregular):
            endings = ("s",)
        elif not all(form.endswith("n") for form in irregular):
            endings = ("s", "ing")
    regular = [with_ending(word, ending) for ending in endings]
    if word.endswith("o") and "s" in endings:
        regular.append(word + "es")
    if word.endswith("man") and part == "noun":
        regular.append(word.removesuffix("man") + "men")
    return [form for form in irregular + regular if form != word]


def lemmas_by_form(wordnet: WordNet) -> dict[str, list[tuple[str, str]]]:
    """For each inflected word, every (lemma, part of speech) that it could come from."""
    lemmas: dict[str, list[tuple[str, str]]] = {}
    for lemma in wordnet.senses:
        if lemma.isalpha():
            for part in sorted(wordnet.parts(lemma)):
                for form in inflect(lemma, part, wordnet):
                    lemmas.setdefault(form, []).append((lemma, part))
    return lemmas
