"""The sample files that come with locotool."""

from __future__ import annotations

import re
import textwrap
from pathlib import Path

from locotool.inputs.errors import InputError, suggestion
from locotool.language import tr

STARTER = "starter.yaml"
COMMENT = re.compile(r"(?:^|(?<= ))# (.+)", re.M)  # each is a sentence of the catalogue


def _folder() -> Path:
    """Inside the package when installed, and beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    return next(path for path in (package / "sample_configs", package.parent / "sample_configs") if path.is_dir())


def _samples() -> dict[str, dict[str, Path]]:
    samples = {}
    for folder in sorted(path for path in _folder().iterdir() if path.is_dir()):
        files = sorted(folder.rglob("*.*"), key=lambda path: (path.name != STARTER, len(path.parts), path.name))
        samples[folder.name] = {path.relative_to(folder).as_posix(): path for path in files}
    return samples


def sample_list() -> str:
    lines = [
        tr("Print a sample with: locotool example COMMAND [NAME]"),
        tr("To save it with its tables, add --to FOLDER"),
        tr("Unless one says otherwise, its figures are invented."),
    ]
    for command, files in _samples().items():
        lines += ["", command]
        for name, path in files.items():
            first = path.read_text("utf-8").partition("\n")[0]
            about = tr(first.removeprefix("# ")) if path.suffix == ".yaml" else tr("A table that a sample here reads.")
            lines += textwrap.wrap(f"  {name.removesuffix('.yaml'):<24} {about}", 80, subsequent_indent=" " * 27)
    return "\n".join([*lines, "", tr("They are kept in"), f"{_folder()}\n"])


def find_sample(command: str, name: str | None) -> Path:
    samples = _samples()
    if command not in samples:
        raise InputError(
            tr('there are no samples for "{command}"; {way_out}', command=command, way_out=suggestion(command, samples))
        )
    files = samples[command]
    for candidate in (name or STARTER, f"{name}.yaml", f"{name}.csv"):
        if candidate in files:
            return files[candidate]
    names = [file.removesuffix(".yaml") for file in files]
    raise InputError(
        tr(
            '{command} has no sample "{name}"; {way_out}',
            command=command,
            name=name,
            way_out=suggestion(name or "", names),
        )
    )


def sample_text(path: Path) -> str:
    text = path.read_text("utf-8")
    return COMMENT.sub(lambda comment: f"# {tr(comment[1])}", text) if path.suffix == ".yaml" else text
