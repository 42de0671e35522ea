"""An .xd file's sections, and the grid that they describe."""

from __future__ import annotations

import re

from crossfill.formats.files.decoding import split_lines
from crossfill.formats.letters.spelling import upper
from crossfill.formats.puzzle import Options, Puzzle
from crossfill.formats.puzzles import cells as common
from crossfill.formats.puzzles.clues import check_clue_size
from crossfill.formats.puzzles.xd.design import read_design, with_design
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Cell, Grid

UNHEADED = ("metadata", "grid", "clues", "notes")
HEADING = re.compile(r"##\s+\w")
CLUE = re.compile(r"\s*+([AD])([0-9]{1,9})\.(.*)", re.IGNORECASE)
ABOUT_CLUE = re.compile(r"\s*+\w++ ?[~^]")  # such as `A1 ^Hint: ...`
MAX_REBUS_LINE = 10_000
BLOCKS = "#■█⬛"
# All that crossfill wrote before it marked its files.
EARLY_HEADINGS = {f"## {name}" for name in ("Metadata", "Grid", "Clues", "Notes", "Design")}
EARLY_FIELDS = ("Title: ", "Author: ", "Copyright: ", "Rebus: ", "Theme-Entries: ", "form: barred")


class XdFile:
    """A file's lines, and where in them each part is."""

    def __init__(self, data: bytes) -> None:
        self.lines = lines = split_lines(data.decode())
        self.sections = _sections(lines)
        self.has_headings = any(map(HEADING.match, lines))
        self.metadata: dict[str, tuple[int, str]] = {}
        for n in self.sections.get("metadata", ()):
            key, colon, value = lines[n].partition(":")
            if colon:
                self.metadata[key.strip().lower()] = n, value.strip()
        self.row_lines = [n for n in self.sections.get("grid", ()) if lines[n].strip()]
        self.rows = [lines[n].strip() for n in self.row_lines]
        if not self.rows:
            raise InputError("the .xd file has no grid")
        common.check_rows(self.rows, len(self.rows[0]), len(self.rows))
        self.clues = []  # each as its line, its slot's name, its text and its answer
        written = [lines[n] for n in self.sections.get("clues", ()) if CLUE.match(lines[n])]
        check_clue_size(len(written), sum(map(len, written)))
        self.strays = []  # the lines among the clues that are neither across nor down ones
        split = self.metadata.get("splitcharacter", (0, ""))[1]  # it parts an answer's words
        for n in self.sections.get("clues", ()):
            if clue := CLUE.match(lines[n]):
                has_answer = re.search(r"\s~(\s[^~]*+)?$", clue[3])
                text, answer = clue[3].rsplit("~", 1) if has_answer else (clue[3], "")
                name = f"{int(clue[2])}{clue[1].upper()}"
                self.clues.append((n, name, text.strip(), answer.replace(split, "").strip()))
            elif lines[n].strip() and not ABOUT_CLUE.match(lines[n]):
                self.strays.append(n)

    @property
    def is_from_early_release(self) -> bool:
        """Whether it is laid out just as crossfill's files were before they named their writer."""
        lines = self.lines
        headings = [n for n, line in enumerate(lines) if HEADING.match(line)]
        return (
            lines[0] == "## Metadata"
            and all(lines[n] in EARLY_HEADINGS and not any(lines[n + 1 : n + 2]) for n in headings)
            and all(lines[n].startswith(EARLY_FIELDS) for n, _ in self.metadata.values())
            and all(answer for *_, answer in self.clues)
            and len(self.clues) == sum(bool(lines[n]) for n in self.sections.get("clues", ()))
            and len(self.clues) == len({name for _, name, _, _ in self.clues})
        )

    def puzzle(self, options: Options) -> Puzzle:
        """The grid and its design. Some programs write blocks as dots, as the clues then show."""
        answers = "".join(answer for *_, answer in self.clues)
        blocks = "#" + "".join(sign for sign in BLOCKS if sign not in answers)
        puzzle = self._drawn(options.block or blocks)
        if len(rebuses := self._rebuses()) > len(dict(rebuses)):
            options.notify("some cells have more than one answer; read the first of each")
        signs = "".join(self.rows)
        if "." in signs and set(blocks).isdisjoint(signs) and not (options.block or options.empty):
            dotted = self._drawn(".")
            if self._agreement(dotted.grid) > self._agreement(puzzle.grid):
                options.notify(
                    f"read '.' as a block, as the clues show; {flag.empty} . overrides this"
                )
                return dotted
            if not self.clues and signs.strip("._"):
                options.notify(f"read '.' as an empty cell; {flag.block} . overrides this")
        return puzzle

    def refuse_lost_rows(self, grid: Grid) -> None:
        """The format states no size, but the clues show where entries run past the last row."""
        answers = {name: upper(answer) for _, name, _, answer in self.clues}
        highest = max((slot.number for slot in grid.slots), default=0)
        if all(int(name[:-1]) <= highest for name in answers):
            return
        for slot in grid.slots:
            pattern, answer = grid.pattern(slot), answers.get(slot.name, "")
            at_bottom = not slot.across and slot.cells[-1] // grid.width == grid.height - 1
            fits = all(sign in (".", letter) for sign, letter in zip(pattern, answer, strict=False))
            if at_bottom and fits and len(answer) > len(pattern):
                raise InputError(
                    f"line {self.row_lines[-1] + 1}: the grid is cut short; "
                    f"the answer to {slot.name} runs past this row"
                )

    def special_cells(self) -> list[int]:
        """The cells that older files circle or shade, by writing them in lower case."""
        signs = "".join(self.rows)
        if signs.islower() and "special" not in self.metadata:
            return []
        return [i for i, sign in enumerate(signs) if sign != upper(sign)]

    def _rebuses(self) -> list[tuple[str, str]]:
        line = self.metadata.get("rebus", (0, ""))[1][:MAX_REBUS_LINE]
        return re.findall(r"([^\s,])=(\S[^\s,]{0,99})", line)

    def _drawn(self, blocks: str) -> Puzzle:
        rebuses = dict(reversed(self._rebuses()))
        marks = {".": Cell(), "_": common.VOID} | dict.fromkeys(blocks, common.BLOCK)
        signs = "".join(self.rows)
        cells = [marks.get(sign) or common.letter_cell(rebuses.get(sign, sign)) for sign in signs]
        design = [self.lines[n] for n in self.sections.get("design", ())]
        styles = read_design(design, len(self.rows[0]), len(self.rows))
        is_shaded = self.metadata.get("special", (0, ""))[1].lower() == "shaded"
        for i in self.special_cells():
            styles[i] = {"background": "shaded" if is_shaded else "circle"} | styles[i]
        return with_design(common.make_grid(len(self.rows[0]), cells), styles)

    def _agreement(self, grid: Grid) -> tuple[int, int]:
        answers = {name: upper(answer) for _, name, _, answer in self.clues}
        matches = sum(answers.get(slot.name) == grid.pattern(slot) for slot in grid.slots)
        return matches, -len(answers.keys() ^ {slot.name for slot in grid.slots}) if answers else 0


def _sections(lines: list[str]) -> dict[str, list[int]]:
    """The numbers of the lines in each section, less the comments."""
    sections: dict[str, list[int]] = {}
    unheaded = list(UNHEADED)
    name, blanks, in_comment = "", 2, False
    for n, line in enumerate(lines):
        if in_comment or (line if name == "notes" else line.lstrip()).startswith("<!--"):
            in_comment = "-->" not in line
        elif HEADING.match(line):
            name, unheaded = re.sub("^meta$", "metadata", line[2:].strip().lower()), []
        else:
            if line.strip() and blanks > 1 and unheaded:
                name = unheaded.pop(0)
                if name == "metadata" and ":" not in line:
                    name = unheaded.pop(0)
            blanks = 0 if line.strip() else blanks + 1
            sections.setdefault(name, []).append(n)
    return sections
