"""Phrases that are read all at once, against the same lists read line by line."""

import pickle
import random

import pytest

from crossfill.formats import read_word_list
from crossfill.formats.lists import account, clean_lines, gatherer
from crossfill.model.errors import InputError

WORDS = ["a", "Ab", "BA", "b", "ij", "ch", "é", "e\u0301", "ß", "ñ", "ж"]
GAPS = [" ", " ", " ", "", "", "  ", " - ", ": ", *clean_lines.MARKS]
STRAYS = [*',"`?#/;|\t\r=&5ʼ\xa0', ", ", "```", "x" * 70]
SCORES = ["5 0", "-5", "5.5", " 7", "7 ", "", "high", "9999999", "5!"]
HEADS = ["", "", "", "My own list\n", "word{0}score\n", "word{0}clue\n", "word{0}score{0}clue\n"]


def random_list(rng):
    separator, end = rng.choice(";;;\t,|: "), rng.choice(["\n", "\n", "\r\n"])
    words, scored = WORDS[: rng.choice((4, 6, len(WORDS)))], rng.choice((0, 0.8, 1, 1))
    notes = rng.choice(([""], [""], ["", f"{separator}It's a clue - or two"], [f"{separator}2"]))
    lines = []
    for _ in range(rng.randint(1, 80)):
        parts = [one for word in rng.choices(words, k=3) for one in (rng.choice(GAPS), word)]
        parts = [*parts, rng.choice(GAPS)][rng.random() < 0.8 : rng.choice((1, 2, 4, 4, 6, 6, 7))]
        if rng.random() < 0.1:
            parts.insert(rng.randint(0, len(parts)), rng.choice(STRAYS))
        score = rng.choice(SCORES) if rng.random() < 0.1 else rng.randint(0, 100)
        lines.append(
            "".join(parts) + f"{separator}{score}{rng.choice(notes)}" * (rng.random() < scored)
        )
    return rng.choice(HEADS).format(separator) + end.join(lines)


def all_that_is_read(path, **options):
    notices = []
    try:
        lexicon, *counts = read_word_list(path, notify=notices.append, **options)
    except InputError as error:
        return str(error), notices
    scores = {word: lexicon.score(word) for word in lexicon.words()}
    remarks = pickle.loads(pickle.dumps(lexicon)).remarks
    mappings = remarks.phrases, remarks.lengths, remarks.clues, remarks.spellings
    # One word is looked up in another way than all are listed.
    asked = [[one.get(word) for word in [*scores, "", "ZZ", "AAAAAAAA"]] for one in mappings]
    listed = [[*one.items()] for one in mappings]
    assert asked == [[dict(one).get(w) for w in [*scores, "", "ZZ", "AAAAAAAA"]] for one in listed]
    return lexicon.alphabet, [*scores.items()], counts, notices, listed


@pytest.mark.parametrize("seed", range(4))
def test_a_list_reads_as_it_does_line_by_line(write, monkeypatch, seed):
    rng = random.Random(seed)
    for _ in range(100):
        path = write("list", text := random_list(rng))
        options = rng.choice([{}, {}, {"keep_letters": "Ñ"}, {"language": "nl"}])
        monkeypatch.setattr(gatherer, "BLOCK", rng.choice((300, 10_000)))
        at_once = all_that_is_read(path, **options)
        with monkeypatch.context() as patch:
            patch.setattr(clean_lines, "MAX_CLEAN", 0)  # then every line is odd
            assert at_once == all_that_is_read(path, **options), text


def test_ordinary_phrases_are_not_read_one_by_one(write, monkeypatch):
    monkeypatch.delattr(account.Account, "listing")
    text = "Rock 'n' roll;51\nlay by;5\nlay-by;60\nLAYBY;70\n’Tis;40\nSt. Olaf;50\ncafé noir;9\n"
    lexicon = read_word_list(write("list", text)).lexicon
    assert (lexicon.score("LAYBY"), lexicon.score("TIS")) == (70, 40)
    assert lexicon.remarks.phrases["ROCKNROLL"] == ("ROCK", "N", "ROLL")
    lengths = {"ROCKNROLL": "4,1,4", "LAYBY": "3-2", "STOLAF": "2,4", "CAFENOIR": "4,4"}
    assert dict(lexicon.remarks.lengths) == lengths
