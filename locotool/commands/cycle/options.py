"""`cycle` on the command line."""

from locotool.commands.common.options import UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="cycle",
    question=tr_later("Which service cycle is best, and where does each job go?"),
    detail=tr_later(
        "Chooses the periods of all levels and the level of each job, together. Needs attention: today's cycle costs "
        "over 5 % more, or takes a job or a level past its limit."
    ),
    options=(
        KeyOption("fix", tr_later("LEVEL=SPAN"), tr_later('Fix a period: "ТО-3=15000 km". Repeatable.'), shape="pairs"),
        KeyOption("step", tr_later("SPAN"), tr_later('Every period is a multiple of this: "1000 km".')),
        KeyOption("downtime_cost", tr_later("MONEY"), tr_later("The cost of one hour out of traffic.")),
        KeyOption("fleet", "N", tr_later("Number of locomotives.")),
        USAGE,
        UNIT,
    ),
    signs=("levels", "jobs"),
)
