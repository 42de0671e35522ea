"""The subcommands of `words` that keep lists under names: the user's own, and public ones."""

from __future__ import annotations

import os
from typing import Any

import click

from crossfill.cli.display.live import LiveLine, bar
from crossfill.cli.display.sheet import Sheet
from crossfill.cli.options.help import Command
from crossfill.cli.options.reading import (
    letter_options,
    list_notice,
    reading_keywords,
    spell_word,
    spelling_options,
)
from crossfill.cli.options.values import PATH, Options, split_commas
from crossfill.cli.options.writing import json_option
from crossfill.cli.output.plain import notice, print_json
from crossfill.formats import read_word_list
from crossfill.formats.files.disk import MEGABYTE
from crossfill.formats.lists.mine import BANNED, change_mine
from crossfill.formats.lists.named import add_list, mine_path, named_lists, saved_path
from crossfill.formats.lists.saved import PUBLIC_LISTS, get_list
from crossfill.formats.messages import counted
from crossfill.model.lexicon import MAX_SCORE

_words_argument = click.argument("words", metavar="WORD...", nargs=-1, required=True)


@click.command(cls=Command, short_help="Never use these words.", epilog="crossfill words ban etui")
@_words_argument
@letter_options
def ban(words: tuple[str, ...], **options: Any) -> None:
    """Put each WORD in your own list, @mine, as one that no command may use."""
    spelled = _spelled(words, options)
    _change(dict.fromkeys(spelled, BANNED), options)
    notice(f"banned {', '.join(spelled)} in {mine_path(options['language'])}")


@click.command(
    cls=Command,
    short_help="Give a word your own score.",
    epilog='crossfill words score "hot take" 70',
)
@click.argument("word")
@click.argument("number", metavar="N", type=click.IntRange(0, MAX_SCORE))
@letter_options
def score(word: str, number: int, **options: Any) -> None:
    """Put WORD in your own list, @mine, with the score N. It need be in no other list."""
    word = spell_word(word, options)
    _change({word: number}, options)
    notice(f"{word} scores {number} in {mine_path(options['language'])}")


@click.command(
    cls=Command, short_help="Undo a ban or a score.", epilog="crossfill words forget etui"
)
@_words_argument
@letter_options
def forget(words: tuple[str, ...], **options: Any) -> None:
    """Take each WORD out of @mine, so that it scores what the other lists say."""
    spelled = _spelled(words, options)
    listed = _change(dict.fromkeys(spelled), options)
    for word in spelled:
        notice(f"forgot {word}" if word in listed else f"{word} was not in @mine")


@click.command(
    cls=Command,
    short_help="Give a list a name.",
    epilog="crossfill words add big downloads/big.dict",
)
@click.argument("name")
@click.argument("file", type=PATH)
@spelling_options
def add(name: str, file: str, **options: Any) -> None:
    """Keep a copy of the list FILE, for use as -w @NAME. A puzzle remembers such a name."""
    if not os.path.isfile(file):
        raise click.UsageError(f"there is no file {file}")
    listings = read_word_list(file, **reading_keywords(options), notify=list_notice).listings
    name = name.removeprefix("@")
    verb = "replaced" if name in named_lists() else "added"
    add_list(name, file)
    notice(f"{verb} @{name}, with {counted(listings, 'entry', 'entries')}; use it as -w @{name}")


@click.command(
    "list", cls=Command, short_help="Show the named lists.", epilog="crossfill words list"
)
@json_option
def list_names(as_json: bool) -> None:
    """Show each list that has a @NAME, and its file."""
    lists = {f"@{name}": path for name, path in named_lists().items()}
    if as_json:
        print_json({"lists": [{"name": name, "file": path} for name, path in lists.items()]})
    else:
        Sheet().table(list(lists.items()))


def _spelled(words: tuple[str, ...], options: Options) -> list[str]:
    return [spell_word(part, options) for word in words for part in split_commas("WORD", word)]


def _change(changes: dict[str, int | None], options: Options) -> list[str]:
    return change_mine(changes, options["language"], options["keep_letters"])


@click.command(
    "get",
    cls=Command,
    short_help="Download a public word list.",
    epilog="""
    crossfill words get collaborative
    crossfill fill grids/american.txt -w @collaborative --min-score 50
    """,
)
@click.argument("name", metavar="NAME", type=click.Choice(list(PUBLIC_LISTS)))
@click.option("--from", "address", metavar="URL", help="Download it from this mirror.")
def get(name: str, address: str | None) -> None:
    """Download the list NAME, for use as -w @NAME. Run it again to bring the list up to date.

    NAME is `collaborative`, for Crossword Nexus's Collaborative Word List, or `nediger`, for Will
    Nediger's list. No other command downloads anything.
    """
    lines = ["Connecting"]

    def watch(done: int, total: int | None) -> None:
        size = f"{done / MEGABYTE:.1f}" + (f" of {total / MEGABYTE:.1f} MB" if total else " MB")
        lines[0] = f"{bar(done, total)} {size}" if total else size

    with LiveLine(lambda: lines[0]):
        entries = get_list(name, address, watch)
    public = PUBLIC_LISTS[name]
    sheet = Sheet()
    sheet.title(public.title, "complete", counted(entries, "entry", "entries"))
    sheet.table(
        [
            ["Saved as", saved_path(name)],
            ["Licence", public.licence],
            ["Its full text", public.licence_address],
            ["To use it", f"-w @{name}, or set CROSSFILL_WORDS=@{name}"],
        ]
    )
