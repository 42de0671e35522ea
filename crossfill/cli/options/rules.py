"""The options that say what counts as a fill, and the `Rules` that they give."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Iterator, Sequence

import click

from crossfill import InputError, Rules
from crossfill.cli.options.help import option, stack
from crossfill.cli.options.reading import reading_keywords, spell_match, spell_word, typed_reader
from crossfill.cli.options.values import (
    Options,
    fields_given,
    split_commas,
)
from crossfill.cli.output.plain import notice
from crossfill.formats.folders import read_folder
from crossfill.model.lexicon import MAX_SCORE
from crossfill.model.rules import STANCES
from crossfill.model.spelling import find_language

# What marks a value of --exclude as a mistyped file name, and not a phrase like "St. Louis".
_EXTENSIONS = (
    "txt|text|dict|dic|csv|tsv|lst|list|words|gz|zip|md|rtf|docx?|odt|pdf|xlsx?|ods|"
    "i?puz|jpz|xd|xml|cfp|exolve|json|xw|grid"
)
_FILE_NAME = re.compile(rf"(?i)\.(?:{_EXTENSIONS})$|^[.~]*[/\\]|[/\\]\S*[./\\]|/$")
_SLOT = re.compile(r"\d+[ad]", re.IGNORECASE)
_PIN = re.compile(r"\d+[ -]?(a|d|across|down) *!?=", re.IGNORECASE)

min_score_option = option(
    "Words",
    "--min-score",
    metavar="N",
    type=click.IntRange(-MAX_SCORE, MAX_SCORE),
    default=1,
    show_default=True,
    help="Use no word that scores less.",
)

rule_options = stack(
    min_score_option,
    option("Words", "--allow-repeats", is_flag=True, help="Let an entry appear more than once."),
)

taste_options = stack(
    option(
        "Words",
        "--related",
        metavar="WHAT",
        type=click.Choice(STANCES),
        help="Two forms of one word, such as EAT and EATSUP: avoid, forbid or allow.",
    ),
    option(
        "Words",
        "--sensitive",
        metavar="WHAT",
        type=click.Choice(STANCES),
        help="Slurs, sexual and bodily terms, and atrocities: avoid, forbid or allow.",
    ),
)

# The steering that needs no grid, and so suits `design` too.
word_steering_options = stack(
    option(
        "Steering",
        "--exclude",
        metavar="WORDS",
        multiple=True,
        help="Never use these. WORDS is one word, several with commas between, a file of them, "
        "an earlier puzzle or a folder of those.",
    ),
    option(
        "Steering", "--prefer", metavar="WORDS", multiple=True, help="Favour these, listed or not."
    ),
    option(
        "Steering",
        "--require",
        metavar="WORDS",
        multiple=True,
        help="Place each of these, listed or not: anywhere, or with 17A=WORD in that slot.",
    ),
    option("Steering", "--without", metavar="LETTERS", multiple=True, help="Use none of these."),
    option("Steering", "--pangram", is_flag=True, help="Use every letter."),
    option(
        "Steering",
        "--max-shared-substring",
        metavar="N",
        type=int,
        help="Let no two entries share more than N letters in a row.",
    ),
)

steering_options = stack(
    word_steering_options,
    option(
        "Steering", "--symmetric-theme", is_flag=True, help="Put required words in symmetric slots."
    ),
    option(
        "Steering",
        "--match",
        metavar="17A=PATTERN",
        multiple=True,
        help="Make a slot match a pattern such as C?T*; or with 17A!=WORD, keep a word out of it.",
    ),
    option(
        "Steering",
        "--region",
        metavar="SLOTS",
        multiple=True,
        help="Fill only these slots (1A,2D) or a rectangle (r1c1:r4c5), "
        "and keep the crossings completable.",
    ),
    option(
        "Steering",
        "--refill",
        metavar="SLOTS",
        multiple=True,
        help="Clear these slots or a rectangle, and find other words for them.",
    ),
)


def rules_from(options: Options, grid_letters: str = "") -> Rules:
    """The rules that the options of this module give."""
    options = {**options, **reading_keywords(options, grid_letters)}
    values = fields_given(Rules, options)
    for name in values.keys() & {"exclude", "prefer", "require"}:
        values[name] = words_from(f"--{name}", values[name], options)
    for name in values.keys() & {"region", "refill", "match"}:
        values[name] = tuple(
            part for value in values[name] for part in split_commas(f"--{name}", value)
        )
    bans = [text for text in values.get("require", ()) if "!=" in text]
    values["require"] = tuple(text for text in values.get("require", ()) if text not in bans)
    values["match"] = (*(_restriction(text, options) for text in values.get("match", ())), *bans)
    parts = (
        part for value in values.get("without", ()) for part in split_commas("--without", value)
    )
    # Where CH is a letter, the comma keeps `c,h` two.
    language = options["language"]
    between = "," if language and find_language(language).long_letters else ""
    values["without"] = between.join(_spelled("--without", part, options) for part in parts)
    return Rules(**values)


def words_from(flag: str, values: Sequence[str], options: Options) -> tuple[str, ...]:
    """The distinct entries that all the values of an option name."""
    return tuple(dict.fromkeys(word for value in values for word in _words(flag, value, options)))


def names_a_file(flag: str, value: str) -> bool:
    """Whether a value is a file of words. One that only looks like a file's name is refused."""
    if os.path.exists(value) and not os.path.isdir(value):
        # Windows has devices such as CON and AUX in every folder.
        return not (value.isalnum() and stat.S_ISCHR(os.stat(value).st_mode))
    if _FILE_NAME.search(value) and not re.search("[,;]|: | - ", value):
        raise InputError(f"{flag}: there is no file {value}")
    return False


def _restriction(text: str, options: Options) -> str:
    """An item of `--match`, with its letters spelled as entries are."""
    slot, sign, pattern = text.rpartition("=")
    return slot.strip() + sign + spell_match(pattern, options)


def _words(flag: str, value: str, options: Options) -> Iterator[str]:
    """The entries that one value names: those of a file, or words with commas between."""
    if flag == "--exclude" and os.path.isdir(value):
        for puzzle in read_folder(value, **reading_keywords(options), notify=notice):
            yield from puzzle.grid.entries.values()
        if not value.isalpha():  # or it may be meant as a word too
            return
    if names_a_file(flag, value):
        yield from typed_reader(options).words(value)
        return
    for part in split_commas(flag, re.sub("[;\n]", ",", value)):
        if _FILE_NAME.search(part) and names_a_file(flag, part):
            yield from typed_reader(options).words(part)
            continue
        if flag == "--replace" and _SLOT.fullmatch(part):
            yield part.upper()
            continue
        pin = _PIN.match(part) if flag == "--require" else None
        slot = pin[0].replace(" ", "").upper() if pin else ""
        yield slot + _spelled(flag, part[pin.end() if pin else 0 :], options)


def _spelled(flag: str, text: str, options: Options) -> str:
    try:
        return spell_word(text, options)
    except InputError as error:
        raise InputError(f"{flag}: {error}") from None
