"""Tell a list's layout from a sample of its lines.

A row of column names settles it. Otherwise the lines vote: first on the separator, and then on
what each column holds. So no one odd line decides anything.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from crossfill.formats.lists.layout import (
    GROUPED,
    PUNCTUATION,
    RANK,
    SEPARATORS,
    Layout,
    is_number,
    is_remark,
    is_title,
    reads_as_clue,
    split,
)
from crossfill.model.errors import InputError

HEAD = 16 * 1024  # bytes in which titles and column names are looked for
SAMPLE_LINES = 40  # from the head, and as many again from all over a longer list
MIN_EVIDENCE = 3  # one or two lines may fit a layout by chance
MAX_HEADINGS = 4  # a title, a line or two under it, and the column names
NEARLY_ALL = 0.9
MANY_WORDS = 4  # on one line; fewer may be a word with a clue and a note

# What a header may call each column. Where it has two of a kind, the earlier pattern wins.
WORD_NAMES = ("words?|entry|answers?|phrase|term|solution", "lemma|token|wort|mot|palabra|parola")
SCORE_NAMES = ("scores?|rating|weight|points|value", r".*(score|freq|count\b).*|occurrences")
CLUE_NAMES = ("clues?|definition|hint", "meaning|question|description|hinweis|définition|pista")
OTHER_NAMES = ("rank|id|no[.]?|index|length",)

Rows = list[list[str]]


def find_layout(data: bytes) -> Layout:
    """The layout that most of a list's lines have."""
    lines = data[:HEAD].decode(errors="ignore").split("\n")
    written = ((n, line) for n, line in enumerate(lines, 1) if _says_something(line))
    head = dict(islice(written, SAMPLE_LINES))
    sample = [*head.values(), *filter(_says_something, _spread(data))]
    if clean := _if_clean(sample):
        return clean
    layout = _by_names(head) or _with_title(_by_vote(sample, len(head)), head, lines)
    return _with_thousands(layout, sample)


def _if_clean(sample: list[str]) -> Layout | None:
    """The usual lists need no vote: bare words, or a word and a whole score on every line."""
    for separator in SEPARATORS:
        rows = (line.rstrip().partition(separator) for line in sample)
        if all(
            word[:1].isalpha() and word.isalnum() and score.isdecimal() for word, _, score in rows
        ):
            return Layout(separator, scored=True)
    return Layout() if all(line.rstrip().isalpha() for line in sample) else None


def _says_something(line: str) -> bool:
    return not is_remark(line.strip(" \t\r,;|")) and not line.strip().isdigit()


