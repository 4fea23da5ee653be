"""Seeded, invented inputs of any size. Each function writes into a folder and returns the path to run."""

import numpy as np
import xlsxwriter


def write_table(path, columns):
    rows = zip(*(map(str, np.asarray(values).tolist()) for values in columns.values()), strict=True)
    path.write_text("\n".join([",".join(columns), *map(",".join, rows)]) + "\n")
    return path


def parts(folder, count):
    random = np.random.default_rng(1)
    columns = {
        "part": [f"P{index:07}" for index in range(count)],
        "demand (per year)": np.round(random.lognormal(2, 1.2, count) + 0.01, 2),
        "lead_time (days)": random.integers(0, 60, count),
        "price": np.round(random.lognormal(5, 1.5, count) + 1, 2),
        "on_hand": random.integers(0, 5, count),
    }
    return write_table(folder / f"parts{count}.csv", columns)


def ledger_columns(rows):
    """Issues of a fiftieth as many parts, over 48 months, in order of date."""
    random, count = np.random.default_rng(6), rows // 50
    weights = random.lognormal(0, 1, count)
    part = np.concatenate([np.arange(count), random.choice(count, rows - count, p=weights / weights.sum())])
    return {
        "part": [f"P{each:06}" for each in random.permutation(part)],
        "date": np.datetime64("2022-01-01") + np.sort(random.integers(0, 1461, rows)),
        "quantity": random.geometric(0.4, rows),
    }


def ledger(folder, rows):
    return write_table(folder / f"ledger{rows}.csv", ledger_columns(rows))


def ledger_workbook(folder, rows):
    path, columns = folder / f"ledger{rows}.xlsx", ledger_columns(rows)
    with xlsxwriter.Workbook(path, {"default_date_format": "dd.mm.yyyy"}) as book:
        sheet = book.add_worksheet()
        for position, (header, values) in enumerate(columns.items()):
            sheet.write_column(0, position, [header, *np.asarray(values).tolist()])
    return path


def paired_system(pairs, random, worst):
    chances = np.round(random.uniform(worst, 0.9999, 2 * pairs), 5)
    elements = "".join(f"  e{index}: {chance}\n" for index, chance in enumerate(chances))
    groups = "".join(f"    - parallel: [e{2 * pair}, e{2 * pair + 1}]\n" for pair in range(pairs))
    return f"elements:\n{elements}structure:\n  series:\n{groups}"


def subsystems(folder, count):
    random, inner = np.random.default_rng(2), folder / f"subsystems{count}"
    inner.mkdir()
    for index in range(count):
        (inner / f"{index:05}.yaml").write_text(paired_system(10, random, 0.8))
    return inner


def large_system(folder, elements):
    path = folder / f"system{elements}.yaml"
    path.write_text(paired_system(elements // 2, np.random.default_rng(3), 0.99))
    return path


def log(folder, rows):
    random, locomotives = np.random.default_rng(4), rows // 500
    ends, owner = random.integers(500_000, 1_000_000, locomotives), random.integers(0, locomotives, rows - locomotives)
    at = np.ceil(ends[owner] * random.random(len(owner)) ** 0.9).astype(int)
    columns = {
        "locomotive": [f"L{each:04}" for each in [*owner, *range(locomotives)]],
        "at (km)": np.concatenate([np.minimum(at, ends[owner] - 1), ends]),
        "event": ["failure"] * len(owner) + ["end"] * locomotives,
        "subsystem": [*random.choice(["fuel", "cooling", "traction", "air"], len(owner)), *[""] * locomotives],
    }
    return write_table(folder / f"log{rows}.csv", columns)


def lives(folder, count):
    random = np.random.default_rng(5)
    life, seen = 200_000 * random.weibull(2.2, count), random.uniform(50_000, 400_000, count)
    columns = {
        "life (km)": np.round(np.minimum(life, seen) + 1, 1),
        "status": np.where(life < seen, "failed", "running"),
    }
    return write_table(folder / f"lives{count}.csv", columns)
