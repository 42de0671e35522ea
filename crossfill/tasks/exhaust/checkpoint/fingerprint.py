"""Digests that tell whether a checkpoint belongs to a problem.

They are part of the checkpoint format, so they must never change: they speak of cells, letters
and words, and of no code, id or order that is only this release's.
"""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping
from dataclasses import fields
from hashlib import sha256

import numpy as np

from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.rules import Rules


def fingerprint(problem: Problem, *, break_symmetry: bool) -> dict[str, str]:
    """A digest each of the grid, the rules and the usable words."""
    grid, rules = problem.grid, problem.rules
    cells = [[c.kind.value, c.text, "".join(sorted(set(c.choices)))] for c in grid.cells]
    chosen = {
        "allow_repeats": rules.allow_repeats,
        "break_symmetry": break_symmetry,
        "exclude": sorted(set(rules.exclude)),
        "max_shared_substring": rules.max_shared_substring,
        "min_score": str(rules.min_score),
        "pangram": rules.pangram_letters(problem.lexicon),
        "prefer": sorted(set(rules.prefer)),
        "refill": sorted([slot.cells, word] for slot, word in problem.old_entries.items()),
        "region": [problem.open_cells] if rules.region else None,
        "require": sorted(set(rules.require)),
        "symmetric_theme": rules.symmetric_theme,
        "theme": None,  # it only decides which cells are cleared, and the grid's digest has that
        "given": None,  # likewise
        "without": sorted(set(rules.without)),
    }
    # A rule that is not in use is left out, so that a new kind of rule changes no digest.
    in_use = {name: value for name, value in chosen.items() if value}
    return {
        "grid": _digest([grid.width, cells, sorted(slot.cells for slot in grid.slots)]),
        "rules": _digest(in_use | _other_rules(rules, chosen.keys())),
        "words": digest_words(problem.lexicon, remarks_in_force(problem.lexicon, rules)),
    }


def digest_usable_words(listed: Lexicon, rules: Rules) -> str:
    """The digest of words that a problem with this list and these rules would have."""
    return digest_words(rules.usable_words(listed), remarks_in_force(listed, rules))


def remarks_in_force(lexicon: Lexicon, rules: Rules) -> dict[str, object]:
    """What a list says beside its scores, as far as that bears on what counts as a fill."""
    if "forbid" not in (rules.related, rules.sensitive):
        return {}
    remarks = lexicon.remarks
    spellings = dict(remarks.spellings) if rules.related == "forbid" else {}
    in_force = {"language": remarks.language, "phrases": dict(remarks.phrases)}
    return {**in_force, "spellings": spellings} if spellings else {**in_force}


def _other_rules(rules: Rules, listed: Collection[str]) -> dict[str, object]:
    """Every further rule in use, so that a kind of rule added later can't be overlooked."""
    values = {one.name: getattr(rules, one.name) for one in fields(rules) if one.name not in listed}
    unused = type(rules)()
    return {
        name: sorted(set(value)) if isinstance(value, tuple) else value
        for name, value in values.items()
        if value not in (getattr(unused, name), "allow")
    }


def _digest(value: object) -> str:
    return sha256(json.dumps(value, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def digest_words(lexicon: Lexicon, remarks: Mapping[str, object] | None = None) -> str:
    """Shortest first and then alphabetically, each word in UTF-32 followed by its score."""
    points = np.array([ord(letter) for letter in lexicon.alphabet], np.int32)
    ranks = np.argsort(np.argsort(points)).astype(np.uint8)
    digest = sha256()
    for table in lexicon.tables():
        order = np.lexsort(ranks[table.letters].T[::-1])
        rows = np.column_stack([points[table.letters], table.scores])[order]
        digest.update(np.array([table.length, len(table)], ">i4").tobytes())
        digest.update(rows.astype(">i4").tobytes())
    if remarks:
        digest.update(_digest(remarks).encode())
    return digest.hexdigest()
