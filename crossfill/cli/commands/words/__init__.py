"""`crossfill words`: keep word lists, and look into them."""

from crossfill.cli.commands.words.group import command

__all__ = ["command"]
