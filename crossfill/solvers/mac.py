"""Maintained arc consistency in plain Python: the kernel's propagation, written to be read.

A node is a letter mask for each cell and a word bitset for each slot. Revising a slot drops the
words that its cells no longer allow, then narrows those cells to the letters still supported. The
search branches on a cell: this letter, or not this letter.
"""

from __future__ import annotations

import random
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import heappop, heappush

import numpy as np

from crossfill.model.problem import Problem
from crossfill.model.problem.counting import crowded_length
from crossfill.model.problem.placements import Placement
from crossfill.model.table import Letters, Table, bits
from crossfill.solvers.interface import Fills, Progress
from crossfill.solvers.settings import Settings


@dataclass
class Node:
    masks: list[int]
    domains: list[int]

    def copy(self) -> Node:
        return Node(self.masks.copy(), self.domains.copy())


class Propagator:
    """Narrows nodes to the fixpoint of the problem's constraints."""

    def __init__(self, problem: Problem, progress: Progress) -> None:
        self.problem, self.progress = problem, progress
        self.wipeouts = [1] * len(problem.variables)  # how often each slot ran out of words
        self.slots_at: list[list[int]] = [[] for _ in problem.masks]
        for slot, variable in enumerate(problem.variables):
            for cell in variable.cells:
                self.slots_at[cell].append(slot)

    def root(self) -> Node | None:
        """The propagated node before any choice, or None if it is already dead."""
        problem = self.problem
        node = Node(list(problem.masks), [problem.domain(v) for v in problem.variables])
        return node if self.propagate(node, range(len(node.domains))) else None

    def propagate(self, node: Node, slots: Iterable[int]) -> bool:
        """Revise these slots and all that they disturb. False means that no fill is left."""
        queued = set(slots)
        # Smallest domain first. Domains only shrink, so a slot's outdated places come up too late.
        queue = sorted((node.domains[slot].bit_count(), slot) for slot in queued)
        while queued:
            _, slot = heappop(queue)
            if slot not in queued:
                continue
            self.progress.check()
            disturbed = self._revise(node, slot)
            if not node.domains[slot]:
                self.wipeouts[slot] += 1
                return False
            queued.remove(slot)
            for other in disturbed - {slot}:
                queued.add(other)
                heappush(queue, (node.domains[other].bit_count(), other))
        return all(
            any(_is_possible(node, placement) for placement in placements)
            for placements in self.problem.requirements
        )

    def _revise(self, node: Node, slot: int) -> set[int]:
        variable = self.problem.variables[slot]
        words = node.domains[slot] & variable.table.matching(
            [node.masks[cell] for cell in variable.cells]
        )
        node.domains[slot] = words
        disturbed: set[int] = set()
        for cell, by_letter in zip(variable.cells, variable.table.bitsets, strict=True):
            mask = sum(1 << one for one in bits(node.masks[cell]) if words & by_letter[one])
            if mask != node.masks[cell]:
                node.masks[cell] = mask
                disturbed.update(self.slots_at[cell])
        if words.bit_count() == 1 and not variable.partial and not self.problem.rules.allow_repeats:
            disturbed.update(self._remove_clashes(node, slot))
        return disturbed

    def _remove_clashes(self, node: Node, slot: int) -> Iterator[int]:
        """Take a decided slot's word, and words too like it, from the other slots."""
        decided = self.problem.variables[slot]
        word_id = node.domains[slot].bit_length() - 1
        word, is_required = decided.table.letters[word_id].tolist(), word_id in decided.required
        shared = self.problem.rules.max_shared_substring
        for other, variable in enumerate(self.problem.variables):
            clashes = node.domains[slot] if variable.table is decided.table else 0
            if shared is not None:
                exempt = sum(1 << one for one in variable.required) if is_required else 0
                clashes |= _sharing_a_run(variable.table, word, shared + 1) & ~exempt
            if other != slot and not variable.partial and node.domains[other] & clashes:
                node.domains[other] &= ~clashes
                yield other


def search(problem: Problem, settings: Settings, progress: Progress) -> Fills:
    """Yield every fill once."""
    if crowded_length(problem):
        return
    propagator, cells = Propagator(problem, progress), problem.open_cells.copy()
    random.Random(settings.seed).shuffle(cells)  # the seed breaks ties between cells
    for fill in depth_first(propagator, lambda node: _choose_branch(propagator, node, cells)):
        if fill is not None and not _breaks_related(problem, fill):
            yield fill


def depth_first(
    propagator: Propagator, choose: Callable[[Node], tuple[int, int] | None]
) -> Iterator[Letters | None]:
    """Branch on the cell and letter that `choose` names. Yield each fill, and None at a choice."""
    root, counters = propagator.root(), propagator.progress.counters
    stack: list[tuple[Node, list[int]]] = [(root, [])] if root else []
    while stack:
        node, changed = stack.pop()
        if not propagator.propagate(node, changed):
            counters["backtracks"] += 1
        elif branch := choose(node):
            counters["nodes"] += 1
            cell, letter = branch
            without = node.copy()
            without.masks[cell] &= ~(1 << letter)
            node.masks[cell] = 1 << letter
            stack += [(without, propagator.slots_at[cell]), (node, propagator.slots_at[cell])]
            yield None
        else:
            yield np.array([max(mask.bit_length() - 1, 0) for mask in node.masks], np.uint8)


def _choose_branch(propagator: Propagator, node: Node, cells: list[int]) -> tuple[int, int] | None:
    """Place required words first; then take the tightest cell and its best-supported letter."""
    masks, variables = node.masks, propagator.problem.variables
    for placements in propagator.problem.requirements:
        possible = (placement for placement in placements if _is_possible(node, placement))
        for cell, letter in next(possible):
            if masks[cell] != 1 << letter:
                return cell, letter

    def looseness(cell: int) -> float:
        slots = propagator.slots_at[cell]
        return min(node.domains[s].bit_count() / propagator.wipeouts[s] for s in slots)

    def support(letter: int) -> int:
        pairs = 1
        for slot in propagator.slots_at[cell]:
            by_letter = variables[slot].table.bitsets[variables[slot].cells.index(cell)]
            pairs *= (node.domains[slot] & by_letter[letter]).bit_count()
        return pairs

    undecided = [cell for cell in cells if masks[cell].bit_count() > 1]
    if not undecided:
        return None
    cell = min(undecided, key=looseness)
    return cell, max(bits(masks[cell]), key=support)


def _breaks_related(problem: Problem, fill: Letters) -> bool:
    if problem.rules.related != "forbid":
        return False
    from crossfill.model.problem.judging import flaws_in

    return bool(flaws_in(problem, problem.filled_grid(fill), {"related"}))


def _is_possible(node: Node, placement: Placement) -> bool:
    return all(node.masks[cell] >> letter & 1 for cell, letter in placement)


def _sharing_a_run(table: Table, word: list[int], size: int) -> int:
    """The bitset of the table's words that have `size` letters in a row in common with this one."""
    sharing = 0
    for start in range(len(word) - size + 1):
        for at in range(table.length - size + 1):
            words = -1
            for offset in range(size):
                words &= table.bitsets[at + offset][word[start + offset]]
            sharing |= words
    return sharing
