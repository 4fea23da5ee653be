"""Standard output and error, whatever they are connected to."""

from __future__ import annotations

import codecs
import errno
import io
import os
import sys
from contextlib import suppress

from locotool.inputs.errors import InputError, system_cause
from locotool.language import tr
from locotool.outputs.safe_text import visible

FAILED = 2
_UNREADABLE = "This console cannot show the language; set PYTHONIOENCODING=utf-8, or use --output."
_LOOKALIKES = str.maketrans(
    {"і": "i", "І": "I", "«": '"', "»": '"', "’": "'", "–": "-", "—": "-", "×": "x", "…": "..."}
)


class Attention(Exception):
    """A result needs attention and `--check` was given: exit code 1."""


def prepare_streams() -> None:
    codecs.register_error("lookalike", _lookalike)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="lookalike")


def _lookalike(error: UnicodeError) -> tuple[str | bytes, int]:
    """A legacy code page lacks some letters. One with no lookalike is spelt out: "?" would make names alike."""
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_LOOKALIKES)
    return lacking.encode("ascii", "backslashreplace").decode(), error.end


def _advise_if_unreadable() -> None:
    """In English, since that is all that such a console can show."""
    try:
        tr("Working").translate(_LOOKALIKES).encode(sys.stdout.encoding)
    except UnicodeError:
        complain(_UNREADABLE)


def say(text: str, *, as_file: bool = False) -> None:
    """Write to standard output. A file's content is UTF-8 whatever the console's code page."""
    try:
        if as_file:
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
        else:
            sys.stdout.write(text)
            _advise_if_unreadable()
        sys.stdout.flush()
    except OSError as error:
        # The reader has left, as `head` does, so there is nobody to tell. Windows calls that EINVAL.
        if error.errno in (errno.EPIPE, errno.EINVAL):
            raise SystemExit(FAILED) from None
        raise InputError(tr("standard output cannot be written: {cause}", cause=system_cause(error))) from None


def complain(message: str) -> None:
    with suppress(OSError):
        sys.stderr.write("\n".join(map(visible, message.split("\n"))) + "\n")
        sys.stderr.flush()


def one_destination() -> bool:
    """Whether both streams end in the same place, where a warning would show twice."""
    try:
        return os.path.sameopenfile(sys.stdout.fileno(), sys.stderr.fileno()) and (
            os.name != "nt" or (sys.stdout.isatty() and sys.stderr.isatty())
        )
    except (OSError, ValueError):
        return False
