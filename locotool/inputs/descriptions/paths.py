"""Paths and patterns as people type them. Windows leaves both to the program."""

from __future__ import annotations

import glob
import os
import re
from pathlib import Path


def exists(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False


def expanded(typed: str) -> str:
    """With ~ and %VARIABLE% filled in, unless a file has that very name."""
    if (not typed.startswith("~") and "%" not in typed) or exists(Path(typed)):
        return typed
    filled = re.sub(r"%(\w+)%", lambda name: os.environ.get(name[1], name[0]), typed)
    return os.path.expanduser(filled) if re.match(r"~(?:$|[/\\])", filled) else filled  # noqa: PTH111


def matching_files(pattern: str, folder: Path) -> list[Path]:
    """In a fixed order. The folders of the pattern that exist are no pattern, even if called "a [2025]"."""
    parts = Path(pattern).parts
    plain = max(count for count in range(len(parts)) if not count or exists(folder.joinpath(*parts[:count])))
    root, rest = folder.joinpath(*parts[:plain]), str(Path(*parts[plain:]))
    found = (root / name for name in glob.glob(rest, root_dir=root, recursive=True))  # noqa: PTH207
    return listed([path for path in found if not path.is_dir()])


def listed(paths: list[Path]) -> list[Path]:
    """Less the lock files that editors and Excel leave beside an open one."""
    return sorted((path for path in paths if not path.name.startswith(("~$", "."))), key=str)
