"""The words for what happened to a locomotive, and which services restart its age."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from locotool.core.arrays import Bools, Ints
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.codes import Codes
from locotool.inputs.tables.kinds import folded
from locotool.inputs.tables.words import Vocabulary
from locotool.language import tr

# From the lightest. ТО-4 is the turning of wheels and ТО-5 goes with storage, so they renew nothing.
_LEVELS = {"ТО-1": 1, "ТО-2": 2, "ТО-3": 3, "ТО-4": 0, "ТО-5": 0, "ПР-1": 4, "ПР-2": 5, "ПР-3": 6, "СР": 7, "КР": 8}
_LEVELS |= {"КР-1": 8, "КР-2": 8, "ПР": 4}
# As they are typed in either alphabet, by look or by sound.
_KINDS = {"ТО": "[тt][оo0]", "ПР": "[пpтt][рpr]", "СР": "[сcs][рpr]", "КР": "[кk][рpr]"}
_IN_FULL = {"ПР": "поточн|текущ", "СР": "середн|средн", "КР": "кап[іiи]тальн"}

FAILURE, START, END, SERVICE, CHECK = range(5)
EVENTS = Vocabulary(
    {
        "failure": "failed, fault, breakdown, unscheduled repair, відмова, отказ, НР, неплановий ремонт, "
        "неплановый ремонт, позаплановий ремонт, внеплановый ремонт",
        "start": "початок, начало",
        "end": "кінець, конец",
        "service": "maintenance, ТО, TO, ТР, обслуговування, обслуживание, технічне обслуговування, "
        "техническое обслуживание, поточний ремонт, текущий ремонт, середній ремонт, средний ремонт, "
        f"капітальний ремонт, капитальный ремонт, ТР-1, ТР-2, ТР-3, {', '.join(_LEVELS)}",
        "check": "inspection, перевірка, огляд, проверка, осмотр",
    },
    patterns={"failure": "[нhn][рpr]", "service": f"(?:{'|'.join(_KINDS.values())})(?:[–—‑]?[1-5][а-яa-z]?)?"},
)


@dataclass(frozen=True)
class Since:
    """The services that restart the age: one level and all heavier ones, or exactly those of a list."""

    names: list[Text]
    exactly: bool

    @property
    def shown(self) -> str:
        return ", ".join(self.names)


def service_name(text: str) -> str:
    """ "ТО-3" for "TO3", and "ПР-1" for "Текущий ремонт ТР-1". Any other word is only folded."""
    for kind, letters in _KINDS.items():
        if found := re.search(rf"\b{letters}(?:[-–—‑ .]*([1-5])[а-яa-z]?)?\b", text.casefold()):
            return f"{kind}-{found[1]}" if found[1] else kind
    return next((kind for kind, word in _IN_FULL.items() if re.match(word, text.casefold())), folded(text))


def service_names(written: Codes, own_words: Mapping[str, Text]) -> list[str]:
    """For each distinct word of a log. The user's own word for a level is that level."""
    meanings = {folded(word): service_name(meaning) for word, meaning in own_words.items()}
    levels = {word: name for word, name in meanings.items() if name in _LEVELS}
    return [levels.get(folded(text)) or service_name(text) for text in written.distinct]


def restarts(since: Since, event: Ints, written: Codes, names: list[str], notes: Notes) -> Bools:
    """The rows at which the age restarts."""
    planned = np.unique(written.which[event >= SERVICE]).tolist()
    first = since.names[0]
    if not planned:
        notes.stop(first.place, tr("the log has no service rows to count from; see that its event column is read"))
    found = listing([quoted(written.distinct[each]) for each in planned], 12)
    if not since.exactly and service_name(first) in _LEVELS:
        rows = _of_level(first, event, written, names, notes)
    elif not since.exactly and folded(first) in ("service", "обслуговування", "обслуживание"):
        rows = event == SERVICE
    else:
        rows = np.zeros(len(event), bool)
        for name in since.names:
            spelt = [folded(text) == folded(name) for text in written.distinct]
            own = (np.array(names) == service_name(name)) | spelt
            rows |= own[written.which] & (event >= SERVICE)
            if not own[planned].any() and service_name(name) not in _LEVELS:
                notes.stop(
                    name.place,
                    tr("{name} is no service of this log, which has {found}", name=quoted(name), found=found),
                )
    if not rows.any():
        notes.stop(first.place, tr("the log has no such service to count from; it has {found}", found=found))
    return rows


def _of_level(lightest: Text, event: Ints, written: Codes, names: list[str], notes: Notes) -> Bools:
    level = _LEVELS[service_name(lightest)]
    if not level:
        notes.stop(
            lightest.place,
            tr('{name} renews nothing; to count from it all the same, give it as a list: "[{name}]"', name=lightest),
        )
    services = np.unique(written.which[event == SERVICE]).tolist()
    if unranked := [written.distinct[each] for each in services if names[each] not in _LEVELS]:
        notes.warn(
            tr(
                "The level of these services is not known, so they do not restart the age: {names}. If one should, "
                'add --word "{word}={level}".',
                names=listing(list(map(quoted, unranked))),
                word=unranked[0],
                level=service_name(lightest),
            )
        )
    return (np.array([_LEVELS.get(name, 0) for name in names]) >= level)[written.which] & (event == SERVICE)
