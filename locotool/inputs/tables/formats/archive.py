"""The workbooks that are ZIP archives: XLSX, XLSB and ODS."""

from __future__ import annotations

import io
import zipfile

from locotool.inputs.errors import InputError
from locotool.inputs.tables.formats.damage import LOCKED
from locotool.inputs.tables.grid import Page
from locotool.inputs.text import LARGEST_TABLE, MEGABYTE
from locotool.language import tr


def archive_pages(data: bytes, source: str) -> list[Page]:
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > LARGEST_TABLE:
        raise InputError(tr("is past the limit of {limit} MB unpacked; split it", limit=LARGEST_TABLE // MEGABYTE))
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def member(name: str) -> bytes:
        return archive.read(names[name.lower()]) if name.lower() in names else b""

    if b"encryption-data" in member("META-INF/manifest.xml"):
        raise InputError(tr(LOCKED))
    if "content.xml" in names:
        from locotool.inputs.tables.formats.ods import ods_pages

        return ods_pages(archive, source)
    if "xl/workbook.xml" in names:
        from locotool.inputs.tables.formats.xlsx import xlsx_pages

        return xlsx_pages(data, source, member)
    if "xl/workbook.bin" in names:
        from locotool.inputs.tables.formats.plain_values import plain_pages

        return plain_pages(data, source)
    raise InputError(tr("is an archive with no workbook at its top; unpack it, and name the table inside"))
