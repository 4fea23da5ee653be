"""A module for each format, all giving pages. A file's content tells its format, since its ending often lies."""

from __future__ import annotations

import re

from locotool.inputs.errors import InputError, Place
from locotool.inputs.tables.formats.damage import LOCKED, readable
from locotool.inputs.tables.formats.delimited import text_pages
from locotool.inputs.tables.grid import Page
from locotool.inputs.text import OLD_WORKBOOK_SIGNS, ZIP_SIGN, decode
from locotool.language import tr

_DBF = re.compile(rb"[\x02-\x05\x30-\x32\x83\x8b\xf5].[\x01-\x0c][\x01-\x1f].{8}\0\0", re.S)
_MARKUP = re.compile(rb"\s*(?:<[?!a-zA-Z]|(?i:MIME-Version:|Content-Type: *multipart/))")
_DECLARED = re.compile(rb"""(?:encoding|charset) *= *["']?([\w-]+)""", re.I)


def pages_of(data: bytes, source: str, encoding: str | None) -> list[Page]:
    _refuse_unreadable(data, source)
    if data.startswith(ZIP_SIGN):
        from locotool.inputs.tables.formats.archive import archive_pages

        with readable(source):
            return archive_pages(data, source)
    if data.startswith(OLD_WORKBOOK_SIGNS):
        from locotool.inputs.tables.formats.xls import xls_pages

        with readable(source):
            return xls_pages(data, source, encoding)
    # Without its zero bytes and byte-order mark, the start of UTF-16 text reads as ASCII.
    start = data[:8000].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    if _MARKUP.match(start) and (pages := _markup_pages(data, start, source, encoding)):
        return pages
    return text_pages(decode(data, source, encoding), source)


def _refuse_unreadable(data: bytes, source: str) -> None:
    complaint = ""
    if _DBF.match(data) or source.lower().endswith(".dbf"):
        complaint = tr("is a DBF database, which is not read; open it in Excel or LibreOffice, and save it as XLSX")
    elif data.startswith(b"MOXCEL"):
        complaint = tr("is in the MXL format of 1C, which is not read; in 1C, save the report as XLSX")
    elif data.startswith(b"%PDF-"):
        complaint = tr("is a PDF, which is not read; export the report as XLSX or CSV")
    elif data.startswith(OLD_WORKBOOK_SIGNS) and "EncryptedPackage".encode("utf-16-le") in data:
        complaint = tr(LOCKED)
    if complaint:
        raise InputError(complaint, Place(source))


def _markup_pages(data: bytes, start: bytes, source: str, encoding: str | None) -> list[Page]:
    """What SAP and 1C save as .xls. Nothing, where a plain table only happens to begin like that."""
    from locotool.inputs.tables.formats import spreadsheet_xml, web_page

    if not start.lstrip().startswith(b"<"):
        with readable(source):
            return web_page.mail_pages(data, source, encoding)
    is_xml = re.search(rb"<(?:\w+:)?Workbook[\s>]", start) and not re.search(rb"<html", start, re.I)
    if not is_xml and not re.search(rb"<(?:html|table|head|body|meta|\?xml|!doctype)", start, re.I):
        return []
    declared = _DECLARED.search(start)
    text = web_page.decode_markup(data, source, encoding, declared[1].decode() if declared else None)
    with readable(source):
        return spreadsheet_xml.xml_pages(text, source) if is_xml else web_page.html_pages(text, source)
