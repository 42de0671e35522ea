"""Lists as people have them: counts, dictionaries, clues, ranks, archives and old code pages."""

import io
import pickle
import subprocess
import sys
import zipfile

import pytest
from workbooks import ods, xlsx

from crossfill import InputError, read_words
from crossfill.formats.files import disk
from crossfill.formats.lists.first_reading import first_reading
from crossfill.formats.typed import TypedReader

PETS = {"CAT": 1200, "ICECREAM": 35, "DOG": 90}
CLUES = {"PLANET": "a world, round a star", "BLACKHOLE": "it lets no light out", "SUN": "our star"}


@pytest.fixture
def read(write):
    def read(data, name="list", **options):
        notices = []
        lexicon = read_words([write(name, data)], notify=notices.append, **options)
        return {word: lexicon.score(word) for word in lexicon.words()}, "\n".join(notices)

    return read


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return packed.getvalue()


@pytest.mark.parametrize(
    "line",
    ["{w} {n}", "{w}\t{n}", "{w},{n}", "{n:>12} {w}", "{w} {n:,}", '{w},"{n:,}"', "{w};{n:.3e}"],
)
@pytest.mark.parametrize("rank", ["", "{r}\t", "{r}. "])
def test_counts_are_rescaled_in_their_order(read, line, rank):
    counts = {"the": 23_135_851_162, "owl": 1_200_000, "yak": 901, "elk": 900, "auk": 1}
    lines = [(rank + line).format(r=r, w=w, n=n) for r, (w, n) in enumerate(counts.items(), 1)]
    words, notices = read("\n".join(lines))
    assert words == {"THE": 100, "OWL": 59, "YAK": 30, "ELK": 29, "AUK": 1}
    assert "rescaled" in notices
    assert "skipped" not in notices


def test_of_two_spellings_the_greater_count_wins(read):
    words, _ = read("the 9000000\nowl 5000\nThe 200\nnever 0\n")
    assert (words["THE"], words["NEVER"]) == (100, 0)


def test_one_slip_does_not_rescale_a_scored_list(read):
    words, notices = read("CAT;50\nDOG;5000000\nEMU;60\n")
    assert words == {"CAT": 50, "EMU": 60}
    assert "line 2 'DOG;5000000' has a score beyond" in notices


@pytest.mark.parametrize(
    "text",
    [
        "1200\tcat\n35\tice cream\n90\tdog\n",
        "1200 cat\n35 ice cream\n90 dog\n",
        "1200, cat\n35, ice cream\n90, dog\n",
        "cat, 1200, A pet\nice cream, 35, A treat\ndog, 90, Another pet\n",
        "cat;A pet;1200\nice cream;A treat;35\ndog;Another pet;90\n",
        "1,cat,1200\n2,ice cream,35\n3,dog,90\n",
        "cat,1,1200\nice cream,2,35\ndog,3,90\n",
        "1 cat 1200\n2 ice cream 35\n3 dog 90\n",
        "rank,word,part of speech,frequency\n7,cat,n,1200\n9,ice cream,n,35\n8,dog,n,90\n",
        "Rank Word Count\n7 cat 1200\n9 ice cream 35\n8 dog 90\n",
        ",word,count\n0,cat,1200\n1,ice cream,35\n2,dog,90\n",
        "word, length, score\ncat, 3, 1200\nice cream, 8, 35\ndog, 3, 90\n",
        "cat;1.200\nice cream;35\ndog;90\n",
        "cat\t1,200\nice cream\t３５\ndog\t90\n",
        "cat,1200\nice cream,35\ndog,90\nTotal,1325\n",
        "```text\ncat,1200\nice cream,35\ndog,90\n```\n",
        "Wort;Punkte\ncat;1200\nice cream;35\ndog;90\n",
    ],
)
def test_the_columns_are_found(read, text):
    words, notices = read(text)
    assert words == PETS
    assert "skipped" not in notices


@pytest.mark.parametrize(("odd", "word"), [("Hello, Dolly", "HELLODOLLY"), ("3D", None)])
@pytest.mark.parametrize("at", range(4))
@pytest.mark.parametrize("separator", "\t;,")
def test_one_odd_line_does_not_sink_a_list(read, odd, word, at, separator):
    rows = [("1200", "cat"), ("35", "ice cream"), ("90", "dog")]
    rows.insert(at, ("7", odd))
    assert read("\n".join(map(separator.join, rows)))[0] == PETS | ({word: 7} if word else {})


def test_the_layout_follows_the_whole_list_and_not_its_head(read):
    words, _ = read("cat\n" * 50 + "90\tdog\n" * 20_000)
    assert words["DOG"] == 90


def test_ranks_are_not_scores(read):
    words, notices = read("1\tthe\n2\tof\n3\tand\n")
    assert words == {"THE": 50, "OF": 50, "AND": 50}
    assert "ranks" in notices


