"""`elements: {flow: FILE}`: each subsystem of a journal, with its measured rate and its mean downtime."""

from __future__ import annotations

from typing import ClassVar

import numpy as np

from locotool.commands.common.journal_keys import JournalKeys
from locotool.commands.reliability.description import Element
from locotool.inputs.descriptions.schema import Checking, TableSource, validate
from locotool.inputs.descriptions.tree import Keys, Text, keys_at, text_at
from locotool.inputs.errors import joined
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import CALENDAR_SPAN, HOUR, WEAR_RATE, Quantity
from locotool.language import tr

_FEW_FAILURES = 5


class JournalElements(JournalKeys):
    flow: TableSource


class _Measured(Element):
    is_measured: ClassVar[bool] = True

    def check(self, notes: Notes) -> None:
        """Nothing of it was typed."""


def journal_elements(keys: Keys, reader: Reader) -> dict[Text, Element]:
    notes, given = reader.notes, validate(JournalElements, keys, Checking(reader.notes, reader.units))
    if given is None:
        raise joined(notes.faults)
    log_on, place = given.read_log(given.flow, "flow", reader), given.at("flow")
    # The names come from the log, and it cannot be made before the units are known.
    scale = reader.units.scale(notes.warn)
    notes.faults += scale.faults()
    notes.raise_faults()
    log = log_on(scale)
    if not log.subsystems:
        notes.stop(place, tr('this log has no subsystem column; name it with --column "subsystem=HEADER"'))
    if not log.fleet.failures:
        notes.stop(place, tr("this log has no failures, so it gives no elements"))
    failures = np.bincount(log.subsystem_of, log.fleet.count)
    hours = None if log.failure_downtime is None else np.bincount(log.subsystem_of, np.nan_to_num(log.failure_downtime))
    if log.fleet.failures < _FEW_FAILURES:
        notes.warn(tr("With under five failures in the log, the rates are rough."))
    return {
        text_at(log.subsystems[each], place): _Measured.model_construct(
            written=keys_at(place),
            failure_rate=Quantity(failures[each] / log.fleet.exposure, scale.unit, WEAR_RATE, place),
            repair_time=None if hours is None else Quantity(hours[each] / failures[each], HOUR, CALENDAR_SPAN, place),
        )
        for each in np.flatnonzero(failures).tolist()
    }
