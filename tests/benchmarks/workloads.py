"""What is timed, the target for each, and the figure on which a peer must agree."""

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
    answer: Callable[[list[dict]], float] | None = None  # from the JSON results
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
        ("spares", inputs.parts(folder, 12), QUARTER, 1.3, total_stock, (stockpyl,)),
        ("reliability", SAMPLES / "reliability/fuel_system.yaml", (), 1.3, total("reliability"), (repyability,)),
        ("flow", SAMPLES / "flow/failures.csv", (), 1.3, last_mean, (surpyval,)),
        ("interval", SAMPLES / "interval/starter.yaml", (), 1.8, total("optimal_period"), periods),
        ("cost-period", SAMPLES / "cost-period/starter.yaml", (), 1.8, total("optimal_period"), periods),
        ("fit", SAMPLES / "fit/lives.csv", (), 1.8, total("log_likelihood"), (lifelines,)),
    ]
    return [
        Workload("`--help`", "--help", floors=0.5),
        *(
            Workload(f"`{command}`, a sample", command, path, options, floors, None, answer, peers)
            for command, path, options, floors, answer, peers in compared
        ),
    ]


def every_sample():
    optimising = ("interval", "cost-period", "fit")
    return [
        Workload(
            f"{path.parent.name}/{path.name}", path.parent.name, path, floors=(1.3, 1.8)[path.parent.name in optimising]
        )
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
            floors=6,
            answer=total("reliability"),
            peers=(("RePyability", "repyability_systems", 3),),
        ),
        Workload(
            "`reliability`, 10,000 elements in pairs",
            "reliability",
            inputs.large_system(folder, 10_000 // shrink),
            floors=4,
            answer=total("reliability"),
            peers=(("RePyability", "repyability_systems", 10),),
        ),
        Workload(
            "`spares`, 100,000 parts, CSV to CSV",
            "spares",
            inputs.parts(folder, 100_000 // shrink),
            (*QUARTER, *to_csv),
            floors=6,
            megabytes=400,
            answer=total_stock,
            peers=(("stockpyl", "stockpyl_stock", 5),),
        ),
        Workload(
            "`spares`, a ledger of 1,000,000 rows, 20,000 parts, 48 months",
            "spares",
            inputs.ledger(folder, 1_000_000 // shrink),
            (*QUARTER, *to_csv),
            floors=10,
            megabytes=600,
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
            floors=10,
            megabytes=800,
            answer=last_mean,
            peers=(("SurPyval", "surpyval_leading", 1),),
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
