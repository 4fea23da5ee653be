"""Run a command over its sources and deliver what comes of it."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from locotool.cli.delivery import Delivery
from locotool.cli.progress import progress
from locotool.cli.streams import FAILED, Attention
from locotool.commands.common.options import Command
from locotool.commands.runner import Harvest, Request, answer_options, answer_source
from locotool.inputs.descriptions.overrides import Override
from locotool.inputs.descriptions.sources import STANDARD_INPUT, InputFile, expand
from locotool.inputs.errors import InputError, Place, faults_of
from locotool.inputs.text import LARGEST_TABLE, read_up_to
from locotool.language import spoken, tr


@dataclass
class Invocation:
    """What the command line asked for."""

    command: Command
    overrides: Sequence[tuple[str, object, str]]
    format: str
    output: str | None
    table: str | None
    plot: str | None
    check: bool
    quiet: bool
    jobs: int
    date: str = ""
    paths: Sequence[str] = ()


def carry_out(invocation: Invocation) -> None:
    name = invocation.command.name
    delivery = Delivery(
        name, invocation.format, invocation.output, invocation.table, invocation.plot, invocation.quiet, invocation.date
    )
    total = Harvest()
    sources = _sources(invocation.paths, total)
    request = Request(
        name, tuple(Override(*each) for each in invocation.overrides), delivery.wanted(len(sources)), spoken()
    )
    if not invocation.paths:
        total = answer_options(request)
    with progress(len(sources)) as advance:
        for harvest in _harvests(request, sources, invocation.jobs):
            total.results += harvest.results
            total.faults += harvest.faults
            total.files += harvest.files
            advance()
    delivery.deliver(total, batch=len(sources) > 1 or len(total.results) > 1)
    if total.faults:
        raise SystemExit(FAILED)
    if invocation.check and any(result.attention for result in total.results):
        raise Attention


def _sources(paths: Sequence[str], total: Harvest) -> list[InputFile]:
    sources = []
    for typed in paths:
        try:
            sources += [InputFile(STANDARD_INPUT, _piped())] if typed == "-" else expand(typed)
        except InputError as error:
            total.faults += faults_of(error, Place(typed))
    return sources


def _piped() -> bytes:
    if sys.stdin is None or sys.stdin.isatty():
        raise InputError(tr("nothing is piped in; name a file instead"), Place(STANDARD_INPUT))
    return read_up_to(sys.stdin.buffer, LARGEST_TABLE)


def _harvests(request: Request, sources: list[InputFile], jobs: int) -> Iterator[Harvest]:
    workers = min(jobs, len(sources), os.cpu_count() or 1, 60)  # Windows waits on 61 processes at most
    if workers < 2:
        for done, source in enumerate(sources, 1):
            yield answer_source(request, source)
            if done < len(sources):
                gc.collect(0)  # the collector is off, and a long batch would keep every file's cycles
        return
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    # Spawned everywhere, since that is all that Windows has. Ctrl-C is for the parent to handle.
    ignore_interrupt = partial(signal.signal, signal.SIGINT, signal.SIG_IGN)
    pool = ProcessPoolExecutor(workers, get_context("spawn"), initializer=ignore_interrupt)
    try:
        yield from pool.map(partial(answer_source, request), sources, chunksize=1 + len(sources) // (16 * workers))
    except BaseException:
        for worker in active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown()
