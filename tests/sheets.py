"""One sheet, saved in every format that is read."""

import zipfile
from dataclasses import dataclass, field
from datetime import date, timedelta
from email.message import EmailMessage
from html import escape
from pathlib import Path
from typing import NamedTuple

import openpyxl
import xlwt

ERROR = "#DIV/0!"


class Shown(NamedTuple):
    """A stored value, its number format, and the text that a spreadsheet makes of the two."""

    value: object
    format: str
    text: str


@dataclass
class Sheet:
    rows: list
    merges: list = field(default_factory=list)  # top, left, bottom, right, from 0
    levels: dict = field(default_factory=dict)
    hidden: tuple = ()

    def cells(self):
        for row, values in enumerate(self.rows):
            yield row, [(column, shown(value)) for column, value in enumerate(values)]

    def span(self, row, column):
        """Rows and columns; None for a cell that a merge covers."""
        for top, left, bottom, right in self.merges:
            if top <= row <= bottom and left <= column <= right:
                return (bottom - top + 1, right - left + 1) if (row, column) == (top, left) else None
        return 1, 1


def shown(value):
    if isinstance(value, Shown):
        return value
    if isinstance(value, date):
        return Shown(value, "DD.MM.YYYY", f"{value:%d.%m.%Y}")
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds() / 60)
        return Shown(value, "[h]:mm", f"{minutes // 60}:{minutes % 60:02}")
    return Shown(value, "General", "" if value is None else str(value))


def serial(value):
    if isinstance(value, timedelta):
        return value / timedelta(days=1)
    return (value - date(1899, 12, 30)).days if isinstance(value, date) else value


def save_xlsx(name, sheets):
    book = openpyxl.Workbook()
    for title, sheet in sheets.items():
        page = book.create_sheet(title)
        for row, cells in sheet.cells():
            for column, cell in cells:
                if cell.value is not None:
                    page.cell(row + 1, column + 1, cell.value).number_format = cell.format
            page.row_dimensions[row + 1].outlineLevel = sheet.levels.get(row, 0)
            page.row_dimensions[row + 1].hidden = row in sheet.hidden
        for top, left, bottom, right in sheet.merges:
            page.merge_cells(None, top + 1, left + 1, bottom + 1, right + 1)
    book.save(name)


def save_xls(name, sheets):
    book, styles = xlwt.Workbook(), {}
    for title, sheet in sheets.items():
        page = book.add_sheet(title, cell_overwrite_ok=True)
        for top, left, bottom, right in sheet.merges:
            page.merge(top, bottom, left, right)
        for row, cells in sheet.cells():
            for column, cell in cells:
                if cell.value == ERROR:
                    page.row(row).set_cell_error(column, ERROR)
                elif cell.value is not None:
                    style = styles.setdefault(cell.format, xlwt.easyxf(num_format_str=cell.format))
                    page.write(row, column, serial(cell.value), style)
            page.row(row).level, page.row(row).hidden = sheet.levels.get(row, 0), row in sheet.hidden
    book.save(name)


def ods_cell(cell, span):
    if span is None or cell.value is None:
        return "<table:table-cell/>" if span else "<table:covered-table-cell/>"
    if isinstance(cell.value, str):
        stored = '"string" office:string-value=""' if cell.value == ERROR else '"string"'
    elif isinstance(cell.value, date):
        stored = f'"date" office:date-value="{cell.value}"'
    elif isinstance(cell.value, timedelta):
        stored = f'"time" office:time-value="PT{cell.text.replace(":", "H")}M00S"'
    else:
        stored = f'"{"percentage" if "%" in cell.format else "float"}" office:value="{cell.value}"'
    spanned = 'table:number-rows-spanned="{}" table:number-columns-spanned="{}"'.format(*span)
    return (
        f"<table:table-cell office:value-type={stored} "
        f"{spanned}><text:p>{escape(cell.text)}</text:p></table:table-cell>"
    )


