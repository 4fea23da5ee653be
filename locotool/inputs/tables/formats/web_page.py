"""HTML, and HTML packed as MHTML. All the tables of a page are one grid, since SAP starts a new one for each page."""

from __future__ import annotations

import codecs
import html
import re
from contextlib import suppress
from functools import partial

from locotool.inputs.errors import InputError
from locotool.inputs.tables.cells import Cell, Stored, from_serial, tidy
from locotool.inputs.tables.formats.damage import guarded
from locotool.inputs.tables.formats.streamed import whole
from locotool.inputs.tables.grid import MOST_COLUMNS, Grid, GridBuilder, Merge, Page, check_size
from locotool.inputs.text import decode
from locotool.inputs.values.dates import looks_like_date, parse_month
from locotool.language import tr

# Each branch ends at the end of the text at the latest, so that an unclosed one is not searched for again and again.
_MARK = re.compile(
    r"<!--.*?(?:-->|\Z)|<(script|style|title|xml|comment)\b.*?(?:</\1\s*>|\Z)|<(/?[a-z][^\s<>/]*+|[!?])([^<>]*+)>",
    re.I | re.S,
)
_ATTRIBUTE = re.compile(r"""(?<![\w:-])([\w:-]++)\s*+=\s*+(?:"([^"]*)"|'([^']*)'|([^\s"']+))""")
_BREAKS = ("br", "p", "div", "/p", "/div")
_ENDS_A_CELL = ("td", "th", "/td", "/th", "tr", "/tr", "table", "/table")


def decode_markup(data: bytes, source: str, chosen: str | None, declared: str | None) -> str:
    """A declaration is believed only where the bytes bear it out: sound UTF-8 is UTF-8, whatever it is called."""
    with suppress(InputError):
        if not chosen and b"\0" not in data[:1000]:
            return decode(data, source, "utf-8")
    with suppress(InputError, LookupError):
        if not chosen and declared and not codecs.lookup(declared).name.startswith("utf"):
            return decode(data, source, declared)
    return decode(data, source, chosen)


def html_pages(text: str, source: str) -> list[Page]:
    if not _has_table(text):
        raise InputError(tr("is a web page or an XML file with no table in it; export the report as XLSX or CSV"))
    return [Page(guarded(partial(_grid, text), source, ""))]


def mail_pages(data: bytes, source: str, encoding: str | None) -> list[Page]:
    from email import message_from_bytes

    texts = {}
    for number, part in enumerate(message_from_bytes(data).walk()):
        if part.get_content_type() == "text/html" and isinstance(content := part.get_payload(decode=True), bytes):
            text = decode_markup(content, source, encoding, part.get_content_charset())
            name = re.split(r"[/\\]", str(part.get("Content-Location", number)))[-1]
            # Beside its sheets Excel packs a frame and a strip of tabs.
            if _has_table(text) and "<frameset" not in text and not name.startswith("tabstrip"):
                texts[name.removesuffix(".htm")] = text
    if len(texts) < 2:
        return html_pages("".join(texts.values()), source)
    return [Page(guarded(partial(_grid, text), source, name), name) for name, text in texts.items()]


def _has_table(text: str) -> bool:
    return any(mark[2] and mark[2].lower() == "table" for mark in _MARK.finditer(text))


def _grid(text: str) -> Grid:
    check_size(len(re.findall("<tr[ >]", text, re.I)), 1)
    builder, row, column, end = GridBuilder(), -1, 0, 0
    covered_until: dict[int, int] = {}  # by column, the last row that a merge from above covers
    attributes: dict[str, str] | None = None  # of the cell that is open
    pieces: list[str] = []
    for mark in _MARK.finditer(text + "</table>"):
        if attributes is not None:
            pieces.append(text[end : mark.start()])
        end, name = mark.end(), (mark[2] or "").lower()
        if name in _BREAKS:
            pieces.append(" ")
        if name in _ENDS_A_CELL and attributes is not None:
            builder.put(row, column, _cell(attributes, "".join(pieces)))
            down, along = whole(attributes.get("rowspan")) or 1, min(whole(attributes.get("colspan")) or 1, 1000)
            if down * along > 1:
                builder.merges.append(Merge(row, column, row + down - 1, column + along - 1))
            if down > 1:
                covered_until |= dict.fromkeys(range(column, min(column + along, MOST_COLUMNS)), row + down - 1)
            column, attributes = column + along, None
        if name in ("td", "th"):
            row = max(row, 0)
            while covered_until.get(column, -1) >= row:
                column += 1
            attributes, pieces = _attributes(mark[3]), []
        elif name == "tr":
            row, column = row + 1, 0
            if re.search(r"display: *none", mark[3]):
                builder.hidden.append(row)
            if level := re.search(r"mso-outline-level: *([1-9])", mark[3]):
                builder.levels[row] = int(level[1])
        elif name == "/table":
            covered_until.clear()
    return builder.grid()


def _attributes(text: str) -> dict[str, str]:
    return {key.lower(): "".join(values) for key, *values in _ATTRIBUTE.findall(text)} if text else {}


def _cell(attributes: dict[str, str], markup: str) -> Cell:
    text = tidy(" ".join(html.unescape(markup).split()))
    if "x:err" in attributes:
        return Stored(None, text=text or "#ERROR")
    # Excel, SAP and LibreOffice keep the stored number beside its text.
    try:
        number = float(attributes.get("x:num") or attributes["sdval"])
    except (KeyError, ValueError):
        return text
    if ":" in text and not looks_like_date(text):
        return from_serial(number, "h:mm")
    if looks_like_date(text) or (parse_month(text) and 20_000 < number < 80_000):
        return from_serial(number)._replace(text=text)
    return Stored(number, text=text)
