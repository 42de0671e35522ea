"""What an interactive program needs: edits as values, and answers that come early and can stop."""

import random
from dataclasses import replace

import pytest

import crossfill
from crossfill import (
    InputError,
    Lexicon,
    Progress,
    Puzzle,
    Rules,
    Settings,
    Status,
    grid_rows,
    parse_grid,
)
from crossfill.model.shape import symmetries

WORDS = Lexicon.from_words(
    {"CAT": 60, "CUT": 55, "COW": 50, "TEN": 50, "WON": 50, "DIG": 90, "DEW": 40, "GUN": 40}
)
RING = parse_grid("CAT\nO#E\nWON")


def by_cells(puzzle):
    return {s.cells: puzzle.clues[s.name] for s in puzzle.grid.slots if s.name in puzzle.clues}


def test_clues_follow_their_slots_through_any_edits():
    for seed in range(40):
        rng, puzzle = random.Random(seed), Puzzle(parse_grid("\n".join(["......"] * 6)))
        for _ in range(8):
            for slot in puzzle.grid.slots:
                puzzle = puzzle.with_clue(slot.name, str(slot.cells))
            before, cell = by_cells(puzzle), rng.randrange(5) * 6 + rng.randrange(5)
            if rng.random() < 0.5:
                puzzle = puzzle.with_block(cell, rng.random() < 0.7, "rotational")
            else:
                puzzle = puzzle.with_bar(cell, rng.choice(["right", "below"]), True, "rotational")
            slots = {slot.cells for slot in puzzle.grid.slots}
            assert by_cells(puzzle) == {c: text for c, text in before.items() if c in slots}
            assert "rotational" in symmetries(puzzle.grid)


def test_a_clue_follows_its_word_to_another_place():
    puzzle = Puzzle(RING, clues={"1A": "Pet", "2D": "X"}).with_grid(parse_grid("#...\n#CAT"))
    assert puzzle.clues == {"4A": "Pet"}


def test_each_edit_leaves_the_old_puzzle_as_it_was():
    blank = Puzzle(parse_grid("...\n...\n..."))
    puzzle = blank.with_letter("r1c2", "a").with_letter(2, "cat").with_circle("r3c3")
    assert (grid_rows(puzzle.grid), puzzle.circles) == ([".A(CAT)", "...", "..."], {8})
    blocked = puzzle.with_block("r1c1")
    assert (grid_rows(blocked.grid), blocked.circles) == (["#A(CAT)", "...", "..#"], set())
    assert grid_rows(blank.with_block(0, symmetry="left-right").grid)[0] == "#.#"
    assert blocked.with_block("r3c3", False) == puzzle.with_circle(8, False)
    assert blank == Puzzle(parse_grid("...\n...\n..."))
    for wrong in (lambda: blank.with_letter("r4c1", "A"), lambda: blank.with_bar(2, "right")):
        with pytest.raises(InputError):
            wrong()


def test_saving_keeps_the_theme_and_adds_the_lists_clues(write):
    words = crossfill.read_words([write("w.txt", "CAT;50;Pet\nCOW;50;Mooer\nTEN\nWON\n")])
    puzzle, rules = (
        Puzzle(parse_grid("CAT\n.#.\n..."), clues={"1A": "Mine"}),
        Rules(require=("TEN",)),
    )
    fills = crossfill.fill(puzzle.grid, words, rules).fills
    crossfill.save(puzzle, "p.ipuz", fills=fills, lexicon=words, rules=rules)
    saved = crossfill.read_puzzle("p.ipuz")
    assert (saved.theme, saved.clues) == ({"TEN"}, {"1A": "Mine", "1D": "Mooer"})


@pytest.mark.parametrize("language", [None, "nl"])
def test_suggestions_come_as_they_are_proved_and_can_be_cancelled(language):
    words = Lexicon.from_words(
        {"IJS": 60, "AS": 50, "OS": 40} if language else {"IS": 60, "AS": 50, "OS": 40},
        language=language,
    )
    progress, seen = Progress(), []

    def watch(found):
        seen.append([one.word for one in found.words if one.fill])
        if len(seen) == 2:
            progress.cancel()

    found = crossfill.suggest(parse_grid(".S"), words, slot="1A", progress=progress, watch=watch)
    first = "IJS" if language else "IS"
    assert seen == [[first], [first, "AS"]]
    assert (found.status, [bool(one.fill) for one in found.words]) == (
        "timeout",
        [True, True, False],
    )


def test_an_explanation_grows_and_can_be_cancelled():
    grid, seen, progress = parse_grid("CAT\n.#.\n..Z"), [], Progress()
    whole = crossfill.explain(grid, WORDS, watch=seen.append)
    assert (seen[0].remedies, seen[-1].remedies) == ((), whole.remedies)
    cut = crossfill.explain(grid, WORDS, progress=progress, watch=lambda _: progress.cancel())
    assert (cut.status, cut.conflict, cut.remedies) == (Status.UNFILLABLE, whole.conflict, ())


def test_a_running_fill_shows_its_best_so_far():
    class Watcher(Progress):
        def check(self):
            if self.best:
                shown.append(self.best)
                self.cancel()
            super().check()

    shown, grid = [], parse_grid("\n".join(["...."] * 4))
    result = crossfill.fill(
        grid, crossfill.read_words(), settings=Settings(improve=60), progress=Watcher()
    )
    assert shown[-1] == result.fill


def test_the_words_for_a_filled_slot_come_with_what_they_change():
    found = crossfill.suggest(RING, WORDS, slot="1A")
    changes = {one.word: [(swap.slot, swap.new) for swap in one.changes] for one in found.words}
    assert (changes["CUT"], changes["DIG"]) == ([], [("1D", "DEW"), ("2D", "GUN")])
    assert "CAT" not in changes
    kept = crossfill.suggest(RING, WORDS, replace(Rules(), theme=("COW",)), slot="1A")
    assert [one.word for one in kept.words] == ["CUT"]


def test_a_slot_has_words_though_another_part_of_the_grid_is_dead():
    found = crossfill.suggest(parse_grid("C..#ZZ.\n.#.####\n...####"), WORDS, slot="1A")
    assert found.status == "unfillable"
    assert {one.word for one in found.words} == {"CAT", "CUT", "COW"}
    assert all(one.partial_fill and not one.fill for one in found.words)
    assert not crossfill.suggest(parse_grid("C..\n.#Z\n..."), WORDS, slot="1A").words
