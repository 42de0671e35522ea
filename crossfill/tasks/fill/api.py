"""Fill one grid: pose the problem, run a solver, check what it finds."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from string import ascii_uppercase

from crossfill.model.errors import flag
from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem import Problem
from crossfill.model.result import Fill, Result, Status, checked_fill, with_assets
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Bound, Progress, TimeUp
from crossfill.solvers.native.objective import objective_for
from crossfill.solvers.registry import Solver
from crossfill.solvers.settings import Settings
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.fill.found import Found
from crossfill.tasks.letters.long_letters import with_long_letters
from crossfill.tasks.letters.many_letters import (
    commonest_letters,
    has_many_letters,
    rescored,
    selections,
    too_many,
)
from crossfill.tasks.preparation import (
    choose_solver,
    index_lengths,
    list_notices,
    repeated_givens,
    statistics,
)


@with_long_letters
def fill(
    grid: Grid,
    lexicon: Lexicon,
    rules: Rules | None = None,
    settings: Settings | None = None,
    progress: Progress | None = None,
) -> Result:
    """Fill a grid, or prove that it has no fill.

    Running out of time and Ctrl-C are outcomes, not exceptions. Pass `progress` to watch or cancel
    the search from another thread.
    """
    rules, settings, progress = rules or Rules(), settings or Settings(), progress or Progress()
    solver, settings, warnings = choose_solver(settings)
    load_seconds = index_lengths(grid, rules.usable_words(lexicon), solver, settings.for_editor)
    progress.start(settings.timeout)
    # An entry that is to be replaced need not match its pattern yet.
    problem = Problem(grid, lexicon, replace(rules, match=()) if settings.replace else rules)
    solver.refuse_unsupported(settings, problem)
    found = Found(problem)
    try:
        _search(found, rules, solver, settings, progress)
        status = Status.UNFILLABLE if found.is_whole else Status.TIMEOUT
    except TimeUp:
        status = Status.TIMEOUT
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    if found.fills and status is not Status.INTERRUPTED:
        status = Status.PARTIAL if found.gaps else Status.FILLED
    checked = [checked_fill(found.problem, letters) for letters in found.fills]
    if has_many_letters(problem.lexicon):
        checked = [rescored(one, problem.lexicon) for one in checked]
    checked = [with_assets(one, problem.lexicon) for one in checked]
    fills = sorted(checked, key=lambda one: (one.score.total, one.score.min or 0), reverse=True)
    progress.total = fills[0].score.total if fills else None
    if not found.is_whole:
        found.bound, found.fewest_gaps = None, False
        how = ", so it kept those that suit the grid best" if fills else "; others may give a fill"
        warnings.append(too_many(lexicon) + how)
    if status is Status.FILLED and len(fills) < settings.alternatives:
        warnings.append(f"found {len(fills)} of the {settings.alternatives} alternatives")
    warnings += _about_givens(problem, settings)
    if fills and "objective" in solver.options:
        warnings += _unavoided(found.problem, settings, fills[0])
    unfillable = status is Status.UNFILLABLE
    return Result(
        status=status,
        fills=tuple(fills),
        optimal=bool(fills) and fills[0].score.total == found.bound,
        bound=None if unfillable else found.bound,
        gaps=found.gaps,
        fewest_gaps=found.fewest_gaps,
        reason=found.reason or simple_cause(problem) if unfillable else None,
        warnings=tuple(warnings),
        notices=list_notices(found.problem, settings) if fills and solver.native else (),
        stats=statistics(solver.name, settings.seed, progress, load_seconds),
    )


def _search(
    found: Found, rules: Rules, solver: Solver, settings: Settings, progress: Progress
) -> None:
    problem, (grid, lexicon, _) = found.problem, found.problem.source
    is_reworked = settings.replace or settings.gaps
    if not is_reworked or (settings.gaps and has_many_letters(problem.lexicon)):
        found.is_whole = not has_many_letters(problem.lexicon)
        for found.problem, found.is_whole in selections(
            problem, progress, settings.tuning.turns_before_gaps if settings.gaps else None
        ):
            _run_solver(found, solver, replace(settings, gaps=0), progress)
            if found.fills or (found.is_whole and not is_reworked):
                return
    if not is_reworked:
        return
    # These two change which slots need words, so the grid can't show which letters to select.
    given = "".join(cell.text or cell.choices[:1] for cell in grid.cells)
    choices = "".join(cell.choices for cell in grid.cells)
    words, rules = commonest_letters(lexicon, rules, given, choices)
    found.problem, found.is_whole = problem, words is lexicon
    if settings.replace:
        from crossfill.tasks.fill.replacing import replace_entries

        replace_entries(found, words, rules, settings, progress)
    else:
        from crossfill.tasks.conflicts.gap_trial import problem_for_gaps
        from crossfill.tasks.fill.gaps import fill_with_gaps

        grid = grid if found.is_whole else _within(grid, words.alphabet)
        fill_with_gaps(found, problem_for_gaps(grid, words, rules), settings, progress)


def _within(grid: Grid, letters: str) -> Grid:
    """The grid with no choice of a letter outside these."""
    kept = ("".join(filter(letters.__contains__, cell.choices)) for cell in grid.cells)
    return grid.with_cells({i: replace(grid.cells[i], choices=one) for i, one in enumerate(kept)})


def _run_solver(found: Found, solver: Solver, settings: Settings, progress: Progress) -> None:
    with closing(solver.findings(found.problem, settings, progress)) as findings:
        for finding in findings:
            if isinstance(finding, Bound):
                progress.bound = found.bound = finding.total
                continue
            # Alternatives stand side by side; otherwise each fill beats the one before.
            found.fills = [*found.fills, finding] if settings.alternatives > 1 else [finding]
            if not solver.optimises:
                return


def _about_givens(problem: Problem, settings: Settings) -> Iterator[str]:
    yield from repeated_givens(problem)
    excluded = set(problem.rules.exclude).difference(settings.replace)
    for slot, word in problem.given_entries.items():
        if word in excluded:
            yield f"{word} is given at {slot.name}, so it stays; {flag.replace} {word} takes it out"
    lacking = set(ascii_uppercase).difference(problem.lexicon.alphabet, problem.rules.without)
    if problem.pangram.isascii() and problem.pangram and lacking:
        yield f"no word of the list has {', '.join(sorted(lacking))}, so the pangram does without"


def _unavoided(problem: Problem, settings: Settings, fill: Fill) -> list[str]:
    """A warning for each flaw that was to be avoided, and is in the fill all the same."""
    kinds, rules = objective_for(problem, settings).avoided, problem.rules
    if not kinds and rules.related != "forbid":
        return []
    from crossfill.model.problem.judging import flaws_in, related_to_required

    flaws = flaws_in(problem, fill.grid, kinds)
    # In a grid that is only begun, the given entries are taken for the theme.
    is_reworked = (
        settings.replace or rules.refill or len(problem.given_entries) > len(problem.variables)
    )
    if is_reworked and ("related" in kinds or rules.related == "forbid"):
        flaws += related_to_required(problem, fill.grid)
    return [flaw.warning for flaw in flaws]
