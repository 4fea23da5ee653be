"""What the formats that are read as one stream of XML share."""

from __future__ import annotations

from dataclasses import dataclass, field

from locotool.inputs.errors import InputError
from locotool.inputs.tables.cells import Cell
from locotool.inputs.tables.formats.damage import guarded
from locotool.inputs.tables.grid import MOST_CELLS, Grid, GridBuilder, Page
from locotool.language import tr

_MOST_SHEETS = 2000


@dataclass
class StreamedSheet:
    """A sheet that is past a limit keeps the error until it is needed, so that it blocks no other."""

    name: str
    hidden: bool = False
    builder: GridBuilder = field(default_factory=GridBuilder)
    error: InputError | None = None

    def put(self, row: int, column: int, cell: Cell, height: int = 1, width: int = 1) -> None:
        try:
            if not self.error:
                self.builder.put(row, column, cell, height, width)
        except InputError as error:
            self.error, self.builder = error, GridBuilder()

    def page(self, source: str) -> Page:
        return Page(guarded(self._grid, source, self.name), self.name, self.hidden)

    def _grid(self) -> Grid:
        if self.error:
            raise self.error
        return self.builder.grid()


def check_total_size(sheets: list[StreamedSheet]) -> None:
    """A few bytes can ask for a vast sheet, and a few more for many of them."""
    if len(sheets) > _MOST_SHEETS or sum(sheet.builder.size for sheet in sheets) > MOST_CELLS:
        raise InputError(
            tr(
                "is past the limit of {limit:,} cells or {other:,} sheets; split it",
                limit=MOST_CELLS,
                other=_MOST_SHEETS,
            )
        )


def whole(text: str | None, default: int = 1) -> int:
    """A count in an attribute."""
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else default
