"""Which level a typed name means. ТО-3 is also TO-3 and то 3, and ПР-1 is PR-1."""

from __future__ import annotations

from collections.abc import Sequence

from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.codes import likeness
from locotool.inputs.tables.kinds import folded
from locotool.language import tr

_TYPED_FOR = str.maketrans("з–—‑", "3---")
_BY_SOUND = str.maketrans("абвгдеклмнопрстуф", "abvhdeklmnoprstuf")


def _by_look(name: str) -> str:
    return likeness(folded(name.casefold().translate(_TYPED_FOR)))


def _by_sound(name: str) -> str:
    return _by_look(name.casefold().translate(_BY_SOUND))


def level_called(typed: Text, names: Sequence[str], notes: Notes) -> int:
    """Its position. An unknown name is refused."""
    if typed in names:
        return names.index(typed)
    for spelling in (str.casefold, _by_look, _by_sound):
        alike = [level for level, name in enumerate(names) if spelling(name) == spelling(typed)]
        if len(alike) == 1:
            return alike[0]
    # No nearest name is offered: ПР-2 is near to ПР-3, and is another level.
    notes.refuse(
        typed.place,
        tr("{level} is not a level here; choose from {names}", level=quoted(typed), names=listing(names, 8)),
    )
    return 0


def check_names_differ(names: Sequence[Text], notes: Notes) -> None:
    for level, name in enumerate(names):
        if name in names[:level]:
            notes.refuse(name.place, tr("{level} is the name of two levels; rename one", level=quoted(name)))
