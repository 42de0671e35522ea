"""`crossfill design`: theme words in, blocks and fill out."""

from crossfill.cli.commands.design.line import command

__all__ = ["command"]
