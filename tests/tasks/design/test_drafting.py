"""The design kernel's counts and moves, against plain Python on seeded random patterns."""

import random
from importlib import import_module

import pytest
from bench.designs import pattern_figures
from bench.patterns import is_connected, runs

from crossfill import Grid, Lexicon, kernel, read_words
from crossfill.model import shape
from crossfill.tasks.check.pattern import pattern_findings
from crossfill.tasks.design.drafting import Drafter, Site
from crossfill.tasks.design.frame import Frame
from crossfill.tasks.design.layouts import ThemeLayout, draw_layout

ANY_WORD = Lexicon.from_words(["A" * length for length in range(2, 16)])


def frame_of(rows, style="american", symmetry="none", theme=(), most_words=999):
    return Frame(
        grid=Grid.from_rows(rows),
        symmetry=symmetry,
        style=style,
        theme=theme,
        any_order=False,
        usual_words=most_words,
        most_words=most_words,
        most_blocks=999,
    )


def rows_of(pattern, width):
    return [pattern[at : at + width] for at in range(0, len(pattern), width)]


def traits_of(rows, lexicon=ANY_WORD, **frame):
    drafter = Drafter(frame_of(rows, **frame), lexicon, ())
    return drafter.draft(ThemeLayout("".join(rows)), 0, 1, 0).traits


def random_rows(rng, share):
    height, width = rng.randint(4, 11), rng.randint(4, 11)
    return ["".join(rng.choices("#.", (share, 1 - share), k=width)) for _ in range(height)]


def with_forced_blocks(rows):
    while short := {cell for run in runs(rows) if len(run) < 3 for cell in run}:
        rows = [
            "".join("#" if (r, c) in short else sign for c, sign in enumerate(row))
            for r, row in enumerate(rows)
        ]
    return rows


@pytest.fixture(scope="module")
def english():
    return read_words()


def test_forced_blocks_and_counts():
    rng, with_necks = random.Random(1), 0
    for _ in range(150):
        drawn = random_rows(rng, 0.07)
        rows, width = with_forced_blocks(drawn), len(drawn[0])
        pattern = "".join(rows)
        assert kernel.module().with_forced_blocks("".join(drawn), width) == pattern
        if "#" not in pattern or "." not in pattern:
            continue
        traits, figures = traits_of(rows), pattern_figures(rows, [])
        assert (997 - traits.spare_words, traits.blocks, traits.shorts, traits.cheaters) == tuple(
            figures[key] for key in ("words", "blocks", "threes", "cheaters")
        )
        assert bool(traits.faults) != is_connected(rows)
        if not traits.faults:
            cut = (pattern[:at] + "#" + pattern[at + 1 :] for at in range(len(pattern)))
            has_neck = any(not is_connected(rows_of(one, width)) for one in cut)
            assert bool(traits.necks) == has_neck, rows
            with_necks += has_neck
    assert with_necks


def test_a_lattice_has_a_fault_just_when_check_finds_one():
    rng, verdicts = random.Random(2), set()
    for _ in range(300):
        top, left = rng.randrange(2), rng.randrange(2)
        rows = [
            "".join(
                "#" if (r % 2, c % 2) == (top, left) or rng.random() < 0.02 else "."
                for c in range(9)
            )
            for r in range(9)
        ]
        findings = pattern_findings(Grid.from_rows(rows), "british", 4)
        is_faulty = any(finding.kind != "asymmetric" for finding in findings)
        assert bool(traits_of(rows, style="british").faults) == is_faulty, rows
        verdicts.add(is_faulty)
    assert verdicts == {True, False}


def test_the_strain_grows_with_awkward_letters(english):
    easy, hard, hopeless = (
        traits_of([".....", word, ".....", ".....", "....."], english)
        for word in ("ARENA", "JUMPY", "AB7CD")
    )
    assert easy.strain < hard.strain < hopeless.strain
    assert (bool(easy.faults), bool(hard.faults), bool(hopeless.faults)) == (False, False, True)


@pytest.mark.parametrize("symmetry", shape.SYMMETRIES)
def test_annealing_keeps_the_layout_the_symmetry_and_its_own_counts(english, symmetry):
    frame = frame_of(["." * 11] * 11, symmetry=symmetry, theme=("ORCHARD", "HARVEST"))
    drafter, layout = Drafter(frame, english, ()), draw_layout(frame, random.Random(3))
    draft = drafter.draft(layout, 2400, 1, 4)
    assert all(old in (".", new) for old, new in zip(layout.pattern, draft.pattern, strict=True))
    assert symmetry in (*shape.symmetries(frame.to_grid(draft.pattern)), "none")
    assert drafter.draft(ThemeLayout(draft.pattern), 0, 1, 0).traits == draft.traits
    assert draft.traits.strain < drafter.draft(layout, 0, 1, 0).traits.strain


def test_a_redraft_changes_the_doomed_slot_and_nothing_far_from_it(english):
    frame = frame_of(["." * 15] * 15, symmetry="rotational", most_words=78)
    drafter = Drafter(frame, english, ())
    old = drafter.draft(ThemeLayout(frame.given), 6000, 1, 0)
    cells = frame.to_grid(old.pattern).slots[0].cells
    site = Site(frame.near(cells, 3), [*cells, *frame.ends(cells)])
    new = drafter.redraft(old, site, 2400, 1, 0)
    moved = {cell for cell, sign in enumerate(new.pattern) if sign != old.pattern[cell]}
    assert moved & set(site.must_change)
    assert all(cell in site.cells or frame.images[cell] in site.cells for cell in moved)


def test_both_builds_draft_alike(monkeypatch):
    def draft():
        words = Lexicon.from_words({"ABA": 50, "BAB": 30, "ABBA": 60, "BAAB": 50, "ABABA": 40})
        frame = frame_of(["." * 9] * 9, symmetry="rotational")
        return Drafter(frame, words, ()).draft(ThemeLayout(frame.given), 2400, 1, 5)

    usual = draft()
    monkeypatch.setattr(
        kernel.loading, "_load", lambda: import_module("crossfill.kernel._portable")
    )
    assert draft() == usual
