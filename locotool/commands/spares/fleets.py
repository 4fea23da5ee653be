"""For the parts that name a table of lives: the law that fits it, and the ages now at work."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np

from locotool.inputs.errors import quoted
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr
from locotool.records.lives.records_end import RecordsEnd
from locotool.records.store.parts import PartsList

if TYPE_CHECKING:
    from locotool.core.fitting.likelihood import Fit
    from locotool.core.fitting.records import Tally
    from locotool.records.lives.lives import SeenLives

Fleets = dict[int, "tuple[Fit, Tally]"]  # by the part's row


def read_fleets(parts: PartsList, to: RecordsEnd | None, reader: Reader) -> Callable[[Scale], Fleets]:
    """Read the tables now. The laws have to wait until the units are settled."""
    if not parts.has("lives").any():
        if to:
            reader.notes.refuse(
                to.place, tr("is for a table of lives, and no part names one; for a history, use history_to")
            )
        return lambda _: {}
    # Fitting takes as long to load as all the rest of a run.
    from locotool.records.lives.lives import read_lives, seen_lives

    files = {row: int(parts.numbers["lives"][row]) for row in np.flatnonzero(parts.has("lives")).tolist()}
    tables = {file: read_lives(reader.tables, parts.life_files[file], to=to) for file in dict.fromkeys(files.values())}

    def fleets(scale: Scale) -> Fleets:
        seen = {file: seen_lives(table, scale) for file, table in tables.items()}
        return {row: _fleet(parts, row, seen[file], reader.notes) for row, file in files.items()}

    return fleets


def _fleet(parts: PartsList, row: int, lives: SeenLives, notes: Notes) -> tuple[Fit, Tally]:
    from locotool.commands.common.fitted_laws import fit_laws, note_words, why_not
    from locotool.core.laws import LAWS

    part, place, own_notes = quoted(parts.codes[row]), parts.rows.place(row, "lives"), Notes()
    if not lives.running:
        notes.stop(
            place, tr("{part} has no running part among its lives; add those now at work, with their ages", part=part)
        )
    laws = [list(LAWS)[int(parts.numbers["law"][row])]] if parts.has("law")[row] else list(LAWS)
    fitted = fit_laws(lives, laws, None, own_notes)
    if not fitted.fits:
        notes.stop(
            place,
            tr(
                "no law can be fitted to the lives of {part}: {cause}; give it failures with observed_for instead",
                part=part,
                cause=note_words()[why_not(fitted.records)],
            ),
        )
    for warning in own_notes.warnings:
        notes.warn(f"{part}: {warning}")
    if parts.has("installed")[row] and parts.numbers["installed"][row] != lives.running:
        notes.warn(
            tr(
                "{part} has {installed:g} installed, but its lives list {running:g} as running, and only those count.",
                part=part,
                installed=parts.numbers["installed"][row],
                running=lives.running,
            )
        )
    return fitted.fits[0], lives.at_work
