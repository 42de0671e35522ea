"""The bundled word list, the rules that build it, and the example grids."""

import re
from hashlib import sha256
from pathlib import Path

import pytest
from dictionary import labels, scowl, wordnet
from dictionary.entries import build_entries

from crossfill.formats.lists.released import (
    DELTA,
    pack_delta,
    released_scores,
    released_words,
)
from crossfill.formats.puzzles.text.format import parse_grid
from crossfill.model.bundled import ENGLISH
from crossfill.model.errors import InputError
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Status
from crossfill.tasks.fill.api import fill

ROOT = Path(__file__).parents[2]
AMERICAN_STYLE = ["mini", "american", "themed", "themeless", "sunday", "no-fill"]


@pytest.fixture(scope="module")
def lines():
    return (ROOT / "dictionaries" / "english.dict").read_bytes().decode("ascii").splitlines(True)


@pytest.fixture(scope="module")
def scores(lines):
    return {entry: int(score) for entry, score in (line.split(";") for line in lines)}


@pytest.fixture(scope="module")
def lexicon(scores):
    return Lexicon.from_words(scores)


def test_list_is_large_sorted_and_well_formed(lines, scores):
    assert [line for line in lines if not re.fullmatch(r"[A-Z]+;([1-9]\d?|100)\n", line)] == []
    assert list(scores) == sorted(scores)
    assert len(scores) == len(lines) >= 150_000
    assert {len(entry) for entry in scores} == set(range(2, 24))


@pytest.mark.parametrize(
    "entries",
    [
        pytest.param("SHIT FUCK CUNT KIKE WOP DAGO", id="words"),
        pytest.param("SHITTY FUCKED BITCHES WOPS DAGOES GYPPED", id="inflections"),
        pytest.param("PISSEDOFF SONOFABITCH WHITETRASH JERKSOFF KAFFIRCORN", id="phrases"),
        pytest.param("WHITESEPARATIST MASTERRACE", id="hateful"),
        pytest.param("AARONS ABELS", id="possessives"),
    ],
)
def test_list_leaves_out(scores, entries):
    assert [entry for entry in entries.split() if entry in scores] == []


def test_list_keeps_innocent_lookalikes(scores):
    innocent = "ASSESS COCKTAIL GRAPE RAPPED RACCOON SPICED SPADE QUEEN TITLE TITFORTAT HONKYTONK"
    assert [entry for entry in innocent.split() if entry not in scores] == []


def test_only_familiar_entries_are_clean(scores):
    clean = "OX AREA PIZZA PARIS ICECREAM ATLEAST GAVEUP OREO ISEE OHNO APP IPAD MPH"
    poor = "XII ADEAL RESEW SERENENESS XEROPHYTE ENEMA BUYAT ADOLF"
    assert [entry for entry in clean.split() if scores[entry] < 50] == []
    assert [entry for entry in poor.split() if scores[entry] >= 50] == []


def test_only_labelled_entries_are_lively(scores):
    lively, plain = "NOBIGDEAL ICECREAM TAKEAHIKE", "ESPECIALLY AREA OREO ADULTMALE"
    assert [entry for entry in lively.split() if scores[entry] < 60] == []
    assert [entry for entry in plain.split() if scores[entry] >= 60] == []


def test_the_list_was_rebuilt_after_the_last_rescoring(scores, sources):
    rescored = {word.upper(): score for word, score in labels.read(labels.RESCORED, *sources)}
    assert [entry for entry, score in rescored.items() if scores.get(entry, 0) > score] == []


def test_the_released_list_is_recovered_exactly():
    released = released_scores(ROOT / "dictionaries")
    text = "".join(f"{entry};{score}\n" for entry, score in released.items())
    digest = "e3e8485be8bc2ea7a6915b570e7d8e5196accf0038702c052296f45eae4a17fa"
    assert sha256(text.encode()).hexdigest() == digest
    lexicon = released_words()
    assert (len(lexicon), lexicon.score("OREO"), lexicon.score("IPAD")) == (183_162, 30, None)


def test_a_changed_list_is_reported_and_not_misread(tmp_path, monkeypatch):
    (folder := tmp_path / "dictionaries").mkdir()
    (folder / DELTA).write_bytes(pack_delta({"CAT": 50, "EMU": 55}, {"CAT": 40, "DOG": 60}))
    (folder / ENGLISH).write_text("CAT;50\nEMU;55\n")
    assert released_scores(folder) == {"CAT": 40, "DOG": 60}
    (folder / ENGLISH).write_text("ANT;50\nCAT;50\nEMU;55\n")
    monkeypatch.setattr("crossfill.__path__", [str(tmp_path)])
    with pytest.raises(InputError, match="was changed"):
        released_words()


