"""Cutting a text grid into rows of cells, whatever stands above it or between them."""

from __future__ import annotations

import re
import unicodedata
from itertools import pairwise
from typing import NamedTuple

from crossfill.formats.files.decoding import split_lines
from crossfill.formats.messages import counted, quoted
from crossfill.formats.puzzle import Options
from crossfill.formats.puzzles.text.spaces import BLOCK_SIGNS, EMPTY_SIGNS, with_blocks_for_spaces
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import MAX_SIDE, check_size

CELL = re.compile(r"(\((?:\\.|[^\\()])++\)|\[(?:\\.|[^\\\[\]])++\]|.)(\|=?|=\|?)?")
SIZE = re.compile(r"\s*([0-9]{1,9})(?:\s+|\s*[x×]\s*)([0-9]{1,9})\s*")
NOT_ROWS = ("sep=", "```")  # a spreadsheet's note to itself, and a fence round pasted text
LISTING = r"[^;,\t]{2,}[;,\t][0-9]+\s*"
# Emoji selectors and marks of no width vanish; wide and unbreakable spaces are spaces.
INVISIBLE = dict.fromkeys([0xFE0E, 0xFE0F, 0xFEFF, 0x200B]) | {0xA0: " ", 0x3000: " "}
MAX_TEXT = 35 * MAX_SIDE**2  # room for a wide choice in every cell of the largest grid
MAX_LINE = 70 * MAX_SIDE  # room for a row of the longest rebuses
MAX_TITLE_LINES = 3


class Line(NamedTuple):
    number: int
    text: str


class Row(NamedTuple):
    line: int
    cells: list[tuple[str, str]]  # each cell's sign, and its bars
    is_from_table: bool = False


def lay_out(text: str, options: Options) -> list[Row]:
    """Find a text's rows, which are all of one length."""
    if len(text) > MAX_TEXT:
        raise InputError(f"the text is too long for a grid; the limit is {MAX_SIDE}x{MAX_SIDE}")
    lines = _lines(text)
    if long := next((line for line in lines if len(line.text) > MAX_LINE), None):
        raise InputError(f"line {long.number} is too long; the limit is {MAX_SIDE} cells")
    above, size = _above_grid(lines, options)
    if above:
        lines = [line for line in lines if line.number > above[-1].number]
    rows = _rows(lines, options)
    if not rows:
        raise InputError("the file has no grid")
    width = len(rows[0].cells)
    for row in rows:
        if len(row.cells) != width:
            raise InputError(
                f"the rows differ in length: line {row.line} has "
                f"{counted(len(row.cells), 'cell')}, but line {rows[0].line} has {width}"
            )
    check_size(len(rows), width)
    if size and size != (len(rows), width):
        raise InputError(
            f"line {above[-1].number} promises {size[0]} rows of {size[1]} cells, "
            f"but the grid has {len(rows)} of {width}"
        )
    return rows


def headings(text: str) -> list[str]:
    """The title and comments above a grid."""
    above, size = _above_grid(lines := _lines(text), Options())
    # A spreadsheet pads a title's row with the marks that part the cells.
    padding = "".join(mark for mark in ",;" if above and mark in lines[-1].text)
    texts = [line.text.strip(f" \t{padding}") for line in (above[:-1] if size else above)]
    return [text.removeprefix("#").strip() for text in texts]


def is_comment(line: str) -> bool:
    """Whether a line starts like a comment, and is not a row of cells with spaces between."""
    bare = re.sub(r"\([^()]*\)|\[[^][]*\]", "", line)
    return line.startswith("# ") and re.search(r"[^\W_]{2}", bare) is not None


def _lines(text: str) -> list[Line]:
    lines = enumerate(split_lines(text.translate(INVISIBLE)), 1)
    return [Line(n, line) for n, line in lines if line and not line.startswith(NOT_ROWS)]


