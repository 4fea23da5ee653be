"""The sheets, styles and cells of a workbook. A number is stored in full, and only its look is rounded."""

from __future__ import annotations

import math
import textwrap
from typing import Any, NamedTuple

from locotool.language import tr_in
from locotool.outputs.safe_text import visible, without_controls
from locotool.report import Field
from locotool.report.fields import Value
from locotool.report.rounding import heading, per_unit

_LONGEST_TEXT = 32_000
_LINE = 15  # points


class Look(NamedTuple):
    number_format: str
    width: int


class Book:
    def __init__(self, workbook: Any, header: str) -> None:
        self._workbook, self._header = workbook, header
        self._styles: dict[str, Any] = {}

    def sheet(self, name: str, title: str, *, landscape: bool = True) -> Any:
        sheet = self._workbook.add_worksheet(name)
        sheet.set_paper(9)  # A4
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        left, right = (visible(text)[:100].replace("&", "&&") for text in (title, self._header))
        sheet.set_header(f"&L{left}&R{right}"[:250])
        sheet.set_footer("&R&P / &N")
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})  # part codes are text on purpose
        return sheet

    def style(self, **settings: Any) -> Any:
        if (key := repr(settings)) not in self._styles:
            self._styles[key] = self._workbook.add_format(settings)
        return self._styles[key]

    def column(self, sheet: Any, top: int, index: int, column: Field, widest: int, **settings: Any) -> int:
        """Writes the heading and the cells of a column that is `as_shown`, and returns its width."""
        look, is_text = look_of(column), column.kind in ("text", "flag")
        side = {"align": "left", "indent": int(index > 0)} if is_text else {"align": "right"}
        head = self.style(bold=True, text_wrap=True, bottom=1, bg_color="#E4E9EF", valign="top", **side)
        sheet.write_string(top, index, column.label, head)
        style = self.style(
            num_format=look.number_format, text_wrap=look.width > widest, valign="top", **side, **settings
        )
        for row, value in enumerate(column.value, top + 1):
            write(sheet, row, index, value, style)
        widths = range(max(map(len, column.label.split())), 99)
        two_lines = next(width for width in widths if len(textwrap.wrap(column.label, width)) <= 2)
        width = max(min(look.width, widest) + 2, two_lines + 4)
        sheet.set_column(index, index, width)
        return width

    def paragraph(self, sheet: Any, row: int, text: str, widths: list[int], **settings: Any) -> None:
        """Across columns of these widths. Excel does not fit the height of a merged row itself."""
        style = self.style(text_wrap=True, valign="top", **settings)
        enlarged = settings.get("font_size", 11) / 11
        lines = len(textwrap.wrap(text, int(0.92 * sum(widths) / enlarged)))
        sheet.merge_range(row, 0, row, len(widths) - 1, "", style)
        sheet.set_row(row, min(400, _LINE * enlarged * lines + 4))
        write(sheet, row, 0, text, style)


def as_shown(column: Field, unit: str | None) -> Field:
    """In the words and the unit of the terminal, so that a rate is per million km."""
    column, factor = column.for_people(), per_unit(column.kind, unit)[0]
    values = column.value if factor == 1 else [value and value * factor for value in column.value]
    return column._replace(label=heading(column, unit), value=values)


def write(sheet: Any, row: int, column: int, value: Value, style: Any) -> None:
    if isinstance(value, str):
        text = without_controls(value[:_LONGEST_TEXT])
        # XlsxWriter takes text in these tags for its own markup.
        sheet.write_string(row, column, text + " " * (text.startswith("<r>") and text.endswith("</r>")), style)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value, style)
    elif value is not None:
        sheet.write_number(row, column, value, style)


def look_of(column: Field) -> Look:
    """A number format for the column, and the width that it needs."""
    if column.kind == "flag":
        yes, no = tr_in("flag", "yes"), tr_in("flag", "no")
        return Look(f'"{yes}";;"{no}"', 6)  # LibreOffice would show 1 and 0
    if column.kind == "text":
        return Look("@", max((len(value or "") for value in column.value), default=0) + 2)
    sizes = sorted(abs(value) for value in column.value if value) or [1]
    typical, decimals = sizes[len(sizes) // 2], {"count": 0, "score": 1, "money": 2}.get(column.kind)
    if column.kind == "percent" and any(value and value < 0 for value in column.value):
        return Look("0.00%", 9)  # the last section of the format below would drop the minus
    if column.kind == "percent":
        return Look("[>=0.0001]0.00%;[=0]0%;0.0E+00", 8)
    if column.kind == "quantity" and any(size % 1 for size in sizes):
        return Look("General", max(len(f"{size:.9g}") for size in sizes) + 1)  # 36 pieces beside 0.45 t
    if column.kind == "probability":
        nearest_one = max((size for size in sizes if size < 1), default=0)
        decimals = min(14, max(4, 1 - math.floor(math.log10(1 - nearest_one))))
        return Look(f"[>=0.001]0.{'0' * decimals};[=0]0;0.00E+00", max(9, decimals + 2))
    if decimals is None and not 1e-4 <= typical < 1e12:
        return Look("0.000E+00", 10)
    if decimals is None:
        decimals = 0 if all(size % 1 == 0 for size in sizes) else max(0, 3 - math.floor(math.log10(typical)))
    return Look(f"#,##0.{'0' * decimals}".rstrip("."), len(f"{sizes[-1]:,.{decimals}f}") + 1)
