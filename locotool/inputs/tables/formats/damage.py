"""Whatever goes wrong inside a workbook becomes an error that names the file."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from locotool.inputs.errors import InputError, Place, faults_of, joined
from locotool.inputs.tables.grid import Grid
from locotool.language import tr, tr_later

LOCKED = tr_later("is locked with a password; open it, and save a copy with no password")


@contextmanager
def readable(source: str, sheet: str = "") -> Iterator[None]:
    place = Place(source, None, tr('sheet "{sheet}"', sheet=sheet) if sheet else "")
    try:
        yield
    except InputError as error:
        raise joined(faults_of(error, place)) from None
    except (KeyboardInterrupt, MemoryError):
        raise
    except BaseException:  # a panic in Calamine is no Exception
        raise InputError(tr("is damaged or no workbook; open it and save it again as XLSX"), place) from None


def guarded(load: Callable[[], Grid], source: str, sheet: str) -> Callable[[], Grid]:
    """For a sheet that is loaded only when it is needed."""

    def load_readable() -> Grid:
        with readable(source, sheet):
            return load()

    return load_readable
