"""The commands and their own options. Light, so that `--help` loads no mathematics."""

from __future__ import annotations

from typing import Literal, NamedTuple


class KeyOption(NamedTuple):
    """An option that sets the key of the same name."""

    key: str
    metavar: str
    help: str
    shape: Literal["value", "values", "names", "pairs", "filters", "files", "flag"] = "value"


class Command(NamedTuple):
    name: str
    question: str
    detail: str
    options: tuple[KeyOption, ...]
    signs: tuple[str, ...] = ()  # keys that mark a file as meant for this command
    table_key: str | None = None  # the key that a table given directly stands for
    takes_files: bool = True
    instead_of_path: str | None = None  # a key whose option names a table that is enough by itself

    @property
    def module(self) -> str:
        return f"locotool.commands.{self.name.replace('-', '_')}"


_UNIT = KeyOption("unit", "UNIT", 'Unit of bare numbers and of results: km, "1000 km", h, day.')
_USAGE = KeyOption("usage", "RUNNING", 'What one locomotive runs: "450 km/day", "16 h/day". Repeat for both.', "values")
_CURRENT_PERIOD = KeyOption("current_period", "SPAN", 'Today\'s period, to compare with: "30000 km".')
_RESOURCE = KeyOption("resource", "SPAN", "The longest period that the rules allow.")
_CONFIDENCE = KeyOption("confidence", "SHARE", "Confidence of the limits; 0.95 if not given.")

COMMANDS = {
    command.name: command
    for command in (
        Command(
            "reliability",
            "Which element is weak, and what should we do first?",
            "Gives the probability that a system works through its mission, ranks its elements, and finds what to "
            "duplicate, upgrade or restore. Needs attention: the reliability is below the target.",
            (
                KeyOption("target", "SHARE", "The reliability required: 0.95."),
                KeyOption("mission", "SPAN", 'The run to get through: "50000 km".'),
                KeyOption("duplicate", "NAME", "What if this element had a twin? Repeatable.", "names"),
                KeyOption("improve", "NAME=SHARE", "What if it had this reliability? Repeatable.", "pairs"),
                KeyOption("budget", "MONEY", "Find the best upgrades and copies for this sum."),
                KeyOption("failed", "NAME", "Failed elements, to put in repair order. Repeatable.", "names"),
                KeyOption("cut_sets", "N", "List the N likeliest ways to fail."),
                _UNIT,
                _USAGE,
            ),
            signs=("elements", "blocks", "structure"),
        ),
        Command(
            "interval",
            "How often should we service, to stay in traffic?",
            "Finds the period with the most time in traffic, and the longest that meets your floors. "
            "Needs attention: no period meets the floors, or today's does not.",
            (
                _CURRENT_PERIOD,
                KeyOption("min_availability", "SHARE", "Floor for time in traffic, planned service aside."),
                KeyOption("min_utilisation", "SHARE", "Floor for time in traffic, out of all time."),
                _RESOURCE,
                _UNIT,
                _USAGE,
            ),
            signs=("service_time", "variants", "stages", "parameters", "min_availability", "min_utilisation"),
        ),
        Command(
            "cost-period",
            "How often should we service, to spend least?",
            "Finds the period with the least cost of services and failures together. "
            "Needs attention: today's period costs over 5 % more than the best.",
            (
                _CURRENT_PERIOD,
                KeyOption("horizon", "SPAN", "Give the total cost over this run."),
                _RESOURCE,
                _UNIT,
                _USAGE,
            ),
            signs=("mean_life", "life_sd", "element_price", "service_cost", "repair_cost"),
        ),
        Command(
            "spares",
            "How many parts should we hold, and what do we order?",
            "Finds the least stock of each part that keeps its risk of running short, and the purchase list. "
            "Needs attention: there is something to order.",
            (
                KeyOption("risk", "SHARE", "Accepted chance that a part runs short; 0.05 if not given."),
                KeyOption("horizon", "SPAN", 'Time until the next order: "90 days".'),
                KeyOption("fleet", "N", "Number of locomotives."),
                _USAGE,
                KeyOption("budget", "MONEY", "Spend at most this, with the least shortage."),
                KeyOption("kit_risk", "SHARE", "Spend least, with this chance that any part runs short."),
                KeyOption("history", "FILE", "The store's ledger, or month columns. Repeatable.", "files"),
                KeyOption("history_from", "MONTH", "The first month of the history to use: 2025-01."),
                KeyOption("history_to", "MONTH", "The last month of the history to use."),
                KeyOption("issues", "SIGN", "The sign of an issue in the ledger: negative or positive."),
                KeyOption("blanks", "MEANING", "What a blank month is: zero or unobserved."),
                KeyOption("issued_in", "SPAN", 'The time that a turnover sheet covers: "1 quarter".'),
                KeyOption("add_unlisted", "", "Also order the parts that only the ledger has.", "flag"),
                KeyOption("loose_codes", "", "Take 00417 and 417, or a-1 and A-1, for one part.", "flag"),
                KeyOption("backtest", "N", "Replay the last N windows of the history."),
                _UNIT,
            ),
            signs=("parts", "history"),
            table_key="parts",
            instead_of_path="history",
        ),
        Command(
            "flow",
            "How often does the fleet fail; is it getting worse?",
            "Reads a failure log and gives the failure rate, its trend, and the subsystems and locomotives that "
            "fail most. Needs attention: the trend is worsening, or a locomotive stands out.",
            (
                KeyOption("bin", "SPAN", 'Width of a bin: "50000 km".'),
                KeyOption("horizon", "SPAN", "Forecast the number of failures over this run."),
                KeyOption("roster", "FILE", "DraftTable with the columns locomotive, start, end."),
                KeyOption("subsystem", "NAME", "Count the failures of this subsystem only."),
                _CONFIDENCE,
                _UNIT,
                _USAGE,
            ),
            signs=("log", "regimes", "failure_rate"),
            table_key="log",
        ),
        Command(
            "fit",
            "Which life law do our records follow?",
            "Fits life laws to the ages of failed and running parts, for the other commands to use. "
            "Its results never need attention.",
            (
                KeyOption("law", "LAW", "Fit only this: exponential, weibull, gamma, normal, lognormal or dn."),
                KeyOption("shape", "NUMBER", "Fix the shape, for very few failures."),
                KeyOption("horizon", "SPAN", "Forecast failures of the running parts over this run."),
                _CONFIDENCE,
                _UNIT,
                _USAGE,
            ),
            signs=("lives",),
            table_key="lives",
        ),
        Command(
            "nomogram",
            "Print a stock chart for a store with no computer.",
            "For each stock, the largest mean demand that it covers at four risks. --plot draws it on an A4 page.",
            (KeyOption("max_stock", "N", "The largest stock; 40 if not given."),),
            takes_files=False,
        ),
    )
}
