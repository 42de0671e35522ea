"""Pins, patterns, banned letters, pangrams and forbidden words, against brute force."""

from collections import Counter
from functools import partial

import pytest
from brute_force import all_fills
from steering_cases import ruled_case, run_on, use_toy_language

import crossfill
from crossfill import InputError, Settings, Status


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


@pytest.fixture
def cases(monkeypatch):
    """`cases(seeds)` yields each well-formed case with its fills."""
    use_toy_language(monkeypatch)

    def cases(seeds):
        for seed in seeds:
            case = ruled_case(seed)
            try:
                _ = case.problem().requirements
            except InputError:
                assert not all_fills(case), seed
                continue
            yield seed, case, (case.grid, case.lexicon, case.rules), all_fills(case)

    return cases


def test_verdicts_and_counts(cases):
    filled = Counter()
    for seed, case, inputs, expected in cases(range(400)):
        result = crossfill.fill(*inputs, Settings(timeout=30, improve=0.001))
        assert result.status is (Status.FILLED if expected else Status.UNFILLABLE), seed
        assert not expected or expected[result.fill.grid] == result.fill.score.total, seed
        for solver in ("auto", "mac"):
            every = [one.grid for one in crossfill.all_fills(*inputs, solver=solver, jobs=1)]
            assert (len(every), set(every)) == (len(expected), set(expected)), seed
        rules = ("names_slots", "without", "pangram", "related", "sensitive")
        filled.update((rule, bool(expected)) for rule in rules if getattr(case.rules, rule))
    assert len(filled) == 10
    assert min(filled.values()) > 10


def test_suggestions_are_the_words_of_the_fills(cases):
    for seed, case, inputs, expected in cases(range(150)):
        for slot in [v.slot for v in case.problem().variables if not v.partial][:1]:
            found = crossfill.suggest(*inputs, slot=slot.name, limit=None)
            proved = {one.word for one in found.words if not one.partial_fill}
            assert proved == {one.pattern(slot) for one in expected}, seed


def test_explanations_agree_and_their_remedies_lift_the_rule(cases):
    lifted = Counter()
    for seed, case, inputs, expected in cases(range(500)):
        found = crossfill.explain(*inputs, thorough=True, timeout=30)
        assert found.status is (Status.FILLED if expected else Status.UNFILLABLE), seed
        assert expected or found.conflict.minimal, seed
        offered = {one.targets[0]: one for one in found.remedies if one.kind == "rule"}
        for name, off in {
            "without": "",
            "pangram": False,
            "related": None,
            "sensitive": None,
        }.items():
            if not expected and getattr(case.rules, name):
                fills = all_fills(case.under(**{name: off}))
                assert (f"--{name}" in offered) == bool(fills), seed
                assert not fills or offered[f"--{name}"].fill.grid in fills, seed
                lifted[name] += bool(fills)
    assert sum(map(bool, lifted.values())) >= 3


@pytest.mark.parametrize(
    ("rows", "words", "flags", "filled"),
    [
        ("...#...", "CAT;90", "--require 2A=dog", "CAT#DOG"),
        ("...#...", "CAT;90 DOG", "--require 1-across=dog", "DOG#CAT"),
        ("...", "CAT;90 DOG;80 EMU", "--match 1a=[^c]*u", "EMU"),
        ("...", "CAT;90 DOG;80 EMU", "--match 1A!=cat,1A!=dog", "EMU"),
        ("...", "CAT;90 DOG;80", "--require 1A!=cat", "DOG"),
        ("E..#...", "EMU ELK;90 CAT;90 DOG", "--without e,k --without t", "EMU#DOG"),
        ("..#..", "AB;90 BA;90 CD", "--pangram --match 1A=A?", "AB#CD"),
        ("...#....", "EAT;90 EATS;90 EPIC", "--related forbid", "EAT#EPIC"),
        ("......", "HITLER;90 BUTLER", "--sensitive forbid --best", "BUTLER"),
    ],
)
def test_each_flag_steers_the_fill(run, rows, words, flags, filled):
    assert run("fill", rows, words, flags).out.split() == [filled]


@pytest.mark.parametrize(
    ("rows", "flags", "cause"),
    [
        ("...", "--require 1A=HORSE", "HORSE has 5 letters, but 1A has 3"),
        ("...", "--require 2A=CAT", "no slot '2A'"),
        ("CAT", "--require 1A=DOG", "1A already holds CAT; add --refill 1A"),
        ("CAT", "--match 1A=D*", "1A already holds CAT, which --match rules out"),
        ("...", "--match C?T", "names no slot"),
        ("...", "--match 1A=C[AT", "stray ["),
        ("...", "--match 1A=", "the pattern is empty"),
        ("...", "--without 1", "--without"),
        ("...", "--related avoid --solver fc", "can't honour --related avoid"),
        ("...", "--pangram --solver fc", "can't honour --pangram"),
    ],
)
def test_a_bad_rule_is_named(run, rows, flags, cause):
    ran = run("fill", rows, "CAT DOG", flags)
    assert (ran.status, ran.out) == (2, "")
    assert cause in ran.err