@pytest.mark.parametrize(
    "phrases",
    [
        ["owl", "Hello, Dolly", "Eat, Pray, Love", "I, Robot", "yak", "no, thanks"],
        ["Hello, Dolly"],
        ["Star Trek: The Next Generation", "owl", "Mission: Impossible", "yak", "Spider - Man"],
    ],
)
def test_punctuation_in_phrases_separates_nothing(read, phrases):
    words = {"".join(filter(str.isalpha, phrase)).upper(): 50 for phrase in phrases}
    assert read("\n".join(phrases)) == (words, "")


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"{{w}}{separator}{{c}}"
            for separator in (": ", ":", " - ", " – ", " = ", ", ", *"\t;|")
        ),
        *('{w},"{c}"', "{w},{c}", "{n}. {w}: {c}", "{n}) {w} - {c}", "{w};50;{c}"),
    ],
)
def test_clues_are_kept_and_so_is_the_order(write, line):
    pairs = zip(("planet", "Black hole", "sun"), CLUES.values(), strict=True)
    path = write("list", "\n".join(line.format(n=n, w=w, c=c) for n, (w, c) in enumerate(pairs, 1)))
    assert [(one.word, one.clue) for one in TypedReader().theme(path)] == [*CLUES.items()]
    lexicon = pickle.loads(pickle.dumps(read_words([path])))
    assert dict(lexicon.remarks.clues) == CLUES
    assert dict(lexicon.remarks.phrases) == {"BLACKHOLE": ("BLACK", "HOLE")}
    assert {lexicon.score(word) for word in CLUES} == {50}


@pytest.mark.parametrize(
    ("text", "clues"),
    [
        ("comet: a ball of ice with a tail", {"COMET": "a ball of ice with a tail"}),
        ("OWL,Night bird\nYAK,Ox\n", {"OWL": "Night bird", "YAK": "Ox"}),
        ("Night bird,OWL\nHairy ox,YAK\n", {"OWL": "Night bird", "YAK": "Hairy ox"}),
        ("Clue\tAnswer\nHooter\towl\n", {"OWL": "Hooter"}),
        ("My animals\nowl: it hunts mice\nyak - an ox of Tibet\n", {"OWL": "it hunts mice"}),
        ("owl: it hunts mice\nyak\nelk\n", {"OWL": "it hunts mice"}),
        ('owl,"Hunts\nby night"\nyak,"The ""hairy"" ox"\n', {"OWL": "Hunts by night"}),
        ('OWL;60;"Who" asker\n', {"OWL": '"Who" asker'}),
    ],
)
def test_a_clue_is_no_part_of_its_word(write, text, clues):
    lexicon = read_words([write("list", text)])
    assert clues.items() <= lexicon.remarks.clues.items()
    assert set(lexicon.words()) <= {"COMET", "OWL", "YAK", "ELK"}


def test_remarks_survive_merging_and_revising(write):
    paths = [write("a", "ice-age;50;Cold spell\nOWL;50;Bird\n"), write("b", "OWL;60;Hooter\n")]
    remarks = read_words(paths).revised(1, {"YAK": 5}).remarks
    assert dict(remarks.clues) == {"ICEAGE": "Cold spell", "OWL": "Hooter"}
    assert dict(remarks.phrases) == {"ICEAGE": ("ICE", "AGE")}


def test_several_words_a_line_are_refused(read):
    with pytest.raises(InputError, match="one entry a line"):
        read("owl, yak, elk, auk\n")


def test_a_hunspell_dictionary_gives_its_stems(read):
    words, notices = read("4\n\ta comment\nowl/SM\nyak/S po:noun\nelk\tst:elk\n-ish/X\nauk\n")
    assert words == dict.fromkeys(("OWL", "YAK", "ELK", "AUK"), 50)
    assert "affixes are not expanded" in notices
    assert read("3\nAC/DC;50\nOWL;60\n")[0] == {"OWL": 60}


@pytest.mark.parametrize(
    ("affixes", "flags"),
    [
        ("NEEDAFFIX h", ("A", "Ah")),
        ("FLAG long\nFORBIDDENWORD Fw", ("AFwB", "AAFw")),
        ("FLAG num\nONLYINCOMPOUND 1", ("11,21", "7,1")),
        ("NEEDAFFIX h\nAF 2\nAF A\nAF Ah", ("1", "2")),
    ],
)
def test_an_affix_file_tells_the_encoding_and_the_stems_that_are_no_words(
    read, write, affixes, flags
):
    write("pl.aff", f"SET ISO8859-2\n{affixes}\n")
    data = "2\nśnieg/{}\nkot/{}\n".format(*flags).encode("iso8859-2")
    assert read(data, "pl.dic", language="pl")[0] == {"ŚNIEG": 50}


@pytest.mark.parametrize("workbook", [xlsx, ods])
def test_a_workbook_is_read(read, workbook):
    rows = [["", "Word", "Score"], *(["", word, score] for word, score in PETS.items())]
    assert read(workbook(rows)) == (PETS, "")
    assert read(workbook([['"Hello, Dolly"'], ["owl"]]))[0] == {"HELLODOLLY": 50, "OWL": 50}


