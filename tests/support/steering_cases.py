"""Random problems under the steering rules that `brute_force` leaves to its caller."""

import random
from dataclasses import replace

import numpy as np
from brute_force import all_fills, random_case, steered_case

from crossfill import InputError
from crossfill.model.taste import flaws, related, sensitive
from crossfill.tasks.conflicts import gap_trial


def refill_case(seed):
    """A finished grid, with one or two slots to refill."""
    rng = random.Random(seed)
    while True:
        case = random_case(rng.randrange(10**6))
        slots = [slot for slot in case.grid.slots if not case.grid.is_complete(slot)]
        if slots and (fills := list(all_fills(case))):
            names = tuple(slot.name for slot in rng.choices(slots, k=2))
            return replace(case, grid=rng.choice(fills)).under(refill=names)


def preferring_case(seed):
    rng, case = random.Random(seed), random_case(seed)
    words = ("".join(rng.choices("ABC", k=rng.randint(2, 4))) for _ in range(4))
    return case.under(prefer=tuple(words), min_score=rng.choice([1, 50]))


def themed_case(seed):
    """One to three required words that must face each other."""
    rng = random.Random(seed)
    while not (case := random_case(rng.randrange(10**6))).grid.slots:
        pass
    length = len(case.grid.pattern(rng.choice(case.grid.slots)))
    words = {"".join(rng.choices("ABC", k=length)) for _ in range(rng.choice([1, 2, 2, 2, 3]))}
    return case.under(require=tuple(sorted(words)), symmetric_theme=True)


def steered_fills(case):
    """`all_fills`, with `prefer` and `refill` too."""
    grid, rules = case.grid, case.rules
    words = case.words | dict.fromkeys(rules.prefer, 2 * max(case.words.values()))
    old = {slot: grid.pattern(slot) for slot in map(grid.slot, rules.refill)}
    unlisted = [s for s in grid.slots if s not in old and grid.pattern(s) not in case.words]
    cells = {i for slot in old for i in slot.cells if len(grid.cells[i].text) == 1}
    cleared = grid.with_texts(dict.fromkeys(cells.difference(*(s.cells for s in unlisted)), ""))
    fills = all_fills(replace(case, grid=cleared, words=words))
    return {g: total for g, total in fills.items() if all(g.pattern(s) != old[s] for s in old)}


def run_on(cli, write, command, rows, words, flags="", **terminal):
    """Run a command on a grid with `/` between its rows, and a list with spaces between words."""
    grid = write("grid.txt", rows.replace("/", "\n") + "\n")
    listed = write("list.txt", words.replace(" ", "\n"))
    return cli(command, grid, "-w", listed, *flags.split(), **terminal)


def ruled_case(seed):
    """A steered or themed case under one or more of the rules on slots, letters and taste."""
    rng = random.Random(seed)
    case = rng.choice([random_case, random_case, steered_case, themed_case])(seed)
    try:
        slots = [v.slot for v in case.problem().variables if not v.partial]
    except InputError:
        slots = []

    def letters(slot, signs):
        return "".join(rng.choice(signs) for _ in case.grid.pattern(slot))

    for rule in rng.sample(range(7), rng.choice([1, 1, 2, 3])):
        slot = rng.choice(slots) if slots else None
        if rule == 0 and slot and (word := letters(slot, "ABC")) not in case.rules.exclude:
            case = case.under(require=(*case.rules.require, f"{slot.name}={word}"))
        elif rule == 1 and slot:
            pattern = rng.choice([letters(slot, ["?", "?", "A", "[AB]", "[^C]"]), "*B", "*CA*"])
            case = case.under(match=(*case.rules.match, f"{slot.name}={pattern}"))
        elif rule == 2 and slot:
            case = case.under(match=(*case.rules.match, f"{slot.name}!={letters(slot, 'ABC')}"))
        elif rule > 2:
            name = ("without", "pangram", "related", "sensitive")[rule - 3]
            case = case.under(**{name: {"without": "C", "pangram": True}.get(name, "forbid")})
    return case


def use_toy_language(monkeypatch):
    """Give the random words of A, B and C relatives and taboos, in place of English."""

    def plain(words, remarks):  # in Welsh, CH stands for C
        return [remarks.stand_ins.spell_out(word).replace("CH", "C") for word in words]

    def roots(words, remarks):
        return [frozenset({"".join(sorted(word))[-3:], word[:3]}) for word in plain(words, remarks)]

    def sensitivity(words, remarks):
        return ["rude" if "CC" in word else None for word in plain(words, remarks)]

    def sensitive_entries(table, remarks):
        categories = sensitivity([table.word(i) for i in range(len(table))], remarks)
        return np.flatnonzero([category is not None for category in categories])

    for module in (related, flaws):
        monkeypatch.setattr(module, "roots", roots)
    for module in (sensitive, flaws, gap_trial):
        monkeypatch.setattr(module, "sensitivity", sensitivity)
    for module in (sensitive, gap_trial):
        monkeypatch.setattr(module, "sensitive_entries", sensitive_entries)
