"""Word lists in every form, and the quick reader against the line-by-line one."""

import gzip
import os
import random

import pytest

from crossfill.formats import normalize_word, read_word_list, read_words
from crossfill.formats.files import disk
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists import gatherer, sources
from crossfill.formats.lists.layout import BadLineError, Layout
from crossfill.model.errors import InputError

WORDS = {"CAT": 60, "CAFE": 5, "ROCKNROLL": 100}
CLEAN = "CAT;60\nCAFE;5\nROCKNROLL;100\n"
TYPED = "cat;60\nCafé;5\nrock ’n’ roll;100\n"


def scores(lexicon):
    return {t.word(i): int(t.scores[i]) for t in lexicon.tables() for i in range(len(t))}


@pytest.fixture
def read(write):
    def read(data, keep_letters=""):
        notices = []
        lexicon = read_words(
            [write("list", data)], keep_letters=keep_letters, notify=notices.append
        )
        return scores(lexicon), notices

    return read


@pytest.mark.parametrize(
    "data",
    [
        CLEAN,
        CLEAN.rstrip(),
        TYPED,
        TYPED.replace("é", "e\u0301"),
        *(TYPED.replace(";", separator) for separator in (",", "\t", " ", " ; ", "   ", "|", ":")),
        *(TYPED.replace("\n", end) for end in ("\r\n", "\r", " \n", "\n\n", ";\n", ";A, B; 7\n")),
        *(TYPED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be")),
        gzip.compress(CLEAN.encode(), mtime=0),
        "# Mine\n3\nCAT;60\n4\nCAFE;5 # French\n// long\nROCKNROLL;100.0\n",
        "word,score\n" + CLEAN.replace(";", ","),
        "Word Score\n" + CLEAN.replace(";", " "),
        "score,clue,answer\n60,Pet,CAT\n5,Bistro,CAFE\n100,Music,ROCKNROLL\n",
        "60;CAT\n5;CAFE\n100;ROCKNROLL\n",
        '"cat","60","A pet,\nSOFT\nand warm"\n"cafe",5\n"rock, n roll",100\n',
        "CAT 60 Has 9 lives\nCAFE 5 Small; French\nrock n roll 100 Music\n",
        "CAT;1\nc-a-t;2\n" + CLEAN,
    ],
)
def test_an_ordinary_list_reads_like_a_clean_one(read, data):
    assert read(data) == (WORDS, [])


def test_windows_text_is_announced(read):
    assert read(TYPED.encode("cp1252")) == (WORDS, ["list: not UTF-8, so read as Windows-1252"])


def test_a_title_is_reported(read):
    assert read("My own list\n" + CLEAN) == (
        WORDS,
        ["list: skipped 1 line: line 1 'My own list' looks like a title"],
    )


def test_bare_words_score_fifty(read):
    assert read("word\nice cream\n\no'er\n") == (dict.fromkeys(("WORD", "ICECREAM", "OER"), 50), [])


def test_decimal_scores_are_rounded_but_never_to_zero(read):
    words, (notice,) = read("CAT;49.5\nDOG;50,25\nEMU;0.2\nGNU;-3\nYAK;0\n")
    assert words == {"CAT": 50, "DOG": 50, "EMU": 1, "GNU": -3, "YAK": 0}
    assert "rounded 3" in notice


def test_digits_are_never_dropped(read):
    assert read("CAT;50\nMP3J;100\nCatch 22\n")[0] == {"CAT": 50}
    assert read("cat\nCatch 22\n")[0] == {"CAT": 50}
    assert read("cat\nCatch 22\n1984\n", "0123456789")[0].keys() == {"CAT", "CATCH22", "1984"}
    assert read("CAT 40\nCatch 22 60\n", "2")[0] == {"CAT": 40, "CATCH22": 60}


def test_doubtful_scores_after_spaces_are_announced(read):
    assert "numbers after spaces as scores" in read("Catch 22\nApollo 13\nCAT\n")[1][0]


def test_a_phrase_is_no_title_where_other_words_lack_scores_too(read):
    assert read("ice cream\nCAT;60\nDOG\n") == ({"ICECREAM": 50, "CAT": 60, "DOG": 50}, [])


def test_skipped_lines_are_counted_and_the_first_shown(write):
    text = "CAT;50\nMP3;50\nDOG;high\nR&B;50\nEMU;9999999\n;50\n\x1b[31mRED;50\n"
    notices = []
    result = read_word_list(write("list", text), notify=notices.append)
    assert (result.listings, result.skipped) == (1, 6)
    assert [line.number for line in result.examples] == [2, 3, 4]
    assert notices[0].startswith("list: skipped 6 lines: line 2 'MP3;50' has a digit")


@pytest.mark.parametrize(
    ("text", "keep", "word"),
    [
        ("Straße", "", "STRASSE"),
        ("Straße", "ẞ", "STRAßE"),
        ("año", "", "ANO"),
        ("an\u0303o", "ñ", "AÑO"),
        ("smörgåsbordé", "ÅÄÖ", "SMÖRGÅSBORDE"),
        ("Œuvre Ørsted Łódź ﬁn ĳ", "", "OEUVREORSTEDLODZFINIJ"),
        ("йод ёж", "", "ЙОДЁЖ"),
        ("λόγος", "", "ΛΌΓΟΣ"),
        ("ılık iş", "İŞ", "ILIKİŞ"),
        ("ấn", "Â", "ÂN"),
        ("R&B", "&", "R&B"),
    ],
)
def test_letters_fold_unless_kept(read, text, keep, word):
    assert normalize_word(text, keep) == word
    assert read(f"{text};7\n", keep)[0] == {word: 7}


@pytest.mark.parametrize("text", ["", "--", "MP3", "na?ve"])
def test_what_cannot_be_an_entry(text):
    with pytest.raises(InputError, match="can't be an entry"):
        normalize_word(text)


def test_the_alphabet_is_the_letters_in_use(write):
    lexicon = read_words([write("list", "# quiz 漢字\nкот;50;zebra\nток;50\nX1;50\n")])
    assert lexicon.alphabet == "КОТ"


def test_a_later_list_wins_and_the_environment_names_the_default(write, monkeypatch):
    paths = [write("a", "CAT;10\nDOG;10\n"), write("b", "cat;90\nкот;5\n")]
    monkeypatch.setenv("CROSSFILL_WORDS", os.pathsep.join(paths))
    assert scores(read_words()) == {"CAT": 90, "DOG": 10, "КОТ": 5}
    assert scores(read_words(paths[::-1]))["CAT"] == 10


def test_the_bundled_list_reads_cleanly():
    notices = []
    assert read_words(notify=notices.append).score("CROSSWORD") > 0
    assert notices == []


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "the file is empty"),
        ("# nothing\n", "the list has no words"),
        ("12;50\n", "no words; skipped 1 line"),
        (b"\x7fELF\0\0\0\1\2", "binary"),
        ("кошка\nсобака\n".encode("cp1251"), "line 1 is not UTF-8.*save it as UTF-8"),
        ("café\n".encode() + "thé\n".encode("cp1252"), "line 2 is not UTF-8"),
        (gzip.compress(CLEAN.encode(), mtime=0)[:-9], "cut short"),
        ("CAT;5\n".encode("utf-16")[:-1], "cut short"),
        ("\n".join(map(chr, range(0x4E00, 0x4E41))), "65 distinct letters; the limit is 64"),
    ],
)
def test_a_bad_list_gets_its_cause(read, data, message):
    with pytest.raises(InputError, match=f"^list: .*{message}"):
        read(data)


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("piped", [False, True])
def test_a_file_too_long_to_hold_unchecked_is_read_whole(write, monkeypatch, pack, piped):
    monkeypatch.setattr(disk, "CHUNK", 4)
    data = b"CAT;60\nDOG;50\n"
    reader, writer = os.pipe()
    os.write(writer, pack(data))
    os.close(writer)
    with open(reader) as stdin:
        monkeypatch.setattr("sys.stdin", stdin)
        assert disk.read_bytes("-" if piped else write("list", pack(data)), 100) == data


