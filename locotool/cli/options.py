"""The options that the commands share, joined with each command's own."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from enum import StrEnum
from typing import Any

import typer
from typer.core import TyperArgument, TyperCommand

from locotool.commands.catalogue import Command, KeyOption

_READING_AIDS = (
    KeyOption("columns", "NAME=HEADER", "Read a column from this header. Repeatable.", "pairs"),
    KeyOption("sheet", "NAME", "The workbook's sheet to read, or all. Repeatable.", "values"),
    KeyOption("where", "HEADER=A,B", "Keep only the rows with one of these values. Repeatable.", "filters"),
    KeyOption("except", "HEADER=A,B", "Leave out the rows with one of these values. Repeatable.", "filters"),
    KeyOption("words", "WORD=MEANING", "What a word means: PM01=failure, Z61=issue. Repeatable.", "pairs"),
    KeyOption("skip_faulty", "", "Leave out faulty rows, and say how many.", "flag"),
    KeyOption("skip_repeats", "", "Count once the rows of exports that overlap.", "flag"),
    KeyOption("decimal", "MARK", 'The decimal mark, where 1.200 could be either: "," or ".".'),
    KeyOption("date_order", "ORDER", "Where 03/04/2025 could be either: day-first or month-first."),
    KeyOption("encoding", "NAME", "Encoding of a text file or an old XLS, such as cp866."),
)
_SINGULAR_FLAGS = {"columns": "--column", "words": "--word"}


class Format(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


class PlainUsage(TyperCommand):
    """Arguments as they are named here, without the braces that Typer adds."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [*(str(each.metavar) for each in self.params if isinstance(each, TyperArgument)), "[OPTIONS]"]


def help_text(command: Command) -> str:
    files = "a YAML file, " + "a table, " * bool(command.table_key) + "a folder, a pattern, or - for standard input"
    paths = f"\n\nPATH is {files}. For a file to start from, run: locotool example {command.name}"
    return f"{command.question}\n\n{command.detail}{paths * command.takes_files}"


def _parameter(name: str, kind: Any, default: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=kind)


def _option(name: str, kind: Any, flags: str, metavar: str | None, text: str, default: Any = None) -> inspect.Parameter:
    return _parameter(name, kind, typer.Option(default, *flags.split(), metavar=metavar, help=text, show_default=False))


def _flag(option: KeyOption) -> str:
    return _SINGULAR_FLAGS.get(option.key, "--" + option.key.replace("_", "-"))


def _key_option(option: KeyOption) -> inspect.Parameter:
    name = f"key_{option.key}"  # `except` is no name for a parameter
    if option.shape == "flag":
        return _option(name, bool, _flag(option), None, option.help, False)
    kind = str | None if option.shape == "value" else list[str] | None
    return _option(name, kind, _flag(option), option.metavar, option.help)


def command_function(command: Command) -> Callable[..., None]:
    """The function that Typer calls, with a signature made from the catalogue."""
    keys = command.options + (_READING_AIDS if command.takes_files else ())

    def invoke(**given: Any) -> None:
        from locotool.cli.batch import Order, carry_out

        settings = [(*_pair(text, "--set", "KEY=VALUE"), None) for text in given.pop("settings") or []]
        own = [setting for option in keys for setting in _settings(option, given.pop(f"key_{option.key}"))]
        labelled = [(key, value, label or f"--set {key}") for key, value, label in [*own, *settings]]
        paths = given.pop("paths", None) or []
        if command.takes_files and not paths and command.instead_of_path not in [key for key, _, _ in labelled]:
            raise typer.BadParameter("name a file, a folder or a pattern", param_hint="PATH")
        carry_out(Order(command, labelled, paths=paths, **given))

    paths = [_parameter("paths", list[str] | None, typer.Argument(None, metavar="PATH...", hidden=True))]
    parameters = [
        *paths * command.takes_files,
        *map(_key_option, command.options),
        _option("format", Format, "--format -f", "FORMAT", "Print as table (the default), csv or json.", Format.TABLE),
        _option("output", str | None, "--output -o", "FILE", "Write a .csv, .json, .xlsx or .html file instead."),
        _option("table", str | None, "--table -t", "NAME", "Only this table, in full; summary is the score sheet."),
        _option("plot", str | None, "--plot", "FILE", "Draw the charts in a .png, .svg or .pdf file."),
        _option("settings", list[str] | None, "--set", "KEY=VALUE", "Override any key: life.shape=2. Repeatable."),
        _option("check", bool, "--check", None, "Exit with 1 if a result needs attention.", False),
        _option("quiet", bool, "--quiet -q", None, "Print only what needs attention, and errors.", False),
        *map(_key_option, keys[len(command.options) :]),
        _parameter("jobs", int, typer.Option(1, "--jobs", "-j", min=1, metavar="N", help="Processes for a batch.")),
    ]
    invoke.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    invoke.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return invoke


def _settings(option: KeyOption, value: Any) -> list[tuple[str, object, str]]:
    flag = _flag(option)
    if value is None or value is False or value == []:
        return []
    if option.shape == "filters":
        by_header: dict[str, list[str]] = {}
        for header, values in (_pair(text, flag, option.metavar) for text in value):
            by_header.setdefault(header, []).append(values)
        return [(f"{option.key}[{header}]", values, f"{flag} {header}") for header, values in by_header.items()]
    if option.shape == "files" and len(value) == 1:
        value = value[0]
    if option.shape == "pairs":
        pairs = [_pair(text, flag, option.metavar) for text in value]
        return [(f"{option.key}[{name}]", setting, f"{flag} {name}") for name, setting in pairs]
    if option.shape == "names":
        value = [name.strip() for text in value for name in text.split(",")]
    return [(option.key, value, flag)]


def _pair(text: str, flag: str, form: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (equals and name.strip()):
        raise typer.BadParameter(f'write it as {form}, not "{text}"', param_hint=flag)
    return name.strip(), value.strip()