def ods_content(tables):
    spaces = " ".join(
        f'xmlns:{each}="urn:oasis:names:tc:opendocument:xmlns:{each}:1.0"' for each in ("office", "table", "text")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    return f"<office:document-content {spaces}>{body}</office:document-content>"


def pack_ods(name, content, manifest="<manifest/>"):
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", manifest)
        archive.writestr("content.xml", content)
    return name


def save_ods(name, sheets):
    tables = []
    for title, sheet in sheets.items():
        tables.append(f'<table:table table:name="{title}">')
        for row, cells in sheet.cells():
            inner = "".join(ods_cell(cell, sheet.span(row, column)) for column, cell in cells)
            mark, level = ' table:visibility="filter"' * (row in sheet.hidden), sheet.levels.get(row, 0)
            line = f"<table:table-row{mark}>{inner}</table:table-row>"
            tables.append("<table:table-row-group>" * level + line + "</table:table-row-group>" * level)
        tables.append("</table:table>")
    pack_ods(name, ods_content("".join(tables)))


def xml_text(sheets):
    styles, pages = {}, []
    for title, sheet in sheets.items():
        pages.append(f'<Worksheet ss:Name="{title}"><Table>')
        for row, cells in sheet.cells():
            pages.append(f'<Row ss:Hidden="{int(row in sheet.hidden)}">')
            for column, cell in cells:
                if (span := sheet.span(row, column)) and cell.value is not None:
                    kind, value = "Error" if cell.value == ERROR else "String", escape(cell.text)
                    if isinstance(cell.value, date | timedelta):
                        day = cell.value if isinstance(cell.value, date) else date(1899, 12, 31) + cell.value
                        hours, minutes = divmod(getattr(cell.value, "seconds", 0) // 60, 60)
                        kind, value = "DateTime", f"{day}T{hours:02}:{minutes:02}:00.000"
                    elif not isinstance(cell.value, str):
                        kind, value = "Number", cell.value
                    pages.append(
                        f'<Cell ss:Index="{column + 1}" ss:StyleID="s{styles.setdefault(cell.format, len(styles))}" '
                        f'ss:MergeDown="{span[0] - 1}" ss:MergeAcross="{span[1] - 1}">'
                        f'<Data ss:Type="{kind}">{value}</Data></Cell>'
                    )
            pages.append("</Row>")
        pages.append("</Table></Worksheet>")
    listed = "".join(
        f'<Style ss:ID="s{at}"><NumberFormat ss:Format="{escape(code)}"/></Style>' for code, at in styles.items()
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" '
        f'xmlns:ss="{space}"><Styles>{listed}</Styles>{"".join(pages)}</Workbook>'
    )


def html_text(sheets):
    (sheet,) = sheets.values()
    lines = ['<html><head><meta charset="windows-1251"><style>td {color: red}</style></head><body><table>']
    for row, cells in sheet.cells():
        hidden = "display:none;" * (row in sheet.hidden)
        lines.append(f'<tr style="{hidden}mso-outline-level:{sheet.levels.get(row, 0)}">')
        for column, cell in cells:
            if span := sheet.span(row, column):
                number = "" if isinstance(cell.value, str | None) else f' x:num="{serial(cell.value)}"'
                lines.append(f"<td rowspan={span[0]} colspan='{span[1]}'{number}>{escape(cell.text) or '&nbsp;'}")
    return "\n".join([*lines, "</table></body></html>"])


def save_mhtml(name, sheets):
    message = EmailMessage()
    message["MIME-Version"] = "1.0"
    message.add_related(html_text(sheets), subtype="html", cte="quoted-printable")
    Path(name).write_bytes(message.as_bytes())


def csv_text(rows):
    return "".join(";".join(shown(value).text for value in row) + "\n" for row in rows)


SAVERS = {
    "xlsx": save_xlsx,
    "xls": save_xls,
    "ods": save_ods,
    "xml": lambda name, sheets: Path(name).write_text(xml_text(sheets), "utf-8"),
    "html": lambda name, sheets: Path(name).write_text(html_text(sheets), "cp1251"),
    "mhtml": save_mhtml,
    "csv": lambda name, sheets: Path(name).write_text(csv_text(*(each.rows for each in sheets.values())), "utf-8"),
}
WITH_SHEETS = ["xlsx", "xls", "ods", "xml"]
WITH_OUTLINES = ["xlsx", "xls", "ods", "html"]
WITH_FORMATS = [*WITH_SHEETS, "html", "mhtml"]


def saved(form, /, stem="book", **sheets):
    """Saves into the working folder. As SAP and 1C do, it calls the formats of markup .xls."""
    name = f"{stem}.{'xls' if form in ('xml', 'html', 'mhtml') else form}"
    SAVERS[form](name, {title: each if isinstance(each, Sheet) else Sheet(each) for title, each in sheets.items()})
    return name
