"""`life: {fit: FILE}`: the law that fits a table of lives best."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import ClassVar, Literal

from locotool.commands.common.fitted_laws import fit_laws, laws_to_fit, note_words, why_not
from locotool.commands.common.life.known import (
    KnownLife,
    LawName,
    LifeKeys,
    Shape,
    doubt_large_shape,
    in_words,
    records_named,
)
from locotool.core.fitting.likelihood import as_life
from locotool.core.fitting.records import Records
from locotool.inputs.descriptions.schema import Name, TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.lives.fates import mode_words
from locotool.records.lives.lives import SeenLives, chosen_mode, read_lives, seen_lives
from locotool.records.lives.records_end import To


class FittedLife(LifeKeys):
    origin: ClassVar[Literal["fit"]] = "fit"

    fit: TableSource
    law: LawName | None = None
    shape: Shape | None = None
    mode: Name | None = None
    to: To | None = None

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        notes = reader.notes
        table = read_lives(reader.tables, self.fit, "fit", to=self.to)
        laws = laws_to_fit(self, self.law, self.shape, notes)
        doubt_large_shape(self.shape, self.at("shape"), notes)

        def known(scale: Scale) -> KnownLife:
            lives = seen_lives(table, scale)
            fitted = fit_laws(chosen_mode(lives, self.mode), laws, self.shape, notes)
            if not fitted.fits:
                notes.stop(self.at("law") if self.law else self.fit.place, self._no_law(fitted.records))
            best, records = fitted.fits[0], fitted.records
            edge_at = cache(lambda confidence: best.edge(records, confidence))
            return KnownLife(
                best.life,
                self._origin(in_words(best.life, scale.name, fitted=True), fitted.lives.mode, lives),
                edge=lambda confidence, angle: as_life(edge_at(confidence)(angle)),
                longest_seen=records.oldest,
            )

        return known

    def _no_law(self, records: Records) -> str:
        cause = note_words()[why_not(records)]
        if self.shape or not records.failures:
            return tr(
                "no law can be fitted: {cause}; give a law of your own, as in {law}",
                cause=cause,
                law="{law: weibull, mean: 90000 km, shape: 3}",
            )
        return tr("no law can be fitted: {cause}; add records, fix the shape, or give a law of your own", cause=cause)

    def _origin(self, law: str, mode: str | None, lives: SeenLives) -> str:
        records = records_named(self.fit)
        if mode is None:
            return tr("{law}, fitted to {records}", law=law, records=records)
        mode = mode_words().get(mode, mode)
        if len(lives.failures_by_mode()) > 1:
            return tr(
                '{law}, fitted to the mode "{mode}" in {records}; failures of other modes are in none of the figures',
                law=law,
                mode=mode,
                records=records,
            )
        return tr('{law}, fitted to the mode "{mode}" in {records}', law=law, mode=mode, records=records)
