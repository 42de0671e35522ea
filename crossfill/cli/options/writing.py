"""The options that say where a result goes, and in which form."""

from __future__ import annotations

from dataclasses import replace

import click

from crossfill import Puzzle
from crossfill.cli.options.help import option, stack
from crossfill.cli.options.values import PATH, Options
from crossfill.formats import FORMAT_NAMES
from crossfill.formats.pictures.printing import PAPERS
from crossfill.formats.puzzle import CREDITS

format_options = stack(
    option(
        "Output",
        "--format",
        type=click.Choice(FORMAT_NAMES),
        metavar="NAME",
        help=f"Write this format, whatever the extension: {', '.join(FORMAT_NAMES)}.",
    ),
    option(
        "Output",
        "--paper",
        type=click.Choice(PAPERS, case_sensitive=False),
        metavar="SIZE",
        help="A PDF's paper: letter or a4. By default, the one usual where you live.",
    ),
)

credit_options = stack(
    *(
        option("Output", f"--{name}", metavar="TEXT", help=f"The puzzle's {name}.")
        for name in CREDITS
    )
)

csv_option = option(
    "Output", "--csv", metavar="FILE", type=PATH, help="Write the table as CSV; - prints it."
)

json_option = option("Output", "--json", "as_json", is_flag=True, help="Print the result as JSON.")

output_options = stack(
    option(
        "Output",
        "-o",
        "--output",
        metavar="FILE",
        type=PATH,
        help="Write the result to this file, in the format that its extension names.",
    ),
    format_options,
    json_option,
)


def with_credits(puzzle: Puzzle, options: Options) -> Puzzle:
    """The puzzle with whatever `credit_options` say."""
    return replace(
        puzzle, **{name: options[name] for name in CREDITS if options.get(name) is not None}
    )
