"""The entry point: the command line, and the last guard against a traceback."""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from inspect import Parameter
from itertools import pairwise, takewhile

import typer

from locotool.cli.options import argument, command_function, help_text, language_option, option, with_parameters
from locotool.cli.streams import FAILED, Attention, complain, prepare_streams, say
from locotool.cli.usage import WordedCommand, WordedGroup
from locotool.commands.catalogue import COMMANDS
from locotool.inputs.errors import InputError
from locotool.inputs.values.languages import chosen_language
from locotool.language import speaking, tr
from locotool.version import VERSION


def _application(arguments: Sequence[str]) -> typer.Typer:
    app = typer.Typer(
        cls=WordedGroup,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )

    def locotool(context: typer.Context, version: bool, lang: str | None) -> None:
        if version:
            say(f"locotool {VERSION}\n")
            raise typer.Exit
        if context.invoked_subcommand is None:
            raise InputError(context.get_help())

    context = Parameter("context", Parameter.KEYWORD_ONLY, annotation=typer.Context)
    own = [context, option("version", "--version", "", tr("Show the version and exit.")), language_option()]
    app.callback(help=_about(), invoke_without_command=True)(with_parameters(locotool, own))
    for name, command in COMMANDS.items():
        # Making a command's options takes time, so those that are only listed get none.
        function = command_function(command) if name in arguments else lambda: None
        app.command(name, cls=WordedCommand, help=help_text(command), short_help=tr(command.question))(function)
    about = tr("List the samples. With COMMAND, print its starter file; with NAME too, that sample.")
    own = [
        argument("command", tr("[COMMAND]")),
        argument("name", tr("[NAME]")),
        option("to", "--to", tr("FOLDER"), tr("Save the sample here, with the tables that it names.")),
        language_option(),
    ]
    register = app.command(
        "example", cls=WordedCommand, help=about, short_help=tr("List the samples, or print one to start from.")
    )
    register(with_parameters(_example, own))
    return app


def _about() -> str:
    start = tr("To begin, save a sample, put in your own figures, and run it:")
    paragraphs = [
        tr("Reliability, service periods and spare parts for locomotive depots."),
        f"\b\n{start}\n  locotool example spares --to depot\n  locotool spares depot/starter.yaml",
        tr("Exit codes: 0 done; 1 needs attention (with --check); 2 bad input or any other failure."),
    ]
    return "\n\n".join(paragraphs)


def _example(command: str | None, name: str | None, to: str | None, lang: str | None) -> None:
    from locotool.cli.samples import find_sample, sample_list, sample_text

    if to is not None:
        from locotool.cli.sample_folder import save_sample

        if command is None:
            raise InputError(tr("--to needs a command, as in: locotool example spares --to depot"))
        say(save_sample(command, find_sample(command, name), to))
    elif command is None:
        say(sample_list())
    else:
        say(sample_text(find_sample(command, name)), as_file=True)


def _language_asked(arguments: Sequence[str]) -> str | None:
    """It is needed before the parser is, for the parser's own words."""
    asked = None
    for earlier, word in pairwise(["", *takewhile(lambda each: each != "--", arguments)]):
        if earlier == "--lang" or word.startswith("--lang="):
            asked = word.removeprefix("--lang=")
    return asked


def exit_code(arguments: Sequence[str]) -> int:
    try:
        language = chosen_language(_language_asked(arguments))
    except InputError as error:
        complain(str(error))
        return FAILED
    with speaking(language):
        return _guarded_run(arguments)


def _guarded_run(arguments: Sequence[str]) -> int:
    try:
        # Windows patterns are expanded by locotool itself, in a fixed order.
        _application(arguments)(list(arguments), prog_name="locotool", windows_expand_args=False)
    except SystemExit as stop:
        # Typer ends an interrupted run with 130 and one on a closed pipe with 1, which here means "attention".
        if stop.code != 130:
            return FAILED if stop.code else 0
        complain(tr("interrupted"))
    except Attention:
        return 1
    except InputError as error:
        complain(str(error))
    except KeyboardInterrupt:
        complain(tr("interrupted"))
    except MemoryError:
        complain(tr("there is not enough memory for this run; split the input"))
    except Exception as error:
        complain(tr("locotool failed ({error}); please report it, with the input", error=repr(error)))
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
