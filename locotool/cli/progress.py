"""A progress bar that shows only on a terminal, and only once the work has taken two seconds."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from locotool.language import tr

_PATIENCE_SECONDS = 2.0


@contextmanager
def progress(total: int) -> Iterator[Callable[[], None]]:
    """Gives the function to call as each of `total` files is done."""
    if not sys.stderr.isatty():
        yield lambda: None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(tr("Working"), total=total if total > 1 else None)
    timer = threading.Timer(_PATIENCE_SECONDS, bar.start)
    timer.start()
    try:
        yield lambda: bar.advance(task)
    finally:
        timer.cancel()
        timer.join()
        if bar.live.is_started:
            bar.stop()
