"""Standard output and error, whatever they are connected to."""

from __future__ import annotations

import io
import os
import sys
from contextlib import suppress

from locotool.inputs.errors import InputError
from locotool.outputs.safe_text import visible

FAILED = 2


class Attention(Exception):
    """A result needs attention and `--check` was given: exit code 1."""


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
        elif isinstance(stream, io.TextIOWrapper):
            # A legacy code page lacks some letters; "?" would make two names look alike.
            stream.reconfigure(errors="backslashreplace")


def say(text: str, *, as_file: bool = False) -> None:
    """Write to standard output. A file's content is UTF-8 whatever the console's code page."""
    try:
        if as_file:
            sys.stdout.flush()
            sys.stdout.buffer.write(text.encode("utf-8", "backslashreplace"))
        else:
            sys.stdout.write(text)
        sys.stdout.flush()
    except BrokenPipeError:
        raise SystemExit(FAILED) from None  # the reader has left, as `head` does: there is nobody to tell
    except OSError as error:
        raise InputError(f"standard output cannot be written: {error.strerror}") from None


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
