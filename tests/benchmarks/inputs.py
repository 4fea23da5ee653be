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


def vote(folder, members):
    """Half of them must work, and no two are alike."""
    chances = np.round(np.random.default_rng(7).uniform(0.3, 0.7, members), 6)
    elements = "".join(f"  e{index}: {chance}\n" for index, chance in enumerate(chances))
    names = ", ".join(f"e{index}" for index in range(members))
    path = folder / f"vote{members}.yaml"
    path.write_text(f"elements:\n{elements}structure: {{at_least: {members // 2}, of: [{names}]}}\n")
    return path


def dated_journal(folder, rows):
    """Five years of failures and of monthly runs."""
    random, count = np.random.default_rng(8), rows // 500
    names, months = np.array([f"L{each:04}" for each in range(count)]), np.datetime64("2021-01") + np.arange(60)
    failures = {
        "locomotive": names[random.integers(0, count, rows)],
        "date": np.datetime64("2021-01-01") + np.sort(random.integers(0, 1826, rows)),
        "event": ["failure"] * rows,
        "subsystem": random.choice(["fuel", "cooling", "traction", "air"], rows),
        "downtime (h)": random.integers(1, 200, rows),
    }
    runs = {
        "locomotive": np.repeat(names, 60),
        "date": np.tile(months, count),
        "run (km)": random.integers(7000, 13_000, 60 * count),
    }
    log, running = write_table(folder / f"dated{rows}.csv", failures), write_table(folder / f"runs{rows}.csv", runs)
    path = folder / f"dated{rows}.yaml"
    path.write_text(f"log: {log.name}\nrunning: {running.name}\nby: month\n")
    return path


def cycle(folder, jobs, steps=1200):
    """Six levels. One job in four is of the block model."""
    random = np.random.default_rng(9)
    lines = ["usage: 450 km/day", "downtime_cost: 900", "step: 1000 km", "levels:"]
    lines += [f"  - {{name: L{level}, cost: {5000 * 3**level}, time: {8 * 2**level} h}}" for level in range(5)]
    lines += [f"  - {{name: L5, cost: 2000000, time: 30 days, resource: {steps}000 km}}", "jobs:"]
    for index in range(jobs):
        life = f"{{law: weibull, scale: {random.lognormal(12.5, 1):.0f} km, shape: {random.uniform(1.5, 4):.2f}}}"
        service, model = random.integers(100, 5000), "block" if index % 4 == 0 else "minimal-repair"
        costs = f"service_cost: {service}, repair_cost: {service * random.integers(3, 12)}, repair_time: 5 h"
        lines.append(f"  - {{name: job {index}, life: {life}, model: {model}, {costs}}}")
    path = folder / f"cycle{jobs}.yaml"
    path.write_text("\n".join(lines) + "\n")
    return path


def measurements(folder, items):
    """24 for each flange, which wears from 33 mm towards 25."""
    random = np.random.default_rng(10)
    at = np.cumsum(random.integers(8000, 12_000, (items, 24)), axis=1)
    wander = np.cumsum(random.normal(0, 0.04, at.shape), axis=1)
    values = 33 - random.lognormal(np.log(2e-5), 0.25, (items, 1)) * at + wander + random.normal(0, 0.1, at.shape)
    columns = {
        "item": np.repeat([f"W{each:05}" for each in range(items)], 24),
        "at (km)": at.ravel(),
        "value": np.round(values, 1).ravel(),
    }
    return write_table(folder / f"wear{items}.csv", columns)
