"""The keys of a `spares` file, and what they ask of its tables."""

from __future__ import annotations

from typing import Annotated, Literal

import numpy as np

from locotool.inputs.descriptions.schema import (
    Count,
    Description,
    Flag,
    Money,
    Month,
    Name,
    StrictProbability,
    TableSource,
    Time,
    number,
    one_of,
)
from locotool.inputs.notes import Notes
from locotool.inputs.values.numbers import Rule
from locotool.language import tr, tr_later
from locotool.records.lives.records_end import To
from locotool.records.store.demand_sources import DemandModel, models_of
from locotool.records.store.inventory import Inventory, Sources
from locotool.records.store.issues import HistoryKeys
from locotool.records.store.pairing import Pairing
from locotool.records.store.parts import PartsList


class Spares(Description):
    parts: TableSource | None = None
    fleet: Count | None = None
    risk: StrictProbability = 0.05
    horizon: Time | None = None
    start_up: Flag = False
    budget: Money | None = None
    kit_risk: StrictProbability | None = None
    history: TableSource | None = None
    history_from: Month | None = None
    history_to: Month | None = None
    to: To | None = None
    backtest: Annotated[
        int, number(Rule(tr_later("{text} is not a whole number from 0 to {high}"), high=1000, whole=True))
    ] = 0
    issues: Annotated[Literal["negative", "positive"], one_of("negative", "positive")] | None = None
    blanks: Annotated[Literal["zero", "unobserved"], one_of("zero", "unobserved")] | None = None
    issued_in: Time | None = None
    add_unlisted: Flag = False
    loose_codes: Flag = False
    replaced: dict[str, Name] | None = None

    def sources(self, notes: Notes) -> Sources:
        if not (self.parts or self.history):
            notes.stop(self.at("parts"), tr("is missing; list the parts, or name their table"))
        keys = HistoryKeys(self.at("history"), self.history_from, self.history_to, self.issues, self.blanks)
        pairing = Pairing(loose_codes=self.loose_codes, add_unlisted=self.add_unlisted)
        return Sources(
            self.parts,
            self.history,
            keys,
            pairing,
            has_period=self.issued_in is not None,
            replaced={**(self.replaced or {})},
        )

    def check_against(self, inventory: Inventory, notes: Notes) -> None:
        self._check_history_keys(inventory, notes)
        self._check_fleet(inventory.parts, notes)
        self._check_horizon(inventory.parts, notes)
        self._check_prices(inventory.parts, notes)
        self._check_start_up(inventory.parts)

    def _check_history_keys(self, inventory: Inventory, notes: Notes) -> None:
        for key in ("history_from", "history_to", "backtest", "issues", "add_unlisted", "loose_codes"):
            if getattr(self, key) and inventory.history_kind is None:
                notes.refuse(self.at(key), tr("needs a history: month columns in the parts table, or history: FILE"))
        if self.blanks and inventory.history_kind != "months":
            notes.refuse(self.at("blanks"), tr("is for month columns, and there are none here; remove it"))
        if self.issued_in and "issued" not in inventory.parts.columns:
            notes.refuse(
                self.at("issued_in"),
                tr('needs the column issued in the parts table; name it with --column "issued=HEADER"'),
            )

    def _check_fleet(self, parts: PartsList, notes: Notes) -> None:
        by_rate, fleet = models_of(parts) == DemandModel.RATE, self.fleet
        if fleet is None and (by_rate & parts.has("per_locomotive") & ~parts.has("installed")).any():
            notes.refuse(
                self.at("fleet"), tr('per_locomotive needs the number of locomotives; add "fleet: 24" or --fleet 24')
            )
        elif fleet:
            differ = np.abs(parts.numbers["installed"] - fleet * parts.numbers["per_locomotive"]) > 1e-6
            complaint = parts.complaint(
                tr_later("{part} has an installed that is not {fleet} × per_locomotive; keep one"), fleet=fleet
            )
            parts.rows.refuse(by_rate & differ, "installed", complaint)

    def _check_horizon(self, parts: PartsList, notes: Notes) -> None:
        is_bought = ~parts.has("repair_time") | (parts.filled_with("scrap_share", 0) > 0) | self.start_up
        if self.horizon is None and (lacking := is_bought & ~parts.has("horizon")).any():
            notes.refuse(
                self.at("horizon"),
                tr(
                    'the time until the next order is needed for {names}; add "horizon: 90 days" or --horizon "90 '
                    'days" with your own figure',
                    names=parts.named(lacking),
                ),
            )

    def _check_start_up(self, parts: PartsList) -> None:
        clash = tr_later("{part} has benches, which do not go with {other}; keep one")
        parts.rows.refuse(parts.has("benches") & self.start_up, "benches", parts.complaint(clash, other="start_up"))

    def _check_prices(self, parts: PartsList, notes: Notes) -> None:
        if len(goals := self.given("budget", "kit_risk")) > 1:
            notes.refuse(self.at("kit_risk"), tr("cannot be used with budget; keep one of them"))
        elif goals:
            complaint = parts.complaint(
                tr_later("{part} has no price, which {goal} needs; write 0 if it is free"), goal=goals[0]
            )
            parts.rows.refuse(~parts.has("price"), "price", complaint)
