"""XML from strangers: no entities, no other files, bounded size and depth.

Namespaces are left uninterpreted, as ordinary attributes and prefixes. Any namespace or none then
reads alike, and a rewritten file keeps the declarations it had.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from html.entities import html5
from xml.etree.ElementTree import Comment, Element, SubElement, TreeBuilder, tostring
from xml.parsers import expat

from crossfill.formats.markup import legible
from crossfill.formats.messages import quoted
from crossfill.model.errors import InputError

MAX_MARKUP = 250_000  # tags and attributes; the largest grid, spelled out, has under 200,000
MAX_DEPTH = 100
DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'


def from_declared_encoding(data: bytes) -> bytes:
    """XML that is not UTF-8, recoded from the encoding that its first line names."""
    declared = re.match(rb"""<\?xml[^>]{0,99}encoding=["']([\w-]+)""", data)
    try:
        data.decode()
    except UnicodeError:
        try:
            if declared and codecs.lookup(name := declared[1].decode()).name != "iso8859-1":
                return data.decode(name).encode()
        except (LookupError, UnicodeError):
            pass
    return data


def parse(data: bytes) -> Element:
    """The root of a UTF-8 document."""
    if sum(map(data.count, (b"<", b"=", b"&"))) > MAX_MARKUP:
        raise InputError("the XML has too many parts for a puzzle")
    builder = _Builder(insert_comments=True, insert_pis=True)
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.open, builder.shut
    parser.CharacterDataHandler, parser.CommentHandler = builder.data, builder.comment
    parser.ProcessingInstructionHandler = builder.pi
    parser.EntityDeclHandler = parser.AttlistDeclHandler = _refuse_declaration
    # Real files use HTML's names, such as &nbsp;. This has them passed on; nothing is fetched.
    parser.UseForeignDTD(True)
    parser.SkippedEntityHandler = lambda name, _: builder.data(html5.get(f"{name};", f"&{name};"))
    try:
        parser.Parse(data.lstrip(), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        raise InputError(
            f"line {error.lineno}: the XML is damaged or cut short ({cause})"
        ) from None
    return builder.close()


def serialize(root: Element, *comments: tuple[str, str]) -> bytes:
    """The document as a file. Each of the comments is a start and a rest, as for `_set_comment`."""
    for start, rest in comments:
        _set_comment(root, start, rest)
    return DECLARATION + tostring(root, encoding="unicode").encode() + b"\n"


def name_of(element: Element) -> str:
    """An element's name without its prefix. A comment has none."""
    return element.tag.rpartition(":")[2] if isinstance(element.tag, str) else ""


def children(parent: Element | None, name: str) -> Iterator[Element]:
    return (child for child in (() if parent is None else parent) if name_of(child) == name)


def child(parent: Element | None, name: str) -> Element | None:
    return next(children(parent, name), None)


def required(parent: Element, name: str) -> Element:
    if (found := child(parent, name)) is None:
        raise InputError(f"the element {quoted(name_of(parent))} has no {quoted(name)}")
    return found


def text_of(element: Element | None) -> str:
    """An element's text, without the tags and comments inside it."""
    return "" if element is None else "".join(_texts(element)).strip()


def add(parent: Element, tag: str, text: str = "", **attributes: object) -> Element:
    """Add an element. In an attribute's name, `_` stands for `-`."""
    named = {name.replace("_", "-"): str(value) for name, value in attributes.items()}
    element = SubElement(parent, tag, named)
    element.text = legible(text)
    return element


def child_or_new(parent: Element, name: str) -> Element:
    """The child of this name, added with its parent's prefix if there is none."""
    found = child(parent, name)
    return add(parent, named_like(parent, name)) if found is None else found


def named_like(element: Element, name: str) -> str:
    """A tag in the same namespace as an element's."""
    return element.tag.removesuffix(name_of(element)) + name


def set_text(element: Element, text: str) -> None:
    """Replace all that is inside an element."""
    element[:], element.text = [], legible(text)


def _texts(element: Element) -> Iterator[str]:
    if name_of(element):
        yield "\n" if name_of(element) == "br" else element.text or ""
        for inner in element:
            yield from _texts(inner)
            yield inner.tail or ""


def _refuse_declaration(*_: object) -> None:
    raise InputError(
        "the XML declares entities or attributes of its own, which is not safe to read"
    )


class _Builder(TreeBuilder):
    depth = 0

    def open(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise InputError(f"the XML is nested over {MAX_DEPTH} deep")
        self.start(tag, attributes)

    def shut(self, tag: str) -> None:
        self.depth -= 1
        self.end(tag)


def comment_after(root: Element, start: str) -> str:
    """The rest of the root's comment that starts in this way."""
    texts = ((part.text or "").strip() for part in root if not name_of(part))
    return next((text.removeprefix(start) for text in texts if text.startswith(start)), "")


def _set_comment(root: Element, start: str, rest: str) -> None:
    """Put a comment first in the root, in place of any that starts in the same way.

    With no `rest`, only take the old one out.
    """
    comment = Comment(f" {start} {rest} ")
    comment.tail = root.text if (root.text or "").isspace() else None
    others = (
        part for part in root if name_of(part) or not (part.text or "").startswith(f" {start}")
    )
    root[:] = [*[comment] * bool(rest), *others]
