"""What the user must be told about a study: each reading in doubt with its line, and what the model rests on."""

from __future__ import annotations

import numpy as np

from locotool.commands.common.wear.direction import MOST
from locotool.commands.common.wear.study import Study
from locotool.core.arrays import Ints
from locotool.core.wear.curve import STRAIGHT
from locotool.inputs.errors import listing
from locotool.language import tr, tr_later
from locotool.report.rounding import exact

_MOST_TOLD_APART = 5
_MOST_LINES = 40


def warn_of_the_fleet(study: Study) -> None:
    screened, model = study.forecast.screened, study.forecast.model
    _of_rows(
        study,
        study.ordered.rows[screened.wild],
        tr_later("{where}: {value} for {item} is far from the readings beside it, and was left out. Check it."),
    )
    _of_rows(
        study,
        study.kept_rows[screened.leaps & ~screened.kept.closes_item],
        tr_later("{where}: {value} for {item} is a leap in wear, and was taken as real. Check it."),
    )
    _of_rows(
        study,
        study.kept_rows[screened.stalls],
        tr_later(
            "{where}: {value} for {item} shows far too little wear for the run since the reading before, so that run "
            "was not counted. Check the running, and whether the item was turned or replaced."
        ),
    )
    _warn_of_the_direction(study)
    if model.is_rough:
        _of_all(
            study,
            tr("There are too few measurements for more than a rough forecast. Add earlier ones if you can."),
        )
    if not model.bend.is_steady:
        _of_all(study, _not_steady(slows=model.bend.slows, followed=model.curve is not STRAIGHT))


def _warn_of_the_direction(study: Study) -> None:
    direction, limit = study.direction, exact(study.limit)
    if direction.known_by == "side":
        sentence = tr_later(
            "The readings show no clear wear yet, so the limit of {limit} was taken to lie ahead of most of them. "
            "If it lies behind them, those items are worn out."
        )
    elif not direction.shows_wear:
        sentence = tr_later("The readings show no clear wear towards the limit of {limit} yet.")
    elif np.mean(study.ordered.readings.wear > 0) > MOST and study.given_new is None:
        sentence = tr_later(
            "By the way that the values move, most readings are past the limit of {limit}. Check the limit, and "
            "mark any turnings: if wear goes the other way, the other items are the worn ones."
        )
    elif direction.known_by != "trend" or not study.forecast.model.is_rough:
        return
    elif direction.sign > 0:
        sentence = tr_later("From a few readings, values above {limit} were taken as worn. If not so, add --new.")
    else:
        sentence = tr_later("From a few readings, values below {limit} were taken as worn. If not so, add --new.")
    _of_all(study, tr(sentence, limit=limit))


def _not_steady(*, slows: bool, followed: bool) -> str:
    if slows:
        finding = tr("Wear is not steady: it slows, as after running in.")
    else:
        finding = tr("Wear is not steady: it speeds up.")
    if followed:
        advice = tr("The forecast follows that curve, but trust it only a short way ahead.")
    else:
        advice = tr("No curve fits it well, so the forecast is a straight line. Trust it only a short way ahead.")
    return f"{finding} {advice}"


def warn_of_last_readings(study: Study) -> None:
    found = study.forecast
    last = study.kept_rows[found.screened.kept.closes_item]
    _of_rows(
        study,
        study.kept_rows[found.screened.unconfirmed],
        tr_later(
            "{where}: the last reading of {item}, {value}, jumps back with no renewal marked, and is read the worse "
            "way. Measure it again."
        ),
    )
    if found.screened.unconfirmed.any():
        study.table.rows.notes.warn(
            tr(
                "If an item that jumps back was turned or replaced, write renewed in a column named event. If another "
                'column says so already, name it with --column "event=HEADER".'
            )
        )
    _of_rows(
        study,
        last[found.leapt],
        tr_later("{where}: the last reading of {item}, {value}, leaps ahead, and was taken as real. Measure it again."),
    )
    _of_rows(
        study,
        last[found.sped_up],
        tr_later("{where}: {item} has begun to wear faster, and is forecast at its recent rate. Inspect it."),
    )
    _of_rows(
        study,
        study.ordered.unmeasured,
        tr_later("{where}: {item} has no reading since this renewal, so it is judged as it was before. Add one."),
    )
    _of_rows(
        study,
        study.kept_rows[found.screened.too_good],
        tr_later("{where}: {value} for {item} is far beyond what any other item shows. Measure it again."),
    )


def _of_all(study: Study, sentence: str) -> None:
    study.table.rows.notes.warn(f"{study.label}: {sentence}" if study.parameter else sentence)


def _of_rows(study: Study, rows: Ints, sentence: str) -> None:
    table, ranked = study.table, sorted(rows.tolist())
    for count, row in enumerate(ranked[:_MOST_TOLD_APART], 1):
        item = table.items.of(row) + (f" ({study.label})" if study.parameter else "")
        warning = tr(sentence, where=table.rows.where(row), item=item, value=exact(np.nan_to_num(study.values[row])))
        if count == _MOST_TOLD_APART and (rest := ranked[count:]):
            lines = [str(table.rows.place(each).line or table.items.of(each)) for each in rest]
            warning += " " + tr("The same goes for these lines: {lines}.", lines=listing(lines, _MOST_LINES))
        table.rows.notes.warn(warning)