@pytest.fixture
def sources(tmp_path):
    files = {
        "english-words.10": "run ran runs into spice spiced spices café dog dog's",
        "english-words.70": "spic spics zarzuela grobble grobbles",
        "english-words.80": "aalii",
        "english-abbreviations.35": "FBI",
        "data.noun": "  licence header\n"
        "00000001 10 n 01 ethnic_slur 0 000 | an insult\n"
        "00000002 18 n 02 grobble 0 dog 0 001 ;u 00000001 n 0000 | a made-up insult\n"
        "00000003 05 n 01 dog 0 000 | a pet\n"
        "00000004 06 n 01 grobble_hat 0 000 | a hat\n",
        "data.verb": '00000001 38 v 01 run 0 000 | move fast; "run, dog"\n'
        "00000002 38 v 01 run_into 0 000 | meet\n"
        "00000003 30 v 01 spice 0 000 | season\n",
        "verb.exc": "ran run\nrunning run\n",
        "cntlist.rev": "run%2:38:00:: 1 100\n",
    }
    files |= dict.fromkeys(["data.adj", "data.adv", "noun.exc", "adj.exc", "adv.exc"], "")
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return scowl.read(tmp_path), wordnet.read(tmp_path)


def test_building_from_small_sources(sources):
    built = build_entries(*sources)

    expected = "CAFE DOG FBI INTO RAN RANINTO RUN RUNINTO RUNS RUNSINTO SPICE SPICED SPICES"
    assert sorted(built.keys() - {"ETHNICSLUR"}) == [*expected.split(), "ZARZUELA"]
    assert 60 > built["RUN"] > built["SPICE"] >= 50 > built["FBI"] > built["ZARZUELA"]
    assert 50 > built["RUNINTO"] > built["RANINTO"]


def test_labels_add_raise_and_have_the_last_word(sources):
    written = [("oh no", 56), ("déjà vu", 58), ("FBI", 52), ("run", 30), ("bull shit", 60)]
    built = build_entries(*sources, written, rescored=[("dog", 40), ("spice", 0)])
    assert [built[entry] for entry in ("OHNO", "DEJAVU", "FBI", "DOG")] == [56, 58, 52, 40]
    assert built["RUN"] >= 50
    assert not {"SPICE", "BULLSHIT"} & built.keys()


def test_marks_in_labels_are_expanded(sources, tmp_path):
    (folder := tmp_path / "written").mkdir()
    (folder / "a.txt").write_text("# A note.\n[60]\nrun* in/a tab,\n[51]\nlunch box+, OK\n")
    assert dict(labels.read(folder, *sources)) == {
        **{"run in": 60, "ran in": 57, "runs in": 57},
        **{"run a tab": 60, "ran a tab": 57, "runs a tab": 57},
        **{"lunch box": 51, "lunch boxes": 50, "OK": 51},
    }
    (folder / "a.txt").write_text("oh no\n")
    with pytest.raises(ValueError, match=r"a\.txt, line 1"):
        list(labels.read(folder, *sources))


def rows_of(name):
    return (ROOT / "grids" / f"{name}.txt").read_text().split()


def runs_of(rows):
    columns = ["".join(column) for column in zip(*rows, strict=True)]
    return [run for line in rows + columns for run in line.split("#") if run]


@pytest.mark.parametrize("name", [*AMERICAN_STYLE, "british"])
def test_grid_is_symmetric_and_connected(name):
    rows = rows_of(name)
    blocks = [cell == "#" for row in rows for cell in row]
    assert blocks == blocks[::-1]
    unseen = {(r, c) for r, row in enumerate(rows) for c, cell in enumerate(row) if cell != "#"}
    frontier = {unseen.pop()}
    while frontier:
        steps = [(0, 1), (1, 0), (0, -1), (-1, 0)]
        frontier = unseen & {(r + dr, c + dc) for r, c in frontier for dr, dc in steps}
        unseen -= frontier
    assert not unseen


@pytest.mark.parametrize("name", AMERICAN_STYLE)
def test_grid_is_fully_checked_with_no_short_slot(name):
    assert min(map(len, runs_of(rows_of(name)))) >= 3


@pytest.mark.parametrize(
    ("name", "size", "slots"),
    [
        ("no-fill", 15, 78),
        ("american", 15, 78),
        ("themed", 15, 78),
        ("themeless", 15, 72),
        ("sunday", 21, 140),
    ],
)
def test_grid_has_the_usual_size_and_word_count(name, size, slots):
    rows = rows_of(name)
    assert (len(rows), len(rows[0]), len(runs_of(rows))) == (size, size, slots)


def test_no_fill_grid_has_words_for_every_slot(scores):
    entries = "\n".join(scores)
    for pattern in set(runs_of(rows_of("no-fill"))):
        assert "." not in pattern or re.search(f"^{pattern}$", entries, re.MULTILINE), pattern


@pytest.mark.parametrize("name", [*AMERICAN_STYLE, "british"])
def test_every_grid_but_no_fill_fills(name, lexicon):
    result = fill(parse_grid("\n".join(rows_of(name))), lexicon)
    assert result.status is (Status.UNFILLABLE if name == "no-fill" else Status.FILLED)