def test_limits(read, monkeypatch):
    with pytest.raises(InputError, match="line 2 is too long"):
        read("CAT\n" + "A" * 300_000)
    with pytest.raises(InputError, match="limit of 5,000,000 lines"):
        read(gzip.compress(b"A\n" * (disk.MAX_LINES + 1), 1))
    monkeypatch.setattr(sources, "MAX_LIST_BYTES", disk.MEGABYTE)
    with pytest.raises(InputError, match="limit of 1 MB"):
        read(gzip.compress(b"A" * 2 * disk.MEGABYTE, 1))


def test_the_quick_reader_agrees_with_reading_line_by_line(monkeypatch):
    monkeypatch.setattr(gatherer, "BLOCK", 200)
    rng = random.Random(0)
    pieces = [
        "A",
        "b",
        "Z",
        "AB",
        "é",
        "ß",
        "ж",
        "ñ",
        ";",
        ";",
        "5",
        "07",
        "1000000",
        " ",
        "#",
        "\r",
    ]
    layout = Layout(scored=True, max_score=10**6)
    for _ in range(100):
        keep = rng.choice(("", "Ñ5"))
        pool = rng.sample(pieces, 8)
        note = rng.choice(("", ";Z;5"))
        lines = ["AB;1"] * 50 + ["".join(rng.choices(pool, k=rng.randint(0, 5))) for _ in range(60)]
        lines = [line + note * rng.randint(0, 3) for line in lines]
        expected, skipped = {}, 0
        for line in lines:
            try:
                if entry := layout.listing(line, Spelling(keep)):
                    expected[entry[0]] = entry[1]
            except BadLineError:
                skipped += 1
        words = gatherer.Gatherer("\n".join(lines).encode(), layout, Spelling(keep))
        assert (scores(words.lexicon()), words.account.skipped) == (expected, skipped)
