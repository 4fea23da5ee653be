"""Names as a person reads them. Those that are made up for want of one stay English for programs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from locotool.inputs.errors import listing
from locotool.language import tr

_MADE_UP = re.compile(r"\(not given\)|\b(common cause|upgrade) ([0-9]+)(?=$|,)")


def for_people(name: str) -> str:
    return _MADE_UP.sub(_translated, name)


def words_for(names: Iterable[str | None]) -> dict[str, str]:
    return {name: for_people(name) for name in names if name and _MADE_UP.search(name)}


def in_a_sentence(names: Sequence[str], most: int = 3) -> str:
    names = list(map(for_people, names))
    if 1 < len(names) <= most:
        return tr("{names} and {last}", names=", ".join(names[:-1]), last=names[-1])
    return listing(names, most)


def without_copy_number(name: str) -> str:
    return re.sub(r"\[[0-9]+\]$", "", name)


def _translated(made_up: re.Match[str]) -> str:
    if made_up[1] == "common cause":
        return tr("common cause {number}", number=made_up[2])
    return tr("upgrade {number}", number=made_up[2]) if made_up[1] else tr("(not given)")
