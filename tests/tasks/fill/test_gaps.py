"""`--gaps` against brute force, and what it shows."""

import random
from collections import Counter
from dataclasses import replace
from functools import partial
from itertools import combinations, product

import pytest
from brute_force import random_case
from steering_cases import run_on

from crossfill import Grid, InputError, Lexicon, Settings, Status, fill, read_puzzle
from crossfill.solvers.interface import TimeUp
from crossfill.solvers.tuning import TUNING
from crossfill.tasks.conflicts.lookalikes import lookalikes
from crossfill.tasks.fill.gaps import _GapSearch
from crossfill.tasks.fill.hitting import cheapest_hitting_set


@pytest.fixture
def run(cli, write):
    return partial(run_on, cli, write)


def sparse_case(seed):
    """A small grid with few words, and sometimes a rule."""
    rng = random.Random(seed)
    while not 0 < len((case := random_case(rng.randrange(10**6))).problem().open_cells) < 8:
        pass
    words = {word: 50 for word in case.words if rng.random() < 0.4} | {"ABC": 50}
    slot = rng.choice(case.problem().variables).slot
    word = "".join(rng.choices("ABC", k=len(case.grid.pattern(slot))))
    rules = [{"require": (word,)}, {"without": "C"}, {"pangram": True}]
    rules += [{"match": (f"{slot.name}=*B",)}, {"exclude": ("AB", "BA")}]
    return replace(case, words=words).under(**rng.choice([{}, {}, *rules]))


def gap_counts(case):
    """Each way to letter the grid within the rules, with how many entries it leaves unlisted."""
    grid, rules = case.grid, case.rules
    cells = sorted(rules.cells_to_fill(grid))
    choices = [[c for c in grid.cells[i].choices or "ABC" if c not in rules.without] for i in cells]
    chosen = [slot for slot in grid.slots if not grid.is_complete(slot)]
    for letters in product(*choices):
        filled = grid.with_texts(dict(zip(cells, letters, strict=True)))
        every, own = Counter(map(filled.pattern, grid.slots)), list(map(filled.pattern, chosen))
        if (
            (rules.allow_repeats or all(every[word] == 1 for word in own))
            and all(word in every for word in rules.require)
            and not set(own) & set(rules.exclude)
            and all(filled.pattern(grid.slot(m.split("=")[0]))[-1] == "B" for m in rules.match)
            and (not rules.pangram or {*"ABC"} <= {*"".join(c.text for c in filled.cells)})
        ):
            yield filled, sum(word not in (*case.words, *rules.require) for word in own)


def test_the_gaps_are_the_fewest():
    tuning = TUNING._replace(polish=200_000)
    seen = Counter()
    for seed in range(200):
        case, most = sparse_case(seed), 1 + seed % 4
        counts = dict(gap_counts(case))
        fewest = min(counts.values(), default=99)
        try:
            result = fill(
                case.grid, case.lexicon, case.rules, Settings(gaps=most, timeout=30, tuning=tuning)
            )
        except InputError:
            assert not counts, seed
            continue
        seen[min(fewest, 3) if fewest <= most else None] += 1
        if fewest > most:
            assert result.status is Status.UNFILLABLE, seed
            continue
        assert result.status is (Status.PARTIAL if fewest else Status.FILLED), seed
        assert counts[result.fill.grid] == len(result.gaps) == fewest, seed
        assert result.fewest_gaps == bool(fewest), seed
        marked = [(entry.slot, entry.word) for entry in result.fill.entries if entry.gap]
        assert marked == [(gap.slot, gap.letters) for gap in result.gaps], seed
    assert min(seen[count] for count in (0, 1, 2, 3, None)) >= 5, seen


def test_the_hitting_set_is_the_cheapest():
    for seed in range(100):
        rng = random.Random(seed)
        costs = {member: rng.randint(1, 9) for member in range(8)}
        sets = [frozenset(rng.sample(range(8), rng.randint(1, 4))) for _ in range(6)]
        hitting = (
            sum(costs[member] for member in chosen)
            for size in range(9)
            for chosen in combinations(costs, size)
            if all(one.intersection(chosen) for one in sets)
        )
        found = cheapest_hitting_set(sets, costs, 100, lambda: None)
        assert all(one & found for one in sets)
        assert sum(costs[member] for member in found) == min(hitting), seed


def test_a_gap_looks_like_the_list_s_words():
    lexicon = Lexicon.from_words(["BANANA", "CABANA", "NAB", "BAN", "CAN"])
    found = lookalikes(lexicon, [1 << lexicon.alphabet.index("C"), *[0b1111] * 3], 100)
    best = found.letters[found.surprise.argmin()]
    assert "".join(lexicon.alphabet[code] for code in best) == "CANA"


def test_the_shorter_slot_is_the_gap_and_the_result_says_so(run):
    case = "..X../.####/Q####", "BOXER CAT COT", "--gaps 2"
    ran = run("fill", *case[:2], f"{case[2]} --json -o out.ipuz")
    assert (ran.status, ran.json["status"], ran.json["fewest_gaps"]) == (4, "partial", True)
    [gap] = ran.json["gaps"]
    assert (gap["slot"], gap["pattern"]) == ("1D", "B?Q")
    assert [entry.get("gap") for entry in ran.json["entries"]] == [None, True]
    assert read_puzzle("out.ipuz").grid.pattern(read_puzzle("grid.txt").grid.slots[0]) == "BOXER"
    assert "1D needs an entry like B?Q" in run("fill", *case).err
    assert "but for 1 gap, proved the fewest" in run("fill", *case, columns=80).out
    assert "--gaps 3" in run("fill", *case[:2]).err


def test_near_words_differ_little(run):
    [gap] = run("fill", "CO.B", "COAT CORD MINT", "--gaps 1 --json").json["gaps"]
    assert set(gap["near"]) == {"COAT", "CORD"}


def test_when_time_runs_out_the_best_partial_fill_is_kept(monkeypatch):
    def time_up(*_):
        raise TimeUp

    monkeypatch.setattr(_GapSearch, "_try_cheapest_sets", time_up)
    result = fill(Grid.from_rows(["Q..#..."]), Lexicon.from_words(["CAT"]), None, Settings(gaps=2))
    assert (result.status, [gap.slot for gap in result.gaps]) == (Status.PARTIAL, ["1A"])
