"""The language that the user asks for. The system's locale never decides."""

from __future__ import annotations

import os
import re

from locotool.inputs.errors import InputError, quoted
from locotool.language import ENGLISH, known_languages, tr


def chosen_language(asked: object = None) -> str:
    """`uk`, or a locale's name such as `uk_UA.UTF-8`."""
    name = os.environ.get("LOCOTOOL_LANG") or ENGLISH if asked is None else str(asked)
    language = re.split("[-_.]", name.strip().lower())[0]
    if language != ENGLISH and language not in known_languages():
        known = ", ".join(known_languages())
        if asked is None:
            raise InputError(
                tr(
                    "LOCOTOOL_LANG is {name}, which is no known language; choose from {known}",
                    name=quoted(name),
                    known=known,
                )
            )
        raise InputError(tr("{name} is no known language; choose from {known}", name=quoted(name), known=known))
    return language
