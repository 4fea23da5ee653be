"""A module for each command: its schema, its call into the core, and its result."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import Any

from locotool.inputs.errors import InputError, Place, joined, suggestion
from locotool.report.public import Report, report_of
from locotool.report.result import Wanted


def run(
    command: str, path_or_mapping: str | os.PathLike[str] | Mapping[str, Any] | None = None, /, **overrides: Any
) -> Report:
    """Answer one description: a YAML file, a table, or the same keys as a mapping.

    Each override sets a key, as `--set` does. Raises `InputError` if the input cannot be used.
    """
    from locotool.commands.catalogue import COMMANDS
    from locotool.commands.runner import Request, answer_mapping, answer_source
    from locotool.inputs.descriptions.overrides import Override
    from locotool.inputs.descriptions.sources import Source

    if command not in COMMANDS:
        raise InputError(f'"{command}" is not a command; {suggestion(str(command), COMMANDS)}')
    request = Request(command, tuple(Override(key, value, key) for key, value in overrides.items()), Wanted())
    if isinstance(path_or_mapping, str | os.PathLike):
        outcome = answer_source(request, Source(os.fspath(path_or_mapping)))
    elif path_or_mapping is None or isinstance(path_or_mapping, Mapping):
        outcome = answer_mapping(request, path_or_mapping or {}, "<mapping>")
    else:
        raise InputError(f"give a path or a mapping, not a {type(path_or_mapping).__name__}")
    if outcome.faults:
        raise joined(outcome.faults)
    if len(outcome.results) > 1:
        message = f"holds {len(outcome.results)} descriptions, and run answers one; give each a file of its own"
        raise InputError(message, Place(outcome.results[0].source))
    return report_of(outcome.results[0])
