"""`limit` and `new`: one number, or one for each parameter."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, NamedTuple

from pydantic import PlainValidator

from locotool.commands.common.wear.study import Study, study_of
from locotool.inputs.descriptions.schema import Section, Source, single_value
from locotool.inputs.descriptions.tree import Items, Keys, Text, split_complaint, text_at
from locotool.inputs.errors import InputError
from locotool.inputs.reader import Reader
from locotool.inputs.tables.kinds import folded
from locotool.inputs.values.numbers import ANY_NUMBER, parse_number
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.measurements import UNNAMED, read_measurements
from locotool.records.measurements_in_order import account_for


class ParameterValue(NamedTuple):
    parameter: Text
    value: float


def _level(parameter: str, node: object) -> ParameterValue:
    text = single_value(node)
    if text.split_from:
        raise InputError(split_complaint(text))
    return ParameterValue(text_at(parameter, text.place), parse_number(text, ANY_NUMBER))


def _levels(node: object) -> list[ParameterValue]:
    if isinstance(node, Keys):
        if split := next((key for key in node if isinstance(key, Text) and key.split_from), None):
            raise InputError(split_complaint(split))
        levels = [_level(name, value) for name, value in node.items()]
    else:
        levels = [] if isinstance(node, Items) else [_level(UNNAMED, node)]
    names = {folded(level.parameter) for level in levels}
    if not levels or len(names) < len(levels) or (UNNAMED in names and len(levels) > 1):
        raise InputError(tr("must be one number, or one for each parameter, as in {flange: 25, tread: 7}"))
    return levels


Levels = Annotated[list[ParameterValue], PlainValidator(_levels)]


class WearKeys(Section):
    limit: Levels | None = None
    new: Levels | None = None

    def read_wear(self, source: Source, key: str, reader: Reader, *, no_limit: str) -> Callable[[Scale], list[Study]]:
        """Read the table now. Its study has to wait until the units are settled."""
        if self.limit is None:
            reader.notes.stop(self.at("limit"), no_limit)
        limits, new = self.limit, {folded(name): value for name, value in self.new or []}
        self._check_new(limits, reader)
        names = [name for name, _ in limits if name]
        table = read_measurements(reader.tables, source, names, self.at("limit"), key)

        def studies(scale: Scale) -> list[Study]:
            at = table.at(scale)
            found = [study_of(table, at, name, limit, new.get(folded(name)), self.at("new")) for name, limit in limits]
            account_for(table, [study.ordered for study in found])
            return found

        return studies

    def _check_new(self, limits: list[ParameterValue], reader: Reader) -> None:
        known = {folded(name) for name, _ in limits}
        if any(folded(name) not in known for name, _ in self.new or []):
            reader.notes.refuse(
                self.at("new"), tr("must be like limit: one number, or numbers for the same parameters")
            )
