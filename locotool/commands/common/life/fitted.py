"""`life: {fit: FILE}`: the law that fits a table of lives best."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import ClassVar, Literal

from locotool.commands.common.fitted_laws import fit_laws, laws_to_fit, note_words, why_not
from locotool.commands.common.life.known import KnownLife, LawName, LifeKeys, Shape, in_words, records_named
from locotool.core.fitting.likelihood import as_life
from locotool.inputs.descriptions.schema import TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.lives import read_lives, seen_lives


class FittedLife(LifeKeys):
    origin: ClassVar[Literal["fit"]] = "fit"

    fit: TableSource
    law: LawName | None = None
    shape: Shape | None = None

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        notes = reader.notes
        lives, laws = read_lives(reader.tables, self.fit, "fit"), laws_to_fit(self, self.law, self.shape, notes)

        def known(scale: Scale) -> KnownLife:
            fitted = fit_laws(seen_lives(lives, scale), laws, self.shape, notes)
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
                tr("{law}, fitted to {records}", law=in_words(best.life, scale.name), records=records_named(self.fit)),
                edge=lambda confidence, angle: as_life(edge_at(confidence)(angle)),
                longest_seen=records.oldest,
            )

        return known
