"""From what a key says (files, sheets and aids, or the rows themselves) to a table.

For each file: formats → sheets → header → columns → rows, which give a piece; the pieces are joined into a table.
"""

from __future__ import annotations

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from locotool.inputs.descriptions.named_files import NamedFiles, locate_all
from locotool.inputs.descriptions.schema import READING_AIDS, Source, checked_keys, file_names
from locotool.inputs.descriptions.tree import Items, Keys, Text
from locotool.inputs.errors import InputError, listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.account import Account
from locotool.inputs.tables.aids import Aids, Unused, read_aids
from locotool.inputs.tables.formats import pages_of
from locotool.inputs.tables.grid import Page
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.joining import joined_table
from locotool.inputs.tables.kinds import Claim, TableKind
from locotool.inputs.tables.piece import Piece, read_piece
from locotool.inputs.tables.sheets import ChosenPages, SheetWish, choose_pages
from locotool.inputs.tables.table import Setting, Table
from locotool.inputs.tables.written_rows import written_table
from locotool.inputs.text import LARGEST_TABLE
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr


class _File(NamedTuple):
    name: str  # as messages give it
    pages: list[Page]


class TableReader:
    def __init__(self, root: Keys, notes: Notes, units: UnitsSeen, files: NamedFiles) -> None:
        self.notes, self.units, self._files, self._root = notes, units, files, root
        self.accounts: list[Account] = []
        self._shared = read_aids(root, notes)
        self._included: dict[str, Aids] = {}  # by the file that gives them
        self._unused = Unused(dict(self._shared.complaints()))
        self._opened: dict[tuple[Path, str | None], _File] = {}
        self._taken: dict[str, dict[str, TableKind]] = defaultdict(dict)  # by file and sheet, what was read from it

    def include(self, root: Keys) -> None:
        """The aids at the top of an included description hold for the tables that it names."""
        self._included[root.place.source] = read_aids(root, self.notes)

    def read(self, source: Source, kind: TableKind, key: str) -> Table:
        """`key` is what the table is called in the account of what was read."""
        own = self._own_aids(source)
        self._unused.complaints |= dict(own.complaints())
        setting = Setting(self._aids(source, own), self.notes, self.units, self._unused)
        for name, value in setting.aids.settings.items():
            if name == "skip_faulty" or file_names(source):
                self._unused.answer(value.place)
        if isinstance(source, Items) and not file_names(source):
            return written_table(source, kind, setting)
        files = self._open(source, setting.aids)
        pieces = [piece for file in files for piece in self._pieces(file, kind, setting.aids)]
        table = joined_table(pieces, kind, key, setting)
        self.accounts.append(table.rows.account)
        return table

    def glance(self, source: Source, kind: TableKind) -> list[FoundHeader]:
        """The headers that reading would find, if any. Nothing is said to the user."""
        if not file_names(source):
            return []
        aids = self._aids(source, self._own_aids(source))
        files = self._open(source, aids)
        try:
            return [found for file in files for found in self._choose(file, kind, aids).found]
        except InputError:
            return []

    def finish(self) -> None:
        self._opened.clear()
        self.notes.faults += self._unused.faults()
        self.notes.raise_faults()

    def _own_aids(self, source: Source) -> Aids:
        if not isinstance(source, Keys):
            return Aids()
        return read_aids(checked_keys(source, READING_AIDS | {"file", "name", "note"}, self.notes), self.notes)

    def _aids(self, source: Source, own: Aids) -> Aids:
        return self._shared.under(self._included.get(source.place.source, Aids())).under(own)

    def _open(self, source: Source, aids: Aids) -> list[_File]:
        encoding = aids.settings.get("encoding")
        paths: dict[Path, Text] = {path: name for name in file_names(source) for path in locate_all(name)}
        for path, name in paths.items():
            if (path, encoding) not in self._opened:
                shown = self._root.place.source if name == "-" else str(path)
                data = self._files.load(path, name, limit=LARGEST_TABLE)
                self._opened[path, encoding] = _File(shown, pages_of(data, shown, encoding))
        return [self._opened[path, encoding] for path in paths]

    def _choose(self, file: _File, kind: TableKind, aids: Aids) -> ChosenPages:
        chosen = {name: str(header) for name, header in aids.columns.items() if name in kind.named}
        pending = bool(aids.sheets) and aids.sheets[0].place in self._unused.complaints
        taken = [sheet for sheet, other in self._taken[file.name].items() if other is not kind]
        return choose_pages(file.pages, kind, chosen, SheetWish(aids.sheets, pending, taken), file.name)

    def _pieces(self, file: _File, kind: TableKind, aids: Aids) -> list[Piece]:
        choice = self._choose(file, kind, aids)
        for warning in choice.warnings:
            self.notes.warn(warning)
        if choice.as_asked:
            self._unused.answer(aids.sheets[0].place)
        elif aids.sheets and file.pages[0].sheet:
            sheet, sheets = aids.sheets[0], listing([quoted(page.sheet) for page in file.pages], 30)
            self._unused.reword(
                sheet.place,
                tr('no table here was found on a sheet "{sheet}"; the sheets are {sheets}', sheet=sheet, sheets=sheets),
            )
        pieces = []
        for found in choice.found:
            sheet_name = found.page.sheet
            self._taken[file.name].setdefault(sheet_name, kind)
            self._answer_columns(found, aids)
            source = f"{file.name} [{sheet_name}]" if len(choice.found) > 1 else file.name
            pieces.append(read_piece(found, aids, self.notes, source))
        return pieces

    def _answer_columns(self, found: FoundHeader, aids: Aids) -> None:
        for name, header in aids.columns.items():
            if name in found.matches and found.matches[name][0].claim == Claim.CHOSEN:
                self._unused.answer(header.place)
            elif name in found.kind.named:
                seen = listing([quoted(each.text) for each in found.headers if each.parts], 30)
                self._unused.reword(
                    header.place,
                    tr(
                        'no table here has a header "{header}" to read {name} from; found {seen}',
                        header=header,
                        name=name,
                        seen=seen,
                    ),
                )
