"""Take each description in a source through its command. No failure escapes as an exception."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple, get_type_hints

import numpy as np

from locotool.commands.catalogue import COMMANDS
from locotool.inputs.descriptions.named_files import NamedFiles
from locotool.inputs.descriptions.overrides import Override, overridden
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.descriptions.sources import InputFile, descriptions
from locotool.inputs.descriptions.tree import Items, Keys, flow_text, from_python, keys_at, plain_key
from locotool.inputs.errors import Fault, InputError, Place, faults_of, joined
from locotool.inputs.notes import Notes
from locotool.inputs.reader import Reader
from locotool.language import ENGLISH, speaking, tr
from locotool.report import Draft, Outline
from locotool.report.result import Result, Wanted, finish


class Request(NamedTuple):
    command: str
    overrides: tuple[Override, ...]
    wanted: Wanted
    language: str = ENGLISH  # a worker process inherits none


@dataclass
class Harvest:
    results: list[Result] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)  # every file that was opened


def answer_source(request: Request, source: InputFile) -> Harvest:
    with speaking(request.language):
        return _answer_each(request, source)


def _answer_each(request: Request, source: InputFile) -> Harvest:
    path = source.path
    harvest = Harvest(files=[path])
    encoding = next((str(each.value) for each in request.overrides if each.key == "encoding"), None)
    try:
        for number, (root, faults) in enumerate(descriptions(source, COMMANDS[request.command].table_key, encoding)):
            name = path.stem + (f" ({number + 1})" if number else "")
            if root or not faults:
                _answer(request, root, faults, name, harvest, source.piped)
            else:
                harvest.faults += faults
    except (InputError, MemoryError) as error:
        harvest.faults += _faults(error, source.name)
    return harvest


def answer_mapping(request: Request, mapping: Mapping[str, Any], source: str) -> Harvest:
    harvest, root = Harvest(), from_python(mapping, Place(source))
    assert isinstance(root, Keys)
    _answer(request, root, [], request.command.capitalize(), harvest, None)
    return harvest


def answer_options(request: Request) -> Harvest:
    """With no file but those that the options name. The result is called after the first of them."""
    key = COMMANDS[request.command].instead_of_path
    named = [each.value for each in request.overrides if each.key == key]
    if not named:
        return answer_mapping(request, {}, request.command)
    source, harvest = str(named[0][0] if isinstance(named[0], list) else named[0]), Harvest()
    _answer(request, keys_at(Place(source)), [], Path(source).stem, harvest, None)
    return harvest


def _answer(
    request: Request, root: Keys, faults: list[Fault], name: str, harvest: Harvest, piped: bytes | None
) -> None:
    notes, files, keys_fit = Notes(faults), NamedFiles(piped), False
    source = root.place.source
    try:
        keys = overridden(root, request.overrides)
        command = import_module(COMMANDS[request.command].module)
        schema = _schema_of(command.answer)
        reader = Reader.of(keys, notes, files)
        given = reader.describe(keys, schema)
        keys_fit = schema.known_keys().issuperset(map(plain_key, keys))
        # The methods lean on inf and NaN for what does not exist; `finish` turns them into None.
        with np.errstate(all="ignore"):
            draft = command.answer(given, reader)
            if isinstance(draft, Outline):
                draft = draft.line if request.wanted.is_only_a_line else draft.in_full()
            if reader.accounts:
                from locotool.commands.common.what_was_read import reading_summary, reading_tables

                draft.tables += reading_tables(reader.accounts)
                draft.reading = reading_summary(reader.accounts)
            result = finish(draft, request.wanted, source=source, name=str(given.name or name), warnings=notes.warnings)
        if request.wanted.inputs:
            result.inputs = _inputs_used(keys, files)
        harvest.results.append(result)
    except InputError as error:
        meant = [] if keys_fit else _meant_for_another(request.command, root)
        harvest.faults += meant or _faults(joined([*notes.faults, *_faults(error, source)]), source)
    except Exception as error:
        harvest.faults += _faults(error, source)
    harvest.files += files.opened


@cache
def _schema_of(answer: Callable[..., Draft | Outline]) -> type[Section]:
    """A command names its keys by the type of its first argument."""
    return next(iter(get_type_hints(answer).values()))


def _inputs_used(keys: Keys, files: NamedFiles) -> list[tuple[str, str]]:
    """The keys as they stood after overrides, and the files that they led to, for a printed report."""
    used = []
    for key, node in keys.items():
        if isinstance(node, Keys):
            lines = [f"{name}: {flow_text(inner)}" for name, inner in node.items()]
        else:
            lines = [*map(flow_text, node)] if isinstance(node, Items) else [flow_text(node)]
        more = [tr("... and {count} more", count=len(lines) - 60)] if len(lines) > 60 else []
        used.append((str(key), "\n".join(lines[:60] + more)))
    named = dict.fromkeys(map(str, files.opened))
    return [*used, (tr("files read"), "\n".join(named))] if named else used


def _faults(error: Exception, source: str) -> list[Fault]:
    if isinstance(error, InputError):
        return faults_of(error, Place(source))
    if isinstance(error, MemoryError):
        return [Fault(source, None, tr("there is not enough memory for this input; split it"))]
    return [
        Fault(
            source,
            None,
            tr("locotool failed on this input ({error}); please report it, with the file", error=repr(error)),
        )
    ]


def _meant_for_another(command: str, root: Keys) -> list[Fault]:
    """A file that has more of the keys that mark another command's files than of this one's."""
    keys = {plain_key(key) for key in root}
    signs = {name: sorted(keys.intersection(each.signs)) for name, each in COMMANDS.items()}
    likeliest = max(signs, key=lambda name: len(signs[name]))
    if len(signs[likeliest]) <= len(signs[command]):
        return []
    message = tr(
        "this file is for locotool {likeliest}, not for {command}: it has {names}",
        likeliest=likeliest,
        command=command,
        names=", ".join(signs[likeliest]),
    )
    return [Fault(root.place.source, root.place.line, message)]
