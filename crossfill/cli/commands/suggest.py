"""`crossfill suggest`: the words that fit a slot, or the tightest slots."""

from __future__ import annotations

import time
from collections.abc import Sequence
from dataclasses import asdict
from itertools import zip_longest
from typing import Any

import click

from crossfill import Grid, Suggestions, grid_rows, suggest
from crossfill.cli.display.live import LiveLine
from crossfill.cli.display.sheet import Sheet, about_grid
from crossfill.cli.inputs import load
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import grid_argument, grid_options, list_options
from crossfill.cli.options.rules import rule_options, steering_options, taste_options
from crossfill.cli.options.search import seed_option, timeout_option
from crossfill.cli.options.writing import json_option
from crossfill.cli.output.advice import explain_command
from crossfill.cli.output.plain import duration, is_terminal, print_json, remark
from crossfill.cli.status import EXIT_STATUS
from crossfill.formats.messages import counted, printable
from crossfill.tasks.probe import DEFAULT_TIMEOUT
from crossfill.tasks.suggest import DEFAULT_LIMIT, Suggestion

_MARKED = 3  # the tightest slots that are tinted; more would run together
_ONE_COLUMN = 12  # words; with more, the best would scroll out of a small window


@click.command(
    "suggest",
    cls=Command,
    short_help="List the words that can go in a slot.",
    epilog="""
    crossfill suggest theme.txt
    crossfill suggest theme.txt 17A --min-score 50
    crossfill suggest done.puz 3D --limit 0 --json
    """,
)
@grid_argument
@click.argument("slot", required=False)
@list_options
@rule_options
@taste_options
@steering_options
@timeout_option("Stop after S seconds, and mark the rest undecided.", DEFAULT_TIMEOUT)
@seed_option
@grid_options
@option(
    "Output",
    "--limit",
    metavar="N",
    type=click.IntRange(min=0),
    default=DEFAULT_LIMIT,
    show_default=True,
    help="List N words or slots; 0 lists them all.",
)
@json_option
def command(
    grid: str,
    slot: str | None,
    limit: int,
    timeout: float,
    seed: int,
    as_json: bool,
    **options: Any,
) -> None:
    """List the best words for SLOT (such as 17A), each proved by filling the whole of GRID round
    it, or else marked undecided. Dead ends are left out. Without SLOT, list the tightest slots.

    The exit status is 0 if every word listed is proved, 1 if the grid is proved unfillable, 2 for
    bad input, 3 if time ran out and 130 if interrupted.
    """
    inputs = load(grid, options)
    started = time.perf_counter()
    with LiveLine(lambda: f"Trying words {duration(time.perf_counter() - started)}"):
        found = suggest(
            inputs.puzzle.grid,
            inputs.lexicon,
            inputs.rules,
            slot=slot,
            limit=limit or None,
            timeout=timeout,
            seed=seed,
        )
    if as_json:
        stats = {"seed": seed, "load_seconds": inputs.load_seconds, "search_seconds": found.seconds}
        is_filled = slot is not None and inputs.puzzle.grid.slot(slot) in inputs.puzzle.grid.entries
        print_json({**_json(found, is_filled), "stats": stats})
    elif is_terminal():
        _show(found, slot is not None, grid, inputs.as_given.grid)
    else:
        _print_plain(found, slot is not None, grid)
    raise click.exceptions.Exit(EXIT_STATUS[found.status])


def _json(found: Suggestions, is_filled: bool) -> dict[str, Any]:
    return {
        "status": found.status,
        "slots": [asdict(slot) for slot in found.slots],
        "words": [
            {
                "word": one.word,
                "score": one.score,
                "proved": one.fill is not None,
                **({"notes": one.notes} if one.notes else {}),
                **({"changed": [swap._asdict() for swap in one.changes]} if is_filled else {}),
                "grid": one.fill and grid_rows(one.fill.grid),
                **({"partial_grid": grid_rows(one.partial_fill.grid)} if one.partial_fill else {}),
            }
            for one in found.words
        ],
        "dead_ends": found.dead_ends,
        "reason": found.reason,
    }


def _print_plain(found: Suggestions, for_slot: bool, path: str) -> None:
    slots = [(one.slot, one.pattern, str(one.count)) for one in found.slots]
    for row in map(_word_row, found.words) if for_slot else slots:
        print("\t".join(map(printable, row)))
    for note in (note for one in found.words for note in one.notes):
        remark(note)
    remark(_summary(found, for_slot, path))


def _show(found: Suggestions, for_slot: bool, path: str, grid: Grid) -> None:
    from crossfill.cli.display.grid import CHANGED, WEAK

    sheet, tightest = Sheet(), found.slots[:_MARKED]
    title = f"Words for {found.slots[0].slot}" if for_slot else "Tightest slots"
    mark = CHANGED if for_slot else WEAK
    marks = {i: mark for one in tightest for i in grid.slot(one.slot).cells}
    with sheet.verdict(title, found.status, f"{about_grid(path, grid)}, {duration(found.seconds)}"):
        sheet.picture(grid, marks, {mark: ", ".join(one.slot for one in tightest)})
        sheet.text("")
        if for_slot:
            _show_words(sheet, found.words)
        elif found.slots:
            rows = [(s.slot, s.pattern, f"{s.count:,}", " ".join(s.best)) for s in found.slots]
            styles = ["dim", *("" if one.count else "red" for one in found.slots)]
            sheet.table([("slot", "letters", "words", "best"), *rows], right=(0, 2), styles=styles)
        if found.words or (found.slots and not for_slot):
            sheet.text("")
        sheet.text(_summary(found, for_slot, path))


def _show_words(sheet: Sheet, words: Sequence[Suggestion]) -> None:
    styles = ["" if one.fill and not one.notes else "yellow" for one in words]
    rows: list[tuple[str, ...]] = list(map(_word_row, words))
    if any(one.notes or one.changes for one in words):
        rows = [(*_word_row(one), "; ".join([*one.notes, *_changes(one)])) for one in words]
    elif len(rows) > _ONE_COLUMN and not any(styles):
        half = (len(rows) + 1) // 2
        pairs = zip_longest(rows[:half], rows[half:], fillvalue=("", "", ""))
        rows, styles = [(*left, "  ", *right) for left, right in pairs], []
    sheet.table(rows, right=(1, 5), styles=styles)


def _changes(one: Suggestion) -> list[str]:
    return [f"changes {', '.join(swap.old for swap in one.changes)}"] * bool(one.changes)


def _word_row(one: Suggestion) -> tuple[str, str, str]:
    proof = "proved" if one.fill else "partial" if one.partial_fill else "undecided"
    return one.word, str(one.score), proof


def _summary(found: Suggestions, for_slot: bool, path: str) -> str:
    if found.status == "unfillable":
        why = f": {found.reason}." if found.reason else f"; {explain_command(path)} shows why."
        rest = " These words lead to a fill of all but its dead part." * bool(found.words)
        return f"The grid has no fill{why}{rest}"
    if not found.slots:
        return "The grid has no open slot."
    if not for_slot:
        return "These words agree with their crossings. Name a slot to see which lead to a fill."
    proved = sum(one.fill is not None for one in found.words)
    parts = [f"{proved:,} proved to lead to a whole fill"]
    if undecided := len(found.words) - proved:
        parts.append(f"{undecided:,} undecided")
    if found.dead_ends:
        parts.append(f"{counted(found.dead_ends, 'dead end')} left out")
    if (untried := found.slots[0].count - len(found.words) - found.dead_ends) > 0:
        parts.append(f"{untried:,} more to try with --limit")
    return f"{found.slots[0].slot}: {', '.join(parts)}."
