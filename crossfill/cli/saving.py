"""The file that `-o` names: refuse a bad one before the search, and write it after."""

from __future__ import annotations

import re
from collections.abc import Sequence

import click

from crossfill import Fill, Puzzle, save
from crossfill.cli.inputs import Inputs
from crossfill.cli.options.finishing import FINISHING, check_finishing, finished, printing_keywords
from crossfill.cli.options.values import Options
from crossfill.cli.options.writing import with_credits
from crossfill.cli.output.plain import notice
from crossfill.cli.paths import list_files, refuse_overwriting
from crossfill.cli.recall import lists_to_remember
from crossfill.formats import check_writable
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.messages import Notify
from crossfill.formats.writing import format_to_write


def check_output_options(options: Options) -> None:
    """Refuse what is wrong with the options alone, before any file is read."""
    if options["format"] and not options["output"]:
        raise click.UsageError("--format needs a file to write; give one with -o")
    if options["paper"] and not options["output"]:
        raise click.UsageError("--paper needs a PDF to write; give one with -o")
    for name in FINISHING:
        if options.get(name) and not options["output"]:
            raise click.UsageError(
                f"--{name.replace('_', '-')} needs a file to write; give one with -o"
            )
    if options["output"] == "-":
        raise click.UsageError("-o needs a file; without it, the grid goes to standard output")


def check_output(puzzle: Puzzle, options: Options, *, has_blocks: bool = True) -> None:
    """Refuse now what `write_output` would refuse after the search."""
    if output := options["output"]:
        refuse_overwriting([output], [*list_files(options), *options.get("clues", ())])
        check_writable(with_credits(puzzle, options), output, format=options["format"])
        format = format_to_write(puzzle, output, options["format"])
        check_finishing(options, format.name, puzzle.grid if has_blocks else None)


def write_output(inputs: Inputs, fills: Sequence[Fill]) -> None:
    """Write the fills to the file that `-o` names, if there are both."""
    if fills and (output := inputs.options["output"]):
        write_fills(inputs, fills, output, inputs.options["format"], notice)
        notice(f"wrote {output}")


def write_fills(
    inputs: Inputs, fills: Sequence[Fill], path: str, format: str | None, notify: Notify
) -> None:
    puzzle, lexicon, rules, options, _ = inputs
    puzzle = with_credits(puzzle, options).remembering(
        lists=lists_to_remember(puzzle, options),
        lengths={**puzzle.memory.lengths, **_lengths(options)},
    )

    def warn(error: str) -> None:  # no fault in the trimmings may cost the fill
        notify(f"warning: {error}")

    puzzle = finished(puzzle, fills[0].grid, lexicon, options, notify, warn)
    writing = {"format": format, "notify": notify, **printing_keywords(options)}
    save(puzzle, path, fills=fills, lexicon=lexicon, rules=rules, **writing)


def _lengths(options: Options) -> dict[str, str]:
    """The word lengths of the phrases that `--require` and `--prefer` spell out."""
    spelling = Spelling(options["keep_letters"], options["language"])
    values = ",".join([*options["require"], *options["prefer"]])
    texts = (text.rpartition("=")[2].strip() for text in re.split("[,;]", values))
    return {
        spelling.spell(text): spelling.lengths(text) for text in texts if re.search("[- ]", text)
    }
