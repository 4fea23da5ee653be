"""Take each description in a source through its command. No failure escapes as an exception."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from locotool.commands.catalogue import COMMANDS
from locotool.inputs.descriptions.overrides import Override, overridden
from locotool.inputs.descriptions.sources import Source, descriptions
from locotool.inputs.descriptions.tree import Keys, Text, from_python, plain_key
from locotool.inputs.errors import Fault, InputError, Place, faults_of
from locotool.inputs.job import Job
from locotool.report import Report, Wanted, finish


class Request(NamedTuple):
    command: str
    overrides: tuple[Override, ...]
    wanted: Wanted


@dataclass
class Outcome:
    reports: list[Report] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # every file that was opened


def answer_source(request: Request, source: Source) -> Outcome:
    outcome = Outcome(files=[Path(source.name)])
    encoding = next((str(each.value) for each in request.overrides if each.key == "encoding"), None)
    try:
        for number, (root, faults) in enumerate(descriptions(source, COMMANDS[request.command].table_key, encoding)):
            name = Path(source.name).stem + (f" ({number + 1})" if number else "")
            if root or not faults:
                _answer(request, root, faults, name, outcome, source.piped)
            else:
                outcome.faults += faults
    except (InputError, MemoryError) as error:
        outcome.faults += _faults(error, source.name)
    return outcome


def answer_mapping(request: Request, mapping: Mapping[str, Any], source: str) -> Outcome:
    outcome, root = Outcome(), from_python(mapping, Place(source))
    assert isinstance(root, Keys)
    _answer(request, root, [], request.command.capitalize(), outcome, None)
    return outcome


def _answer(
    request: Request, root: Keys, faults: list[Fault], name: str, outcome: Outcome, piped: bytes | None
) -> None:
    job, first_file = None, len(outcome.files)
    try:
        job = Job(overridden(root, request.overrides), faults, outcome.files, piped)
        # The methods lean on inf and NaN for what does not exist; `finish` turns them into None.
        with np.errstate(all="ignore"):
            draft = import_module(COMMANDS[request.command].module).answer(job)
            own_name = job.setting("name")
            name = str(own_name) if isinstance(own_name, Text) else name
            report = finish(draft, request.wanted, source=job.source, name=name, warnings=job.warnings)
        if request.wanted.inputs:
            report._layout.inputs = job.inputs_used(first_file)
        outcome.reports.append(report)
    except InputError as error:
        meant = [] if job and job.keys_fit else _meant_for_another(request.command, root)
        outcome.faults += meant or _faults(job.with_faults(error) if job else error, root.place.source)
    except Exception as error:
        outcome.faults += _faults(error, root.place.source)


def _faults(error: Exception, source: str) -> list[Fault]:
    if isinstance(error, InputError):
        return faults_of(error, Place(source))
    if isinstance(error, MemoryError):
        return [Fault(source, None, "there is not enough memory for this input; split it")]
    return [Fault(source, None, f"locotool failed on this input ({error!r}); please report it, with the file")]


def _meant_for_another(command: str, root: Keys) -> list[Fault]:
    """A file that has more of the keys that mark another command's files than of this one's."""
    keys = {plain_key(key) for key in root}
    signs = {name: sorted(keys.intersection(each.signs)) for name, each in COMMANDS.items()}
    likeliest = max(signs, key=lambda name: len(signs[name]))
    if len(signs[likeliest]) <= len(signs[command]):
        return []
    message = f"this file is for locotool {likeliest}, not for {command}: it has {', '.join(signs[likeliest])}"
    return [Fault(root.place.source, root.place.line, message)]
