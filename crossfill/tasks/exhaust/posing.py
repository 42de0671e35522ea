"""The steps that come before a search or an estimate."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from crossfill.formats.messages import Notify
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.problem.refill import OldFill
from crossfill.model.rules import Rules
from crossfill.solvers.registry import Solver, find_solver
from crossfill.tasks.exhaust.plan import Plan
from crossfill.tasks.exhaust.symmetry import Pairs, asymmetry, mirrored_pairs
from crossfill.tasks.letters.long_letters import shortened, spelling_out_errors
from crossfill.tasks.letters.many_letters import whole_selection
from crossfill.tasks.preparation import choose_solver, index_lengths, repeated_givens

if TYPE_CHECKING:
    from crossfill.tasks.exhaust.checkpoint.origin import Origin
    from crossfill.tasks.exhaust.checkpoint.words import SearchWords


@dataclass(frozen=True)
class Posed:
    """A problem, with a solver that can carry out the plan on it."""

    problem: Problem
    plan: Plan
    solver: Solver
    mirrored: Pairs
    load_seconds: float
    words: SearchWords | None  # for the checkpoint, if there is one

    def need_kernel(self, option: str) -> None:
        """Refuse an option that works on parts, unless the solver is the kernel."""
        if self.solver.native:
            return
        if find_solver(self.plan.settings.solver).native:  # another solver is standing in for it
            raise InputError(f"{option} needs the compiled kernel; reinstall with a C++ compiler")
        raise InputError(f"the solver {self.solver.name} can't honour {option}; only auto can")


def pose(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules,
    plan: Plan,
    notify: Notify,
    origin: Origin | None = None,
) -> Posed:
    """Raise InputError for whatever can't be honoured, before any work is done.

    A checkpoint may put its own words in the place of `lexicon`, if they have the same `origin`.
    """
    _refuse_avoiding(rules)
    solver, settings, notices = choose_solver(plan.settings)
    if not solver.enumerates:
        raise InputError(f"the solver {solver.name} can't list every fill")
    if solver.native and settings.preprocess:
        raise InputError(
            f"{flag.preprocess} works with `all` only if {flag.solver} names a classic solver"
        )
    words = None
    if plan.checkpoint is not None and solver.native:
        from crossfill.tasks.exhaust.checkpoint.words import words_to_search

        words = words_to_search(
            plan.checkpoint, lexicon, origin, rules, prefer_stored=plan.stored_words
        )
        lexicon = words.lexicon
    grid, lexicon, rules = shortened(grid, lexicon, rules)
    stand_ins = lexicon.remarks.stand_ins
    with spelling_out_errors(stand_ins.spell_out):
        # A grid with no letters has no old entry that could be spared.
        old = OldFill(grid.emptied()) if words and words.binds_old_entries else None
        problem = whole_selection(Problem(grid, lexicon, rules, old))
        load_seconds = index_lengths(grid, problem.lexicon, solver)
        solver.refuse_unsupported(settings, problem)
        _ = problem.requirements  # may refuse a word, which is better here than on a worker
    notices += repeated_givens(problem)
    mirrored: Pairs = ()
    if plan.break_symmetry and (cause := asymmetry(problem)):
        notices.append(f"there is no symmetry to break, as {cause}; every fill counts")
    elif plan.break_symmetry:
        mirrored = mirrored_pairs(problem)
    posed = Posed(problem, plan, solver, mirrored, load_seconds, words)
    if plan.jobs not in (None, 1):
        posed.need_kernel(flag.jobs)
    if plan.checkpoint is not None:
        posed.need_kernel(flag.checkpoint)
    if plan.scheduler is not None:
        posed.need_kernel(flag.scheduler)
    for notice in notices:
        notify(stand_ins.spell_out(notice))
    return posed


def _refuse_avoiding(rules: Rules) -> None:
    for option, stance in ((flag.related, rules.related), (flag.sensitive, rules.sensitive)):
        if stance == "avoid":
            raise InputError(
                f"{option} avoid prefers some fills to others, but `all` finds every one; "
                f"use {option} forbid or {option} allow"
            )
