"""`wear` on the command line."""

from locotool.commands.common.options import UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="wear",
    question=tr_later("What wears to its limit before the next repair?"),
    detail=tr_later(
        "From measurements of wheels, brushes or blocks, forecasts the run that each has left. Needs attention: "
        "something is past its limit, or due within the horizon."
    ),
    options=(
        KeyOption(
            "limit",
            tr_later("[NAME=]VALUE"),
            tr_later('The value at which an item is worn out: 25. For several parameters, repeat it: "flange=25".'),
            shape="value_or_pairs",
        ),
        KeyOption("horizon", tr_later("SPAN"), tr_later('The run ahead, from each last measurement: "50000 km".')),
        KeyOption("risk", tr_later("SHARE"), tr_later("Accepted chance of passing the limit; 0.05 if not given.")),
        KeyOption(
            "new",
            tr_later("[NAME=]VALUE"),
            tr_later("The value of a new item: 33. It gives the life law, and the direction of wear."),
            shape="value_or_pairs",
        ),
        KeyOption("backtest", "", tr_later("Hide each last measurement, and try the forecast on it."), shape="flag"),
        UNIT,
        USAGE,
    ),
    signs=("measurements", "limit"),
    table_key="measurements",
)
