"""A user's list as the first release read it, which a format 1 checkpoint needs in order to resume.

That release lost lines that are now read: phrases with commas, words with clues, questions, large
counts and Hunspell's stems. The checkpoint's digest tells whether this is the reading that it had.
"""

from __future__ import annotations

import re
from dataclasses import replace

from crossfill.formats.files.decoding import as_utf8
from crossfill.formats.files.disk import read_bytes
from crossfill.formats.letters.spelling import Spelling
from crossfill.formats.lists.gatherer import Gatherer
from crossfill.formats.lists.layout import Layout, is_number
from crossfill.formats.lists.sources import MAX_LIST_BYTES, with_plain_lines
from crossfill.formats.lists.survey import find_layout
from crossfill.formats.messages import FilePath, about
from crossfill.model.lexicon import MAX_SCORE, Lexicon


def first_reading(path: FilePath, keep_letters: str = "") -> Lexicon:
    """The words that the first release took from a list, where its layout is a usual one."""
    with about(path) as ignore:
        data = with_plain_lines(as_utf8(read_bytes(path, MAX_LIST_BYTES), ignore, "cp1252"))
        layout = find_layout(data)
        if layout.ranked and (rank := re.search(rb"(?m)^[0-9]+([;\t,])", data)):
            layout = Layout(rank[1].decode(), word_column=1, score_column=0)
        elif not layout.scored:
            layout = Layout(headings=layout.headings * (layout.score_column is not None))
        if layout.score_column == 1:
            lines = data.decode().split("\n")
            data = "\n".join("" if _was_lost(one, layout) else one for one in lines).encode()
        layout = replace(layout, max_score=MAX_SCORE, thousands="")
        spelling = Spelling(keep_letters)
        spelling.drops_question_marks = False
        return Gatherer(data, layout, spelling).lexicon()


def _was_lost(line: str, layout: Layout) -> bool:
    """Whether a comma came before something that was taken for a score, and was none."""
    if "," not in line or '"' in line or (layout.separator != "," and len(layout.fields(line)) > 1):
        return False
    score = line.split(",")[1].strip()
    return bool(score) and not is_number(score)
