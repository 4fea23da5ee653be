"""A table of lives as records, and the laws fitted to them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from locotool.core.fitting.likelihood import BELOW_ZERO_AT_MOST, Fit, fit, ranked
from locotool.core.fitting.records import Records
from locotool.core.laws import LAWS, Law
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.descriptions.tree import Items, Text
from locotool.inputs.errors import listing
from locotool.inputs.reader import Reader
from locotool.inputs.tables.headers import Layout
from locotool.inputs.values import numbers
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import WEAR_SPAN
from locotool.rounding import percent, plural

LIVES = Layout(
    "table of lives", ("life",), ("status", "count", "entry", "life_from"), counts=("count",), defaulted=("status",)
)
_STATUSES = {
    "failed": ["1", "failure", "f", "відмова", "відмовив", "відмовила", "отказ", "отказал"],
    "running": [
        "0",
        "censored",
        "suspended",
        "suspension",
        "s",
        "working",
        "працює",
        "в роботі",
        "работает",
        "в работе",
    ],
}
_TOO_CLOSE_TO_TELL = 2.0  # in AIC


@dataclass(frozen=True)
class Fitted:
    records: Records
    running: float
    fits: list[Fit]  # best first
    unfitted: dict[str, str]  # with the reason

    def expected_failures(self, horizon: float) -> float:
        """Among the running parts, given their ages. Those with no running yet are not in the records."""
        law, (ages, count) = self.fits[0].law, self.records.running
        ages, count = np.append(ages, 0.0), np.append(count, self.running - count.sum())
        return float(count @ -np.expm1(law.log_survival(ages + horizon) - law.log_survival(ages)))


class LivesReader:
    def __init__(
        self, reader: Reader, section: Section, source: Text | Items, law: str | None, shape: float | None
    ) -> None:
        self.notes = notes = reader.notes
        self.shape, self.table = shape, reader.tables.read(source, LIVES)
        self.laws = [law] if law else ["weibull"] if shape else list(LAWS)
        self.asked = section.at("law") if law else source.place
        if shape and "shape" not in LAWS[self.laws[0]].parameter_names():
            notes.refuse(section.at("shape"), f"the {law} law has no shape to fix; choose weibull or gamma")
        table = self.table
        table.require("life")
        self.ages = [table.quantities(name, WEAR_SPAN, numbers.ZERO_OR_MORE) for name in ("life", "entry", "life_from")]
        self.failed = table.words("status", _STATUSES) == 0
        self.count = np.nan_to_num(table.numbers("count", numbers.WHOLE), nan=1.0)
        if {"0", "1"}.intersection(table.cells.get("status", ())):
            notes.warn(
                "In status, 1 is read as failed and 0 as running. If it is the other way round, write the words."
            )

    def fitted(self, scale: Scale) -> Fitted:
        table, failed, counted = self.table, self.failed, self.count > 0
        life, entry, since = (column.on(scale) for column in self.ages)
        table.refuse(
            failed & (life == 0), "life", lambda _: "a failure needs a life above zero; leave out a part that never ran"
        )
        table.refuse(
            (entry > life) | (failed & (entry == life) & (life > 0)),
            "entry",
            lambda _: "must be below life: it is the age at which records began",
        )
        table.refuse(since > life, "life_from", lambda _: "must not be above life: the failure lies between the two")
        table.refuse(
            ~failed & (since > 0) & (since < life),
            "life_from",
            lambda _: "is for a failure found at an inspection; leave it blank for a running part",
        )
        self.notes.raise_faults()
        records = Records.of(
            life[counted], failed[counted], self.count[counted], np.nan_to_num(entry[counted]), since[counted]
        )
        if not records.exposure > 0:
            self.notes.stop(table.place(0, "life"), "no part has any running; check the lives and counts")
        found = {name: fit(name, records, self.shape) if records.failures else None for name in self.laws}
        fits, reason = ranked([each for each in found.values() if each]), _why_not(records)
        fitted = Fitted(
            records, float(self.count[~failed].sum()), fits, {name: reason for name, each in found.items() if not each}
        )
        self._warn(fitted)
        return fitted

    def _warn(self, fitted: Fitted) -> None:
        notes, fits, failures = self.notes, fitted.fits, fitted.records.failures
        if not failures:
            notes.warn(
                "With no failures no law can be fitted; the limit on the mean life assumes a constant failure rate."
            )
            return
        if failures < 5:
            notes.warn(
                f"Only {plural(failures, 'failure')}: the law is very "
                f"uncertain.{' If you know the shape, fix it with --shape.' * (not self.shape)}"
            )
        if fitted.unfitted:
            notes.warn(
                f"{_why_not(fitted.records).capitalize()}, so these were not fitted: {', '.join(fitted.unfitted)}."
            )
        usable = [each for each in fits if each.share_below_zero <= BELOW_ZERO_AT_MOST]
        if fits and (lowest := min(fits, key=lambda each: each.aic)).share_below_zero > BELOW_ZERO_AT_MOST:
            then = "so it is passed over" if usable else "and other commands leave that part out"
            notes.warn(f"The normal law puts {percent(lowest.share_below_zero)} of lives below zero, {then}.")
        if rivals := [each.law.name for each in usable[1:] if each.aic - usable[0].aic < _TOO_CLOSE_TO_TELL]:
            notes.warn(
                f"The records cannot tell {usable[0].law.name} from {listing(rivals)}. See whether the choice "
                "changes your decision."
            )


def _why_not(records: Records) -> str:
    if not records.failures:
        return "there are no failures"
    if records.allows_one_age:
        return "no finite estimate exists, as no part is known to have outlived a failure"
    return "no finite estimate exists on these records"


def read_best_law(
    reader: Reader, section: Section, source: Text | Items, law: str | None, shape: float | None
) -> Callable[[Scale], Law]:
    """`life: {fit: FILE}`."""
    lives = LivesReader(reader, section, source, law, shape)

    def best(scale: Scale) -> Law:
        fitted = lives.fitted(scale)
        if not fitted.fits:
            reader.notes.stop(
                lives.asked,
                f"no law can be fitted: {_why_not(fitted.records)}; add records, fix the shape, or give a law of "
                "your own",
            )
        return fitted.fits[0].life

    return best
