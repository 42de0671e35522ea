"""Which characters a text grid uses for its blocks and its empty cells."""

from __future__ import annotations

from dataclasses import dataclass

from crossfill.formats.messages import quoted
from crossfill.formats.puzzle import Options
from crossfill.formats.puzzles.text.rows import Row
from crossfill.model.errors import InputError, flag
from crossfill.model.grid import Kind

EXPLICIT_VOID = "(_)"
OVERRIDE = f"{flag.block} and {flag.empty}"


@dataclass(frozen=True)
class Dialect:
    blocks: str
    empties: str
    others: str = ""  # which of crossfill's signs for void and wild cells it has too

    def kinds(self, block: str, empty: str) -> dict[str, Kind]:
        """What each sign means, with any that the user names in place of the dialect's own."""
        blocks = block or "".join(sign for sign in self.blocks if sign not in empty)
        empties = empty or "".join(sign for sign in self.empties if sign not in block)
        kinds = {sign: Kind(sign) for sign in self.others}
        return kinds | dict.fromkeys(blocks, Kind.BLOCK) | dict.fromkeys(empties, Kind.LETTER)


OWN = Dialect("#", ".", "_*")
DIALECTS = (
    OWN,
    Dialect("*", "_ "),  # research benchmarks
    Dialect("#", "_", "*"),  # course exercises
    Dialect(".", "-? "),  # in the style of .puz
    Dialect("#", " "),  # spreadsheets
    Dialect("■█⬛#", "□⬜·."),  # pasted from a page
    Dialect("■█⬛", "_ "),
    Dialect("#", "-?"),
)


def find_kinds(rows: list[Row], options: Options) -> dict[str, Kind]:
    """What each sign in the grid means. A reading that is not crossfill's own is announced."""
    block, empty = options.block or "", options.empty or ""
    if both := set(block) & set(empty):
        raise InputError(f"{quoted(min(both))} can't be both a block and an empty cell")
    table = [[sign for sign, _ in row.cells] for row in rows]
    first_lines: dict[str, int] = {}
    for row, signs in zip(rows, table, strict=True):
        for sign in signs:
            if len(sign) == 1 and not sign.isalnum():
                first_lines.setdefault(sign, row.line)
    dialects = [d for d in DIALECTS if d is not OWN or empty or not underscores_are_empty(table)]
    dialects.sort(key=lambda d: not (set(block) <= set(d.blocks) and set(empty) <= set(d.empties)))
    readings = [dialect.kinds(block, empty) for dialect in dialects]
    for kinds in readings:
        if first_lines.keys() <= kinds.keys():
            guessed = {sign: kinds[sign] for sign in first_lines if sign not in block + empty}
            _announce(guessed, f"{len(table)}x{len(table[0])}", options)
            return kinds
    strays = [sign for sign in first_lines if not any(sign in kinds for kinds in readings)]
    names = [f"{_name(s)} (line {first_lines[s]})" for s in (strays or list(first_lines))[:5]]
    raise InputError(
        f"no grid dialect has {' together with '.join(names)}; name the signs with {OVERRIDE}"
    )


def underscores_are_empty(table: list[list[str]]) -> bool:
    """Whether `_` marks the cells to fill, and not the voids round a finished grid.

    It does in a grid with no dots, unless letters are the greater part and reach all four edges.
    """
    signs = [sign for row in table for sign in row]
    if "_" not in signs or "." in signs or EXPLICIT_VOID in signs:
        return False
    edges = table[0], table[-1], [row[0] for row in table], [row[-1] for row in table]
    if not all(any(map(_is_letter, edge)) for edge in edges):
        return True
    return sum(map(_is_letter, signs)) < signs.count("_")


def _is_letter(sign: str) -> bool:
    return len(sign) > 1 or sign.isalnum()


def _announce(kinds: dict[str, Kind], size: str, options: Options) -> None:
    """Tell of any sign whose meaning was guessed."""
    meanings = {Kind.BLOCK: "a block", Kind.LETTER: "an empty cell"}
    is_own = all(sign == kind.value for sign, kind in kinds.items())
    if is_own and "." not in kinds and not options.empty:
        meanings = {Kind.VOID: "a void", Kind.WILD: "a wild cell"}
    elif is_own and options.clear and set(kinds) == {"."} and not options.block:
        meanings = {Kind.LETTER: "an empty cell"}  # a finished grid's dots may well be its blocks
    elif is_own:
        return
    guesses = [f"{_name(s)} as {meanings[kind]}" for s, kind in kinds.items() if kind in meanings]
    if guesses:
        options.notify(f"read as {size}, with {' and '.join(guesses)}; {OVERRIDE} override this")


def _name(sign: str) -> str:
    return "a blank" if sign == " " else quoted(sign)
