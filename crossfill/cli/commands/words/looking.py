"""The subcommands of `words` that look into lists."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict
from itertools import islice
from typing import Any

import click

from crossfill import Census, Lexicon, count_words, match_words
from crossfill.cli.display.sheet import Sheet
from crossfill.cli.options.help import Command, option
from crossfill.cli.options.reading import (
    list_notice,
    list_options,
    load_lexicon,
    reading_keywords,
    spelling_options,
    words_option,
)
from crossfill.cli.options.rules import min_score_option
from crossfill.cli.options.values import PATH
from crossfill.cli.options.writing import json_option
from crossfill.cli.output.plain import is_terminal, print_json, remark
from crossfill.formats import WordList, read_word_list, word_list_paths
from crossfill.formats.messages import counted, printable
from crossfill.model.lexicon import MAX_LETTERS

_NO_MATCH = 1  # as grep exits
_SCREENFUL = 100  # words; they stand in columns
_MOST_BANDS = 12  # 0 to 100 in tens fits


@click.command(
    "info",
    cls=Command,
    short_help="Count entries by length and score.",
    epilog="""
    crossfill words info
    crossfill words info big.dict own.dict --json
    """,
)
@click.argument("lists", nargs=-1, type=PATH)
@words_option
@spelling_options
@json_option
def info(lists: tuple[str, ...], words: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Count the entries of LISTS by length and by score, and show the lines that were skipped.

    Several lists count as one, in which a later list's score wins.
    """
    read = [
        (str(path), read_word_list(path, **reading_keywords(options), notify=list_notice))
        for path in word_list_paths([*words, *lists], options["language"])
    ]
    census = count_words(Lexicon.merge([one.lexicon for _, one in read]))
    if as_json:
        print_json({**asdict(census), "lists": [_list_json(path, one) for path, one in read]})
    else:
        _show_info(census, read)


@click.command(
    "match",
    cls=Command,
    short_help="List the words that match a pattern.",
    epilog="""
    crossfill words match 'C?T..'
    crossfill words match '*FISH' --min-score 50
    crossfill words match '[AEIOU]..[^S]' -w mine.dict > short.dict
    """,
)
@click.argument("pattern")
@list_options
@min_score_option
@option(
    "Output",
    "--limit",
    metavar="N",
    type=click.IntRange(min=0),
    help=f"List N words; 0 lists them all.  [default: {_SCREENFUL} on a terminal, else all]",
)
@json_option
def match(pattern: str, min_score: int, limit: int | None, as_json: bool, **options: Any) -> None:
    """List the words that match PATTERN, best first. Piped, they form a word list.

    ? or . is any letter, [ABC] one of those, [^ABC] any other, and * any run of letters. The exit
    status is 0 if a word matches, 1 if none does and 2 for bad input.
    """
    found = match_words(pattern, load_lexicon(options), min_score=min_score)
    watched = is_terminal() and not as_json
    if limit is None and watched:
        limit = _SCREENFUL
    shown = dict(islice(found.items(), min(limit or len(found), len(found))))
    summary = f"{counted(len(found), 'word')} {'matches' if len(found) == 1 else 'match'} {pattern}"
    if len(shown) < len(found):
        summary += f"; these are the best {len(shown):,} (--limit 0 lists all)"
    if as_json:
        words = [{"word": word, "score": score} for word, score in shown.items()]
        print_json({"count": len(found), "words": words})
    elif watched:
        _show_matches(shown, summary)
    else:
        print(
            "".join(f"{printable(w)};{score}\n" for w, score in shown.items()), end="", flush=True
        )
        remark(summary)
    raise click.exceptions.Exit(0 if found else _NO_MATCH)


def _list_json(path: str, one: WordList) -> dict[str, Any]:
    examples = [{"line": e.number, "text": e.text, "reason": e.reason} for e in one.examples]
    return {"file": path, "listings": one.listings, "skipped": one.skipped, "examples": examples}


def _show_info(census: Census, read: list[tuple[str, WordList]]) -> None:
    sheet = Sheet()
    syllables = len(census.letters.split())
    letters = counted(syllables, "letter") if syllables > MAX_LETTERS else census.letters
    sheet.title(counted(census.entries, "entry", "entries"), "complete", letters)
    for path, one in read:
        sheet.heading(path)
        counts = f"{counted(one.listings, 'line')} with an entry, {one.skipped:,} skipped"
        sheet.table([[counts], *([str(example)] for example in one.examples)])
    sheet.heading("By length")
    sheet.histogram({str(length): count for length, count in census.by_length.items()})
    sheet.heading("By score")
    sheet.histogram(_bands(census.by_score))


def _bands(by_score: Mapping[int, int]) -> dict[str, int]:
    """Scores in the narrowest round bands of which there are few enough to read."""
    widths = (step * 10**power for power in range(7) for step in (1, 5))
    width = next(w for w in widths if len({score // w for score in by_score}) <= _MOST_BANDS)
    bands: Counter[str] = Counter()
    for score, count in by_score.items():
        low = score // width * width
        bands[f"{low} to {low + width - 1}" if width > 1 else str(low)] += count
    return bands


def _show_matches(words: Mapping[str, int], summary: str) -> None:
    from rich.columns import Columns
    from rich.text import Text

    from crossfill.cli.display.terminal import console

    terminal = console()
    if words:
        cells = [Text.assemble(printable(w), (f" {score}", "dim")) for w, score in words.items()]
        terminal.print(Columns(cells, padding=(0, 3), column_first=True), "")
    terminal.print(printable(summary))
