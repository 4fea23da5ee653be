"""From what was typed (files, folders, patterns, standard input) to descriptions."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from locotool.inputs.descriptions.paths import expanded, listed, matching_files
from locotool.inputs.descriptions.tree import Keys, keys_at, place_of, text_at
from locotool.inputs.errors import Fault, InputError, Place, system_cause
from locotool.inputs.text import LARGEST_DESCRIPTION, WORKBOOK_SIGNS, decode, read_bytes, within_limit
from locotool.language import tr

STANDARD_INPUT = "<stdin>"
_TABLE_ENDINGS = (
    ".csv",
    ".tsv",
    ".txt",
    ".xlsx",
    ".xlsm",
    ".xlsb",
    ".xls",
    ".ods",
    ".htm",
    ".html",
    ".mht",
    ".mhtml",
    ".xml",
    ".dbf",
    ".mxl",
    ".pdf",
)
_STARTS_AS_YAML = re.compile(r"""(?:[ \t]*(?:#.*)?\n)*+\s*(?:---|%YAML|\{|["']?[A-Za-z_]+["']?:\s)""")


@dataclass
class InputFile:
    name: str
    piped: bytes | None = None

    @cached_property
    def path(self) -> Path:
        return Path(self.name)


def expand(typed: str) -> list[InputFile]:
    """The files that one argument stands for, in a fixed order."""
    typed = expanded(typed)
    try:
        if os.path.isdir(typed):  # noqa: PTH112 (Path raises on a name that is too long)
            entries = (entry for entry in os.scandir(typed) if entry.name.lower().endswith((".yaml", ".yml")))
            folder = Path(typed)
            found = [folder / entry.name for entry in entries if not entry.is_dir()]
            nothing = tr("this folder has no *.yaml or *.yml file")
        elif glob.has_magic(typed) and not os.path.lexists(typed):
            found = matching_files(typed, Path())
            nothing = tr("no file matches this pattern")
        else:
            return [InputFile(typed)]
    except OSError as error:
        raise InputError(tr("cannot be read: {cause}", cause=system_cause(error)), Place(typed)) from None
    names = list(map(str, listed(found)))
    if not names:
        raise InputError(nothing, Place(typed))
    return [InputFile(name) for name in names]


def descriptions(source: InputFile, table_key: str | None, encoding: str | None) -> Iterator[tuple[Keys, list[Fault]]]:
    """Each description in a source. A table given directly is a description that names only it."""
    place = Place(source.name)
    if _is_table(source, encoding, table_key):
        if table_key is None:
            raise InputError(tr("is a table, and this command reads a YAML description; see locotool example"), place)
        yield keys_at(place, [(table_key, text_at(source.name if source.piped is None else "-", place))]), []
    else:
        yield from _documents(source, encoding)


def _documents(source: InputFile, encoding: str | None) -> Iterator[tuple[Keys, list[Fault]]]:
    from locotool.inputs.descriptions.yaml_reader import read_documents

    place = Place(source.name)
    if source.piped is None:
        data = read_bytes(source.path, limit=LARGEST_DESCRIPTION)
    else:
        data = within_limit(source.piped, limit=LARGEST_DESCRIPTION)
    empty = True
    for root, faults in read_documents(_yaml_text(data, source.name, encoding), source.name):
        empty = False
        if not isinstance(root, Keys):
            top = place_of(root, place)
            faults, root = [Fault.at(top, tr('must be lines of "key: value"; see locotool example'))], keys_at(top)
        yield root, faults
    if empty:
        raise InputError(tr("is empty; locotool example prints a file to start from"), place)


def _yaml_text(data: bytes, source: str, encoding: str | None) -> str:
    # `--encoding` is mostly meant for a table that the description names: sound UTF-8 stays UTF-8.
    try:
        return decode(data, source, "utf-8" if encoding else None)
    except InputError:
        return decode(data, source, encoding)


def _is_table(source: InputFile, encoding: str | None, table_key: str | None) -> bool:
    if source.piped is None:
        # Notepad saves depot.yaml as depot.yaml.txt.
        return source.name.lower().endswith(_TABLE_ENDINGS) and not source.name.lower().endswith("ml.txt")
    if source.piped.startswith(WORKBOOK_SIGNS):
        return True
    text = _yaml_text(source.piped, source.name, encoding)
    return bool(table_key and text.strip()) and not _STARTS_AS_YAML.match(text)
