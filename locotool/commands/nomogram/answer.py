"""For each stock and risk, the largest mean demand that the stock covers."""

from __future__ import annotations

import numpy as np

from locotool.commands.nomogram.description import Nomogram
from locotool.commands.nomogram.result import nomogram_result
from locotool.core.spares.demand import largest_mean_covered
from locotool.inputs.reader import Reader
from locotool.report import Draft

_RISKS = np.array([0.15, 0.1, 0.05, 0.01])


def answer(given: Nomogram, reader: Reader) -> Draft:
    reader.settle()
    stocks = np.arange(given.max_stock + 1)
    return nomogram_result(stocks, _RISKS, largest_mean_covered(stocks[:, None], _RISKS))
