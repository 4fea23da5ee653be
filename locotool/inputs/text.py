"""Bytes to text, in whatever encoding Excel or Notepad chose."""

from __future__ import annotations

import codecs
import os
import re
from pathlib import Path
from typing import BinaryIO

from locotool.inputs.errors import InputError, Place, system_cause
from locotool.language import tr

MEGABYTE = 1_000_000
LARGEST_DESCRIPTION = 20 * MEGABYTE
LARGEST_TABLE = 500 * MEGABYTE
ZIP_SIGN = b"PK\x03\x04"
# A compound file, and the bare streams of Excel 2 to 5.
OLD_WORKBOOK_SIGNS = (
    b"\xd0\xcf\x11\xe0",
    b"\x09\x00\x04\x00",
    b"\x09\x02\x06\x00",
    b"\x09\x04\x06\x00",
    b"\x09\x08\x08\x00",
)
WORKBOOK_SIGNS = (ZIP_SIGN, *OLD_WORKBOOK_SIGNS)
# UTF-32 comes first: its mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, *, limit: int) -> bytes:
    try:
        with path.open("rb", buffering=0) as stream:
            if (size := os.fstat(stream.fileno()).st_size) > limit:
                raise _too_large(limit)
            data = stream.readall() if size else read_up_to(stream, limit)
    except FileNotFoundError:
        raise InputError(tr("there is no such file; check its name and folder")) from None
    except OSError as error:
        raise InputError(tr("cannot be read: {cause}", cause=system_cause(error))) from None
    except ValueError as error:
        raise error if isinstance(error, InputError) else InputError(tr("is not a file name")) from None
    return within_limit(data, limit=limit)


def read_up_to(stream: BinaryIO, limit: int) -> bytes:
    """From a pipe or a device, which may have no end. In pieces, since one read of `limit` bytes reserves them all."""
    data = bytearray()
    while len(data) <= limit and (piece := stream.read(MEGABYTE)):
        data += piece
    return bytes(data)


def within_limit(data: bytes, *, limit: int) -> bytes:
    if len(data) > limit:
        raise _too_large(limit)
    return data


def _too_large(limit: int) -> InputError:
    return InputError(tr("is past the limit of {limit} MB for such a file; split it", limit=limit // MEGABYTE))


def decode(data: bytes, source: str, encoding: str | None = None) -> str:
    """The text of a file, with every line ending in a plain newline."""
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    chosen = marked or encoding or _unmarked_encoding(data, source)
    check_encoding(chosen, source)
    try:
        text = data.decode(chosen)
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            tr(
                "this line is not {chosen} text; save it as UTF-8, or name its encoding, as in --encoding cp866",
                chosen=chosen,
            ),
            Place(source, line),
        ) from None
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            tr(
                "holds a zero byte, so it is damaged or no text file; save it as UTF-8, or name its encoding, as in "
                "--encoding cp866"
            ),
            Place(source, line),
        )
    # Old DOS programs end a file with Ctrl-Z, and Word puts in no-break spaces that look like plain ones.
    text = text.lstrip("\ufeff").rstrip("\x1a").replace("\u00a0", " ")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def check_encoding(name: str | None, source: str) -> None:
    try:
        "a".encode(name or "utf-8")
    except (LookupError, ValueError):
        raise InputError(tr('"{name}" is no known encoding; try utf-8 or cp1251', name=name), Place(source)) from None


def _unmarked_encoding(data: bytes, source: str) -> str:
    if data[:1000].count(0) > 1 + len(data[:1000]) // 100:
        return "utf-16-le" if data[1:1000:2].count(0) >= data[:1000:2].count(0) else "utf-16-be"
    if data.isascii():
        return "utf-8"
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    # Damaged UTF-8 is still UTF-8: as a code page it would be nonsense from end to end.
    return "utf-8" if sound >= 2 * broken else guess_code_page(data, source)


def guess_code_page(data: bytes, source: str) -> str:
    """Cyrillic letters stand beside each other, accented ones beside plain Latin letters."""
    first = re.search(rb"[\x80-\xff]", data)
    start = max(first.start() - 1, 0) if first else 0
    sample = data[start : start + MEGABYTE]
    together = len(re.findall(rb"[\xc0-\xff](?=[\xc0-\xff])", sample))
    # A Latin i shows nothing, since it is often typed for the Ukrainian one.
    among_latin = len(re.findall(rb"[A-HJ-Za-hj-z](?=[\xc0-\xff])|[\xc0-\xff](?=[A-HJ-Za-hj-z])", sample))
    if among_latin > together:
        return "cp1252"
    words = re.findall(rb"[\x80-\xff]{3,}", sample)
    spelt = re.compile(r"[\W\d]*(?:[А-ЯЁІЇЄҐ]+[а-яёіїєґ]*[\W\d]*|[а-яёіїєґ]+[А-ЯЁІЇЄҐ]?(?:[\W\d]+|$))*+")
    nonsense = sum(not spelt.fullmatch(word[:40].decode("cp1251", "replace")) for word in words)
    if nonsense > 0.3 * len(words):
        raise InputError(
            tr(
                "gives no words as UTF-8, cp1251 or cp1252; save it as UTF-8, or name its encoding, as in --encoding "
                "cp866"
            ),
            Place(source),
        )
    return "cp1251"
