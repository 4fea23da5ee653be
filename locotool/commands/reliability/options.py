"""`reliability` on the command line."""

from locotool.commands.common.options import UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="reliability",
    question=tr_later("Which element is weak, and what should we do first?"),
    detail=tr_later(
        "Gives the probability that a system works through its mission, ranks its elements, and finds what to "
        "duplicate, upgrade or restore. Needs attention: the reliability is below the target."
    ),
    options=(
        KeyOption("target", tr_later("SHARE"), tr_later("The reliability required: 0.95.")),
        KeyOption("mission", tr_later("SPAN"), tr_later('The run to get through: "50000 km".')),
        KeyOption(
            "duplicate", tr_later("NAME"), tr_later("What if this element had a twin? Repeatable."), shape="names"
        ),
        KeyOption(
            "improve", tr_later("NAME=SHARE"), tr_later("What if it had this reliability? Repeatable."), shape="pairs"
        ),
        KeyOption("twin_share", tr_later("SHARE"), tr_later("Share of failures that take a twin as well: 0.1.")),
        KeyOption("budget", tr_later("MONEY"), tr_later("Find the best upgrades and copies for this sum.")),
        KeyOption(
            "failed", tr_later("NAME"), tr_later("Failed elements, to put in repair order. Repeatable."), shape="names"
        ),
        KeyOption("cut_sets", "N", tr_later("List the N likeliest ways to fail.")),
        KeyOption("running", tr_later("FILE"), tr_later("With a journal: each locomotive's run by month.")),
        KeyOption("roster", tr_later("FILE"), tr_later("With a journal: the list of the whole fleet.")),
        KeyOption("from", tr_later("DATE"), tr_later("With a journal: count from this day, month or year.")),
        KeyOption("to", tr_later("DATE"), tr_later("With a journal: count up to the end of this one.")),
        UNIT,
        USAGE,
    ),
    signs=("elements", "blocks", "structure"),
    table_key="elements",
)
