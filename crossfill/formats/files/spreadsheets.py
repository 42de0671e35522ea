"""The first sheet of an .xlsx or .ods workbook, as rows of cells. Grids and lists both use it."""

from __future__ import annotations

import io
import re
import warnings
from collections.abc import Iterator
from itertools import islice, repeat
from typing import Any, NamedTuple

from crossfill.formats.files.archive import opened, unpack
from crossfill.formats.files.disk import check_length
from crossfill.formats.messages import Notify, quoted
from crossfill.model.errors import InputError

XLSX_PART, ODS_TYPE = "xl/workbook.xml", b"application/vnd.oasis.opendocument.spreadsheet"
SIDES = ("left", "right", "top", "bottom")
PICTURES = (".png", ".jpg", ".jpeg", ".gif")
LONG_SPACE = rb""":c\s*=\s*["'][^"']{4}"""  # an .ods file gives a count for a run of spaces
# On a scale of 0 to 255. A fill is dark if it is no brighter than the first, and black if none of
# its red, green and blue is above the second.
DARK, BLACK = 105, 72
MAX_ROW_TAGS = 100_000  # Excel's widest row, with a value in every cell, has two thirds of this
MAX_IDLE_TAGS = 2_000_000  # beyond those of the cells that hold something; seconds of reading
TAGS_A_VALUE = 12
PADDING = 200  # a longer run of empty .ods rows or cells only pads the sheet to its full size


class SheetCell(NamedTuple):
    text: str = ""
    fill: str = ""
    """As `RRGGBB`; white counts as none."""
    borders: int = 0
    """How many of its four sides have one."""

    @property
    def is_block(self) -> bool:
        """Whether it is dark. A letter on a colour is a marked cell, unless the colour is black."""
        if not self.fill:
            return False
        red, green, blue = parts = bytes.fromhex(self.fill)
        is_dark = 0.3 * red + 0.59 * green + 0.11 * blue <= DARK and red < 0xE0
        return max(parts) <= BLACK or (is_dark and not self.text.isalnum())


Look = tuple[str, int]
"""A cell's fill and its borders."""
BLANK = SheetCell()
SheetRows = Iterator[list[SheetCell]]


def is_workbook(data: bytes) -> bool:
    """Whether a zip archive is an .xlsx or an .ods file."""
    with opened(data) as archive:
        names = archive.namelist()
        if "mimetype" in names:
            with archive.open("mimetype") as stream:
                return stream.read(len(ODS_TYPE)) == ODS_TYPE
        return XLSX_PART in names


def read_sheet(
    data: bytes, limit: int, notify: Notify, *, rows: int, columns: int, tags: int | None = None
) -> SheetRows:
    """The rows from A1 on, blank ones included, and at most so many rows and columns.

    Rows may differ in length. A formula gives its last saved value. A workbook is refused if it
    unpacks to more than `limit` bytes, or has more XML `tags` than that allows.
    """
    with opened(data) as archive:
        check_length(sum(member.file_size for member in archive.infolist()), limit)
        parts = [m for m in archive.infolist() if not m.filename.lower().endswith(PICTURES)]
        count = sum(_count_tags(unpack(archive, part, limit)) for part in parts)
        if tags and count > tags:
            raise InputError("the workbook holds too much besides a grid; copy that to a new one")
        read = _xlsx_rows if XLSX_PART in archive.namelist() else _ods_rows
    try:
        yield from islice(read(data, notify, columns), rows)
    except InputError:
        raise
    except Exception:  # the libraries raise whatever the damage happens to cause
        raise InputError("the workbook is damaged; save it again, or export it as CSV") from None


def _count_tags(part: bytes) -> int:
    """How many tags a file of the workbook has. One that could swell when read is refused."""
    part = part.replace(b"\0", b"")  # in case it is UTF-16
    if b"<!ENTITY" in part:
        raise InputError("the workbook declares XML entities, which is not safe to read")
    if re.search(LONG_SPACE, part):
        raise InputError("a cell of the workbook holds a run of a thousand spaces or more")
    tags, values = part.count(b"<"), sum(map(part.count, (b"</v>", b"</t>", b"</text:p>")))
    rows = part.split(b"</row>") if tags > MAX_ROW_TAGS and b"<sheetData" in part else []
    if any(len(row) > MAX_ROW_TAGS and row.count(b"<") > MAX_ROW_TAGS for row in rows):
        raise InputError("a row of the workbook has more cells than a sheet has columns")
    if tags - TAGS_A_VALUE * values > MAX_IDLE_TAGS:
        raise InputError("the workbook has millions of empty cells; copy the rest to a new one")
    return tags


def _xlsx_rows(data: bytes, notify: Notify, columns: int) -> SheetRows:
    from openpyxl import load_workbook
    from openpyxl.cell.read_only import EmptyCell

    with warnings.catch_warnings(action="ignore"):  # of features that would be lost in saving
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
        sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        _tell_of_others([sheet.title for sheet in sheets], notify)
        sheet = sheets[0]
        # The stated size may be too small, so it only pads the rows that the file really has.
        height, width = (n if n and n <= PADDING else 0 for n in (sheet.max_row, sheet.max_column))
        sheet.reset_dimensions()
        looks: dict[int, Look] = {0: ("", 0)}
        palette = _xlsx_palette(getattr(book, "loaded_theme", None) or b"")
        for row in sheet.iter_rows(max_col=columns):
            while row and isinstance(row[-1], EmptyCell):  # the library pads each row
                row = row[:-1]
            cells = []
            for cell in row:
                if (style := getattr(cell, "_style_id", 0)) not in looks:
                    looks[style] = _xlsx_fill(cell.fill, palette), _xlsx_borders(cell.border)
                cells.append(SheetCell(_text(cell.value), *looks[style]))
            yield cells + [BLANK] * (min(width, columns) - len(cells))
            height -= 1
        yield from repeat([], height)


