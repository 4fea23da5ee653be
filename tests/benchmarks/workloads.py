"""What is timed, the target for each, and the figure on which a peer must agree."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import inputs

SAMPLES = Path(__file__).parents[2] / "sample_configs"
QUARTER = ("--horizon", "90 days")


class Workload(NamedTuple):
    title: str
    command: str
    path: Path | None = None
    options: tuple[str, ...] = ()
    floors: float | None = None  # the target
    megabytes: float | None = None
    answer: Callable[[list[dict]], float] | None = None  # from the JSON results; none where the peer has another method
    peers: tuple[tuple[str, str, float | None], ...] = ()  # name, function in peers.py, times faster


def total(field):
    return lambda results: sum(result["summary"][field] for result in results)


def total_stock(results):
    return sum(row["stock"] for row in results[0]["tables"]["parts"])


def last_mean(results):
    return results[0]["tables"]["leading"][-1]["mean"]


def on_samples(folder):
    stockpyl, repyability = ("stockpyl", "stockpyl_stock", 2), ("RePyability", "repyability_systems", 2)
    surpyval, lifelines = ("SurPyval", "surpyval_leading", 2), ("lifelines", "lifelines_laws", 1.5)
    periods = ("RePyability", "repyability_period", 1.5), ("relife", "relife_period", 1.5)
    compared = [
        ("spares", inputs.parts(folder, 12), QUARTER, 1.2, total_stock, (stockpyl,)),
        ("reliability", SAMPLES / "reliability/fuel_system.yaml", (), 1.2, total("reliability"), (repyability,)),
        ("flow", SAMPLES / "flow/failures.csv", (), 1.2, last_mean, (surpyval,)),
        ("interval", SAMPLES / "interval/starter.yaml", (), 1.6, total("optimal_period"), periods),
        ("cost-period", SAMPLES / "cost-period/starter.yaml", (), 1.6, total("optimal_period"), periods),
        ("fit", SAMPLES / "fit/lives.csv", (), 1.6, total("log_likelihood"), (lifelines,)),
    ]
    return [
        Workload("`--help`", "--help", floors=0.3),
        Workload("`--help`, in Ukrainian", "--help", options=("--lang", "uk"), floors=0.3),
        *(
            Workload(f"`{command}`, a sample", command, path, options, floors, None, answer, peers)
            for command, path, options, floors, answer, peers in compared
        ),
    ]


def every_sample():
    """In Ukrainian, which has a catalogue to load besides."""

    def target(path):
        optimises = path.parent.name in ("interval", "cost-period", "cycle", "fit", "wear")
        return 1.6 if optimises or re.search(r"(?m)^budget:|fit:|lives:", path.read_text("utf-8")) else 1.2

    return [
        Workload(f"{path.parent.name}/{path.name}", path.parent.name, path, ("--lang", "uk"), target(path))
        for path in sorted(SAMPLES.glob("*/*.yaml"))
    ]


def large(folder, shrink=1):
    """With `shrink`, the same workloads that many times smaller."""
    summary, to_csv = ("--table", "summary"), ("--output", str(folder / "out.csv"))
    budget = ("--budget", str(5_000_000 // shrink))
    return [
        Workload(
            "`reliability`, 1,000 files of 20 elements",
            "reliability",
            inputs.subsystems(folder, 1000 // shrink),
            floors=4,
            answer=total("reliability"),
            peers=(("RePyability", "repyability_systems", 3),),
        ),
        Workload(
            "`reliability`, 10,000 elements in pairs",
            "reliability",
            inputs.large_system(folder, 10_000 // shrink),
            floors=3,
            answer=total("reliability"),
            peers=(("RePyability", "repyability_systems", 10),),
        ),
        Workload(
            "`reliability`, a vote of 10,000 in 20,000", "reliability", inputs.vote(folder, 20_000 // shrink), floors=6
        ),
        Workload(
            "`spares`, 100,000 parts, CSV to CSV",
            "spares",
            inputs.parts(folder, 100_000 // shrink),
            (*QUARTER, *to_csv),
            floors=4,
            megabytes=300,
            answer=total_stock,
            peers=(("stockpyl", "stockpyl_stock", 8),),
        ),
        Workload(
            "`spares`, a ledger of 1,000,000 rows, 20,000 parts, 48 months",
            "spares",
            inputs.ledger(folder, 1_000_000 // shrink),
            (*QUARTER, *to_csv),
            floors=10,
            megabytes=600,
            peers=(("statsforecast", "statsforecast_tsb", 1),),
        ),
        Workload(
            "`spares`, a workbook of 200,000 rows, beyond twice Calamine's own time",
            "spares",
            inputs.ledger_workbook(folder, 200_000 // shrink),
            (*QUARTER, *to_csv),
            floors=3,
        ),
        Workload(
            "`spares --budget`, 10,000 parts",
            "spares",
            inputs.parts(folder, 10_000 // shrink),
            (*QUARTER, *budget),
            floors=5,
        ),
        Workload(
            "`flow`, 1,000,000 rows",
            "flow",
            inputs.log(folder, 1_000_000 // shrink),
            summary,
            floors=6,
            megabytes=500,
            answer=last_mean,
            peers=(("SurPyval", "surpyval_leading", 2),),
        ),
        Workload(
            "`flow`, the same by month, with dates and `running`",
            "flow",
            inputs.dated_journal(folder, 1_000_000 // shrink),
            floors=9,
        ),
        Workload("`cycle`, 6 levels, 500 jobs, 1,200 steps", "cycle", inputs.cycle(folder, 500 // shrink), floors=3),
        Workload(
            "`wear`, 5,000 items of 24 measurements",
            "wear",
            inputs.measurements(folder, 5000 // shrink),
            ("--limit", "25", "--horizon", "50000 km"),
            floors=5,
            peers=(("SurPyval", "surpyval_degradation", 5),),
        ),
        Workload(
            "`fit`, 100,000 lives, all laws",
            "fit",
            inputs.lives(folder, 100_000 // shrink),
            floors=6,
            answer=total("log_likelihood"),
            peers=(("lifelines", "lifelines_laws", 2),),
        ),
    ]


def structures(paths):
    """Fault trees or networks of your own, each with every importance."""
    return [
        Workload(
            path.stem,
            "reliability",
            path,
            ("--format", "json"),
            megabytes=2000,
            answer=total("reliability"),
            peers=() if "network:" in path.read_text() else (("RePyability", "repyability_systems", None),),
        )
        for path in paths
    ]
