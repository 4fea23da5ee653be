"""From the parts and their history to an order."""

from __future__ import annotations

from locotool.commands.spares.backtest import replays_of
from locotool.commands.spares.demands import demands_of
from locotool.commands.spares.description import Spares
from locotool.commands.spares.doubts import warn_of_doubts
from locotool.commands.spares.fleets import read_fleets
from locotool.commands.spares.need import need_of
from locotool.commands.spares.purchase import choose_purchase
from locotool.commands.spares.result import purchase_result
from locotool.inputs.reader import Reader
from locotool.records.store.inventory import read_inventory
from locotool.report import Draft


def answer(given: Spares, reader: Reader) -> Draft:
    notes = reader.notes
    inventory = read_inventory(reader.tables, given.sources(notes))
    given.check_against(inventory, notes)
    fleets = read_fleets(inventory.parts, given.to, reader)
    scale = reader.settle()
    need = need_of(demands_of(inventory.parts, given, scale, fleets(scale), notes), notes)
    warn_of_doubts(need, notes)
    purchase = choose_purchase(need, given, notes)
    return purchase_result(given, purchase, replays_of(need, given.backtest, notes), scale.name)
