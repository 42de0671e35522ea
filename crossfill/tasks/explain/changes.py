"""Single changes that might get round a conflict. Each touches a member, or it could not help."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from crossfill.model.grid import Grid, Slot
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules
from crossfill.model.shape import cell_name
from crossfill.tasks.conflicts.members import Member, Theme
from crossfill.tasks.conflicts.sentence import given_letter, listed, optional_rules


@dataclass(frozen=True)
class Change:
    """A remedy yet to be tried, with the grid and the rules as it leaves them."""

    kind: str
    targets: tuple[str, ...]
    sentence: str
    grid: Grid
    rules: Rules
    gap: Slot | None = None


def drops(grid: Grid, problem: Problem, members: Sequence[Member]) -> Iterator[Change]:
    """Do without one given entry, given letter or required word."""
    rules = problem.rules
    slots = {member for member in members if isinstance(member, Slot)}
    held = Counter(i for slot in problem.given_entries for i in slot.cells)
    # The rules clear these cells themselves, and need to see what they held.
    refilled = {i for i, cell in enumerate(problem.grid.cells) if cell.text != grid.cells[i].text}
    for slot, word in problem.given_entries.items():
        if slot in slots:
            # Crossing entries keep their letters, unless that would leave this one standing.
            cells = [i for i in slot.cells if held[i] == 1] or slot.cells
            cleared = grid.with_texts({i: "" for i in cells if i not in refilled})
            yield Change("entry", (slot.name,), f"Drop {word} at {slot.name}", cleared, rules)
    rebuses = {i for slot in slots for i in slot.cells if grid.cells[i].text[1:] and not held[i]}
    for i in sorted(rebuses.union(member for member in members if isinstance(member, int))):
        cleared = grid.with_cells({i: replace(grid.cells[i], text="", choices="")})
        yield Change(
            "letter", (cell_name(grid, i),), f"Drop {given_letter(grid, i)}", cleared, rules
        )
    for member in members:
        if isinstance(member, Theme):
            rest = tuple(word for word in rules.require if word not in member.words)
            paired = rules.symmetric_theme and bool(rest)
            sentence = f"Stop requiring {listed(member.words, 'words')}"
            looser = replace(rules, require=rest, symmetric_theme=paired)
            yield Change("required", member.words, sentence, grid, looser)


def own_entries(grid: Grid, problem: Problem, members: Sequence[Member]) -> Iterator[Change]:
    """Leave one open slot to the constructor, the shortest first."""
    variables = [v for v in problem.variables if not v.partial and v.slot in members]
    for variable in sorted(variables, key=lambda one: len(one.cells)):
        slot, pattern = variable.slot, problem.grid.pattern(variable.slot).replace(".", "?")
        sentence = f"Find your own entry for {slot.name} ({pattern})"
        yield Change("gap", (slot.name,), sentence, grid, problem.rules, gap=slot)


def liftings(grid: Grid, rules: Rules) -> Iterator[Change]:
    """Do without one of the rules on letters, patterns and taste."""
    for option, lifted in optional_rules(rules).items():
        yield Change("rule", tuple(option.split(" ", 1)), f"Do without {option}", grid, lifted)
