"""`spares` on the command line."""

from locotool.commands.common.options import RECORDS_END, UNIT, USAGE, Command, KeyOption
from locotool.language import tr_later

COMMAND = Command(
    name="spares",
    question=tr_later("How many parts should we hold, and what do we order?"),
    detail=tr_later(
        "Finds the least stock of each part that keeps its risk of running short, and the purchase list. Needs "
        "attention: there is something to order."
    ),
    options=(
        KeyOption("risk", tr_later("SHARE"), tr_later("Accepted chance that a part runs short; 0.05 if not given.")),
        KeyOption("horizon", tr_later("SPAN"), tr_later('Time until the next order: "90 days".')),
        KeyOption("fleet", "N", tr_later("Number of locomotives.")),
        USAGE,
        KeyOption("budget", tr_later("MONEY"), tr_later("Spend at most this, with the least shortage.")),
        KeyOption("kit_risk", tr_later("SHARE"), tr_later("Spend least, with this chance that any part runs short.")),
        KeyOption(
            "history", tr_later("FILE"), tr_later("The store's ledger, or month columns. Repeatable."), shape="files"
        ),
        KeyOption("history_from", tr_later("MONTH"), tr_later("The first month of the history to use: 2025-01.")),
        KeyOption("history_to", tr_later("MONTH"), tr_later("The last month of the history to use.")),
        KeyOption("issues", tr_later("SIGN"), tr_later("The sign of an issue in the ledger: negative or positive.")),
        KeyOption("blanks", tr_later("MEANING"), tr_later("What a blank month is: zero or unobserved.")),
        KeyOption("issued_in", tr_later("SPAN"), tr_later('The time that a turnover sheet covers: "1 quarter".')),
        KeyOption("add_unlisted", "", tr_later("Also order the parts that only the ledger has."), shape="flag"),
        KeyOption("loose_codes", "", tr_later("Take 00417 and 417, or a-1 and A-1, for one part."), shape="flag"),
        KeyOption("replaced", tr_later("OLD=NEW"), tr_later("A part's code has changed. Repeatable."), shape="pairs"),
        RECORDS_END,
        KeyOption("backtest", "N", tr_later("Replay the last N windows of the history.")),
        UNIT,
    ),
    signs=("parts", "history"),
    table_key="parts",
    instead_of_path="history",
)
