"""`flow` on the command line."""

from locotool.commands.common.options import CONFIDENCE, UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="flow",
    question=tr_later("How often does the fleet fail; is it getting worse?"),
    detail=tr_later(
        "Reads a failure log and gives the failure rate, its trend, and the subsystems and locomotives that fail most. "
        "Needs attention: the trend is worsening, or a locomotive stands out."
    ),
    options=(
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
