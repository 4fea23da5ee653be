"""The options that the commands share, joined with each command's own."""

from __future__ import annotations

import inspect
from collections.abc import Callable
from typing import Any

import typer

from locotool.cli.usage import usage_error
from locotool.commands.common.options import Command, KeyOption
from locotool.inputs.errors import InputError, Place, quoted
from locotool.language import tr, tr_later

_READING_AIDS = (
    KeyOption(
        "columns", tr_later("NAME=HEADER"), tr_later("Read a column from this header. Repeatable."), shape="pairs"
    ),
    KeyOption("sheet", tr_later("NAME"), tr_later("The workbook's sheet to read, or all. Repeatable."), shape="values"),
    KeyOption(
        "where",
        tr_later("HEADER=A,B"),
        tr_later("Keep only the rows with one of these values. Repeatable."),
        shape="filters",
    ),
    KeyOption(
        "except",
        tr_later("HEADER=A,B"),
        tr_later("Leave out the rows with one of these values. Repeatable."),
        shape="filters",
    ),
    KeyOption(
        "words",
        tr_later("WORD=MEANING"),
        tr_later("What a word means: PM01=failure, Z61=issue. Repeatable."),
        shape="pairs",
    ),
    KeyOption("skip_faulty", "", tr_later("Leave out faulty rows, and say how many."), shape="flag"),
    KeyOption("skip_repeats", "", tr_later("Count once the rows of exports that overlap."), shape="flag"),
    KeyOption("decimal", tr_later("MARK"), tr_later('The decimal mark, where 1.200 could be either: "," or ".".')),
    KeyOption("date_order", tr_later("ORDER"), tr_later("Where 03/04/2025 could be either: day-first or month-first.")),
    KeyOption("encoding", tr_later("NAME"), tr_later("Encoding of a text file or an old XLS, such as cp866.")),
)
_SINGULAR_FLAGS = {"columns": "--column", "words": "--word"}
_FORMATS = ("table", "csv", "json")


def help_text(command: Command) -> str:
    paragraphs = [tr(command.question), tr(command.detail)]
    if command.table_key:
        paragraphs.append(tr("PATH is a YAML file, a table, a folder, a pattern, or - for standard input."))
    elif command.takes_files:
        paragraphs.append(tr("PATH is a YAML file, a folder, a pattern, or - for standard input."))
    if command.takes_files:
        paragraphs.append(tr("For a file to start from, run: locotool example {command}", command=command.name))
    return "\n\n".join(paragraphs)


def with_parameters(function: Callable[..., None], parameters: list[inspect.Parameter]) -> Callable[..., None]:
    """Typer reads the options from a signature. Theirs is made at run time, once the language is known."""
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return function


def argument(name: str, metavar: str, *, many: bool = False) -> inspect.Parameter:
    return _parameter(name, list[str] | None if many else str | None, typer.Argument(None, metavar=metavar))


def option(name: str, flags: str, metavar: str, text: str, *, many: bool = False) -> inspect.Parameter:
    """With no `metavar` it takes no value."""
    kind = bool if not metavar else list[str] | None if many else str | None
    return _parameter(
        name, kind, typer.Option(None if metavar else False, *flags.split(), metavar=metavar or None, help=text)
    )


def language_option() -> inspect.Parameter:
    """`main` has taken its value before the rest is parsed."""
    return option("lang", "--lang", tr("LANGUAGE"), tr("The language to answer in: en or uk (Ukrainian)."))


def command_function(command: Command) -> Callable[..., None]:
    aids = _READING_AIDS if command.takes_files else ()

    def invoke(**given: Any) -> None:
        from locotool.commands.start_up import defer_unused_numpy

        # NumPy comes first: deep in a chain of imports, Python grows and frees its stack of calls a thousand times.
        defer_unused_numpy()
        from locotool.cli.batch import Invocation, carry_out

        try:
            overrides = [each for key in (*command.options, *aids) for each in _overrides(key, given[f"key_{key.key}"])]
            pairs = [_pair(text, "--set", tr("KEY=VALUE")) for text in given["settings"] or []]
            overrides += [(key, value, f"--set {key}") for key, value in pairs]
            paths = given.get("paths") or []
            if command.takes_files and not paths and command.instead_of_path not in [key for key, _, _ in overrides]:
                raise InputError(tr("PATH is missing; name a file, a folder or a pattern"))
            format, jobs, date = _format(given["format"]), _jobs(given["jobs"]), _date(given["date"])
        except InputError as error:
            raise usage_error(str(error), f"locotool {command.name}") from None
        plain = {name: given[name] for name in ("output", "table", "plot", "check", "quiet")}
        carry_out(Invocation(command, overrides, format=format, jobs=jobs, date=date, paths=paths, **plain))

    paths = [argument("paths", tr("PATH..."), many=True)] if command.takes_files else []
    return with_parameters(invoke, [*paths, *map(_key_option, command.options), *_shared(), *map(_key_option, aids)])