def _spread(data: bytes) -> Iterator[str]:
    """Lines at even steps through what follows the head."""
    for at in range(HEAD, len(data), max(len(data) // SAMPLE_LINES, 256)):
        lines = data[at : at + 1024].split(b"\n", 2)
        if len(lines) == 3:
            yield lines[1].decode(errors="ignore")


def _by_names(head: dict[int, str]) -> Layout | None:
    for number, line in islice(head.items(), MAX_HEADINGS):
        for separator in (*SEPARATORS, *PUNCTUATION, " "):
            fields = line.split() if separator == " " else split(line.rstrip(), separator)
            if len(fields) < 2:
                continue
            if any(map(is_number, fields[1:])) and separator != " ":
                return None  # the entries have begun
            word, score, clue, other = (
                _named(fields, names)
                for names in (WORD_NAMES, SCORE_NAMES, CLUE_NAMES, OTHER_NAMES)
            )
            if word is None or (score, clue, other) == (None, None, None):
                continue
            # `word count` and `answer, hint` may be entries, unless the lines below agree.
            below = [text for n, text in head.items() if n > number]
            agree = sum(len(split(text.strip(), separator, word)) > 1 for text in below)
            if separator in SEPARATORS or 2 * agree >= len(below) > 0:
                first = next(iter(head))
                title = first if first < number else None
                return Layout(separator, word, score, clue, True, headings=number, title=title)
    return None


def _named(fields: list[str], patterns: Sequence[str]) -> int | None:
    for pattern in patterns:
        for column, field in enumerate(fields):
            if len(field) < 30 and re.fullmatch(pattern, field.lower()):
                return column
    return None


def _by_vote(sample: list[str], in_head: int) -> Layout:
    ranked = _is_ranked(sample[:in_head])
    lines = [line.rstrip() for line in sample]
    if ranked:
        lines = [line[rank.end() :] if (rank := re.match(RANK, line)) else line for line in lines]
    leading = _most(re.match(r"\s*[0-9]", line) is not None for line in lines)
    rows = {
        mark: [split(line, mark, leading) for line in lines] for mark in (*SEPARATORS, ":", " ")
    }
    votes = {mark: sum(map(_is_scored, rows[mark])) for mark in rows}
    if 2 * votes[" "] <= len(lines):  # `Catch 22` among bare words has no score
        del votes[" "]
    # In `the 2,500,000`, a space does as well as a comma, and leaves no digit in the word.
    whole = {mark: sum(not row[0][-1:].isdigit() for row in rows[mark]) for mark in votes}
    best = max(votes, key=lambda mark: (votes[mark], votes[mark] and not leading and whole[mark]))
    layout = _with_clues(lines, votes[best]) or _with_scores(best, rows[best])
    if ranked:
        doubt = "took the numbers that start the lines for ranks, not scores"
        layout = replace(layout, ranked=True, doubts=(*layout.doubts, doubt))
    return layout


def _is_ranked(lines: list[str]) -> bool:
    """Whether most lines are numbered: 1, 2, 3, or with a sign as in `7.` or `7)`."""
    ranks = [rank for line in lines if (rank := re.match(RANK, line))]
    if 2 * len(ranks) <= len(lines):
        return False
    numbers = [int(rank[1]) for rank in ranks]
    return all(rank[2] for rank in ranks) or _counts_up(numbers)


def _counts_up(numbers: Sequence[int]) -> bool:
    steps = (after - before == 1 for before, after in pairwise(numbers))
    return len(numbers) >= MIN_EVIDENCE and numbers[0] <= 1 and _most(steps)


def _is_scored(row: list[str]) -> bool:
    return len({is_number(field) for field in row if field}) == 2


def _with_scores(separator: str, rows: Rows) -> Layout:
    scored = list(filter(_is_scored, rows))
    if not scored:
        return Layout()
    numbers = _columns(scored, of_numbers=True)
    word, clue, doubts = _word_and_clue(scored, _columns(scored, of_numbers=False))
    if 2 * len(scored) <= len(rows) and len(scored) < MIN_EVIDENCE and word:
        return Layout()  # too few lines to turn the columns round
    # A score follows its word, or else is the last number before it. A rank is the last choice.
    numbers.sort(key=lambda at: (_is_rank(scored, at), at < word, abs(at - word)))
    score = numbers[0] if numbers else word + 1
    if separator == " " and (len(rows) < MIN_EVIDENCE or min(map(len, rows[1:])) < 2):
        where = "before" if word else "after"
        doubts += (f"read the numbers {where} spaces as scores; write WORD;SCORE if they are not",)
    clue = max(word, *numbers, score) + 1 if clue is None else clue
    return Layout(separator, word, score, clue, scored=True, doubts=doubts)


def _is_rank(rows: Rows, column: int) -> bool:
    fields = ("".join(row[column : column + 1]) for row in rows[:SAMPLE_LINES])
    return _counts_up([int(field) for field in fields if re.fullmatch("[0-9]{1,9}", field)])


def _with_clues(lines: list[str], scored: int) -> Layout | None:
    """The layout of words and clues, if more lines have that than have scores."""
    if 2 * scored >= len(lines) > 0:
        return None
    options = []
    for separator in (*SEPARATORS, *PUNCTUATION):
        rows = [split(line, separator, whole=True) for line in lines if separator in line]
        rows = [row for row in rows if sum(map(bool, row)) > 1 and not _is_scored(row)]
        if len(rows) > scored and _has_clues(separator, rows, len(lines)):
            options.append((separator, rows))
    if not options:
        return None
    # A clue may have any of the marks in it, so among equals the one that comes first wins.
    separator, rows = max(options, key=lambda one: (len(one[1]), -sum(len(r[0]) for r in one[1])))
    each_field = (split(line, separator) for line in lines)
    if _most(len(row) >= MANY_WORDS and all(map(str.isalpha, row)) for row in each_field):
        raise InputError("its lines have several words each; a list has one entry a line")
    word, clue, doubts = _word_and_clue(rows, _columns(rows, of_numbers=False))
    mark = repr(separator.strip(" "))
    if not doubts and not _most(reads_as_clue(*row[:2]) for row in rows):
        is_spaced = all(f"{separator.rstrip()} " in line for line in lines if separator in line)
        if separator in PUNCTUATION and is_spaced and all(is_title(" ".join(r)) for r in rows):
            return Layout(
                doubts=(f"kept the phrases with {mark} whole; write WORD;CLUE for clues",)
            )
        doubts = (f"took what follows {mark} on a line for a clue; PHRASE;50 keeps a phrase whole",)
    return Layout(separator, word, None, 1 if clue is None else clue, doubts=doubts)


def _has_clues(separator: str, rows: Rows, lines: int) -> bool:
    """Whether these rows, of so many lines, are words with clues, and not phrases."""
    share, like_clues = len(rows) / lines, sum(reads_as_clue(*row[:2]) for row in rows) / lines
    if separator == ", ":  # many phrases have one: `Hello, Dolly`
        return like_clues > 0.5 or (share >= NEARLY_ALL and lines >= MIN_EVIDENCE)
    if separator in PUNCTUATION:
        return like_clues >= 0.25 or (share > 0.5 and lines > 1)
    return separator != "," or share > 0.5 or like_clues >= 0.25


def _columns(rows: Rows, *, of_numbers: bool) -> list[int]:
    """The columns in which most rows have a number, or else those in which most have text."""
    votes = Counter(
        column
        for row in rows
        for column, field in enumerate(row)
        if field and is_number(field) == of_numbers
    )
    return sorted(column for column, count in votes.items() if 2 * count > len(rows))


def _word_and_clue(rows: Rows, texts: list[int]) -> tuple[int, int | None, tuple[str, ...]]:
    """The word comes before its clue, unless the columns plainly read the other way round."""
    if len(texts) < 2:
        return min(texts, default=0), None, ()
    first, second = texts[:2]
    pairs = [(row[first], row[second]) for row in rows if len(row) > second]
    is_turned = (
        len(pairs) > 1
        and len({other for _, other in pairs}) >= NEARLY_ALL * len(pairs)  # so it is no tag
        and _most(
            reads_as_clue(other, one) and " " not in other and " " in one and other.isalpha()
            for one, other in pairs
        )
    )
    if is_turned:
        return second, first, (f"took column {second + 1} for the words, after their clues",)
    return first, second, ()


def _with_title(layout: Layout, head: dict[int, str], lines: list[str]) -> Layout:
    """Mark a first line that is a phrase apart from the entries, or that names the columns."""
    if len(head) < 2:
        return layout
    number = next(iter(head))
    first, *rest = map(layout.fields, head.values())
    if len(first) > 1 and layout.scored and not any(map(is_number, first)):
        is_header = _named(first, WORD_NAMES) == layout.word_column
        return replace(layout, headings=number * is_header)
    stands_apart = all(len(row) > 1 for row in rest) or not lines[number].strip()
    if len(first) == 1 and " " in first[0] and stands_apart:
        return replace(layout, headings=number, title=number)
    return layout


def _with_thousands(layout: Layout, sample: list[str]) -> Layout:
    """`1,200` and `1.200` are thousands beside `2,500,000`, or beside nothing but whole numbers."""
    if (at := layout.score_column) is None:
        return layout
    scores = [row[at] for row in map(layout.fields, sample) if row[at:] and is_number(row[at])]
    grouped = [found for score in scores if (found := re.fullmatch(GROUPED, score))]
    for found in grouped:
        if found[0].count(found["mark"]) > 1:
            return replace(layout, thousands=found["mark"])
    small = [score for score in scores if score.isdigit() and len(score) <= 3]
    if grouped and len(small) > 1 and len(grouped) + len(small) == len(scores):
        doubt = f"took the mark in scores such as {grouped[0][0]} for one of thousands"
        return replace(layout, thousands=grouped[0]["mark"], doubts=(*layout.doubts, doubt))
    return layout


def _most(votes: Iterable[bool]) -> bool:
    cast = list(votes)
    return 2 * sum(cast) > len(cast)