def _above_grid(lines: list[Line], options: Options) -> tuple[list[Line], tuple[int, int] | None]:
    """The comments, titles and size line above the grid, and the size if it is stated."""
    lines = [line for line in lines if line.text.strip()][: 10 * MAX_SIDE]
    titles: list[Line] = []
    count = 0
    while count < len(lines) - 1:
        # Above a size line, anything that starts with # is a comment.
        at = next((i for i in range(count, len(lines)) if lines[i].text[0] != "#"), count)
        if size := _stated_size(lines[at], lines[at + 1 :]):
            count = at + 1
            break
        if _is_spacious_row(lines[count].text, lines[-1].text):
            break
        if not is_comment(lines[count].text):
            if len(titles) == MAX_TITLE_LINES or not _is_title(lines[count], lines[count + 1 :]):
                break
            titles.append(lines[count])
        count += 1
    else:
        size = None
    for title in titles:
        options.notify(f"took line {title.number} {quoted(title.text.strip())} for a title")
    return lines[:count], size


def _is_spacious_row(text: str, last: str) -> bool:
    """Whether a line that reads as words is a row of givens, with spaces for its empty cells."""
    return text.isupper() and len(text) == len(last) < 2 * last.count(" ")


def _stated_size(line: Line, rest: list[Line]) -> tuple[int, int] | None:
    size = SIZE.fullmatch(line.text)
    if not size or not rest or all(re.fullmatch(r"[0-9]\s+[0-9]\s*", row.text) for row in rest):
        return None
    check_size(int(size[1]), int(size[2]))
    return int(size[1]), int(size[2])


def _is_title(line: Line, rest: list[Line]) -> bool:
    """Whether a line reads as words, and would not do as a row above the rest."""
    text, last = line.text.strip(" \t,;"), rest[-1].text.strip()
    letters = sum(char.isalnum() for char in text)
    if 2 * letters <= len(text) or not re.search(r"[^\W\d_]{2}", text) or text[0] in "([#.*_":
        return False
    if all(len(field) < 2 or field.isupper() for field in re.split("[,;\t]", text)[1:] or ["ab"]):
        return False  # a spreadsheet's row, with a rebus in it
    stands_apart = rest[0].number > line.number + 1 and rest[-1].number - rest[0].number < len(rest)
    below = "".join(row.text for row in rest)
    mixes_cases = text != text.upper() and text != text.lower() and "ß" not in text
    if len(CELL.findall(text)) != len(CELL.findall(last)):
        has_words = " " in text and (text != text.upper() or " " not in last)
        return stands_apart or has_words or (mixes_cases and text.isalnum())
    has_strays = any(char in " :,'!" and char not in below for char in text)
    return stands_apart or has_strays or (mixes_cases and len(rest) == len(text))


def _rows(lines: list[Line], options: Options) -> list[Row]:
    written = [line for line in lines if line.text.strip()]
    if len(written) > 1 and all(re.fullmatch(LISTING, line.text) for line in written[:MAX_SIDE]):
        raise InputError(f"this looks like a word list, not a grid; name a list with {flag.words}")
    if len(written) > MAX_SIDE:
        raise InputError(f"the grid has {len(written):,} rows; the limit is {MAX_SIDE}x{MAX_SIDE}")
    named = (options.block or "") + (options.empty or "")
    for delimiter in ",;\t":
        if delimiter not in named and _is_delimited(lines, delimiter):
            records = [line for line in lines if _is_record(line, delimiter)]
            return [field_row(line.number, line.text.split(delimiter)) for line in records]
    if _spaces_are_cells(lines, options):
        return _spaced_rows(lines)
    rows = [Row(line.number, _cells(line.text.strip(), named)) for line in written]
    rows = [Row(line, [cell for cell in cells if not cell[0].isspace()]) for line, cells, _ in rows]
    return rows if options.block else _or_with_blank_blocks(rows, lines, options)


def _or_with_blank_blocks(rows: list[Row], lines: list[Line], options: Options) -> list[Row]:
    """The rows as they are without their spaces, unless only spaces as blocks make them a grid."""
    blocked = with_blocks_for_spaces([line.text for line in lines])
    if blocked is None:
        return rows
    size = f"{len(blocked)}x{len(blocked[0])}"
    if len({len(row.cells) for row in rows}) == 1:
        options.notify(
            f"passed over the spaces; if they are blocks of a {size}, give {flag.block} ' '"
        )
        return rows
    options.notify(f"read as {size}, with a blank as a block")
    return [Row(rows[0].line + n, CELL.findall(row)) for n, row in enumerate(blocked)]


