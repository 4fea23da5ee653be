"""`interval` on the command line."""

from locotool.commands.common.options import (
    CONFIDENCE,
    CURRENT_PERIOD,
    MIN_RELIABILITY,
    RESOURCE,
    UNIT,
    USAGE,
    Command,
    KeyOption,
)
from locotool.language import tr_later

COMMAND = Command(
    name="interval",
    question=tr_later("How often should we service, to stay in traffic?"),
    detail=tr_later(
        "Finds the period with the most time in traffic, and the longest that meets your floors. Needs attention: no "
        "period meets the floors, or today's does not."
    ),
    options=(
        CURRENT_PERIOD,
        KeyOption("min_availability", tr_later("SHARE"), tr_later("Floor for time in traffic, planned service aside.")),
        KeyOption("min_utilisation", tr_later("SHARE"), tr_later("Floor for time in traffic, out of all time.")),
        MIN_RELIABILITY,
        RESOURCE,
        CONFIDENCE,
        UNIT,
        USAGE,
    ),
    signs=("service_time", "variants", "stages", "parameters", "min_availability", "min_utilisation"),
)
