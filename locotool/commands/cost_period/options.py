"""`cost-period` on the command line."""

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
    name="cost-period",
    question=tr_later("How often should we service, to spend least?"),
    detail=tr_later(
        "Finds the period with the least cost of services and failures together. Needs attention: today's period costs "
        "over 5 % more than the best."
    ),
    options=(
        CURRENT_PERIOD,
        KeyOption("horizon", tr_later("SPAN"), tr_later("Give the total cost over this run.")),
        MIN_RELIABILITY,
        RESOURCE,
        CONFIDENCE,
        UNIT,
        USAGE,
    ),
    signs=("mean_life", "life_sd", "element_price", "service_cost", "repair_cost"),
)