def _xlsx_palette(theme: bytes) -> list[str]:
    """The theme's colours, in the order by which cells name them."""
    names = (b"lt1", b"dk1", b"lt2", b"dk2", *(b"accent%d" % n for n in range(1, 7)))
    found = (re.search(rb':%b>[^/]{0,200}?"([0-9A-Fa-f]{6})"' % name, theme) for name in names)
    usual = ["FFFFFF", "000000", *["808080"] * (len(names) - 2)]
    return [one[1].decode() if one else other for one, other in zip(found, usual, strict=True)]


def _xlsx_fill(fill: Any, palette: list[str]) -> str:
    from openpyxl.styles.colors import COLOR_INDEX

    if getattr(fill, "patternType", None) != "solid":
        return ""
    colour = fill.fgColor
    if colour.type == "theme":  # its tint moves a colour towards white, or if negative, black
        end, tint = 255 * (colour.tint > 0), abs(colour.tint)
        parts = bytes.fromhex(palette[min(colour.theme, len(palette) - 1)])
        return _fill(bytes(round(part + tint * (end - part)) for part in parts).hex())
    if colour.type == "indexed":
        return _fill((*COLOR_INDEX[:64], "000000", "FFFFFF")[min(colour.indexed, 65)])
    return "000000" if colour.type == "auto" else _fill(colour.rgb)


def _xlsx_borders(border: Any) -> int:
    sides = border.left, border.right, border.top, border.bottom
    return sum(bool(side and side.style) for side in sides)


def _ods_rows(data: bytes, notify: Notify, columns: int) -> SheetRows:
    try:
        from odfdo import Document
    except ImportError:
        raise InputError(
            "reading .ods needs an extra: pip install 'crossfill[ods]'; or save it as .xlsx or CSV"
        ) from None
    document = Document(io.BytesIO(data))
    tables = document.body.tables
    _tell_of_others([table.name or "" for table in tables], notify)
    looks = _ods_looks(document)
    # A cell without a style of its own has its row's, or else its column's.
    column_styles: list[str | None] = []
    for column in tables[0].get_elements(".//table:table-column"):
        style = column.get_attribute_string("table:default-cell-style-name")
        column_styles += [style] * min(_repeats(column, "columns"), columns - len(column_styles))
    column_styles += [None] * (columns - len(column_styles))
    rows = tables[0].get_elements(".//table:table-row")
    for row in rows:
        cells = _ods_cells(row, column_styles, looks)
        count = _repeats(row, "rows")
        is_padding = count > PADDING and row in rows[-2:] and not any(cell.text for cell in cells)
        yield from repeat(cells, 0 if is_padding else count)


def _ods_cells(
    row: Any, column_styles: list[str | None], looks: dict[str | None, Look]
) -> list[SheetCell]:
    row_style = row.get_attribute_string("table:default-cell-style-name")
    cells: list[SheetCell] = []
    parts = row.get_elements("table:table-cell | table:covered-table-cell")
    for part in parts:
        text, style = _ods_text(part), part.get_attribute_string("table:style-name") or row_style
        count = _repeats(part, "columns")
        if count > PADDING and part is parts[-1] and not text:
            break
        for column_style in column_styles[len(cells) : len(cells) + count]:
            cells.append(SheetCell(text, *looks.get(style or column_style, ("", 0))))
    return cells


def _ods_text(cell: Any) -> str:
    if number := cell.get_attribute_string("office:value"):  # not as its locale shows it
        return _text(float(number))
    return " ".join(part.inner_text for part in cell.get_elements("text:p")).strip()


def _ods_looks(document: Any) -> dict[str | None, Look]:
    """The look of each cell style."""
    styles = {
        style.name: style for style in document.get_styles("table-cell") if hasattr(style, "name")
    }
    looks = {}
    for name, style in styles.items():
        parent = styles.get(style.parent_style) if style.parent_style else None
        found: dict[str, str] = {}
        for one in filter(None, (parent, style)):
            found |= one.get_properties() or {}
        sides = (found.get(f"fo:border-{side}", found.get("fo:border", "none")) for side in SIDES)
        looks[name] = _fill(found.get("fo:background-color", "")), sum(s != "none" for s in sides)
    return looks


def _repeats(element: Any, axis: str) -> int:
    return int(element.get_attribute_string(f"table:number-{axis}-repeated") or 1)


def _tell_of_others(names: list[str], notify: Notify) -> None:
    if len(names) > 1:
        notify(f"read only the first of {len(names)} sheets, {quoted(names[0])}")


def _fill(colour: str) -> str:
    found = re.search("[0-9A-F]{6}$", colour.upper())
    return found[0] if found and found[0] != "FFFFFF" else ""


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()
