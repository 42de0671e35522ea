"""The options that say how to read a grid and its word lists, and the reading itself."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, Any

import click

from crossfill import InputError, Lexicon, Puzzle, read_puzzle, read_words
from crossfill.cli.options.help import option, stack
from crossfill.cli.options.values import (
    PATH,
    Options,
)
from crossfill.cli.output.plain import is_terminal, notice
from crossfill.formats import normalize_word
from crossfill.formats.files.decoding import check_encoding
from crossfill.formats.letters.spelling import spell_pattern
from crossfill.formats.lists.account import ALARM
from crossfill.formats.lists.mine import read_mine, with_mine
from crossfill.formats.messages import Notify, printable
from crossfill.model.spelling import LANGUAGES, find_language

if TYPE_CHECKING:
    from crossfill.formats.typed import TypedReader


def _checked(check: Any) -> Any:
    """A callback that puts an option's value through a function which may refuse it."""

    def callback(_ctx: click.Context, _param: click.Parameter, value: str | None) -> Any:
        try:
            return value if value is None else check(value)
        except InputError as error:
            raise click.BadParameter(str(error)) from None

    return callback


def _check_kept(letters: str) -> str:
    if (plain := letters.replace(",", "").replace(" ", "")).isascii() and plain.isalpha():
        notice(
            f"--keep-letters {letters} changes nothing, since each letter counts by itself; "
            "for two in one cell, use --language cy, cs, hr or nl"
        )
    return letters


grid_argument = click.argument("grid", type=PATH)

grid_options = stack(
    option(
        "Reading the grid", "--block", metavar="CHARS", help="What a text grid writes for a block."
    ),
    option(
        "Reading the grid",
        "--empty",
        metavar="CHARS",
        help="What a text grid writes for an empty cell.",
    ),
    option(
        "Reading the grid",
        "--clear",
        is_flag=True,
        help="Empty the puzzle's letters and keep its pattern.",
    ),
)

letter_options = stack(
    option(
        "Words",
        "--language",
        metavar="CODE",
        callback=_checked(lambda code: find_language(code).code),
        shell_complete=lambda _ctx, _param, start: [c for c in LANGUAGES if c.startswith(start)],
        help=f"Spell as this language's crosswords do: {', '.join(LANGUAGES)}.",
    ),
    option(
        "Words",
        "--keep-letters",
        metavar="LETTERS",
        default="",
        callback=_checked(_check_kept),
        help="Accented letters or digits to keep as letters of their own.",
    ),
)

spelling_options = stack(
    letter_options,
    option(
        "Words",
        "--encoding",
        metavar="NAME",
        callback=_checked(check_encoding),
        help="The encoding of files that are not Unicode, such as cp1250.",
    ),
)

words_option = option(
    "Words",
    "-w",
    "--words",
    metavar="LIST",
    type=PATH,
    multiple=True,
    help="A word list, or a @NAME from `words list`. May repeat; a later list's score wins. "
    "Without it: those that the puzzle remembers, else CROSSFILL_WORDS, else @english.",
)

list_options = stack(
    words_option,
    option("Words", "--no-mine", is_flag=True, help="Do without your own bans and scores, @mine."),
    spelling_options,
)


def list_notice(message: str) -> None:
    """A reader's notice. On a terminal, one that much of a list was lost stands out."""
    if f": {ALARM} " in message and is_terminal(sys.stderr):
        colour = None if os.environ.get("NO_COLOR") else "red"
        click.secho(printable(f"crossfill: {message}"), err=True, bold=True, fg=colour)
    else:
        notice(message)


def reading_keywords(options: Options, grid_letters: str = "") -> dict[str, Any]:
    """What `spelling_options` say, as a reader's keywords. A grid's own letters are kept too."""
    return {
        "keep_letters": options.get("keep_letters", "") + grid_letters,
        "language": options.get("language"),
        "encoding": options.get("encoding"),
    }


def load_puzzle(path: str, options: Options, notify: Notify = notice) -> Puzzle:
    """Read a puzzle as `grid_options` and `spelling_options` say."""
    block, empty, clear = options.get("block"), options.get("empty"), options.get("clear", False)
    keywords = reading_keywords(options)
    return read_puzzle(path, block=block, empty=empty, clear=clear, **keywords, notify=notify)


def load_lexicon(options: Options, grid_letters: str = "", notify: Notify = list_notice) -> Lexicon:
    """Read the lists as `list_options` say, keeping distinct the letters that a grid holds."""
    keywords = reading_keywords(options, grid_letters)
    lexicon = read_words(options.get("words", ()), **keywords, notify=notify)
    return with_mine(lexicon, load_mine(options, grid_letters))


def load_mine(options: Options, grid_letters: str = "") -> dict[str, int]:
    """The user's own scores, unless `--no-mine` is given."""
    keywords = reading_keywords(options, grid_letters)
    return (
        {} if options.get("no_mine") else read_mine(keywords["language"], keywords["keep_letters"])
    )


def typed_reader(options: Options, grid_letters: str = "") -> TypedReader:
    """The reader of themes and other short lists."""
    from crossfill.formats.typed import TypedReader

    return TypedReader(**reading_keywords(options, grid_letters), notify=notice)


def spell_match(pattern: str, options: Options, grid_letters: str = "") -> str:
    """A pattern from an option, with its letters spelled as the lists' are."""
    keywords = reading_keywords(options, grid_letters)
    return spell_pattern(pattern, keywords["keep_letters"], keywords["language"])


def spell_word(text: str, options: Options, grid_letters: str = "") -> str:
    """A word or phrase from an option, spelled as the lists' entries are."""
    keywords = reading_keywords(options, grid_letters)
    return normalize_word(text, keywords["keep_letters"], keywords["language"])
