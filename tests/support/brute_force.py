"""Small random problems, and their fills found with none of the product's search code."""

import random
import re
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, product

from crossfill.model.grid import Cell, Grid, Kind
from crossfill.model.lexicon import Lexicon, Remarks
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules
from crossfill.model.taste import related, sensitive

LETTERS_64 = "".join(chr(0x4E00 + i) for i in range(64))


@dataclass(frozen=True)
class Case:
    grid: Grid
    words: dict
    rules: Rules

    @property
    def lexicon(self):
        return Lexicon.from_words(self.words)

    def problem(self):
        return Problem(self.grid, self.lexicon, self.rules)

    def under(self, **rules):
        return replace(self, rules=replace(self.rules, **rules))


def random_case(seed, *, wild=False, alphabet="ABC", side=4):
    """A grid with some blocks, bars, givens, rebuses and choices; about half have a fill."""
    rng = random.Random(seed)
    height, width = rng.randint(1, side - 1), rng.randint(2, side)

    def cell():
        bars = {"bar_right": rng.random() < 0.06, "bar_below": rng.random() < 0.06}
        options = [
            (Cell(**bars), 70),
            (Cell(Kind.BLOCK), 12),
            (Cell(Kind.VOID), 2),
            (Cell(text=rng.choice(alphabet), **bars), 10),
            (Cell(text="".join(rng.choices(alphabet, k=2))), 2),
            (Cell(choices="".join(sorted(rng.sample(alphabet, 2)))), 4),
            (Cell(Kind.WILD), 15 if wild else 0),
        ]
        return rng.choices(*zip(*options, strict=True))[0]

    grid = Grid(width, tuple(cell() for _ in range(height * width)))
    words = {}
    for length in range(2, side + 2):
        every = ["".join(letters) for letters in product(alphabet, repeat=length)]
        for word in rng.sample(every, min(len(every), rng.randint(3, 7 * length - 6))):
            words[word] = rng.choice([0, 10, 25, 40, 50, 50, 60, 75, 90, 100])
    return Case(grid, words, Rules(allow_repeats=rng.random() < 0.3))


def all_fills(case):
    """Map each filled Grid to its total score. `prefer` and `refill` are left to the caller."""
    grid, rules = case.grid, case.rules
    scores = {w: s for w, s in case.words.items() if s >= rules.min_score}
    scores = {w: s for w, s in scores.items() if w not in rules.exclude}
    if rules.sensitive == "forbid":
        scores = {w: s for w, s in scores.items() if not sensitive.sensitivity([w], Remarks())[0]}
    scores |= {w: max(case.words.get(w, 50), rules.min_score) for w in required_words(rules)}
    todo = sorted(rules.cells_to_fill(grid))
    given = [slot for slot in grid.slots if grid.is_complete(slot)]
    checked = [slot for slot in grid.slots if slot not in given]
    if rules.region:
        checked = [slot for slot in checked if set(slot.cells) & set(todo)]
    alphabet = sorted(set("".join(scores)))
    texts = [cell.text for cell in grid.cells]
    fills = {}

    def letters_for(i):
        return [one for one in grid.cells[i].choices or alphabet if one not in rules.without]

    def can_complete(slot):
        allowed = [letters for i in slot.cells for letters in texts[i] or [letters_for(i)]]
        return any(
            len(word) == len(allowed)
            and all(letter in some for letter, some in zip(word, allowed, strict=True))
            for word in scores
        )

    def extend(depth):
        if depth == len(todo):
            whole = [slot for slot in grid.slots if all(texts[i] for i in slot.cells)]
            entries = {slot: "".join(texts[i] for i in slot.cells) for slot in whole}
            wanted = set("".join(case.words)) - set(rules.without) if rules.pangram else set()
            if wanted <= set("".join(texts)) and obeys(grid, rules, entries, given):
                filled = grid.with_texts({i: texts[i] for i in todo})
                fills[filled] = sum(scores[entries[slot]] for slot in whole if slot not in given)
            return
        i = todo[depth]
        for letter in letters_for(i):
            texts[i] = letter
            if all(can_complete(slot) for slot in checked if i in slot.cells):
                extend(depth + 1)
        texts[i] = ""

    if all(can_complete(slot) for slot in checked):
        extend(0)
    return fills


