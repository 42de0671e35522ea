"""Assets, liabilities, and the lists that have conventions of their own."""

import sys
from itertools import product

import pytest

from crossfill import Grid, Lexicon, Rules, Settings, check, fill, read_words
from crossfill.model.taste.kinds import ABBREVIATION, ASSET, DULL, LITTLE_KNOWN, kinds_of

LARGE = {"".join(letters): 50 for letters in product("BCDFGHJKLMNPQRSTVW", repeat=4)}
NINE = Grid.from_rows(["." * 9])


def best(*lists, **settings):
    lexicon = Lexicon.merge([Lexicon.from_words(one) for one in lists])
    words = [fill(NINE, lexicon, settings=Settings(seed=n, **settings)).fill for n in range(9)]
    words = [one.entries[0].word for one in words]
    return max(words, key=words.count)  # a seed rests a few of the assets


@pytest.mark.parametrize(
    ("kind", "have", "lack"),
    [
        (ASSET, "NOBIGDEAL ICECREAM TINAFEY EVILEYE", "DESCRIBES PETDOG ONEEACH STEPSOUT OREO"),
        (DULL, "DESCRIBES ELIDED STEPSOUT", "ICECREAM MATISSE OCTANE"),
        (ABBREVIATION, "NBA RSVP MPH", "CAT OREO PARIS"),
        (LITTLE_KNOWN, "EBRO ERTE", "PARIS NBA AREA"),
    ],
)
def test_kinds(kind, have, lack):
    words = f"{have} {lack}".split()
    assert [w for w, its in zip(words, kinds_of(words), strict=True) if its & kind] == have.split()


def test_an_asset_beats_a_dull_word_but_not_the_user_s_own_score():
    graded = {"DESCRIBES": 90, "NOBIGDEAL": 55, "LEGISLATE": 50}
    assert best(LARGE | graded) == "NOBIGDEAL"
    assert best(LARGE | graded, objective="total") == best(graded) == "DESCRIBES"
    assert best(LARGE | graded, {"LEGISLATE": 95}) == "LEGISLATE"
    assert best(LARGE | graded, {"NOBIGDEAL": 30}) == "DESCRIBES"
    assert best(LARGE | graded | {"NOBIGDEAL": 30}) == "DESCRIBES"
    assert best(dict.fromkeys(graded, 50)) == "NOBIGDEAL"


def test_assets_are_marked_and_counted(cli, write):
    words, grid = write("w.txt", "NOBIGDEAL;60\nMPH;50"), write("g.txt", "." * 9 + "#...")
    entries = cli("fill", grid, "-w", words, "--json").json["entries"]
    assert [(one.get("asset"), one.get("liability")) for one in entries] == [(1, None), (None, 1)]
    ran = cli("check", write("g.txt", "NOBIGDEAL#MPH"), "-w", words)
    assert "1 asset, 1 liability" in ran.out


def test_unfair_crossings_and_heaps_of_abbreviations():
    def found(*rows):
        return [(f.kind, f.cells) for f in check(Grid.from_rows(rows)).findings if not f.fault]

    assert found("EBRO", "R###", "T###", "E###") == [("unfair", ("r1c1",))]
    assert found("EBRO", "A###", "S###", "T###") == []
    assert found("NBA#MPH#RSVP") == [("abbreviations", ())]


def test_nediger_s_top_score_is_an_asset_and_its_49_is_sensitive(cli, write):
    cli("words", "add", "nediger", write("n.txt", "zog's blort;99\ncat;49\ndog;25\n"))
    lexicon = read_words(["@nediger"])
    assert fill(NINE, lexicon).fill.entries[0].asset
    three = Grid.from_rows(["..."])
    for stance in ("avoid", "forbid"):
        assert fill(three, lexicon, Rules(sensitive=stance)).fill.entries[0].word == "DOG"


def test_the_british_list():
    score = read_words(["@british"]).score
    assert all(score(word) >= 50 for word in ("COLOUR", "REALISE", "LORRY", "BANKHOLIDAY"))
    assert all(score(word) < 40 for word in ("COLOR", "REALIZE", "IGETYA", "RALLYCAP"))


def test_an_unscored_list_is_scored_by_frequency_or_says_how(write, monkeypatch):
    filler = ("".join(letters) for letters in product("bcdfghjklmnpqrstvw", repeat=3))
    path, notices = write("es.txt", "\n".join(["casa", "yarará", "año", *filler])), []
    score = read_words([path], language="es", notify=notices.append).score
    assert min(score("CASA"), score("AÑO")) > 80 > score("YARARA") >= 50
    monkeypatch.setitem(sys.modules, "wordfreq", None)
    assert read_words([path], language="es", notify=notices.append).score("CASA") == 50
    assert "by their frequency" in notices[0] and "crossfill[frequency]" in notices[1]
