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
from locotool.inputs.descriptions.schema import Name, TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.fates import mode_words
from locotool.records.lives import chosen_mode, read_lives, seen_lives
from locotool.records.stays import To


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
            fitted = fit_laws(chosen_mode(seen_lives(table, scale), self.mode), laws, self.shape, notes)
            if not fitted.fits:
                notes.stop(
                    self.at("law") if self.law else self.fit.place,
                    tr(
                        "no law can be fitted: {cause}; add records, fix the shape, or give a law of your own",
                        cause=note_words()[why_not(fitted.records)],
                    ),
                )
            best, records = fitted.fits[0], fitted.records
            edge_at = cache(lambda confidence: best.edge(records, confidence))
            return KnownLife(
                best.life,
                self._origin(in_words(best.life, scale.name, fitted=True), fitted.lives.mode),
                edge=lambda confidence, angle: as_life(edge_at(confidence)(angle)),
                longest_seen=records.oldest,
            )

        return known

    def _origin(self, law: str, mode: str | None) -> str:
        records = records_named(self.fit)
        if mode is None:
            return tr("{law}, fitted to {records}", law=law, records=records)
        mode = mode_words().get(mode, mode)
        return tr('{law}, fitted to the mode "{mode}" in {records}', law=law, mode=mode, records=records)
