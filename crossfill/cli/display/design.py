"""What `design` prints: a live line, the designs, and last the verdict."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from crossfill import Grid, Progress, Puzzle, Result, Status, grid_rows
from crossfill.cli.output.plain import duration, is_terminal, notice, remark
from crossfill.formats.messages import counted
from crossfill.model import shape
from crossfill.tasks.design.beam.framing import BEAM_STYLES

_MOST_SHOWN = 40  # entries of a theme


def describer(progress: Progress) -> Callable[[], str]:
    """The live line's text."""

    def describe() -> str:
        counters, took = progress.counters, duration(progress.elapsed)
        parts = [f"Designing {took}", counted(counters["patterns"], "pattern")]
        if progress.total is not None:
            parts += [f"{counters['filled']:,} filled", f"score {progress.total:,}"]
        if "blocks" in counters:
            parts.append(counted(counters["blocks"], "block"))
        return " · ".join(parts)

    return describe


def show_theme(theme: Mapping[str, str]) -> None:
    """Say on standard error which entries and clues were read."""
    clues = sum(map(bool, theme.values()))
    summary = f"read {counted(len(theme), 'theme entry', 'theme entries')}"
    shown = list(theme)[:_MOST_SHOWN]
    more = f"and {len(theme) - len(shown):,} more" * (len(theme) > len(shown))
    if not clues:
        notice(f"{summary}: {', '.join(shown)} {more}".rstrip())
        return
    notice(f"{summary}, with {counted(clues, 'clue')}:")
    width = max(map(len, shown))
    for line in (*(f"{word:{width}}  {theme[word] or '(no clue)'}" for word in shown), more):
        if line:
            remark(f"  {line}")


def show(result: Result, puzzles: Sequence[Puzzle], style: str, lines_below: int) -> None:
    """Print each design. `puzzles` has them without their fills."""
    if not is_terminal():
        if result.fills:
            print("\n\n".join("\n".join(grid_rows(one.grid)) for one in result.fills), flush=True)
        return
    from crossfill.cli.display.fill import FillView

    for rank, (fill, puzzle) in enumerate(zip(result.fills, puzzles, strict=True), 1):
        if rank > 1:
            _print_headline(f"Alternative {rank}", "bold", _figures(fill.grid, style))
        if style == "freeform":  # every entry is the theme, so marking it says nothing
            letters = [i for i, cell in enumerate(fill.grid.cells) if cell.text]
            puzzle = Puzzle(fill.grid.with_texts(dict.fromkeys(letters, "")))
        FillView(puzzle, lines_below).show(replace(result, fills=(fill,), stats={}))


def conclude(result: Result, style: str, *, has_order: bool) -> None:
    """Say how the search ended. If standard output is a pipe, that goes to standard error."""
    figures = [_figures(result.fill.grid, style)] if result.fill else []
    seed = f"seed {result.stats['seed']}"
    if is_terminal():
        from crossfill.cli.display.terminal import STATUS_STYLES

        colour = STATUS_STYLES[result.status]
        _print_headline(_verdict(result), f"bold {colour}", ", ".join([*figures, seed]))
    else:
        if result.fill and (score := result.fill.score).mean is not None:
            figures.append(f"score {score.total} (mean {score.mean:.1f}, lowest {score.min})")
        remark("; ".join([_verdict(result), *figures, seed]))
    if result.status is Status.TIMEOUT:
        reordering = "--any-order, " * has_order
        word_limit = "--max-words or " * (style not in BEAM_STYLES)
        remark(
            f"One may still exist. Try a longer --timeout, {reordering}"
            f"a higher {word_limit}--max-blocks, a larger --size or list, or a shorter theme."
        )


def _verdict(result: Result) -> str:
    took = duration(float(result.stats["search_seconds"]))
    if result.status is Status.INTERRUPTED:
        return f"Interrupted after {took}" + ", with the best design so far" * bool(result.fill)
    return f"Designed in {took}" if result.fill else f"Found no design in {took}"


def _figures(grid: Grid, style: str) -> str:
    parts = [f"{grid.height}x{grid.width}", counted(len(grid.slots), "word")]
    blocks = sum(not cell.is_white for cell in grid.cells)
    if style == "freeform":
        crossings = len(grid.cells) - blocks - len(shape.unchecked_cells(grid))
        return ", ".join([*parts, counted(crossings, "crossing")])
    symmetry = next(iter(shape.symmetries(grid)), "no")
    return ", ".join([*parts, counted(blocks, "block"), f"{symmetry} symmetry"])


def _print_headline(words: str, style: str, details: str) -> None:
    from rich.text import Text

    from crossfill.cli.display.terminal import console

    console().print(Text.assemble((words, style), (f"  {details}", "dim")))
