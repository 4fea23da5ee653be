"""A sample saved with every file that it names. In another language than English, its tables become workbooks."""

from __future__ import annotations

import csv
import re
from pathlib import Path, PurePosixPath

from locotool.cli.samples import sample_text
from locotool.inputs.descriptions.paths import expanded
from locotool.inputs.errors import InputError, Place, listing, system_cause
from locotool.language import ENGLISH, spoken, tr, tr_in
from locotool.outputs.files import write_whole

_FILE_NAME = re.compile(r"[\w./-]+\.(?:yaml|csv|txt)\b")
# The contexts of their entries in the catalogue. A translation must be one that the readers know.
HEADER, WORD = "header that locotool reads", "word that locotool reads"
WORD_COLUMNS = ("event", "status", "movement", "critical")


def save_sample(command: str, sample: Path, folder: str) -> str:
    """Returns what to tell the user."""
    files = {Path(expanded(folder), name): content for name, content in _with_named_files(sample, sample.name).items()}
    if taken := [str(path) for path in files if path.exists() or path.is_symlink()]:
        raise InputError(
            tr(
                "nothing was written, since these are there already: {files}; choose another folder",
                files=listing(taken),
            )
        )
    for path, content in files.items():
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, content)
        except OSError as error:
            raise InputError(tr("cannot be written: {cause}", cause=system_cause(error)), Place(str(path))) from None
    first = str(next(iter(files)))
    words = ["locotool", command, f'"{first}"' if " " in first else first]
    if spoken() != ENGLISH:
        words += ["--lang", spoken()]
    lines = [tr("Wrote {name}", name=path) for path in files]
    return "\n".join([*lines, tr("Put in your own figures, and run: {command}", command=" ".join(words))]) + "\n"


def table_rows(path: Path) -> list[list[str]]:
    text = path.read_text("utf-8")
    return list(csv.reader(text.splitlines(), delimiter=";" if ";" in text.partition("\n")[0] else ","))


def _with_named_files(path: Path, name: str) -> dict[str, bytes]:
    """By the name that each is saved under, this file first."""
    if path.suffix != ".yaml":
        return {_saved_name(name): _workbook(path) if _saved_name(name) != name else path.read_bytes()}
    named: dict[str, bytes] = {}

    def renamed(found: re.Match[str]) -> str:
        source = path.parent / found[0]
        if not source.is_file() or source.resolve() == path.resolve():
            return found[0]
        inside = source.name if found[0].startswith("..") else found[0]
        named.update(_with_named_files(source, str(PurePosixPath(name).parent / inside)))
        return _saved_name(inside)

    text = _FILE_NAME.sub(renamed, sample_text(path))
    return {name: text.encode(), **named}


def _saved_name(name: str) -> str:
    return name if spoken() == ENGLISH else re.sub(r"\.csv$", ".xlsx", name)


def _workbook(path: Path) -> bytes:
    from locotool.outputs.fill_in_sheet import fill_in_sheet

    header, *rows = table_rows(path)
    worded = [index for index, text in enumerate(header) if text in WORD_COLUMNS]
    rows = [[tr_in(WORD, cell) if cell and index in worded else cell for index, cell in enumerate(row)] for row in rows]
    return fill_in_sheet([text and tr_in(HEADER, text) for text in header], rows)
