"""Each language's crossword spelling, in one table."""

from __future__ import annotations

import re
from collections.abc import Mapping
from string import ascii_uppercase as latin
from typing import NamedTuple

from crossfill.model.errors import InputError, flag


class Language(NamedTuple):
    """The custom of one language's crosswords."""

    code: str
    name: str
    letters: str
    """The characters that an entry may have. Any other loses its accents, or else is no letter."""
    folds: Mapping[str, str] = {}
    """Characters that are written otherwise in a grid, where losing an accent is not the rule."""
    long_letters: str = ""
    """A regular expression for the runs of characters that take one cell."""
    right_to_left: bool = False


def _span(first: str, last: str) -> str:
    return "".join(map(chr, range(ord(first), ord(last) + 1)))


def _pairs(written: str, letters: str) -> dict[str, str]:
    return dict(zip(written, letters, strict=True))


_SMALL_KANA = _pairs("ァィゥェォッャュョヮヵヶ", "アイウエオツヤユヨワカケ")
_KANA = _pairs(_span("ぁ", "ゖ"), _span("ァ", "ヶ").translate(str.maketrans(_SMALL_KANA)))
# Half consonants, which end in a virama; then a full consonant or a vowel; then its marks.
_HINDI_SYLLABLE = "(?:[क-ह]\u093c?\u094d)*[ऄ-ह][\u0900-\u0903\u093a-\u094f]*"
# Tamil writes no half consonants, but for the two that Sanskrit lent it.
_TAMIL_SYLLABLE = "(?:க்ஷ|[ஸஶ]\u0bcdர(?=\u0bc0)|[அ-ஹ])[\u0b82\u0bbe-\u0bd7]*"

_TABLE = (
    Language(
        "ar", "Arabic", "ءؤئ" + _span("ا", "غ") + _span("ف", "ي"), {"ـ": "", "ٱ": "ا"}, "", True
    ),
    Language("cs", "Czech", latin + "ÁČĎÉĚÍŇÓŘŠŤÚŮÝŽ", long_letters="CH"),
    Language("cy", "Welsh", latin, long_letters="CH|DD|FF|NG|LL|PH|RH|TH"),
    Language("da", "Danish", latin + "ÆØÅ", _pairs("ÄÖ", "ÆØ")),
    Language("de", "German", latin, {"Ä": "AE", "Ö": "OE", "Ü": "UE"}),
    Language("el", "Greek", _span("Α", "Ρ") + _span("Σ", "Ω")),
    Language("en", "English", latin),
    Language("es", "Spanish", latin + "Ñ"),
    Language("fi", "Finnish", latin + "ÅÄÖ"),
    Language("fr", "French", latin),
    Language(
        "he",
        "Hebrew",
        _span("א", "ת"),
        _pairs("ךםןףץ", "כמנפצ") | {"׳": "", "״": ""},
        right_to_left=True,
    ),
    Language("hi", "Hindi", _span("\u0900", "\u094f"), long_letters=_HINDI_SYLLABLE),
    Language("hr", "Croatian", latin + "ČĆĐŠŽ", {"Ð": "Đ"}, "DŽ|LJ|NJ"),
    Language("hu", "Hungarian", latin + "ÁÉÖÜ", _pairs("ŐŰ", "ÖÜ")),
    Language("it", "Italian", latin),
    Language("ja", "Japanese", _span("ァ", "ヶ") + "ー", _KANA | _SMALL_KANA | {"・": ""}),
    Language("nl", "Dutch", latin, long_letters="IJ"),
    Language("no", "Norwegian", latin + "ÆØÅ", _pairs("ÄÖ", "ÆØ")),
    Language("pl", "Polish", latin + "ĄĆĘŁŃÓŚŹŻ"),
    Language("pt", "Portuguese", latin + "Ç"),
    Language("ro", "Romanian", latin),
    Language("ru", "Russian", _span("А", "Я")),
    Language("sv", "Swedish", latin + "ÅÄÖ", _pairs("ÆØ", "ÄÖ")),
    Language("ta", "Tamil", _span("\u0b82", "\u0bd7"), long_letters=_TAMIL_SYLLABLE),
    Language("tr", "Turkish", latin + "ÇĞİÖŞÜ", {"Î": "İ"}),
)
LANGUAGES = {language.code: language for language in _TABLE}
_OTHER_CODES = {"nb": "no", "nn": "no", "iw": "he"}


def find_language(code: str) -> Language:
    """The language with a code such as `pt`, `pt-BR` or `pt_BR.UTF-8`, or with an English name."""
    wanted = re.split("[-_.]", code.strip().lower())[0]
    for language in _TABLE:
        if _OTHER_CODES.get(wanted, wanted) in (language.code, language.name.lower()):
            return language
    raise InputError(
        f"there is no language {code!r}; {flag.language} takes {', '.join(LANGUAGES)}. "
        f"For another, name its own letters with {flag.keep_letters}"
    )
