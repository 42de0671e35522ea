"""Try to fill a grid with a certain set of slots left unlisted.

First the gaps are simply left out, which is quick and can prove that they are not enough. If the
rest fills, each gap gets a table of strings that look like words, and the grid is filled again.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from crossfill.model.grid import Grid, Slot
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem, Relaxation
from crossfill.model.result import Fill, Gap
from crossfill.model.rules import Rules
from crossfill.model.table import Letters, Table, as_keys
from crossfill.model.taste.sensitive import sensitive_entries, sensitivity
from crossfill.solvers.interface import Progress
from crossfill.solvers.native.engine import Engine, Outcome
from crossfill.tasks.conflicts.lookalikes import lookalikes, near_words
from crossfill.tasks.conflicts.members import without_slots
from crossfill.tasks.probe import Probe

FIRST_STRINGS, MORE_STRINGS, MOST_STRINGS = 2000, 10, 200_000  # for each gap, try by try
SURPRISE_COST = 0.15  # a string that is e times less likely scores this share of a good score less


def problem_for_gaps(grid: Grid, lexicon: Lexicon, rules: Rules) -> Problem:
    """The problem, with an alphabet that has every given letter, since a gap may hold any."""
    letters = {letter for cell in grid.cells for letter in cell.text + cell.choices}
    foreign = sorted(letters.difference(lexicon.alphabet, *rules.required_words, *rules.prefer))
    # An excluded word adds its letters to the alphabet, and nothing else.
    return Problem(grid, lexicon, replace(rules, exclude=(*rules.exclude, *foreign)))


class GapTrial:
    """Like a `Probe`, it goes on from where it paused. After a fill, its engine holds that fill."""

    def __init__(
        self, problem: Problem, gaps: frozenset[Slot], progress: Progress, seed: int
    ) -> None:
        self._problem, self.gaps, self._progress, self._seed = problem, gaps, progress, seed
        self._probe = Probe(Engine(problem.relaxed(without_slots(problem, gaps)), progress, seed))
        self.rest_fills = False
        self._earlier_work = 0
        self._cells = {v.slot: v.cells for v in problem.variables if v.slot in gaps}
        self._masks = list(problem.masks)  # as far as the slots outside the gaps narrow them
        self._found = self._masks  # the same, with the letters of a fill of those slots
        self._strings, self._complete = FIRST_STRINGS, False

    @property
    def engine(self) -> Engine:
        return self._probe.engine

    def failures(self) -> dict[Slot, int]:
        return self._probe.failures()

    @property
    def work(self) -> int:
        return self._earlier_work + self.engine.work

    def run(self, work: int) -> Fill | Outcome:
        """A fill with just these gaps; or else EXHAUSTED, which is a proof, or PAUSED."""
        answer = self._probe.run(work)
        if isinstance(answer, Fill) and self.gaps and not self.rest_fills:
            self.rest_fills = True
            self._found = self._narrowed_masks()
            self.engine.assume()
            self._masks = self._narrowed_masks()
            return self._spell(work)
        return self._widen(answer, work) if self.rest_fills else answer

    def described(self, letters: Letters) -> tuple[Gap, ...]:
        """The gaps of a fill, in the order of the grid's slots."""
        lexicon, gaps = self._problem.lexicon, []
        for slot, cells in self._cells.items():
            masks = [self._masks[cell] for cell in cells]
            forced = [mask.bit_count() == 1 for mask in masks]
            codes = np.array(
                [
                    m.bit_length() - 1 if f else letters[c]
                    for c, m, f in zip(cells, masks, forced, strict=True)
                ],
                np.uint8,
            )
            text = "".join(lexicon.alphabet[code] for code in codes.tolist())
            pattern = "".join(one if f else "?" for one, f in zip(text, forced, strict=True))
            near = near_words(lexicon.table(len(cells)), codes, forced)
            if self._problem.rules.sensitive != "allow":
                categories = sensitivity(near, lexicon.remarks)
                near = tuple(word for word, its in zip(near, categories, strict=True) if not its)
            gaps.append(Gap(slot.name, text, pattern, near))
        return tuple(gaps)

    def _narrowed_masks(self) -> list[int]:
        masks, narrowed = list(self._problem.masks), self.engine.masks().tolist()
        for cell in self.engine.problem.open_cells:
            masks[cell] = narrowed[cell]
        return masks

    def _spell(self, work: int) -> Fill | Outcome:
        """Search with tables for the gaps. They include strings that fit the fill in hand."""
        problem = self._problem.relaxed(Relaxation(stand_ins=self._tables()))
        self._earlier_work = self.work
        self._probe = Probe(Engine(problem, self._progress, self._seed))
        return self._widen(self._probe.run(work), work)

    def _widen(self, answer: Fill | Outcome, work: int) -> Fill | Outcome:
        """That some of the strings don't fit proves nothing about the others."""
        if answer is not Outcome.EXHAUSTED or self._complete:
            return answer
        if self._strings >= MOST_STRINGS:
            return Outcome.PAUSED
        self._strings *= MORE_STRINGS
        return self._spell(work)

    def _tables(self) -> Mapping[Slot, Table]:
        """One table for the gaps of each length, so that no two of them hold the same string."""
        lexicon, good = self._problem.lexicon, self.engine.good_score
        pieces: dict[int, list[tuple[Letters, np.ndarray]]] = {}
        self._complete = True
        for cells in self._cells.values():
            likeliest, fitting = (
                lookalikes(lexicon, [masks[cell] for cell in cells], self._strings)
                for masks in (self._masks, self._found)
            )
            self._complete &= likeliest.complete
            least = likeliest.surprise.min(initial=np.inf)
            for letters, surprise, _ in (likeliest, fitting):
                scores = good * (1 - SURPRISE_COST * np.maximum(surprise - least, 0))
                pieces.setdefault(len(cells), []).append((letters, scores))
        tables = {length: self._unlisted(parts) for length, parts in pieces.items()}
        return {slot: tables[len(cells)] for slot, cells in self._cells.items()}

    def _unlisted(self, pieces: list[tuple[Letters, np.ndarray]]) -> Table:
        """A table of these scored strings, less those that are listed or barred."""
        lexicon = self._problem.lexicon
        letters, scores = (np.concatenate(column) for column in zip(*pieces, strict=True))
        best_first = np.argsort(-scores, kind="stable")
        kept = best_first[np.sort(np.unique(as_keys(letters[best_first]), return_index=True)[1])]
        kept = kept[lexicon.table(letters.shape[1]).find_rows(letters[kept]) < 0]
        table = Table(lexicon.alphabet, letters[kept], np.zeros(len(kept), np.int32))
        excluded = map(table.find, self._problem.rules.exclude)
        barred = [found for found in excluded if found is not None]
        sensitive = sensitive_entries(table, lexicon.remarks).tolist()
        if self._problem.rules.sensitive == "forbid":
            barred += sensitive
        elif self._problem.rules.sensitive != "allow":  # they come last, and score least
            scores[kept[sensitive]] = scores.min(initial=0) - 1
        kept = np.delete(kept, barred)
        kept = kept[np.argsort(-scores[kept], kind="stable")]
        return Table(lexicon.alphabet, letters[kept], scores[kept].astype(np.int32))
