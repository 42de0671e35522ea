"""The `words` command, which only gathers its subcommands."""

from __future__ import annotations

import click

from crossfill.cli.commands.words.keeping import add, ban, forget, get, list_names, score
from crossfill.cli.commands.words.looking import info, match
from crossfill.cli.options.help import Command


class _Group(Command, click.Group):
    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.format_commands(ctx, formatter)
        super().format_options(ctx, formatter)


@click.group(
    "words",
    cls=_Group,
    commands=[ban, score, forget, add, list_names, get, info, match],
    short_help="Ban and score words; get, name, describe or search a list.",
    epilog="""
    crossfill words ban etui oleo
    crossfill words get collaborative
    crossfill words info mine.dict
    crossfill words match 'C?T..'
    """,
)
def command() -> None:
    """Keep your own bans and scores, get or name a list, describe it, or search it."""