def test_an_archive_is_read_if_it_holds_one_list(read):
    extras = {"README.txt": "Read me", "x/LICENSE": "Mine", "__MACOSX/._a": "?"}
    assert read(zipped({"x/a.txt": "OWL;60\n", **extras})) == ({"OWL": 60}, "")
    with pytest.raises(InputError, match=r"holds 2 lists, 'a\.txt', 'b\.txt'"):
        read(zipped({"a.txt": "OWL", "b.txt": "YAK"}))


@pytest.mark.parametrize("pack", [bytes, lambda data: zipped({"a": data})])
def test_the_limit_on_lines_holds_for_any_line_end(read, pack):
    with pytest.raises(InputError, match="limit of 5,000,000 lines"):
        read(pack(b"A\r" * (disk.MAX_LINES + 1)))


def test_losing_over_a_tenth_of_a_list_is_a_warning_with_its_cause(read, cli):
    assert "WARNING" not in read("OWL;50\n" * 9 + "MP3;50\n")[1]
    notices = read("OWL;50\n" * 8 + "YAK;good\n" * 2)[1]
    assert "WARNING: 20% of the list is left out" in notices
    assert "columns may be misread" in notices
    assert "WARNING: 20%" in cli("words", "info", "list").err


OLD_TEXTS = {
    "cp1250": "čaj řeka kočka růže žába věž šíp příští dítě město",
    "iso8859-2": "śnieg żaba łąka gęś koń źle ćma róża sąd ręka mąż",
    "cp1254": "kaş ılık dağ ağaç şişe ırmak göğüs kış ışık çığ",
    "cp1251": "кошка собака молоко дерево страна работа человек время город стол окно вода",
    "cp1253": "νερό θάλασσα ουρανός σπίτι δρόμος παιδί άνθρωπος ημέρα νύχτα ποτάμι",
    "cp932": "きゃべつ りんご テレビ さくら 山",
}


@pytest.mark.parametrize("encoding", OLD_TEXTS)
def test_an_old_code_page_is_read_rightly_or_refused(read, encoding):
    def lines(count):
        return "\n".join((OLD_TEXTS[encoding].split() * 9)[:count])

    assert read(lines(99).encode(encoding))[0] == read(lines(99))[0]
    assert read(lines(3).encode(encoding), encoding=encoding)[0] == read(lines(3))[0]
    with pytest.raises(InputError, match="--encoding"):
        read(lines(3).encode(encoding))


def test_the_language_settles_a_short_text(read):
    assert read("čaj\npes\n".encode("cp1250"), language="cs")[0].keys() == {"ČAJ", "PES"}
    assert read("dŵr\ntŷ\n".encode("iso8859-14"), language="cy")[0].keys() == {"DWR", "TY"}


@pytest.mark.parametrize("text", ["crème été où", "año niño", "café piñata über smörgåsbord", "øl"])
def test_western_text_is_still_read(read, text):
    assert read(text.encode("cp1252"))[0] == read(text)[0]


def test_unicode_is_known_whatever_the_option_says(read):
    for own in ("utf-8", "utf-16"):
        for named in ("cp1250", "utf-16"):
            assert read("čaj".encode(own), encoding=named, language="cs")[0] == {"ČAJ": 50}


@pytest.mark.parametrize(
    ("name", "message"),
    [("klingon", "no encoding"), ("hex", "no encoding"), ("ascii", "line 2 is not ascii")],
)
def test_a_wrong_encoding_is_refused(read, name, message):
    with pytest.raises(InputError, match=message):
        read(b"owl\ncaf\xe9\n", encoding=name)


def test_a_plain_list_loads_no_heavy_library(write):
    write("list", "café")
    code = "import crossfill, sys; crossfill.read_words(['list']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"charset_normalizer", "openpyxl", "platformdirs", "urllib.request"} & set(loaded)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("owl\nHello, Dolly\nyak\n", {"OWL": 50, "YAK": 50}),
        ("OWL;60\nHello, Dolly;70\nI, Robot\n", {"OWL": 60, "HELLODOLLY": 70}),
        ("the 2500000\nof 1200000\nowl 900\n", {"OWL": 900}),
        ("3\nowl/SM\nyak/S\nelk\n", {"ELK": 50}),
        ("sun: our own star\n", {"SUNOUROWNSTAR": 50}),
        ("1;owl\n2;yak\n3;elk\n", {"OWL": 1, "YAK": 2, "ELK": 3}),
        ("čaj\npes\n".encode("cp1250"), {"EAJ": 50, "PES": 50}),
    ],
)
def test_an_old_checkpoint_can_have_a_list_as_it_was_then_read(write, data, words):
    lexicon = first_reading(write("list", data))
    assert {word: lexicon.score(word) for word in lexicon.words()} == words
