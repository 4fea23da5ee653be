"""A folder for each command: `description.py` has its keys, `answer.py` decides, and `result.py` puts that in words."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from locotool.inputs.errors import InputError, Place, joined, suggestion
from locotool.inputs.values.languages import chosen_language
from locotool.language import speaking, spoken, tr
from locotool.report.public import Report, report_of
from locotool.report.result import Wanted


def run(
    command: str,
    path_or_mapping: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    /,
    *,
    lang: str | None = None,
    **overrides: Any,
) -> Report:
    """Answer one description: a YAML file, a table, or the same keys as a mapping.

    Each override sets a key, as `--set` does. `lang` is the language of the sentences, as `--lang` is.
    Raises `InputError` if the input cannot be used.
    """
    with speaking(chosen_language(lang)):
        return _run(command, path_or_mapping, overrides)


def _run(command: str, path_or_mapping: object, overrides: Mapping[str, Any]) -> Report:
    from locotool.commands.catalogue import COMMANDS
    from locotool.commands.runner import Request, answer_mapping, answer_source
    from locotool.inputs.descriptions.overrides import Override
    from locotool.inputs.descriptions.paths import expanded
    from locotool.inputs.descriptions.sources import InputFile

    if command not in COMMANDS:
        raise InputError(
            tr('"{command}" is not a command; {way_out}', command=command, way_out=suggestion(str(command), COMMANDS))
        )
    request = Request(command, tuple(Override(key, value, key) for key, value in overrides.items()), Wanted(), spoken())
    if isinstance(path_or_mapping, str | os.PathLike):
        harvest = answer_source(request, InputFile(expanded(os.fspath(path_or_mapping))))
    elif path_or_mapping is None or isinstance(path_or_mapping, Mapping):
        harvest = answer_mapping(request, path_or_mapping or {}, "<mapping>")
    else:
        raise InputError(tr("give a path or a mapping, not a {name}", name=type(path_or_mapping).__name__))
    if harvest.faults:
        raise joined(harvest.faults)
    if len(harvest.results) > 1:
        message = tr(
            "holds {results} descriptions, and run answers one; give each a file of its own",
            results=len(harvest.results),
        )
        raise InputError(message, Place(harvest.results[0].source))
    return report_of(harvest.results[0])
