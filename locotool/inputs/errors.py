"""Errors that say where they are."""

from __future__ import annotations

import errno
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from locotool.language import tr

MOST_FAULTS = 20


class Place(NamedTuple):
    """Where a value was written. An option or a Python mapping has no line."""

    source: str = ""
    line: int | None = None
    key: str = ""

    def inside(self, key: str) -> Place:
        return Place(self.source, self.line, f"{self.key}.{key}" if self.key else key)

    def in_words(self) -> str:
        """For a warning, which has no place of its own."""
        if self.line is None:
            return self.key or self.source
        return f"{self.source}:{self.line}: {self.key}" if self.key else f"{self.source}:{self.line}"


class Fault(NamedTuple):
    source: str
    line: int | None
    message: str

    @classmethod
    def at(cls, place: Place, message: str) -> Fault:
        return cls(place.source, place.line, f"{place.key}: {message}" if place.key else message)

    def __str__(self) -> str:
        where = self.source if self.line is None else f"{self.source}:{self.line}"
        return f"{where}: {self.message}" if where else self.message


class InputError(ValueError):
    """The input cannot be used. `str(error)` gives the file, line and cause of each fault."""

    def __init__(self, message: str, place: Place | None = None) -> None:
        self._faults = [Fault.at(place or Place(), message)]

    def __str__(self) -> str:
        return "\n".join(map(str, self._faults))

    def __reduce__(self) -> tuple[object, ...]:
        return joined, (self._faults,)


class Doubt(InputError):
    """A value that can be read two ways. The fault is its column's, so leaving its row out mends nothing."""


def joined(faults: Iterable[Fault]) -> InputError:
    """One error for many faults: the first twenty, in the order of the file."""
    distinct = list(dict.fromkeys(faults))
    sources = list(dict.fromkeys(fault.source for fault in distinct))
    distinct.sort(key=lambda fault: (sources.index(fault.source), fault.line or 0))
    error = InputError("")
    error._faults = distinct[:MOST_FAULTS]
    return error


def faults_of(error: InputError, place: Place) -> list[Fault]:
    """The faults in an error; those raised by a parser, which knows no file, are put at `place`."""
    return [fault if fault.source else Fault.at(place, fault.message) for fault in error._faults]


def nearest(word: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in known}
    found = get_close_matches(word.casefold()[:100], by_folded, n=1, cutoff=cutoff)
    return by_folded[found[0]] if found else None


def suggestion(word: str, known: Iterable[str]) -> str:
    """The way out of a misspelling: the nearest known word, or else what there is to choose from."""
    names = list(known)
    close = nearest(word, names)
    return tr('did you mean "{close}"?', close=close) if close else tr("choose from {names}", names=listing(names, 30))


def listing(names: Sequence[str], most: int = 5, between: str = ", ") -> str:
    shown = between.join(names[:most])
    return tr("{names} and {count} more", names=shown, count=len(names) - most) if len(names) > most else shown


def quoted(text: str) -> str:
    text = text.replace("\n", "\\n")
    return f'"{text[:57]}..."' if len(text) > 60 else f'"{text}"'


def system_cause(error: OSError) -> str:
    """The system words its errors in a language of its own."""
    causes = {
        errno.ENOENT: tr("there is no such file or folder"),
        errno.EACCES: tr("permission denied; close it if it is open in another program"),
        errno.EISDIR: tr("it is a folder"),
        errno.ENOTDIR: tr("a part of its path is a file, and no folder"),
        errno.ENOSPC: tr("there is no space left on the disk"),
        errno.EROFS: tr("the disk is read-only"),
        errno.EFBIG: tr("the file is too large"),
        errno.ENAMETOOLONG: tr("its name is too long"),
        errno.EINVAL: tr("the system does not allow this name"),
    }
    code = error.errno or 0
    return causes.get(code) or tr("the system reports the error {code}", code=errno.errorcode.get(code, code))
