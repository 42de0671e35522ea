"""An Exolve file's sections and grid cells, with their places in its lines."""

from __future__ import annotations

import re
from itertools import islice

from crossfill.formats.files.decoding import split_lines
from crossfill.formats.files.disk import MEGABYTE, check_length
from crossfill.formats.markup import one_line, to_html
from crossfill.formats.puzzles.cells import cell_numbers, check_rows, read_size
from crossfill.model.errors import InputError
from crossfill.model.grid import MAX_SIDE, Grid, Slot

BEGIN = re.compile(r"exolve-begin[ \t]*(#|$)")
SECTION = re.compile(r"\s*+exolve-([\w-]+):?")
COMMENT = re.compile(r"(?<!\S)#(\s.*|$)")  # so C# and #1 open none
LETTER = r"&.|[^\s|_+@!~*.{\[]"
DECORATION = r"\{[^{}]*+\}|\[[^][]*+\]"  # a drawing on the cell, or its shape
MARKS = rf"(?P<marks>(?:\s*+(?:[|_+@!~*]|{DECORATION}))*+)"
SINGLE_CELL = re.compile(rf"(?P<letter>\.|{LETTER}){MARKS}")
# Long cells have spaces between them, but a run of zeros is still that many empty cells.
LONG_CELL = re.compile(rf"(?P<letter>\.|0(?=0*+(?![^\s|_+@!~*.{{\[]))|(?:{LETTER})++){MARKS}")
PLACE = re.compile(r"[0-9]+[adAD]|[a-zAD][0-9]+|(?:[rc][0-9]+){2}")  # a slot or a cell
MAX_BYTES = 2 * MEGABYTE  # between exolve-begin and exolve-end; the page around may be larger
MAX_ROW = 100 * MAX_SIDE  # characters


class ExolveFile:
    def __init__(self, data: bytes) -> None:
        self.lines = lines = split_lines(data.decode())
        self.begins = [n for n, line in enumerate(lines) if BEGIN.search(line)]
        if not self.begins:
            raise InputError("the file has no exolve-begin")
        self.begin = self.begins[0]
        self.sections = self._find_sections()
        self.end = self.sections["end"][0][0]
        size = (next(iter(self.values(side)), None) for side in ("width", "height"))
        self.width, self.height = read_size(*size)
        self.row_lines = [n for n, text in self.sections.get("grid", ()) if text]
        self._options = " ".join(self.values("option")).split()
        # Scripts that build a letter from several characters say so after the script's name.
        is_compound = any(re.search(r"(Devanagari|\s[2-9])$", x) for x in self.values("language"))
        self.has_long_cells = is_compound or "rebus-cells" in self._options
        cell = LONG_CELL if self.has_long_cells else SINGLE_CELL
        texts = (COMMENT.sub("", lines[n][:MAX_ROW]) for n in self.row_lines[: MAX_SIDE + 1])
        self.rows = [list(islice(cell.finditer(text), 2 * MAX_SIDE)) for text in texts]
        check_rows(self.rows, self.width, self.height)
        self.cells = [cell for row in self.rows for cell in row]

    def values(self, section: str) -> list[str]:
        """A section's lines that are not blank."""
        return [text for _, text in self.sections.get(section, ()) if text]

    def marked(self, signs: str) -> list[int]:
        """The cells that have any of these marks. `[` stands for a shape."""
        marks = (re.sub(DECORATION, lambda found: found[0][0], c["marks"]) for c in self.cells)
        return [i for i, its in enumerate(marks) if any(sign in its for sign in signs)]

    def cell(self, name: str) -> int | None:
        """The cell named as on a chessboard, with row 1 at the bottom: `b3`, `r3c2` or `c2r3`."""
        if found := re.fullmatch("([a-z])([0-9]{1,3})", name):
            column, row = ord(found[1]) - ord("a") + 1, int(found[2])
        elif found := re.fullmatch("(?=.*r([0-9]+))(?=.*c([0-9]+))(?:[rc][0-9]{1,3}){2}", name):
            column, row = int(found[2]), int(found[1])
        else:
            return None
        is_inside = 0 < column <= self.width and 0 < row <= self.height
        return (self.height - row) * self.width + column - 1 if is_inside else None

    def named_slots(self, grid: Grid) -> dict[str, Slot]:
        """The slots by names such as `17a`, in this file's numbering, which passes over `~`."""
        numbered = sorted(cell_numbers(grid).keys() - set(self.marked("~")))
        numbers = {i: number for number, i in enumerate(numbered, 1)}
        slots = (slot for slot in grid.slots if slot.cells[0] in numbers)
        return {f"{numbers[slot.cells[0]]}{'a' if slot.across else 'd'}": slot for slot in slots}

    def allows(self, digit: str) -> bool:
        listed = (option for option in self._options if option.startswith("allow-chars:"))
        return "allow-digits" in self._options or any(digit in option for option in listed)

    def declares(self, line: str) -> bool:
        """Whether the file has this option, or any language if the line names one."""
        section, _, value = line.removeprefix("exolve-").partition(": ")
        if value == "rebus-cells":
            return self.has_long_cells
        return value in self._options if section == "option" else section in self.sections

    def _find_sections(self) -> dict[str, list[tuple[int, str]]]:
        sections: dict[str, list[tuple[int, str]]] = {}
        name, length = "", 0
        for n in range(self.begin + 1, len(self.lines)):
            line = self.lines[n]
            check_length(length := length + len(line), MAX_BYTES)
            if heading := SECTION.match(line):
                name, line = heading[1], line[heading.end() :]
            sections.setdefault(name, []).append((n, COMMENT.sub("", line).strip()))
            if name == "end":
                return sections
        raise InputError("the file is cut short: it has no exolve-end")


def escaped(text: str) -> str:
    """One line of HTML that opens no comment and no section, and ends no script's string."""
    text = re.sub("#(?= |$)", "&#35;", to_html(one_line(text)))
    text = text.replace("`", "&#96;").replace("${", "&#36;{")
    return re.sub("^exolve-", "exolve&#45;", text)