def _cells(text: str, named: str) -> list[tuple[str, str]]:
    if set(named) & set("|=()[]"):  # the user has given these another meaning
        return [(char, "") for char in text]
    return CELL.findall(text)


def _is_delimited(lines: list[Line], delimiter: str) -> bool:
    texts = [line.text for line in lines if _is_record(line, delimiter)]
    if 2 * sum(delimiter in _outline(text) for text in texts) <= len(texts):
        return False
    # Tabs may only indent or trail the rows.
    stripped = [text.strip() for text in texts]
    return delimiter != "\t" or any("\t" in t for t in stripped) or max(map(len, stripped)) < 2


def _outline(text: str) -> str:
    """A line with one character for each cell, and no bars."""
    return CELL.sub(lambda cell: cell[1] if len(cell[1]) == 1 else "X", text)


def _is_record(line: Line, delimiter: str) -> bool:
    return delimiter in line.text or not line.text.isspace()


def field_row(line: int, fields: list[str]) -> Row:
    """A spreadsheet's row. An empty field counts as a space, and a word as a rebus."""
    cells = []
    for field in fields:
        field = field.strip().strip('"').strip() or " "
        is_word = all(unicodedata.category(char)[0] in "LMN" for char in field)
        cell = CELL.fullmatch(f"({field})" if len(field) > 1 and is_word else field)
        if not cell:
            raise InputError(f"line {line}: the field {quoted(field)} is not one cell")
        cells.append((cell[1], cell[2] or ""))
    return Row(line, cells, is_from_table=True)


def _spaces_are_cells(lines: list[Line], options: Options) -> bool:
    """Whether spaces are cells, and don't just indent, trail or set apart the cells."""
    if " " in (options.block or "") + (options.empty or ""):
        return True
    if options.empty or not any(" " in line.text for line in lines):
        return False
    rows = [_outline(line.text) for line in lines]
    text, written = "".join(rows), [row.rstrip() for row in rows if row.strip()]
    if not written or set(text) & set(EMPTY_SIGNS):
        return False
    if "." in text and (set(text) & set(BLOCK_SIGNS) or 2 * text.count(".") > len(text)):
        return False  # the dots can't be blocks, so they are the empty cells
    is_rectangle = len({len(row) for row in rows}) == 1
    if is_rectangle and len(written) < len(rows):
        return True  # a row of nothing but spaces
    columns = {tuple(i for i, sign in enumerate(row) if sign != " ") for row in written}
    if len(columns) > 1:
        return any(" " in row for row in written) or is_rectangle
    # The signs line up. Evenly spread, they are the cells; in any other pattern, so are the spaces.
    return len({right - left for left, right in pairwise(columns.pop())}) > 1


def _spaced_rows(lines: list[Line]) -> list[Row]:
    """Rows in which a space is a cell."""
    rows = [Row(line.number, CELL.findall(line.text)) for line in lines]
    if len({len(row.cells) for row in rows}) > 1:
        rows = _squared(lines) or rows
    width = max(len(row.cells) for row in rows)
    # Cells may be set apart by spaces too. A lattice looks the same, but is about square already.
    is_set_apart = all(sign == " " for row in rows for sign, _ in row.cells[1::2])
    if is_set_apart and 2 * width > 3 * len(rows):
        return [Row(row.line, row.cells[::2]) for row in rows]
    return rows


def _squared(lines: list[Line]) -> list[Row]:
    """The rows with the trailing spaces that an editor trimmed, if that makes the grid square."""
    cells = {line.number: CELL.findall(line.text.rstrip()) for line in lines}
    width, numbers = max(map(len, cells.values())), range(min(cells), max(cells) + 1)
    if width != len(numbers) or width > MAX_SIDE:
        return []
    return [Row(n, (cells.get(n, []) + [(" ", "")] * width)[:width]) for n in numbers]
