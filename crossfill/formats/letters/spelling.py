"""How written text becomes the letters of an entry."""

from __future__ import annotations

import re
import unicodedata
from typing import Literal

from crossfill.formats.messages import quoted
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.pattern import steps_of
from crossfill.model.spelling import LANGUAGES, find_language

# Latin letters that Unicode does not take apart into a plain letter and an accent.
LATIN = {"ß": "SS", "Æ": "AE", "Œ": "OE", "Þ": "TH", "Ø": "O", "Ð": "D", "Đ": "D", "Ł": "L"}
LATIN |= {"Ħ": "H", "Ŧ": "T", "Ŀ": "L"}
# Nobody says these aloud. Signs that stand for a word (& + $) are not among them: dropping those
# would make a different word.
SILENT = "'‘’ʼʻ`´\"“”.,:!_·"
# A question mark is silent too, unless a letter follows it. Then it stands for one that was lost.
QUESTION_MARKS = re.compile(r"[?？]++(?!\w)|(?<!\w)[¿¡]")
SILENT_CATEGORIES = ("Zs", "Pd", "Cf")  # spaces, dashes and invisible marks
ACCENTS = range(0x300, 0x370)
NOT_A_LETTER = "\0"


def upper(text: str) -> str:
    """Upper case that never changes the length, as `str.upper` does for ß and some others."""
    if text.isascii():
        return text.upper()
    text = unicodedata.normalize("NFC", text).replace("ẞ", "ß")
    return "".join(char.upper() if len(char.upper()) == 1 else char for char in text)


class Spelling(dict[int, str]):
    """A table for `str.translate` from each character to the letters it gives an entry.

    Without a language, Latin letters lose their accents and other scripts stay as they are.
    """

    def __init__(self, keep_letters: str = "", language: str | None = None) -> None:
        self.kept = {char for char in upper(keep_letters) if char != "," and not char.isspace()}
        self.language = find_language(language) if language else None
        self.drops_question_marks = "?" not in self.kept
        # A language also takes ligatures, half-width kana and the like for what they stand for.
        self._form: Literal["NFC", "NFKC"] = "NFKC" if language else "NFC"
        if "İ" in self.kept or (self.language and "İ" in self.language.letters):
            self[ord("i")] = "İ"  # Turkish, where i and I are different letters

    def __missing__(self, code: int) -> str:
        self[code] = letters = self._fold(upper(chr(code)))
        return letters

    def spell(self, text: str) -> str:
        """The text as an entry, with `NOT_A_LETTER` for each character that no cell can hold."""
        return self._plain(text).translate(self)

    def lengths(self, text: str) -> str:
        """The letters in each word of a phrase: `4,6` for `rain forest`, `3-2` for `lay-by`."""
        long_letters = self.language.long_letters if self.language else ""
        letter, lengths, gap = "|".join(filter(None, (long_letters, "."))), "", ""
        for at, part in enumerate(re.split(r"([\s_\-‐-―־・]+)", text)):
            if at % 2:
                gap = gap or ("-" if len(part) == 1 and part in "-‐‑־" else ",")
            elif count := len(re.findall(letter, self.spell(part))):
                lengths, gap = lengths + gap * bool(lengths) + str(count), ""
        return lengths

    def fault(self, text: str) -> str:
        """Why the text can't be an entry."""
        text = self._plain(text)
        stray = next((char for char in text if NOT_A_LETTER in self[ord(char)]), None)
        if stray is None:
            return "has no letters"
        if stray.isdigit():
            return f"has a digit that {flag.keep_letters} does not name"
        where = f" in {self.language.name}" if self.language and stray.isalpha() else ""
        return f"has {quoted(stray)}, which is not a letter{where}"

    def _plain(self, text: str) -> str:
        if self.drops_question_marks and not text.isalpha():
            text = QUESTION_MARKS.sub("", text)
        return unicodedata.normalize(self._form, text)

    def _fold(self, char: str) -> str:
        if char in self.kept:
            return char
        if len(char) > 1:
            return "".join(map(self._fold, char))
        language, category = self.language, unicodedata.category(char)
        if language and (char in language.folds or char in language.letters):
            return language.folds.get(char, char)
        if char in SILENT or category in SILENT_CATEGORIES or ord(char) in ACCENTS:
            return ""
        if category[0] not in "LM":
            return NOT_A_LETTER
        if char in LATIN:
            return "".join(map(self._fold, LATIN[char]))
        parts = unicodedata.normalize("NFKD", char)
        if language and parts == char:  # a vowel point, or a letter of another script
            return "" if category[0] == "M" else NOT_A_LETTER
        if parts == char or not (language or unicodedata.name(parts[0], "").startswith("LATIN")):
            return char
        if unicodedata.combining(parts[-1]) and len(parts) > 1:
            parts = parts[:-1]  # one accent at a time, since Ấ is Â where Â is kept
        parts = upper(parts)
        return NOT_A_LETTER if parts == char else "".join(map(self._fold, parts))


def normalize_word(text: str, keep_letters: str = "", language: str | None = None) -> str:
    """A word or phrase as a list's entry: `rock 'n' roll` is ROCKNROLL."""
    spelling = Spelling(keep_letters, language)
    word = spelling.spell(text.strip())
    if not word or NOT_A_LETTER in word:
        raise InputError(f"{quoted(text)} can't be an entry: it {spelling.fault(text)}")
    return word


def spell_pattern(pattern: str, keep_letters: str = "", language: str | None = None) -> str:
    """A pattern such as `c?fé*`, with its letters spelled as those of entries are."""
    spelling = Spelling(keep_letters, language)

    def spell(part: re.Match[str]) -> str:
        if NOT_A_LETTER in (letters := spelling.spell(part[0])):
            raise InputError(f"the pattern {quoted(pattern)} {spelling.fault(part[0])}")
        return letters

    steps_of(pattern)  # refuses a range while its hyphen is still there
    return re.sub(r"(?:[^][?._*^]|(?<!\[)\^)+", spell, pattern)


def letters_to_keep(grid: Grid) -> str:
    """The letters in a grid that a word list would otherwise fold or leave out."""
    held = {letter for cell in grid.cells for letter in cell.text + cell.choices}
    spelling = Spelling()
    return "".join(sorted(letter for letter in held if spelling.spell(letter) != letter))


def language_hint(alphabet: str) -> str | None:
    """For a list that was read without a language: advice, if its script has a custom."""
    if alphabet.isascii():
        return None
    for language in LANGUAGES.values():
        if "A" in language.letters:
            continue  # the letters alone don't tell which language it is
        spelling = Spelling(language=language.code)
        own = "".join(letter for letter in alphabet if spelling.spell(letter) != NOT_A_LETTER)
        letters = sum(unicodedata.category(letter)[0] == "L" for letter in own)
        is_changed = language.long_letters or spelling.spell(own) != own
        # Kana may be few among the kanji.
        if is_changed and letters >= min(len(alphabet) / 3, 20):
            name, code = language.name, language.code
            return f"if this is {name}, add {flag.language} {code} to spell it as its crosswords do"
    return None
