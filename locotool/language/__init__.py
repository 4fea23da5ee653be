"""The one way to look a sentence up. English stands in the source, and each other language in a catalogue here.

A sentence is whole, with named placeholders: `tr("Order {count} parts.", count=3)`.
"""

from __future__ import annotations

import gettext
import string
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

ENGLISH = "en"
FOLDER = Path(__file__).parent
_spoken = ContextVar("language", default=ENGLISH)


def known_languages() -> list[str]:
    return [ENGLISH, *sorted(path.stem for path in FOLDER.glob("*.mo"))]


def spoken() -> str:
    return _spoken.get()


@contextmanager
def speaking(language: str) -> Iterator[None]:
    token = _spoken.set(language)
    try:
        yield
    finally:
        _spoken.reset(token)


def tr(sentence: str, /, **values: object) -> str:
    found = _catalogue(_spoken.get()).gettext(sentence)
    return _filled(found, values) if values else found


def tr_count(singular: str, plural: str, count: float, /, **values: object) -> str:
    """The form that fits `count`, which is a placeholder too. A fraction takes the form of 2."""
    whole = int(abs(count)) if count % 1 == 0 else 2
    shown = int(count) if count % 1 == 0 else count
    return _filled(_catalogue(spoken()).ngettext(singular, plural, whole), {"count": shown, **values})


def tr_in(context: str, sentence: str, /, **values: object) -> str:
    """For English words that mean one thing here and another elsewhere."""
    return _filled(_catalogue(spoken()).pgettext(context, sentence), values)


def tr_later(sentence: str) -> str:
    """Marks a sentence that is written down before the language is known. Pass it to `tr` when it is said."""
    return sentence


def with_decimal_mark(digits: str) -> str:
    return digits.replace(".", _catalogue(spoken()).pgettext("decimal mark", "."))


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    if language == ENGLISH:
        return gettext.NullTranslations()
    with (FOLDER / f"{language}.mo").open("rb") as stream:
        return gettext.GNUTranslations(stream)


class _Numbers(string.Formatter):
    """A number in a placeholder gets the marks of the language. To keep its point, pass it as text."""

    def format_field(self, value: object, format_spec: str) -> str:
        text = format(value, format_spec)
        if not isinstance(value, int | float):
            return text
        return with_decimal_mark(text.replace(",", _catalogue(spoken()).pgettext("thousands mark", ",")))


def _filled(sentence: str, values: dict[str, object]) -> str:
    if any(isinstance(value, int | float) for value in values.values()):
        return _Numbers().vformat(sentence, (), values)
    return sentence.format_map(values) if values else sentence
