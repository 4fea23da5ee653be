"""Flanges that wear along straight lines from 33 mm, so that every answer can be worked out by hand."""

import locotool

RATES = {"A": 3e-5, "B": 5e-5, "C": 4e-5, "D": 2e-5}
LEFT = {item: 8 / rate - 120_000 for item, rate in RATES.items()}  # from the last reading to 25 mm


def flanges():
    """(item, at, value), with a gauge that errs by 0.01."""
    return [
        (item, 10_000 * step, round(33 - rate * 10_000 * step + 0.01 * ((step * step + shift) % 3 - 1), 2))
        for shift, (item, rate) in enumerate(RATES.items())
        for step in range(13)
    ]


def as_csv(rows, header="item,at (km),value,event"):
    width = header.count(",") + 1
    return "\n".join([header, *(",".join(map(str, [*row, *[""] * width][:width])) for row in rows)]) + "\n"


def wear_of(write, rows, header="item,at (km),value,event", **keys):
    return locotool.run("wear", write("wear.csv", as_csv(rows, header)), **{"limit": 25, **keys})


def by_item(report, field):
    return {row["item"]: row[field] for row in report.tables["items"]}
