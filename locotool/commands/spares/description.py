"""The keys of a `spares` file and the columns of its tables."""

from __future__ import annotations

from typing import Annotated

from locotool.inputs.descriptions.schema import (
    Count,
    Description,
    Flag,
    Money,
    Name,
    StrictProbability,
    TableSource,
    Time,
    number,
)
from locotool.inputs.tables.headers import Layout
from locotool.inputs.values.numbers import Rule

PARTS = Layout(
    "parts table",
    needed=("part",),
    optional=(
        *("name", "installed", "per_locomotive", "failure_rate", "mtbf", "demand", "failures", "observed_for"),
        *("repair_time", "lead_time", "scrap_share", "shelf_rate", "risk", "horizon"),
        *("price", "pack", "weight", "on_hand", "in_repair", "on_order"),
    ),
    counts=("installed", "per_locomotive", "on_hand", "in_repair", "on_order"),
    months=True,
)
LEDGER = Layout("ledger", needed=("part", "date", "quantity"), counts=("quantity",))
MODELS = ("rate", "demand", "observed", "history")
RATE, DEMAND, OBSERVED, HISTORY = range(4)
DEMAND_COLUMNS = {"failure_rate": RATE, "mtbf": RATE, "demand": DEMAND, "failures": OBSERVED}


class Spares(Description):
    parts: TableSource | None = None
    fleet: Count | None = None
    risk: StrictProbability = 0.05
    horizon: Time | None = None
    start_up: Flag = False
    budget: Money | None = None
    kit_risk: StrictProbability | None = None
    history: TableSource | None = None
    history_from: Name | None = None
    history_to: Name | None = None
    backtest: Annotated[int, number(Rule("a whole number from 0 to 1000", high=1000, whole=True))] = 0
