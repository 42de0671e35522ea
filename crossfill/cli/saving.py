"""The file that `-o` names: refuse a bad one before the search, and write it after."""

from __future__ import annotations

from collections.abc import Sequence

import click

from crossfill import Fill, Puzzle, save
from crossfill.cli.inputs import Inputs
from crossfill.cli.options.values import Options
from crossfill.cli.options.writing import with_credits
from crossfill.cli.output.plain import notice
from crossfill.cli.paths import list_files, refuse_overwriting
from crossfill.formats import check_writable
from crossfill.formats.messages import Notify


def check_output_options(options: Options) -> None:
    """Refuse what is wrong with the options alone, before any file is read."""
    if options["format"] and not options["output"]:
        raise click.UsageError("--format needs a file to write; give one with -o")
    if options["paper"] and not options["output"]:
        raise click.UsageError("--paper needs a PDF to write; give one with -o")
    if options["output"] == "-":
        raise click.UsageError("-o needs a file; without it, the grid goes to standard output")


def check_output(puzzle: Puzzle, options: Options) -> None:
    """Refuse now what `write_output` would refuse after the search."""
    if output := options["output"]:
        refuse_overwriting([output], list_files(options))
        check_writable(with_credits(puzzle, options), output, format=options["format"])


def write_output(inputs: Inputs, fills: Sequence[Fill], options: Options) -> None:
    """Write the fills to the file that `-o` names, if there are both."""
    if fills and (output := options["output"]):
        write_fills(inputs, fills, options, output, options["format"], notice)
        notice(f"wrote {output}")


def write_fills(
    inputs: Inputs,
    fills: Sequence[Fill],
    options: Options,
    path: str,
    format: str | None,
    notify: Notify,
) -> None:
    puzzle, lexicon, rules, _ = inputs
    writing = {"format": format, "notify": notify, "paper": options["paper"]}
    save(with_credits(puzzle, options), path, fills=fills, lexicon=lexicon, rules=rules, **writing)
