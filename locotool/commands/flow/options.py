"""`flow` on the command line."""

from locotool.commands.common.options import CONFIDENCE, UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="flow",
    question=tr_later("How often does the fleet fail; is it getting worse?"),
    detail=tr_later(
        "Reads a failure log and gives the failure rate, its trend, and what fails most and costs the most time. It "
        "compares months, groups, or before and after a change. Needs attention: the fleet or a subsystem is getting "
        "worse, or a locomotive stands out."
    ),
    options=(
        KeyOption("running", tr_later("FILE"), tr_later("Table of each locomotive's run by month.")),
        KeyOption("from", tr_later("DATE"), tr_later("Count from this day, month or year: 2025-01.")),
        KeyOption("to", tr_later("DATE"), tr_later("Count up to the end of this day, month or year.")),
        KeyOption("by", tr_later("PERIOD"), tr_later("Rates by month, quarter or year; the last against a year ago.")),
        KeyOption("changed", tr_later("DATE"), tr_later("The first day after a change: did it help?")),
        KeyOption(
            "compare", tr_later("HEADER"), tr_later("Compare the groups in this column, such as series or depot.")
        ),
        KeyOption(
            "since", tr_later("SERVICE"), tr_later("Count age from each service of this level or a heavier one.")
        ),
        KeyOption("bin", tr_later("SPAN"), tr_later('Width of a bin: "50000 km".')),
        KeyOption("horizon", tr_later("SPAN"), tr_later("Forecast the number of failures over this run.")),
        KeyOption("roster", tr_later("FILE"), tr_later("Table with the columns locomotive, start, end.")),
        KeyOption("subsystem", tr_later("NAME"), tr_later("Count the failures of this subsystem only.")),
        CONFIDENCE,
        UNIT,
        USAGE,
    ),
    signs=("log", "regimes", "failure_rate"),
    table_key="log",
)
