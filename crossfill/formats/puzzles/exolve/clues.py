"""Exolve's clue lines: a label, the clue up to its enumeration, and then the setter's note.

1, 5d Pet ~{act}~ badly (3,4) [CAT FLAP] Anagram of ACT.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from crossfill.formats.markup import from_html
from crossfill.formats.puzzles.clues import SlotFinder, check_clue_size
from crossfill.formats.puzzles.exolve.sections import PLACE, ExolveFile, escaped
from crossfill.model.errors import InputError
from crossfill.model.grid import Grid, Slot

SECTIONS = {"across": "a", "down": "d", "nodir": ""}
PART = r"(?:([ad]?)([0-9]{1,9})|\[[^]]{0,99}\])(?:([ad])(?:c|n|cross|own)?\b)?"
LINK = r"\s*+(?:,|&amp;|&#038;|&|/|and)\s*+"
# The repeat is bounded and not possessive, since Python 3.11 fails on groups inside one that is.
LABEL = re.compile(
    rf"((?:#\w++\s*+)*+)({PART}(?:{LINK}{PART}){{0,40}})(?:\.(?!\.)|\s++\.\s)?\s*+", re.I
)
ASIDE = re.compile("hint:|concise:|---", re.IGNORECASE)
COUNTED = r"\([1-9][-0-9,.'’\s]{0,99}\)"  # (3,4)
WORDED = (
    r"\((?:[^()]{0,99}(?:\swo?r?d?s?|\sle?t?t?e?r?s?|abb[a-z]*|acr[a-z]*)[^()a-z]{0,9}|\s*\?\s*)\)"
)
ENUMERATION = re.compile(rf"(?P<counted>{COUNTED})|{WORDED}", re.I)
CLOSING_TAGS = re.compile(r"\*|(?:\s*+</\w++>)*+")
BRACKETS = re.compile(r"\s*+\[([^][]*+)\]")
BLANKS = re.compile(r"(?:\s*+_)++(?:\s*+\[[^][]*+\])?")  # room for the solver to write in
UNDERLINED = re.compile(r"~\{(?:\{[^{}]*+\})?((?:(?!~\{|\}~).)*+)\}~")  # once the answer is shown
LONGEST_ANSWER = 200  # so (1965) is a year


@dataclass(frozen=True)
class Clue:
    """A line of a clue section, cut into three. Together, the parts are the line as it stands."""

    line: int
    label: str
    body: str
    tail: str
    slots: list[Slot]  # several if linked, and none if the grid has no place for the clue
    is_crooked: bool = False  # its cells are listed, and are not a straight run

    @property
    def text(self) -> str:
        text = re.sub(r"\([^()]*\)\*$", "", self.body)  # a starred enumeration is not shown
        text = UNDERLINED.sub(r"\1", text)
        return "" if text.strip() == "*" else from_html(text)

    @cached_property
    def annotation(self) -> str:
        """The setter's note, without the answer and the marks that come before it."""
        at = 0
        while found := BRACKETS.match(self.tail, at):
            at = found.end()
            if not _is_places(found[1]):
                break
        blanks = BLANKS.match(self.tail, at)
        note = self.tail[blanks.end() if blanks else at :]
        return from_html(re.sub(r"^\s*+\[[^][a-z]*+\](?=\s|$)", "", note))

    def with_answer(self, old: str, new: str) -> Clue:
        """The clue with a new answer, where its note opens with the old one or with any in []."""
        at = 0
        while found := BRACKETS.match(self.tail, at):
            if found[1].strip() and not _is_places(found[1]):
                return self._with_span(found.span(1), new)
            at = found.end()
        spelled = r"[-'’ ]?".join(map(re.escape, old))
        found = re.compile(rf"[\s_]*+(?:<\w+>)?({spelled})(?!\w)").match(self.tail, at)
        return self._with_span(found.span(1), new) if old and found else self

    def with_text(self, text: str) -> Clue:
        """Another clue for the same slots. The note explained the old one, so it goes."""
        return replace(self, label=f"{self.label.rstrip()} ", body=clue_text(text), tail="")

    def _with_span(self, span: tuple[int, int], text: str) -> Clue:
        return replace(self, tail=self.tail[: span[0]] + escaped(text) + self.tail[span[1] :])


