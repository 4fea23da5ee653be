"""Users' text stays text."""

from __future__ import annotations

import re

# Control characters, the marks that turn text around, and bytes of a file name that were no text.
_HIDDEN = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def without_controls(text: str) -> str:
    """Control characters spelt out, so that no terminal obeys them. Tabs and line breaks stay."""
    return text if text.isprintable() else _HIDDEN.sub(lambda found: ascii(found[0])[1:-1], text)


def visible(text: str) -> str:
    """The same, on one line."""
    return without_controls(text).replace("\n", " ").replace("\t", " ")
