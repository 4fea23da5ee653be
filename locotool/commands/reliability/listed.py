"""Elements that are not typed out: the rows of a table, or the subsystems of a journal."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from locotool.commands.reliability.description import JOURNAL_KEYS, Element, Reliability, names_a_journal
from locotool.inputs.descriptions.schema import Checking, Source, validate
from locotool.inputs.descriptions.tree import Keys, Node, Text, find_key, items_at, keys_at, plain_key, text_at
from locotool.inputs.errors import Place, joined
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import parse_unit

if TYPE_CHECKING:
    from locotool.records.elements import ElementRow


def with_listed_elements(given: Reliability, reader: Reader) -> Reliability:
    source, units = given.written["elements"], reader.units
    outer = units.declared
    # As in the file itself, a bare number has that file's unit, though another file includes it.
    units.declared = parse_unit(given.unit) if given.unit else outer
    try:
        if names_a_journal(source):
            return _with_journal(given, source, reader)
        from locotool.records.elements import read_elements

        if _is_a_journal(source, reader):
            return _with_journal(given, keys_at(source.place, [("flow", source)]), reader)
        return _with_rows(given, read_elements(reader.tables, source), reader)
    finally:
        units.declared = outer


def _is_a_journal(source: Source, reader: Reader) -> bool:
    from locotool.records.elements import ELEMENTS

    if any(not ELEMENTS.lacking(found.matches) for found in reader.tables.glance(source, ELEMENTS)):
        return False
    from locotool.records.fleet.journal import LOG

    return any(
        "subsystem" in found.matches and not LOG.lacking(found.matches) for found in reader.tables.glance(source, LOG)
    )


def _with_journal(given: Reliability, keys: Keys, reader: Reader) -> Reliability:
    from locotool.commands.reliability.journal import journal_elements

    beside = {key: given.written[key] for key in given.given(*JOURNAL_KEYS)}
    inside = [(key, node) for key, node in keys.items() if plain_key(key) not in beside]
    elements = journal_elements(keys_at(keys.place, [*inside, *beside.items()]), reader)
    return given.model_copy(update={"elements": elements})


def _with_rows(given: Reliability, rows: list[ElementRow], reader: Reader) -> Reliability:
    """Each row is checked as if it had been typed out, and each subsystem becomes a block."""
    reader.notes.raise_faults()
    checking, names = Checking(reader.notes, reader.units), _names(rows)
    elements = {name: validate(Element, row.keys, checking) for name, row in zip(names, rows, strict=True)}
    if any(element is None for element in elements.values()):
        raise joined(reader.notes.faults)
    members: dict[Text | None, list[Text]] = defaultdict(list)
    for name, row in zip(names, rows, strict=True):
        members[row.subsystem].append(name)
    loose = members.pop(None, [])
    subsystems = {name: _in_series(each, name.place) for name, each in members.items() if name}
    blocks, structure = given.blocks or {}, given.structure
    if structure is None and subsystems:
        files = [name for name, node in blocks.items() if isinstance(node, Keys) and find_key(node, "file")]
        structure = _in_series([*subsystems, *loose, *files], given.at("elements"))
    return given.model_copy(update={"elements": elements, "blocks": subsystems | blocks, "structure": structure})


def _names(rows: list[ElementRow]) -> list[Text]:
    """A name that is not the only one of its kind has its subsystem before it, as in fuel.filter."""
    uses = Counter([*(row.name for row in rows), *{row.subsystem for row in rows}])
    return [
        text_at(f"{row.subsystem}.{row.name}", row.name.place) if row.subsystem and uses[row.name] > 1 else row.name
        for row in rows
    ]


def _in_series(names: Sequence[Node], place: Place) -> Keys:
    return keys_at(place, [("series", items_at(place, names))])
