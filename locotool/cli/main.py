"""The entry point: the command line, and the last guard against a traceback."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Annotated

import typer

from locotool.cli.options import PlainUsage, command_function, help_text
from locotool.cli.streams import FAILED, Attention, complain, prepare_streams, say
from locotool.commands.catalogue import COMMANDS
from locotool.inputs.errors import InputError
from locotool.version import VERSION

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _show_version(asked: bool) -> None:
    if asked:
        say(f"locotool {VERSION}\n")
        raise typer.Exit


@app.callback()
def _locotool(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version and exit.")
    ] = False,
) -> None:
    """Reliability, service periods and spare parts for locomotive depots.

    \b
    To begin, save a sample, put in your own figures, and run it:
      locotool example spares > depot.yaml
      locotool spares depot.yaml

    Exit codes: 0 done; 1 needs attention (with --check); 2 bad input or any other failure.
    """


for _command in COMMANDS.values():
    app.command(_command.name, cls=PlainUsage, help=help_text(_command), short_help=_command.question)(
        command_function(_command)
    )


@app.command(cls=PlainUsage, short_help="List the samples, or print one to start from.")
def example(
    command: Annotated[str | None, typer.Argument(metavar="[COMMAND]", hidden=True)] = None,
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", hidden=True)] = None,
) -> None:
    """List the samples. With COMMAND, print its starter file; with NAME too, that sample."""
    from locotool.cli.samples import sample_list, sample_text

    say(sample_list() if command is None else sample_text(command, name), as_file=command is not None)


def exit_code(arguments: Sequence[str]) -> int:
    try:
        # Windows patterns are expanded by locotool itself, in a fixed order.
        app(list(arguments), prog_name="locotool", windows_expand_args=False)
    except SystemExit as stop:
        # Typer ends an interrupted run with 130 and one on a closed pipe with 1, which here means "attention".
        if stop.code != 130:
            return FAILED if stop.code else 0
        complain("interrupted")
    except Attention:
        return 1
    except InputError as error:
        complain(str(error))
    except KeyboardInterrupt:
        complain("interrupted")
    except MemoryError:
        complain("there is not enough memory for this run; split the input")
    except Exception as error:
        complain(f"locotool failed ({error!r}); please report it, with the input")
    return FAILED


def main() -> None:
    # A run is short and makes millions of small objects, but hardly any cycles: the collector only slows it.
    gc.disable()
    # Threads for linear algebra and a search for plug-ins cost start-up time and gain nothing here.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A scheduler's stop request unwinds like Ctrl-C, so that no temporary file stays behind.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    prepare_streams()
    code = exit_code(sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            # Python would try again on its way out, and print its own complaint.
            with suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    gc.freeze()
    sys.exit(code)
