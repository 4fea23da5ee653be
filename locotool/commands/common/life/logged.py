"""`life: {flow: FILE}`: the power law of a log."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import ClassVar, Literal

from locotool.commands.common.journal_keys import JournalKeys
from locotool.commands.common.life.known import KnownLife, LifeKeys, in_words, records_named
from locotool.core.flow.trend import PowerLikelihood
from locotool.core.laws import Weibull
from locotool.inputs.descriptions.schema import TableSource
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fleet.log import Log
from locotool.report.rounding import number

_FEW_FAILURES = 5
_USUAL_CONFIDENCE = 0.95


class LoggedLife(LifeKeys, JournalKeys):
    origin: ClassVar[Literal["flow"]] = "flow"

    flow: TableSource

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        return self.read_at(_USUAL_CONFIDENCE, reader)

    def read_at(self, confidence: float, reader: Reader) -> Callable[[Scale], KnownLife]:
        log_on = self.read_log(self.flow, "flow", reader)
        return lambda scale: self._known(log_on(scale), confidence, scale, reader.notes)

    def _known(self, log: Log, confidence: float, scale: Scale, notes: Notes) -> KnownLife:
        likelihood = PowerLikelihood(log.fleet)
        law = likelihood.best()
        if law is None:
            notes.stop(
                self.flow.place,
                tr("this log has too few failures for a power law; give a longer one, or a law of your own"),
            )
        _warn(log, likelihood, law, confidence, notes)
        values = {"law": in_words(law, scale.name), "records": records_named(self.flow)}
        edge_at = cache(lambda level: likelihood.edge(law, level))
        return KnownLife(
            law,
            tr(
                "{law}, from the log {records}, counted from the last service ({since})",
                since=self.since.shown,
                **values,
            )
            if self.since
            else tr("{law}, from the log {records}", **values),
            edge=lambda level, angle: edge_at(level)(angle),
            longest_seen=likelihood.longest,
        )


def _warn(log: Log, likelihood: PowerLikelihood, law: Weibull, confidence: float, notes: Notes) -> None:
    if log.has_services and not log.since:
        notes.warn(
            tr(
                "The log has service rows, but age is counted right through them, so the period may be many times too "
                'long. Name the service whose period you seek: add "since: ТО-3" or "since: service" beside flow.'
            )
        )
    if log.fleet.failures < _FEW_FAILURES:
        notes.warn(
            tr(
                "The life rests on only {failures:g} logged failures, so it is very uncertain.",
                failures=log.fleet.failures,
            )
        )
    if likelihood.allows_steady_flow(law, confidence):
        notes.warn(
            tr(
                "The records do not show wear, and so support no period: the shape is {shape}, but its limits hold 1.",
                shape=number(law.shape, 3),
            )
        )
