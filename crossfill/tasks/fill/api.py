"""Fill one grid: pose the problem, run a solver, check what it finds."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from string import ascii_uppercase

from crossfill.model.grid import Grid
from crossfill.model.lexicon import Lexicon
from crossfill.model.problem.problem import Problem
from crossfill.model.result import Fill, Result, Status, checked_fill
from crossfill.model.rules import Rules
from crossfill.solvers.interface import Bound, Progress, TimeUp
from crossfill.solvers.native.objective import avoided_flaws
from crossfill.solvers.registry import Solver
from crossfill.solvers.settings import Settings
from crossfill.tasks.causes import simple_cause
from crossfill.tasks.fill.haul import Haul
from crossfill.tasks.letters import has_many_letters, with_long_letters
from crossfill.tasks.preparation import choose_solver, index_lengths, list_notices, repeated_givens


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
    # A gap may hold any letter of the grid, whether or not a word has it.
    in_grid = "".join(cell.text + cell.choices for cell in grid.cells) if settings.gaps else ""
    if has_many_letters(lexicon, rules, in_grid):
        from crossfill.tasks.fill.by_turns import fill_by_turns

        return fill_by_turns(grid, lexicon, rules, settings, progress)
    solver, settings, notices = choose_solver(settings)
    load_seconds = index_lengths(grid, rules.usable_words(lexicon), solver, settings.for_editor)
    progress.start(settings.timeout)
    # An entry that is to be replaced need not match its pattern yet.
    problem = Problem(grid, lexicon, replace(rules, match=()) if settings.replace else rules)
    solver.refuse_unsupported(settings, problem)
    haul = Haul(problem)
    try:
        if settings.replace:
            from crossfill.tasks.fill.replacing import replace_entries

            replace_entries(haul, lexicon, rules, settings, progress)
        elif settings.gaps:
            from crossfill.tasks.fill.gaps import fill_with_gaps

            fill_with_gaps(haul, grid, lexicon, settings, progress)
        else:
            _run_solver(haul, solver, settings, progress)
        status = Status.UNFILLABLE
    except TimeUp:
        status = Status.TIMEOUT
    except KeyboardInterrupt:
        status = Status.INTERRUPTED
    if haul.fills and status is not Status.INTERRUPTED:
        status = Status.PARTIAL if haul.gaps else Status.FILLED
    checked = [checked_fill(haul.problem, letters) for letters in haul.fills]
    fills = sorted(checked, key=lambda one: (one.score.total, one.score.min or 0), reverse=True)
    progress.total = fills[0].score.total if fills else None
    if status is Status.FILLED and len(fills) < settings.alternatives:
        notices.append(f"found {len(fills)} of the {settings.alternatives} alternatives")
    notices += _about_givens(problem, settings)
    if fills and "objective" in solver.options:
        notices += _unavoided(haul.problem, settings, fills[0])
    unfillable = status is Status.UNFILLABLE
    return Result(
        status=status,
        fills=tuple(fills),
        optimal=bool(fills) and fills[0].score.total == haul.bound,
        bound=None if unfillable else haul.bound,
        gaps=haul.gaps,
        fewest_gaps=haul.fewest_gaps,
        reason=haul.reason or simple_cause(problem) if unfillable else None,
        warnings=tuple(notices),
        notices=list_notices(haul.problem, settings) if fills and solver.native else (),
        stats={
            "solver": solver.name,
            "seed": settings.seed,
            **progress.counters,
            "load_seconds": load_seconds,
            "search_seconds": progress.elapsed,
        },
    )


def _run_solver(haul: Haul, solver: Solver, settings: Settings, progress: Progress) -> None:
    with closing(solver.findings(haul.problem, settings, progress)) as findings:
        for finding in findings:
            if isinstance(finding, Bound):
                progress.bound = haul.bound = finding.total
                continue
            # Alternatives stand side by side; otherwise each fill beats the one before.
            haul.fills = [*haul.fills, finding] if settings.alternatives > 1 else [finding]
            if not solver.optimises:
                return


def _about_givens(problem: Problem, settings: Settings) -> Iterator[str]:
    yield from repeated_givens(problem)
    excluded = set(problem.rules.exclude).difference(settings.replace)
    for slot, word in problem.given_entries.items():
        if word in excluded:
            yield f"{word} is given at {slot.name}, so it stays; --replace {word} takes it out"
    lacking = set(ascii_uppercase).difference(problem.lexicon.alphabet, problem.rules.without)
    if problem.pangram.isascii() and problem.pangram and lacking:
        yield f"no word of the list has {', '.join(sorted(lacking))}, so the pangram does without"


def _unavoided(problem: Problem, settings: Settings, fill: Fill) -> list[str]:
    """A warning for each flaw that was to be avoided, and is in the fill all the same."""
    kinds, rules = avoided_flaws(problem, settings), problem.rules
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
    return [f"could not avoid {', '.join(flaw.slots)}: {flaw.message}" for flaw in flaws]
