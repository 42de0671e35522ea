"""`design --count`: a series of puzzles in which no entry repeats."""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import count, islice

import click

from crossfill import Grid, InputError, Progress, Puzzle, Status
from crossfill.cli.commands.design.brief import Brief
from crossfill.cli.commands.design.single import design_json
from crossfill.cli.display.live import LiveLine, bar
from crossfill.cli.output.plain import notice, print_json
from crossfill.cli.saving import check_output, write_fills
from crossfill.formats.messages import about, counted
from crossfill.formats.registry import FORMATS

SEED_STEP = 1 << 32  # so that the series of two seeds have no design in common


def design_series(brief: Brief) -> Status:
    """Each design has all the threads in its turn, so a seed gives the same series with any."""
    options, wanted = brief.options, brief.options["count"]
    paths, used, made = _paths(brief), list[str](), list[str]()
    status, told = Status.INTERRUPTED, set[str]()
    live = LiveLine(lambda: f"{bar(len(made), wanted)} {len(made)}/{wanted} puzzles")
    with suppress(KeyboardInterrupt), live:
        for number, path in enumerate(paths):
            prefer = tuple(word for word in brief.rules.prefer if word not in used)
            rules = replace(brief.rules, exclude=(*brief.rules.exclude, *used), prefer=prefer)
            seed = (brief.settings.seed + number * SEED_STEP) % 2**63
            try:
                one = brief._replace(rules=rules, settings=replace(brief.settings, seed=seed))
                result = one.design(Progress())
            except InputError:
                if not made:
                    raise
                status = Status.TIMEOUT  # no word is left at all
                break
            if result.status is not Status.FILLED or not result.fill:
                status = result.status
                break
            for line in [*result.notices, *(f"{path}: {one}" for one in result.warnings)]:
                if line not in told:
                    told.add(line)
                    live.notice(line)
            puzzle = brief.puzzle(result.fill)
            write_fills(brief.inputs(puzzle), result.fills, path, options["format"], live.notice)
            made.append(path)
            used += [entry.word for entry in result.fill.entries]
            with live.hidden():
                if options["as_json"]:
                    print_json({"output": path, **design_json(result, [puzzle], (), options)})
                else:
                    print(path, flush=True)
        else:
            status = Status.FILLED
    if status is Status.TIMEOUT:
        notice(_shortage(brief, used))
    notice(f"made {len(made)} of {counted(wanted, 'puzzle')} in {options['output']}")
    return status


def _paths(brief: Brief) -> list[str]:
    """New names in the folder. What can't be a series is refused."""
    options, folder = brief.options, brief.options["output"]
    if not folder:
        raise click.UsageError("--count needs a folder to write to; give one with -o")
    is_themed = brief.theme or brief.rules.require or (brief.begun and brief.begun.grid.entries)
    if is_themed or options["style"] == "freeform":
        raise click.UsageError("--count repeats no entry, so it takes no theme or required words")
    if options["alternatives"] or brief.rules.allow_repeats:
        raise click.UsageError("--count takes no --alternatives or --allow-repeats")
    with about(folder):
        if os.path.isfile(folder):
            raise InputError("this is a file, but with --count, -o needs a folder")
        os.makedirs(folder, exist_ok=True)
    extension = FORMATS[options["format"] or "ipuz"].extensions[0]
    paths = list(islice(_new_names(folder, extension, options["count"]), options["count"]))
    blank = Puzzle(Grid.from_rows(["..."] * 3))
    check_output(brief.begun or blank, {**options, "output": paths[0]}, has_blocks=False)
    return paths


def _new_names(folder: str, extension: str, wanted: int) -> Iterator[str]:
    digits = max(len(str(wanted)), 2)
    paths = (os.path.join(folder, f"puzzle-{n:0{digits}}{extension}") for n in count(1))
    return (path for path in paths if not os.path.lexists(path))


def _shortage(brief: Brief, used: list[str]) -> str:
    """Name the length of which the series has used up the greatest share."""
    if not used:
        return "found no design; try a longer --timeout, a larger list, or fewer words to exclude"
    usable = brief.rules.usable_words(brief.lexicon)
    taken = Counter(len(usable.stand_ins.shorten(word)) for word in used)
    had = {length: max(len(usable.table(length)), taken[length]) for length in taken}
    length = max(taken, key=lambda one: taken[one] / had[one])
    return (
        f"the list ran out of words of {length} letters that fit together: "
        f"the series has used {taken[length]:,} of its {had[length]:,}"
    )