def _shared() -> list[inspect.Parameter]:
    return [
        option("format", "--format -f", tr("FORMAT"), tr("Print as table (the default), csv or json.")),
        option("output", "--output -o", tr("FILE"), tr("Write a .csv, .json, .xlsx or .html file instead.")),
        option("table", "--table -t", tr("NAME"), tr("Only this table, in full; summary is the score sheet.")),
        option("plot", "--plot", tr("FILE"), tr("Draw the charts in a .png, .svg or .pdf file.")),
        option("date", "--date", tr("DATE"), tr("Date a page or a workbook: 2026-12-21, or today.")),
        language_option(),
        option("settings", "--set", tr("KEY=VALUE"), tr("Override any key: life.shape=2. Repeatable."), many=True),
        option("check", "--check", "", tr("Exit with 1 if a result needs attention.")),
        option("quiet", "--quiet -q", "", tr("Print only what needs attention, and errors.")),
        option("jobs", "--jobs -j", "N", tr("Processes for a batch; 1 if not given.")),
    ]


def _parameter(name: str, kind: Any, default: Any) -> inspect.Parameter:
    return inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=kind)


def _flag(key: KeyOption) -> str:
    return _SINGULAR_FLAGS.get(key.key, "--" + key.key.replace("_", "-"))


def _key_option(key: KeyOption) -> inspect.Parameter:
    name = f"key_{key.key}"  # `except` is no name for a parameter
    return option(name, _flag(key), key.metavar and tr(key.metavar), tr(key.help), many=key.shape != "value")


def _format(text: str | None) -> str:
    if text not in (None, *_FORMATS):
        raise InputError(
            tr(
                "--format takes table, csv or json, not {text}; for a workbook or a page, use --output FILE",
                text=quoted(text or ""),
            )
        )
    return text or "table"


def _jobs(text: str | None) -> int:
    try:
        if (jobs := 1 if text is None else int(text)) >= 1:
            return jobs
    except ValueError:
        pass
    raise InputError(tr("--jobs takes a whole number from 1 up, not {text}", text=quoted(text or "")))


def _date(text: str | None) -> str:
    if text is None:
        return ""
    from datetime import date

    from locotool.inputs.values.dates import local_day, parse_date

    try:
        return local_day(date.today().toordinal() if text.casefold() in ("today", "сьогодні") else parse_date(text))
    except InputError as error:
        raise InputError(str(error), Place(key="--date")) from None


def _overrides(key: KeyOption, value: Any) -> list[tuple[str, object, str]]:
    flag = _flag(key)
    if value is None or value is False or value == []:
        return []
    if key.shape == "filters":
        by_header: dict[str, list[str]] = {}
        for header, values in (_pair(text, flag, tr(key.metavar)) for text in value):
            by_header.setdefault(header, []).append(values)
        return [(f"{key.key}[{header}]", values, f"{flag} {header}") for header, values in by_header.items()]
    if key.shape == "files" and len(value) == 1:
        value = value[0]
    if key.shape == "value_or_pairs" and len(value) == 1 and "=" not in value[0]:
        value = value[0]
    elif key.shape in ("pairs", "value_or_pairs"):
        pairs = [_pair(text, flag, tr(key.metavar)) for text in value]
        return [(f"{key.key}[{name}]", setting, f"{flag} {name}") for name, setting in pairs]
    if key.shape == "names":
        value = [name.strip() for text in value for name in text.split(",")]
    return [(key.key, value, flag)]


def _pair(text: str, flag: str, form: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (equals and name.strip()):
        raise InputError(tr('write {flag} as {form}, not "{text}"', flag=flag, form=form, text=text))
    return name.strip(), value.strip()
