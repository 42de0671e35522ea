"""`explain` against brute force: conflicts are unfillable and minimal, and remedies fill."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from brute_force import Case, all_fills, opposite, random_case, steered_case
from steering_cases import refill_case, steered_fills, themed_case

from crossfill.formats import grid_rows, parse_grid
from crossfill.model.errors import InputError
from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.lexicon import Lexicon
from crossfill.model.result import Status
from crossfill.model.rules import Rules
from crossfill.model.shape import cell_name
from crossfill.solvers.interface import Progress, TimeUp
from crossfill.tasks.explain.api import explain


def lettered_case(seed):
    """Many givens and a high floor, so that there are entries to drop and floors to lower."""
    rng, case = random.Random(seed), random_case(seed)
    slots = rng.sample(case.grid.slots, min(2, len(case.grid.slots)))
    grid = case.grid.with_texts({i: rng.choice("ABC") for slot in slots for i in slot.cells})
    return replace(case, grid=grid).under(min_score=rng.choice([1, 30, 60]))


def open_case(seed):
    """No blocks yet, and room for some."""
    rows = random.Random(seed).choice([["...."] * 4, ["......"]])
    return replace(random_case(seed), grid=Grid.from_rows(rows))


def unfillable(make_case, seeds=100):
    for seed in range(seeds):
        case = make_case(seed)
        try:
            found = explain(case.grid, case.lexicon, case.rules, timeout=30, thorough=True)
        except InputError:
            assert not steered_fills(case), seed
            continue
        assert (found.status is Status.FILLED) == bool(steered_fills(case)), seed
        if found.status is Status.UNFILLABLE:
            yield seed, case, found


def can_fill(case, slots, entries, letters, required):
    """Whether these members alone have a fill, found word by word from the documented meaning."""
    problem, rules = case.problem(), case.rules
    grid = problem.grid
    words = [w for w, s in case.words.items() if s >= rules.min_score and w not in rules.exclude]
    words = {*words, *rules.require}
    given = {grid.slot(name): grid.pattern(grid.slot(name)) for name in entries}
    kept = {i for slot in given for i in slot.cells}
    kept |= {i for i, c in enumerate(grid.cells) if cell_name(grid, i) in letters or c.text[1:]}
    loose = {i for i, c in enumerate(grid.cells) if not c.text and i not in problem.open_cells}
    size = rules.max_shared_substring and rules.max_shared_substring + 1

    def clash(word, other):
        runs = size and any(word[at : at + size] in other for at in range(len(word) - size + 1))
        exempt = {*rules.require, *given.values()}
        runs = runs and not (word in rules.require and other in exempt)
        return runs or (word == other and not rules.allow_repeats)

    def is_placed(word, chosen):
        hosts = [s for s in grid.slots if len(grid.pattern(s)) == len(word)]
        hosts = [s for s in hosts if loose.isdisjoint(s.cells) and not grid.is_complete(s)]
        if not rules.symmetric_theme:
            return word in chosen.values() or any(s.name not in slots for s in hosts)
        hosts += [s for s in problem.given_entries if grid.pattern(s) in required]
        hosts = [s for s in hosts if opposite(grid, s) in hosts]
        return any(s.name not in (*slots, *entries) for s in hosts) or any(
            chosen[s] == word and chosen[opposite(grid, s)] in required for s in hosts
        )

    def extend(todo, texts, chosen):
        if not todo:
            return all(is_placed(word, chosen) for word in required)
        slot = grid.slot(todo[0])
        whole = loose.isdisjoint(slot.cells)
        for word in words:
            if len(word) != len(grid.pattern(slot)) or word == problem.old_entries.get(slot):
                continue
            if whole and any(clash(word, other) for other in chosen.values()):
                continue
            rest, new = word, dict(texts)
            for i in slot.cells:
                cell = grid.cells[i]
                text, rest = rest[: len(cell.text) or 1], rest[len(cell.text) or 1 :]
                if i in kept and text not in ([cell.text] if cell.text else cell.choices):
                    break
                if i not in loose and new.setdefault(i, text) != text:
                    break
            else:
                if extend(todo[1:], new, chosen | ({slot: word} if whole else {})):
                    return True
        return False

    return extend(list(slots), {}, given)


@pytest.mark.parametrize("make_case", [steered_case, lettered_case, refill_case, themed_case])
def test_a_conflict_is_unfillable_and_minimal(make_case):
    seen = Counter()
    for seed, case, found in unfillable(make_case):
        conflict = found.conflict
        members = [conflict.slots, conflict.entries, conflict.letters, conflict.required]
        assert conflict.minimal, seed
        assert not can_fill(case, *members), seed
        for at, kind in enumerate(members):
            for member in kind:
                rest = list(members)
                # The words of a symmetric theme go together.
                paired = kind is conflict.required and case.rules.symmetric_theme
                rest[at] = [] if paired else [other for other in kind if other != member]
                assert can_fill(case, *rest), (seed, member)
                seen[at] += 1
    assert seen[0] > 25
    assert seen[1] + seen[2] > 5


def changed(case, remedy):
    """The case with a remedy carried out, as a user would from its kind and targets."""
    grid, rules = case.grid, case.rules
    cells = {cell_name(grid, i): i for i in range(len(grid.cells))}
    match remedy.kind:
        case "floor":
            return case.under(min_score=int(remedy.targets[0]))
        case "required":
            rest = tuple(word for word in rules.require if word not in remedy.targets)
            return case.under(require=rest, symmetric_theme=rules.symmetric_theme and bool(rest))
        case "entry":
            slot = grid.slot(remedy.targets[0])
            others = [s for s in grid.slots if s != slot and grid.is_complete(s)]
            own = set(slot.cells).difference(*(s.cells for s in others)) or slot.cells
            return replace(case, grid=grid.with_texts(dict.fromkeys(own, "")))
        case "letter":
            new = {cells[remedy.targets[0]]: replace(grid.cells[cells[remedy.targets[0]]], text="")}
            new = {i: replace(cell, choices="") for i, cell in new.items()}
        case "gap":
            [word] = [entry.word for entry in remedy.fill.entries if entry.gap]
            assert case.problem().lexicon.score(word) is None
            return replace(case, words=case.words | {word: 100})
        case "blocks" | "move":
            places = [cells[name] for name in remedy.targets]
            new = {i: Cell(Kind.BLOCK) if grid.cells[i].is_white else Cell() for i in places}
    return replace(case, grid=Grid(grid.width, tuple(new.get(*p) for p in enumerate(grid.cells))))


def test_every_remedy_fills_and_the_floor_is_the_highest():
    seen = Counter()
    for make_case in (steered_case, lettered_case, themed_case, open_case):
        for seed, case, found in unfillable(make_case, 70):
            assert found.all_remedies, seed
            for remedy in found.remedies:
                assert remedy.fill.grid in all_fills(changed(case, remedy)), (seed, remedy.sentence)
                seen[remedy.kind] += 1
            lower = {s for s in case.words.values() if 0 < s < case.rules.min_score}
            working = [floor for floor in lower if all_fills(case.under(min_score=floor))]
            floors = [int(one.targets[0]) for one in found.remedies if one.kind == "floor"]
            assert floors == sorted(working)[-1:], seed
    assert (
        min(seen[kind] for kind in ("floor", "gap", "entry", "letter", "required", "blocks")) >= 3
    ), seen


def explained(rows, words, **rules):
    words = words if isinstance(words, dict) else words.split()
    return explain(parse_grid(rows.replace("/", "\n")), Lexicon.from_words(words), Rules(**rules))


@pytest.mark.parametrize(
    ("rows", "words", "rules", "sentence"),
    [
        ("....", "CAT", {}, "1A needs 4 letters and the list has no such word."),
        ("Q.T", "CAT", {}, "No word fits 1A, given Q at r1c1."),
        ("CAT#...", "CAT", {}, "No word fits 2A, given CAT at 1A, unless an entry repeats."),
        ("...#...", "CAT", {}, "1A and 2A can't be filled together, unless an entry repeats."),
        ("CAT", "CAT", {"refill": ("1A",)}, "No word fits 1A, unless 1A is CAT again."),
        (
            "CATS#...",
            "CAT",
            {"max_shared_substring": 2},
            "No word fits 2A, given CATS at 1A, unless entries repeat or share 3 letters in a row.",
        ),
        (
            "C..",
            "CAT",
            {"require": ("DOG",)},
            "The required word DOG can't be placed in any fill of 1A, given C at r1c1.",
        ),
        (
            "C..",
            {"CAT": 20, "DOG": 60},
            {"min_score": 50},
            "No word scoring 50 or more fits 1A, given C at r1c1.",
        ),
    ],
)
def test_the_sentence(rows, words, rules, sentence):
    assert explained(rows, words, **rules).conflict.sentence == sentence


def test_blocks_keep_the_pattern_sound():
    found = explained(".....", "CAT AT")
    assert [(one.targets, grid_rows(one.fill.grid)) for one in found.remedies[1:]] == [
        (("r1c1", "r1c5"), ["#CAT#"])
    ]
    # These blocks would make the unlisted XYZ an entry.
    assert [one.kind for one in explained(".XYZ.", "CAT").remedies] == ["gap"]


@pytest.mark.parametrize("stop", [TimeUp, KeyboardInterrupt])
def test_wherever_it_stops_it_claims_only_what_is_proved(monkeypatch, stop):
    words = {"CAT": 50, "COW": 50, "TEN": 20, "WON": 20}
    case = Case(Grid.from_rows(["C..", ".#.", "..."]), words, Rules(min_score=50))
    minimal = set()
    for checks in range(60):
        left = iter(range(checks))

        def check(_, left=left):
            if next(left, None) is None:
                raise stop

        monkeypatch.setattr(Progress, "check", check)
        found = explain(case.grid, case.lexicon, case.rules)
        if conflict := found.conflict:
            assert not can_fill(case, conflict.slots, conflict.entries, conflict.letters, ())
            assert not conflict.minimal or len(conflict.slots) + len(conflict.letters) <= 3
            assert not found.all_remedies or [one.targets for one in found.remedies] == [("20",)]
            minimal.add(conflict.minimal)
        else:
            assert found.status is (Status.TIMEOUT if stop is TimeUp else Status.INTERRUPTED)
    assert minimal == {False, True}
