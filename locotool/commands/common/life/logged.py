"""`life: {flow: FILE}`: the power law of a log."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import ClassVar, Literal

from locotool.commands.common.journal_keys import JournalKeys
from locotool.commands.common.life.known import KnownLife, LifeKeys, in_words, records_named
from locotool.core.flow.trend import PowerLikelihood
from locotool.inputs.descriptions.schema import TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr


class LoggedLife(LifeKeys, JournalKeys):
    origin: ClassVar[Literal["flow"]] = "flow"

    flow: TableSource

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        notes, log = reader.notes, self.read_log(self.flow, "flow", reader)

        def known(scale: Scale) -> KnownLife:
            fleet = log(scale).fleet
            likelihood = PowerLikelihood(fleet)
            law = likelihood.best()
            if law is None:
                notes.stop(
                    self.flow.place,
                    tr("this log has too few failures for a power law; give a longer one, or a law of your own"),
                )
            if fleet.failures < 5:
                notes.warn(
                    tr(
                        "The life rests on only {failures:g} logged failures, so it is very uncertain.",
                        failures=fleet.failures,
                    )
                )
            edge_at = cache(lambda confidence: likelihood.edge(law, confidence))
            return KnownLife(
                law,
                tr("{law}, from the log {records}", law=in_words(law, scale.name), records=records_named(self.flow)),
                edge=lambda confidence, angle: edge_at(confidence)(angle),
                longest_seen=likelihood.longest,
            )

        return known
