"""`nomogram` on the command line."""

from locotool.commands.common.options import Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="nomogram",
    question=tr_later("Print a stock chart for a store with no computer."),
    detail=tr_later(
        "For each stock, the largest mean demand that it covers at four risks. --plot draws it on an A4 page."
    ),
    options=(KeyOption("max_stock", "N", tr_later("The largest stock; 40 if not given.")),),
    takes_files=False,
)
