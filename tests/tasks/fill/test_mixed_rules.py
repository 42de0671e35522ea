"""Every rule, mixed with `gaps`, `replace` and `refill`, in three kinds of language.

The oracle here simply tries every way to letter the grid. Its cases have the letters A, B and C.
In Welsh, C is written CH; in Japanese, the list has too many other letters for one search.
"""

import random
from collections import Counter
from dataclasses import replace
from itertools import product

import pytest
from brute_force import obeys, random_case, required_words
from steering_cases import use_toy_language

from crossfill import Grid, InputError, Lexicon, Settings, Status, fill
from crossfill.model.spelling.rewriting import rewritten

KANA = ["".join(map(chr, range(start, start + 9))) for start in range(0x30A1, 0x30F0, 9)]
LANGUAGES = pytest.mark.parametrize("language", [None, "cy", "ja"])


@pytest.fixture(autouse=True)
def _toy_language(monkeypatch):
    use_toy_language(monkeypatch)


def small_case(rng):
    while not 0 < len((case := random_case(rng.randrange(10**6))).problem().open_cells) < 7:
        pass
    return case


def with_rules(rng, case, slots, language):
    """The case under two or three rules, of which some may name one of these slots."""
    slot = rng.choice(slots)
    word = "".join(rng.choices("ABC", k=len(case.grid.pattern(slot))))
    choices = {
        "min_score": rng.choice((30, 55)),
        "exclude": tuple(one for one in rng.sample(sorted(case.words), 3) if one != word),
        "require": (rng.choice((word, f"{slot.name}={word}")),),
        "match": (f"{slot.name}=*B",),
        "without": "C",
        "pangram": language != "ja",
        "related": "forbid",
        "sensitive": "forbid",
        "max_shared_substring": None if case.rules.allow_repeats else rng.choice((1, 2)),
    }
    return case.under(
        **{name: choices[name] for name in rng.sample(list(choices), rng.randint(2, 3))}
    )


def letterings(grid, cells):
    for letters in product(*(grid.cells[i].choices or "ABC" for i in cells)):
        yield grid.with_texts(dict(zip(cells, letters, strict=True)))


def unlisted(case, filled, given, new_cells, spared=()):
    """How many of a fill's entries the lists lack, or None if it breaks another rule."""
    rules, required = case.rules, required_words(case.rules)
    entries = {slot: filled.pattern(slot) for slot in filled.slots}
    own = {
        slot: word for slot, word in entries.items() if slot not in given and word not in required
    }
    letters = {letter for cell in filled.cells for letter in cell.text}
    if (
        not obeys(filled, rules, entries, given)
        or any(filled.cells[i].text in rules.without for i in new_cells)
        or (rules.pangram and not set("ABC") - set(rules.without) <= letters)
        or any(word in rules.exclude for word in own.values())
        or (rules.sensitive == "forbid" and any("CC" in word for word in own.values()))
    ):
        return None
    floors = {slot: -1 if slot in spared else rules.min_score for slot in own}
    return sum(case.words.get(word, -2) < floors[slot] for slot, word in own.items())


def run(case, language, **settings):
    """The product's status and grid, in the case's own letters. None if it refuses the case."""
    there, back = (("C", "CH"), ("CH", "C")) if language == "cy" else (("C", "C"),) * 2
    grid, rules, words, settings = rewritten(
        (case.grid, case.rules, case.words, settings), lambda text: text.replace(*there)
    )
    words |= dict.fromkeys(KANA if language == "ja" else (), 50)
    try:
        grid, lexicon = Grid(grid.width, grid.cells), Lexicon.from_words(words, language=language)
        result = fill(grid, lexicon, rules, Settings(timeout=20, improve=0.001, **settings))
    except InputError:
        return None, None
    return result.status, result.fill and rewritten(result.fill.grid, lambda t: t.replace(*back))


@LANGUAGES
def test_gaps(language):
    seen = Counter()
    for seed in range(120):
        rng = random.Random(seed)
        case = small_case(rng)
        case = replace(case, words={w: s for w, s in case.words.items() if rng.random() < 0.5})
        case.words.update(ABC=50, BA=50, CB=50)
        grid, most = case.grid, 1 + seed % 3
        case = with_rules(rng, case, [s for s in grid.slots if not grid.is_complete(s)], language)
        cells = sorted(case.rules.cells_to_fill(grid))
        given = [slot for slot in grid.slots if grid.is_complete(slot)]
        counts = {one: unlisted(case, one, given, cells) for one in letterings(grid, cells)}
        fewest = min((count for count in counts.values() if count is not None), default=99)
        status, filled = run(case, language, gaps=most)
        seen[status] += 1
        if fewest <= most:
            assert status is (Status.PARTIAL if fewest else Status.FILLED), seed
        if language != "ja":  # there, a gap may have other letters, and little is proved
            assert counts[filled] == fewest if filled else fewest > most, seed
    assert seen[Status.PARTIAL] > 20


def finished_case(rng, language):
    """A finished grid whose entries are listed and differ, under rules that it may well break."""
    while True:
        case = small_case(rng)
        grid = rng.choice(list(letterings(case.grid, case.problem().open_cells)))
        words = [grid.pattern(slot) for slot in grid.slots]
        cells = sorted({i for s in grid.slots for i in s.cells if len(grid.cells[i].text) == 1})
        if len(set(words)) == len(words) > 1 and len(cells) < 8:
            scores = {word: rng.choice((20, 40, 60)) for word in words}
            case = replace(case, grid=grid, words=case.words | scores)
            slot = rng.choice(grid.slots)
            return with_rules(rng, case, [slot], language), slot, cells


@LANGUAGES
def test_replacing(language):
    """An entry that stays is a given, and no rule binds it."""
    seen = Counter()
    for seed in range(150):
        case, slot, cells = finished_case(random.Random(seed), language)
        old, word = case.grid, case.grid.pattern(slot)
        kept = [s for s in old.slots if s != slot and old.pattern(s) in required_words(case.rules)]
        cells = [i for i in cells if not any(i in one.cells for one in kept)]
        if word in required_words(case.rules):
            continue
        banned = case.under(exclude=(*case.rules.exclude, word))
        fills = set()
        for new in letterings(old, cells):
            given = [s for s in old.slots if new.pattern(s) == old.pattern(s)]
            changed = [i for i in cells if new.cells[i] != old.cells[i]]
            if slot not in given and unlisted(banned, new, given, changed) == 0:
                fills.add(new)
        status, filled = run(case, language, replace=(word,))
        seen[status] += 1
        assert filled in fills if fills else not filled, seed
    assert seen[Status.FILLED] > 30


@LANGUAGES
def test_refilling(language):
    """A crossing entry that stays need not pass the floor."""
    seen = Counter()
    for seed in range(150):
        case, slot, cells = finished_case(random.Random(seed), language)
        old, cells = case.grid, [i for i in cells if i in slot.cells]
        given = [s for s in old.slots if set(cells).isdisjoint(s.cells)]
        fills = set()
        for new in letterings(old, cells):
            stayed = [s for s in old.slots if new.pattern(s) == old.pattern(s)]
            if slot not in stayed and unlisted(case, new, given, cells, stayed) == 0:
                fills.add(new)
        status, filled = run(case.under(refill=(slot.name,)), language)
        seen[status] += 1
        assert filled in fills if fills else not filled, seed
    assert min(seen[Status.FILLED], seen[Status.UNFILLABLE]) > 10
