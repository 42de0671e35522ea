"""Each language's spelling, in lists, lexicons and grids."""

import pickle

import pytest

from crossfill import InputError, Lexicon, count_words, match_words, read_words
from crossfill.formats import normalize_word
from crossfill.formats.letters.spelling import NOT_A_LETTER, Spelling
from crossfill.model.spelling import LANGUAGES, find_language, letter_count

# A written word, and its cells with spaces between.
CUSTOMS = [
    ("ar", "أَحْمَد", "ا ح م د"),
    ("ar", "كتـاب ﻻ", "ك ت ا ب ل ا"),
    ("cs", "Chrápání", "CH R Á P Á N Í"),
    ("cy", "llŵyth bach", "LL W Y TH B A CH"),
    ("da", "blåbærgrød café", "B L Å B Æ R G R Ø D C A F E"),
    ("de", "Grüße Ärger", "G R U E S S E A E R G E R"),
    ("el", "οδός προΐσταμαι", "Ο Δ Ο Σ Π Ρ Ο Ι Σ Τ Α Μ Α Ι"),
    ("en", "naïve", "N A I V E"),
    ("es", "Ñandú llave", "Ñ A N D U L L A V E"),
    ("fi", "yö šakki", "Y Ö S A K K I"),
    ("fr", "l'œuf ça", "L O E U F C A"),
    ("he", "לֶחֶם ג׳יפ", "ל ח מ ג י פ"),
    ("hi", "पानी स्त्री आँख पढ़ना", "पा नी स्त्री आँ ख प ढ़ ना"),
    ("hi", "क्\u200dया \u095bरा", "क्या ज\u093c रा"),
    ("hr", "ljubav džep đak ǌ", "LJ U B A V DŽ E P Đ A K NJ"),
    ("hu", "szőlő tűz kávé híd", "S Z Ö L Ö T Ü Z K Á V É H I D"),
    ("it", "città", "C I T T A"),
    ("ja", "きゃべつ ｺｰﾋｰ ﾊﾞｯｸﾞ", "キ ヤ ベ ツ コ ー ヒ ー バ ツ グ"),
    ("nl", "IJsvrĳ één", "IJ S V R IJ E E N"),
    ("no", "blåbær øl", "B L Å B Æ R Ø L"),
    ("pl", "żółć chleb", "Ż Ó Ł Ć C H L E B"),
    ("pt", "ação", "A Ç A O"),
    ("ro", "țară şarpe", "T A R A S A R P E"),
    ("ru", "ёж йо\u0301д", "Е Ж Й О Д"),
    ("sv", "smörgås idé", "S M Ö R G Å S I D E"),
    ("ta", "அம்மா கொடி லக்ஷ்மி", "அ ம் மா கொ டி ல க்ஷ் மி"),
    ("tr", "kir kır İâî", "K İ R K I R İ A İ"),
]


def test_every_language_has_an_example():
    assert {code for code, *_ in CUSTOMS} == set(LANGUAGES)


@pytest.mark.parametrize(("code", "text", "cells"), CUSTOMS)
def test_a_language_spells_by_its_custom(write, code, text, cells):
    word = cells.replace(" ", "")
    assert normalize_word(text, "", code) == normalize_word(word, "", code) == word
    lexicon = read_words([write("list", f"{text};7\n")], language=code)
    assert (lexicon.score(word), lexicon.remarks.language) == (7, code)
    assert match_words("?" * len(cells.split()), lexicon) == match_words(text, lexicon) == {word: 7}
    # Words without spaces take the quick way through the reader.
    parts = read_words([write("parts", text.replace(" ", "\n"))], language=code)
    assert set(parts.words()) == {normalize_word(part, "", code) for part in text.split()}


@pytest.mark.parametrize("code", ["de", "he", "ja", "ta"])
def test_any_character_gives_the_language_s_letters_or_none(code):
    spelling = Spelling(language=code)
    spelled = "".join(map(chr, range(0, 0xD800, 3))).translate(spelling)
    assert set(spelled) <= {*spelling.language.letters, NOT_A_LETTER}


def test_kept_letters_overrule_the_custom():
    assert normalize_word("Grüße", "üß", "de") == "GRÜßE"
    assert normalize_word("ёж", "Ё", "ru") == "ЁЖ"


def test_words_in_another_script_are_skipped(write):
    notices = []
    lexicon = read_words([write("list", "ねこ\n猫\ncat\n")], language="ja", notify=notices.append)
    assert [*lexicon.words()] == ["ネコ"]
    assert "'猫', which is not a letter in Japanese" in notices[0]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("पानी", "hi"),
        ("அம்மா", "ta"),
        ("לחם", "he"),
        ("νερό", "el"),
        ("きゃべつ", "ja"),
        ("أحمد", "ar"),
    ],
)
def test_a_script_with_a_custom_gets_a_hint(write, text, code):
    notices = []
    assert [*read_words([write("list", text)], notify=notices.append).words()] == [text.upper()]
    assert f"add --language {code}" in notices[0]


def test_too_many_letters_without_a_language_get_the_hint_too(write):
    with pytest.raises(InputError, match=r"limit is 64; .*--language ja"):
        read_words([write("list", "\n".join(map(chr, range(0x30A1, 0x30F4))))])


def test_a_language_goes_by_several_names():
    assert {find_language(name).code for name in ("no", "NB", "nn_NO.UTF-8", "Norwegian")} == {"no"}
    with pytest.raises(InputError, match="takes ar, cs"):
        find_language("xx")


def test_lists_with_different_syllables_merge(write):
    paths = [write("a", "पानी;10\nनीला;10\n"), write("b", "काला;20\nपानी;30\n")]
    lexicon = pickle.loads(pickle.dumps(read_words(paths, language="hi")))
    assert match_words("??", lexicon) == {"पानी": 30, "काला": 20, "नीला": 10}
    assert match_words("[कानी]ला", lexicon).keys() == {"काला", "नीला"}
    assert match_words("?मी", lexicon) == {}
    assert count_words(lexicon).letters == "का नी पा ला"


def test_a_lexicon_holds_more_syllables_than_a_byte_can_number():
    syllables = [chr(c) + chr(v) for c in range(0x915, 0x929) for v in range(0x93E, 0x94D)]
    scores = {one + syllables[-at]: at for at, one in enumerate(syllables, 1)}
    lexicon = Lexicon.from_words(scores, language="hi")
    assert len(lexicon.alphabet) == 300
    assert {word: lexicon.score(word) for word in lexicon.words()} == scores
    assert lexicon.score(syllables[0] * 2) is None


def test_a_syllable_counts_as_one_sign():
    assert [*map(letter_count, ("स्त्री", "पानी", "கொ", "IJ", "A", ""))] == [1, 2, 1, 2, 1, 0]