def required_words(rules):
    return [text.rpartition("=")[2] for text in rules.require]


@cache
def opposite(grid, slot):
    """The slot that the grid's first symmetry, or else a half turn, puts in this one's place."""
    bottom, right = grid.height - 1, grid.width - 1
    moves = [lambda r, c: (bottom - r, right - c), lambda r, c: (r, right - c)]
    moves += [lambda r, c: (bottom - r, c)]
    moves += [lambda r, c: (c, r), lambda r, c: (right - c, bottom - r)] * (bottom == right)
    runs = {frozenset(divmod(i, grid.width) for i in one.cells): one for one in grid.slots}
    white = {divmod(i, grid.width) for i, cell in enumerate(grid.cells) if cell.is_white}

    def moved(move, cells):
        return frozenset(move(*cell) for cell in cells)

    own = (m for m in moves if moved(m, white) == white and all(moved(m, r) in runs for r in runs))
    return runs.get(moved(next(own, moves[0]), (divmod(i, grid.width) for i in slot.cells)))


def are_related(first, second):
    one, other = related.roots([first, second], Remarks())
    return first != second and bool(one & other)


def obeys(grid, rules, entries, given):
    required = required_words(rules)
    for (one, first), (other, second) in combinations(entries.items(), 2):
        if first == second and not rules.allow_repeats and not (one in given and other in given):
            return False
        if (one in given or first in required) and (other in given or second in required):
            continue
        if rules.related == "forbid" and are_related(first, second):
            return False
        if rules.max_shared_substring:
            size = rules.max_shared_substring + 1
            if any(first[at : at + size] in second for at in range(len(first) - size + 1)):
                return False
    for text in rules.match:
        name, bang, pattern = re.fullmatch(r"(\w+)(!?)=(.*)", text).groups()
        regex = pattern.replace("?", ".").replace("*", ".*")
        if bool(re.fullmatch(regex, entries.get(grid.slot(name), ""))) == bool(bang):
            return False
    return all(
        any(
            text in (entry, f"{slot.name}={entry}")
            and (not rules.symmetric_theme or entries.get(opposite(grid, slot)) in required)
            for slot, entry in entries.items()
        )
        for text in rules.require
    )


def steered_case(seed):
    """A random case under a random mix of the rules that steer a search."""
    rng = random.Random(seed)
    case = random_case(seed, wild=rng.random() < 0.3)
    grid = case.grid
    if grid.slots and rng.random() < 0.25:
        case = case.under(region=tuple(s.name for s in rng.choices(grid.slots, k=2)))
    if rng.random() < 0.3:
        case = case.under(allow_repeats=False, max_shared_substring=rng.randint(1, 2))
    lengths = [len(v.cells) for v in case.problem().variables if not v.partial]
    if lengths and rng.random() < 0.5:
        required = ["".join(rng.choices("ABC", k=n)) for n in rng.choices(lengths, k=2)]
        case = case.under(require=tuple(required[: rng.randint(1, 2)]))
    if rng.random() < 0.3:
        spare = sorted(set(case.words) - set(case.rules.require))
        case = case.under(exclude=tuple(rng.sample(spare, 4)), min_score=rng.choice([1, 20]))
    return case


@cache
def larger_case(seed):
    """Too large for brute force, and large enough for bitsets, long words and wide alphabets."""
    rng = random.Random(seed)
    alphabet = rng.choice(["ABCD", "ABCDEFG", LETTERS_64[:33], LETTERS_64])
    common = alphabet[-rng.randint(3, 4) :]
    weights = [8 * len(alphabet) if letter in common else 4 for letter in alphabet]
    height, width = rng.choice([(4, 4), (3, 10), (2, 18), (5, 6), (6, 6)])
    rows = ["".join(rng.choices(".#", [9, 1], k=width)) for _ in range(height)]
    words = {
        "".join(rng.choices(alphabet, weights, k=length)): rng.randint(1, 100)
        for length in range(2, 19)
        for _ in range(min(600, rng.randint(1, 3) * 2**length))
    }
    return Case(Grid.from_rows(rows), words, Rules(allow_repeats=rng.random() < 0.5))
