"""From a table of lives to the law that they follow."""

from __future__ import annotations

from locotool.commands.common.fitted_laws import fit_laws, laws_to_fit
from locotool.commands.fit.description import Fitting
from locotool.commands.fit.result import fit_result
from locotool.inputs.reader import Reader
from locotool.records.lives import read_lives, seen_lives
from locotool.report import Draft


def answer(given: Fitting, reader: Reader) -> Draft:
    notes = reader.notes
    table = read_lives(reader.tables, given.lives)
    laws = laws_to_fit(given, given.law, given.shape, notes)
    scale = reader.settle()
    fitted = fit_laws(seen_lives(table, scale), laws, given.shape, notes)
    return fit_result(given, fitted, scale)