def find_clues(file: ExolveFile, grid: Grid) -> Iterator[Clue]:
    """The clues. Hints, headings and other lines between them have no label."""
    lines = [line for section in SECTIONS for line in file.values(section)]
    check_clue_size(len(lines), sum(map(len, lines)))
    labelled = [
        (n, direction, label)
        for section, direction in SECTIONS.items()
        for n, text in file.sections.get(section, ())[1:]
        if (label := LABEL.match(text))
    ]
    rests = [label.string[label.end() :] for _, _, label in labelled]
    is_enumerated = 2 * sum(any(_enumerations(rest)) for rest in rests) > sum(map(bool, rests))
    named, finder = file.named_slots(grid), SlotFinder(grid)
    starts = {(slot.cells[0], "a" if slot.across else "d"): slot for slot in grid.slots}
    for (n, direction, label), rest in zip(labelled, rests, strict=True):
        cells = [i for name in re.findall(r"\w+", label[1]) if (i := file.cell(name)) is not None]
        slots = _linked_slots(label[2], direction, named)
        if len(cells) > 1:
            slots = []
            with suppress(InputError):
                slots = finder.along(cells)
        elif cells and (first := starts.get((cells[0], direction))) and first not in slots[:1]:
            slots = [first]
        end = _clue_end(rest, None if is_enumerated or len(slots) != 1 else len(slots[0].cells))
        if not slots and (places := BRACKETS.match(rest, end)):  # a jigsaw says where each goes
            slots = [named[name] for name in places[1].lower().split() if name in named]
        yield Clue(n, label[0], rest[:end], rest[end:], slots, len(cells) > 1 and not slots)


def stray_lines(file: ExolveFile) -> list[int]:
    """The lines among the clues that are no clue, hint or heading. Exolve just shows them."""
    lines = (line for section in SECTIONS for line in file.sections.get(section, ())[1:])
    return [n for n, text in lines if text and not LABEL.match(text) and not ASIDE.match(text)]


def clue_text(text: str, annotation: str = "") -> str:
    """A clue and its note, written so that Exolve takes no part of either for a label or an end."""
    text = escaped(text)
    last = next((e for e in _enumerations(text) if e.end() == len(text)), None)
    text = _inert(text[: last.start()]) + last[0] if last else _inert(text)
    note = re.sub(r"^[_\[]", _numbered, _inert(escaped(annotation)))
    return f"{text} [] {note}" if note else text


def _inert(text: str) -> str:
    """The text with a character's number in place of each sign that Exolve would act on."""
    starts = r"^(?:[,/]|\.(?!\.)|\*$|(?:and|&amp;|&(?!#))(?=\s*[1-9]))"
    signs = rf"{starts}|\[(?=\])|~(?=\{{)|(?<=\))\*$|(?={COUNTED}|{WORDED})\("
    return re.sub(signs, _numbered, text, flags=re.IGNORECASE)


def _numbered(sign: re.Match[str]) -> str:
    return f"&#{ord(sign[0][0])};" + sign[0][1:].removeprefix("amp;")


def _linked_slots(label: str, direction: str, named: dict[str, Slot]) -> list[Slot]:
    slots: list[Slot] = []
    for before, number, after in re.findall(PART, re.sub(LINK, " ", label.lower())):
        # A linked number with no letter runs the parent's way if it can, and else the other way.
        ways = before or after or (direction + "ad" if slots else direction)
        found = (named.get(number + way) for way in ways)
        if (slot := next((slot for slot in found if slot and slot not in slots), None)) is None:
            break
        slots.append(slot)
    return slots


def _enumerations(text: str) -> Iterator[re.Match[str]]:
    return (found for found in ENUMERATION.finditer(text) if _length(found) <= LONGEST_ANSWER)


def _length(enumeration: re.Match[str]) -> int:
    return sum(map(int, re.findall("[0-9]+", enumeration["counted"] or "")))


def _clue_end(text: str, length: int | None) -> int:
    """Where the note starts: after the enumeration, or else at `[]`.

    Among clues that have no enumerations, a number in brackets ends one only if it is its `length`.
    """
    found = list(_enumerations(text))
    marked = [e for e in found if text.startswith("*", e.end()) or BRACKETS.match(text, e.end())]
    found = [e for e in found if length is None or _length(e) == length]
    if ends := marked[:1] or [e for e in found if e["counted"]] or found:
        closing = CLOSING_TAGS.match(text, ends[-1].end())
        return closing.end() if closing else ends[-1].end()
    return text.rfind("[]") if "[]" in text else len(text)


def _is_places(text: str) -> bool:
    """Whether brackets hold slots and cells, such as `3d c4`, and not an answer."""
    return bool(text.split()) and all(map(PLACE.fullmatch, text.split()))
