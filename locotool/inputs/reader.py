"""The way in for a command: its description, the descriptions that it includes, and its tables.

A command reads everything first, then calls `settle` once, and only then decides.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from locotool.inputs.descriptions.named_files import NamedFiles, locate
from locotool.inputs.descriptions.schema import READING_AIDS, Checking, SectionType, single_value, validate
from locotool.inputs.descriptions.tree import Items, Keys, Text, leaves, place_of, plain_key, value_of
from locotool.inputs.errors import InputError, joined
from locotool.inputs.notes import Notes
from locotool.inputs.text import LARGEST_DESCRIPTION, decode
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import Unit, Usage, add_usage, parse_unit
from locotool.inputs.values.units_seen import UnitsSeen
from locotool.language import tr

if TYPE_CHECKING:
    from locotool.inputs.tables.account import Account
    from locotool.inputs.tables.table_reader import TableReader


@dataclass(frozen=True)
class Reader:
    notes: Notes
    units: UnitsSeen
    files: NamedFiles
    root: Keys

    @classmethod
    def of(cls, root: Keys, notes: Notes, files: NamedFiles) -> Reader:
        units = UnitsSeen(_declared_unit(root), _usage(root, notes))
        return cls(notes, units, files, root)

    @cached_property
    def tables(self) -> TableReader:
        """Loaded only when it is needed, since that takes as long as scoring a system does."""
        from locotool.inputs.tables.table_reader import TableReader

        return TableReader(self.root, self.notes, self.units, self.files)

    @property
    def accounts(self) -> list[Account]:
        """Of the tables that were read from files."""
        return self.tables.accounts if "tables" in vars(self) else []

    def describe(self, root: Keys, schema: type[SectionType]) -> SectionType:
        description = self._validate(root, schema)
        if len({each.unit for each in self.units.quantities}) > 1:
            # The schema visits keys in its own order; the unit of the results follows the file's.
            self.units.put_in_order({text.place: index for index, text in enumerate(leaves(root))})
        return description

    def include(self, name: Text, schema: type[SectionType]) -> SectionType:
        """Another description that this one names. Its bare numbers keep its own `unit`."""
        from locotool.inputs.descriptions.yaml_reader import read_documents

        path, units = locate(name), self.units
        text = decode(self.files.load(path, name, limit=LARGEST_DESCRIPTION), str(path))
        documents = list(read_documents(text, str(path)))
        if len(documents) != 1 or not isinstance(root := documents[0][0], Keys):
            self.notes.stop(name.place, tr("{path} must hold one description", path=path))
        self.notes.faults += documents[0][1]
        if _has_aids(root):
            self.tables.include(root)
        usages = list(zip(units.usage, _usage(root, self.notes), strict=True))
        if any(ours and theirs and ours != theirs for ours, theirs in usages):
            self.notes.warn(tr("{path} has a usage of its own; the one given first is used throughout.", path=path))
        units.usage = Usage(*(ours or theirs for ours, theirs in usages))
        outer, units.declared = units.declared, _declared_unit(root) or units.declared
        try:
            return self._validate(root, schema)
        finally:
            units.declared = outer

    def settle(self) -> Scale:
        """Fix the units, once everything has been read, and raise every fault found so far."""
        scale = self.units.scale(self.notes.warn)
        self.notes.faults += scale.faults()
        self.notes.raise_faults()
        if "tables" in vars(self) or _has_aids(self.root):
            self.tables.finish()
        for warning in self.units.currencies.warnings():
            self.notes.warn(warning)
        return scale

    def _validate(self, root: Keys, schema: type[SectionType]) -> SectionType:
        description = validate(schema, root, Checking(self.notes, self.units))
        if description is None:
            raise joined(self.notes.faults + self.units.scale(self.notes.warn).faults())
        return description


def _has_aids(root: Keys) -> bool:
    return not READING_AIDS.isdisjoint(map(plain_key, root))


def _declared_unit(root: Keys) -> Unit | None:
    node = value_of(root, "unit")
    try:
        return None if node is None else parse_unit(single_value(node))
    except InputError as error:
        raise InputError(str(error), place_of(node, root.place)) from None


def _usage(root: Keys, notes: Notes) -> Usage:
    node, usage = value_of(root, "usage"), Usage()
    for item in node if isinstance(node, Items) else [] if node is None else [node]:
        try:
            usage = add_usage(usage, single_value(item))
        except InputError as error:
            notes.refuse(place_of(item, root.place), str(error))
    return usage
