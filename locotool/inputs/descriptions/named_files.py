"""The files that a description names: where they lie, and which have been opened."""

from __future__ import annotations

import glob
from dataclasses import dataclass, field
from pathlib import Path

from locotool.inputs.descriptions.paths import exists, expanded, matching_files
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import InputError
from locotool.inputs.text import read_bytes, within_limit
from locotool.language import tr


@dataclass(frozen=True)
class NamedFiles:
    piped: bytes | None = None  # a table that came on standard input
    opened: list[Path] = field(default_factory=list)  # no output may be written over these

    def load(self, path: Path, name: Text, *, limit: int) -> bytes:
        if name == "-" and self.piped is not None:
            return within_limit(self.piped, limit=limit)
        self.opened.append(path)
        try:
            return read_bytes(path, limit=limit)
        except InputError as error:
            raise InputError(f"{path}: {error}" if name.place.key else str(error), name.place) from None


def locate(name: Text) -> Path:
    """A named file lies beside the description that names it; an option looks here first."""
    typed = Path(expanded(name).replace("\\", "/"))
    beside = Path(name.place.source).parent / typed
    return typed if name.place.line is None and (exists(typed) or not exists(beside)) else beside


def locate_all(name: Text) -> list[Path]:
    """The file, or those that a pattern matches, in a fixed order."""
    path, typed = locate(name), expanded(name).replace("\\", "/")
    if not glob.has_magic(typed) or exists(path):
        return [path]
    beside = Path(name.place.source).parent
    for folder in [Path(), beside] if name.place.line is None else [beside]:
        if found := matching_files(typed, folder):
            return found
    raise InputError(tr("no file matches {name}", name=name), name.place)
