"""From a table of lives to the law that they follow."""

from __future__ import annotations

from locotool.commands.common.fitted_laws import fit_laws, laws_to_fit
from locotool.commands.common.life.known import doubt_large_shape
from locotool.commands.fit.description import Fitting
from locotool.commands.fit.doubts import warn_of_few_failures, warn_of_unused_keys
from locotool.commands.fit.estimates import Modes, bound_of, estimate_of
from locotool.commands.fit.result import fit_result
from locotool.inputs.reader import Reader
from locotool.inputs.values.units import DAY, HOUR, KM
from locotool.records.lives.lives import chosen_mode, read_lives, seen_lives
from locotool.report import Draft


def answer(given: Fitting, reader: Reader) -> Draft:
    notes, usage = reader.notes, reader.units.usage
    table = read_lives(reader.tables, given.lives, to=given.to)
    laws = laws_to_fit(given, given.law, given.shape, notes)
    doubt_large_shape(given.shape, given.at("shape"), notes)
    if table.dated:
        reader.units.suggest(KM if usage.km_a_day else HOUR if usage.hours_a_day else DAY)
    scale = reader.settle()
    lives = seen_lives(table, scale)
    fitted = fit_laws(chosen_mode(lives, given.mode), laws, given.shape, notes)
    estimate = estimate_of(fitted, given, scale.of(given.horizon)) if fitted.fits else None
    bound = None if fitted.records.failures else bound_of(fitted.records, given)
    modes = Modes(lives, laws, given.shape) if lives.modes else None
    warn_of_few_failures(fitted, given, notes)
    warn_of_unused_keys(fitted, given, reader.units, scale, notes)
    return fit_result(given, fitted, estimate, bound, modes, scale)
