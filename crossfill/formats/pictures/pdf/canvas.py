"""A PDF document that can write a line in any script, and draw a grid. Lengths are in points."""

from __future__ import annotations

from fpdf import FPDF

from crossfill.formats.pictures.figure import (
    FAINT_INK,
    INK,
    NUMBER_SIZE,
    RIM_SIZE,
    Figure,
    Square,
    letter_size,
)
from crossfill.formats.pictures.pdf.fonts import fonts_for
from crossfill.formats.puzzle import WRITER

BUILT_IN = "windows-1252"  # what a PDF reader's own fonts have
FACES = ("helvetica", "times")


class Canvas(FPDF):
    def __init__(self, text: str, is_right_to_left: bool, paper: str, face: str) -> None:
        """`text` has every character that will be written. `face` is one of `FACES`."""
        super().__init__(unit="pt", format=paper)
        self.set_creator(WRITER)
        self.str_alias_nb_pages = ""  # or the library would write the page count in place of {nb}
        self.set_auto_page_break(False)
        self.c_margin = 0
        self.is_right_to_left = is_right_to_left
        self._widths: dict[tuple[str, bool], float] = {}
        self._face = face
        self.core_fonts_encoding = BUILT_IN
        if text.encode(BUILT_IN, "ignore").decode(BUILT_IN) != text:
            paths = fonts_for(text)
            names = [f"font{n}" for n in range(len(paths))]
            for name, path in zip(names, paths, strict=True):
                self.add_font(name, fname=path)
            self._face = names[0]
            self.set_fallback_fonts(names[1:])
            self.set_text_shaping(True, direction="rtl" if is_right_to_left else None)

    def width(self, text: str, size: float, is_bold: bool = False) -> float:
        if (text, is_bold) not in self._widths:
            self._use_font(10, is_bold)
            self._widths[text, is_bold] = self.get_string_width(text) / 10
        return self._widths[text, is_bold] * size

    def put(
        self, text: str, x: float, y: float, size: float, ink: str = INK, is_bold: bool = False
    ) -> None:
        """Write one line, from its top left corner."""
        self._use_font(size, is_bold)
        self.set_text_color(ink)
        self.set_xy(x, y)
        if is_bold and self._face not in FACES:  # a found font has no bold, so it is outlined
            with self.local_context(text_mode="FILL_STROKE", line_width=size / 32, draw_color=ink):
                self.cell(h=size, text=text)
        elif text:
            self.cell(h=size, text=text)

    def write_at(
        self, text: str, start: float, y: float, size: float, ink: str = INK, is_bold: bool = False
    ) -> None:
        """Like `put`, but `start` is measured from the edge at which the script starts."""
        self.put(text, self.mirrored(start, self.width(text, size, is_bold)), y, size, ink, is_bold)

    def mirrored(self, left: float, width: float) -> float:
        """Where something goes on the page, which is mirrored for a right-to-left script."""
        return self.w - left - width if self.is_right_to_left else left

    def rule(
        self, x: float, y: float, dx: float, dy: float, thickness: float, ink: str = INK
    ) -> None:
        self.set_draw_color(ink)
        self.set_line_width(thickness)
        self.line(x, y, x + dx, y + dy)

    def grid(self, figure: Figure, left: float, top: float, side: float) -> None:
        if figure.rim:  # the grid shrinks, so that its numbers stay within the same room
            side /= 1 + figure.rim / min(figure.grid.width, figure.grid.height)
            left += figure.rim * side * (not figure.is_mirrored)
            top += figure.rim * side
        for number, x, y in figure.line_numbers():
            size = RIM_SIZE * side
            self.put(
                number,
                left + x * side - self.width(number, size) / 2,
                top + y * side - size / 2,
                size,
            )
        squares = [(s, left + s.column * side, top + s.row * side) for s in figure.squares()]
        self.set_draw_color(INK)
        self.set_line_width(0.6)
        for square, x, y in squares:
            self.set_fill_color(square.colour)
            self.rect(x, y, side, side, "DF")
        self.set_draw_color(FAINT_INK)
        for square, x, y in squares:
            if square.is_circled:
                self.ellipse(x + 0.6, y + 0.6, side - 1.2, side - 1.2)
        for square, x, y in squares:
            self._label(square, x, y, side)
        for column, row, is_upright in figure.bars():
            step = (0.0, -side) if is_upright else (-side, 0.0)
            self.rule(left + column * side, top + row * side, *step, side / 8)

    def _label(self, square: Square, x: float, y: float, side: float) -> None:
        if square.number:
            number, size = str(square.number), min(8, max(NUMBER_SIZE * side, 5), side / 3)
            width, inset = self.width(number, size), side * 0.07
            at = x + (side - inset - width if self.is_right_to_left else inset)
            if square.is_circled:  # a patch keeps the circle from running through it
                self.set_fill_color(square.colour)
                self.rect(at - 0.3, y + inset, width + 0.6, size * 0.95, "F")
            self.put(number, at, y + inset, size)
        if square.text:
            size = min(letter_size(square.text), 0.88 / (self.width(square.text, 1) or 1)) * side
            centred = x + (side - self.width(square.text, size)) / 2
            self.put(square.text, centred, y + 0.62 * side - size / 2, size)

    def _use_font(self, size: float, is_bold: bool) -> None:
        self.set_font(self._face, "B" if is_bold and self._face in FACES else "", size)
