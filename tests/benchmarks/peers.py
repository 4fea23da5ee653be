"""Each peer on the same input, as its user would script it: `python peers.py FUNCTION PATH` prints one answer.

This runs in the peers' own environment. Every function imports only what it needs.
"""

import csv
import sys
from pathlib import Path


def description(path):
    import yaml

    return yaml.load(Path(path).read_text(), yaml.CSafeLoader)


def leading_number(text):
    return float(text.split()[0])


def stockpyl_stock(path):
    from stockpyl.newsvendor import newsvendor_poisson

    total, report = 0, csv.writer(sys.stderr)
    with Path(path).open() as table:
        for row in csv.DictReader(table):
            mean = float(row["demand (per year)"]) * (90 + float(row["lead_time (days)"])) / 365
            stock = newsvendor_poisson(0.05, 0.95, mean)[0]
            report.writerow([row["part"], stock])
            total += stock
    return total


def repyability_systems(path):
    """The sum of the reliabilities, with each element's Birnbaum importance worked out too."""
    files = sorted(Path(path).glob("*.yaml")) if Path(path).is_dir() else [path]
    total = 0.0
    for tree in map(fault_tree, map(description, files)):
        tree.birnbaum_importance()
        total += 1 - float(tree.top_event_probability())
    return total


def fault_tree(system):
    from repyability import FaultTree

    gates = {}

    def add(node, name=None):
        if isinstance(node, str) and name is None:
            return node
        node, name = {"series": [node]} if isinstance(node, str) else node, name or f"gate {len(gates)}"
        gates[name] = None
        members = [add(each) for each in node.get("series") or node.get("parallel") or node["of"]]
        vote = ("vote", len(members) - node.get("at_least", 0) + 1, members)
        gates[name] = ("or", members) if "series" in node else ("and", members) if "parallel" in node else vote
        return name

    for name, node in system.get("blocks", {}).items():
        add(node, name)
    add(system.get("structure") or {"series": list(system["elements"])}, "the system")
    events = {
        name: float(each["unreliability"]) if isinstance(each, dict) else 1 - each
        for name, each in system["elements"].items()
    }
    return FaultTree(gates, events)


def age_problem(path):
    """The most time in traffic is the least cost, when the costs are the times."""
    given = description(path)
    life = leading_number(given["life"]["scale"]), given["life"]["shape"]
    if "service_cost" in given:
        return *life, given["service_cost"], given["repair_cost"]
    return *life, leading_number(given["service_time"]), 24 * leading_number(given["repair_time"])


def repyability_period(path):
    from repyability import NonRepairable
    from surpyval import Weibull

    scale, shape, service, repair = age_problem(path)
    part = NonRepairable(Weibull.from_params([scale, shape]))
    part.set_costs_planned_and_unplanned(cp=service, cu=repair)
    return part.find_optimal_replacement()


def relife_period(path):
    from relife.lifetime_models import Weibull
    from relife.policies import AgeReplacementPolicy

    # In units of the scale, where its solver starts near the answer.
    scale, shape, service, repair = age_problem(path)
    return scale * AgeReplacementPolicy(Weibull(shape, 1.0)).compute_optimal_ar(cp=service, cf=repair)


def surpyval_leading(path):
    import pandas as pd
    from surpyval.recurrent import NonParametricCounting

    log = pd.read_csv(path)
    fitted = NonParametricCounting.fit(log["at (km)"], log["locomotive"], (log["event"] == "end").astype(int))
    return fitted.mcf_hat[-1]


def statsforecast_tsb(path):
    """Only a mean for each part, and no stock."""
    import pandas as pd
    from statsforecast import StatsForecast
    from statsforecast.models import TSB

    ledger = pd.read_csv(path, parse_dates=["date"])
    ledger["ds"] = ledger["date"].dt.to_period("M").dt.to_timestamp()
    months = ledger.groupby(["part", "ds"])["quantity"].sum().unstack(fill_value=0).stack().reset_index()
    months.columns = ["unique_id", "ds", "y"]
    return StatsForecast([TSB(0.1, 0.1)], freq="MS").forecast(df=months, h=3)["TSB"].sum()


def surpyval_degradation(path):
    """A straight line for each item, and a Weibull law of the runs at which they reach the limit."""
    import pandas as pd
    from surpyval.degradation import DegradationAnalysis

    table = pd.read_csv(path)
    return DegradationAnalysis.fit(table["at (km)"], table["value"], table["item"], threshold=25).mean()


def lifelines_laws(path):
    import pandas as pd
    from lifelines import ExponentialFitter, LogNormalFitter, WeibullFitter

    lives = pd.read_csv(path)
    fits = [
        kind().fit(lives["life (km)"], lives["status"] == "failed")
        for kind in (ExponentialFitter, LogNormalFitter, WeibullFitter)
    ]
    return min(fits, key=lambda each: each.AIC_).log_likelihood_


if __name__ == "__main__":
    print(float(globals()[sys.argv[1]](sys.argv[2])))
