"""What an editor would say of a grid's complete entries."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import DEFAULT_SCORE, Remarks
from crossfill.model.result import Entry
from crossfill.model.rules import Rules, split_pin
from crossfill.model.shape import cell_name
from crossfill.model.taste.clues import gives_away, wording
from crossfill.model.taste.flaws import related_pairs, sensitive_words
from crossfill.model.taste.kinds import ABBREVIATION
from crossfill.model.taste.sparkle import unfair_crossings
from crossfill.tasks.check.finding import Finding, names

MOST_ABBREVIATIONS = 0.08  # of the entries; six in a 15x15
NOTED_RUN = 5  # shorter runs, such as TION, recur in most grids and bother no one


def word_findings(words: Mapping[Slot, str], rules: Rules, remarks: Remarks) -> Iterator[Finding]:
    """The findings that need no scores."""
    yield from _repeats(words, rules)
    yield from _shared_runs(words, rules)
    yield from _flaws(words, rules, remarks)


def missing_words(grid: Grid, rules: Rules) -> Iterator[Finding]:
    """The required words that the grid lacks, or lacks in the slot named."""
    entries = {grid.pattern(slot) for slot in grid.slots}
    for name, word in map(split_pin, dict.fromkeys(rules.require)):
        if name and grid.pattern(slot := grid.slot(name)) != word:
            yield Finding("missing", f"{word} is required here", (slot.name,))
        elif word not in entries:
            yield Finding("missing", f"{word} is required, but is not in the grid")


def list_findings(entries: Sequence[Entry], rules: Rules) -> Iterator[Finding]:
    """The entries that the list lacks or thinks little of. Required ones need no approval."""
    entries = [entry for entry in entries if entry.word not in rules.required_words]
    for entry in entries:
        if entry.score is None:
            yield Finding("unlisted", f"{entry.word} is not in the list", (entry.slot,))
    # Lists agree that the default score is a clean entry, so anything less is worth a note.
    clean = max(rules.min_score, DEFAULT_SCORE)
    weak = [(e.score, e) for e in entries if e.score is not None and e.score < clean]
    for score, entry in sorted(weak, key=lambda pair: pair[0]):
        message = f"{entry.word} scores {score}"
        yield Finding("weak", message, (entry.slot,), fault=score < rules.min_score)


def fairness_findings(grid: Grid, kinds: Mapping[Slot, int]) -> Iterator[Finding]:
    """The crossings that can't be guessed, and a heap of abbreviations."""
    for cell, slots in unfair_crossings(grid, kinds):
        one, other = map(grid.pattern, slots)
        message = f"{one} and {other} are little known, and cross at {grid.cells[cell].text}"
        yield Finding("unfair", message, names(slots), (cell_name(grid, cell),), fault=False)
    short = [slot for slot in kinds if kinds[slot] & ABBREVIATION]
    if len(short) > max(MOST_ABBREVIATIONS * len(grid.slots), 2):
        message = f"{len(short)} abbreviations: {', '.join(map(grid.pattern, short))}"
        yield Finding("abbreviations", message, names(short), fault=False)


def clue_findings(grid: Grid, clues: Mapping[str, str], remarks: Remarks) -> Iterator[Finding]:
    """The clues that a clued puzzle lacks, and those that hold their own answers."""
    unclued = [slot for slot in grid.slots if not wording(clues.get(slot.name, ""))]
    if 0 < len(unclued) < len(grid.slots):
        message = "it has no clue" if len(unclued) == 1 else "they have no clues"
        yield Finding("unclued", message, names(unclued), fault=False)
    for slot, word in grid.entries.items():
        if gives_away(clues.get(slot.name, ""), remarks.stand_ins.spell_out(word)):
            yield Finding(
                "giveaway", f"the clue holds its answer, {word}", (slot.name,), fault=False
            )


def _repeats(words: Mapping[Slot, str], rules: Rules) -> Iterator[Finding]:
    places = defaultdict(list)
    for slot, word in words.items():
        places[word].append(slot)
    for word, slots in places.items():
        if len(slots) > 1:
            message = f"{word} appears {len(slots)} times"
            yield Finding("repeat", message, names(slots), fault=not rules.allow_repeats)


def _shared_runs(words: Mapping[Slot, str], rules: Rules) -> Iterator[Finding]:
    """One finding for each longest run, however many entries have it."""
    limit = rules.max_shared_substring
    size = NOTED_RUN if limit is None else limit + 1
    holders: dict[str, dict[Slot, str]] = defaultdict(dict)
    for slot, word in words.items():
        for start in range(len(word) - size + 1):
            for end in range(start + size, len(word) + 1):
                holders[word[start:end]][slot] = word
    # Where the entries are all one word, that is a repeat and is told as one.
    shared = {run: held for run, held in holders.items() if len(set(held.values())) > 1}
    parts = {(part, len(held)) for run, held in shared.items() for part in (run[1:], run[:-1])}
    required = set(rules.required_words)
    for run, held in shared.items():
        if (run, len(held)) not in parts and not required.issuperset(held.values()):
            message = f"{run} is in {', '.join(held.values())}"
            yield Finding("shared", message, names(held), fault=limit is not None)


def _flaws(words: Mapping[Slot, str], rules: Rules, remarks: Remarks) -> Iterator[Finding]:
    entries = {slot.name: word for slot, word in words.items()}
    exempt = {name for name, word in entries.items() if word in rules.required_words}
    for stance, find in ((rules.related, related_pairs), (rules.sensitive, sensitive_words)):
        if entries and stance != "allow":
            for flaw in find(entries, exempt, remarks):
                yield Finding(flaw.kind, flaw.message, flaw.slots, fault=stance == "forbid")
