"""Help and errors of usage in the language spoken. Typer's own are in English only."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from typer.core import TyperArgument, TyperCommand, TyperGroup, TyperOption

from locotool.cli.streams import complain
from locotool.inputs.errors import InputError, listing, nearest, quoted, suggestion
from locotool.language import tr


class WordedCommand(TyperCommand):
    allow_extra_args = True  # so that they are refused here, and not in Typer's words

    def format_help(self, ctx: Any, formatter: Any) -> None:
        arguments = [str(each.metavar) for each in self.params if isinstance(each, TyperArgument)]
        _write_help(ctx, formatter, [*arguments, tr("[OPTIONS]")])

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            _, _, typed = self.make_parser(ctx).parse_args(list(args))
            extra = super().parse_args(ctx, args)
        except Exception as error:
            raise _reworded(error, ctx) from None
        if extra:
            raise usage_error(
                tr("nothing more is expected here, but there is {extra}", extra=listing(list(map(quoted, extra)))),
                ctx.command_path,
            )
        _warn_of_repeats(typed)
        return extra


class WordedGroup(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_help(ctx, formatter, [tr("COMMAND"), tr("[OPTIONS]")])
        with formatter.section(tr("Commands")):
            formatter.write_dl([(name, command.short_help) for name, command in self.commands.items()])

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        try:
            return super().parse_args(ctx, args)
        except Exception as error:
            raise _reworded(error, ctx) from None

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if args[0] not in self.commands:
            way_out = suggestion(args[0], self.commands)
            raise usage_error(
                tr('"{command}" is not a command; {way_out}', command=args[0], way_out=way_out), "locotool"
            )
        return super().resolve_command(ctx, args)


def usage_error(complaint: str, command: str) -> InputError:
    return InputError(f"{command}: {complaint}\n" + tr("For the options, run: {command} --help", command=command))


def _warn_of_repeats(typed: Sequence[Any]) -> None:
    """No error, since a script may repeat an option to override it."""
    for option in dict.fromkeys(typed):
        if isinstance(option, TyperOption) and not (option.multiple or option.is_flag) and typed.count(option) > 1:
            complain(tr("{flag} was given more than once, and only the last is used.", flag=option.opts[0]))


def _options(ctx: Any) -> list[TyperOption]:
    return [each for each in ctx.command.get_params(ctx) if isinstance(each, TyperOption)]


def _write_help(ctx: Any, formatter: Any, pieces: list[str]) -> None:
    formatter.write_usage(ctx.command_path, " ".join(pieces), prefix=tr("Usage:") + " ")
    ctx.command.format_help_text(ctx, formatter)
    rows = []
    for option in _options(ctx):
        flags = ", ".join(sorted(option.opts, key=len))
        text = tr("Show this message and exit.") if "--help" in option.opts else option.help
        rows.append((f"{flags} {option.metavar}" if option.metavar else flags, text))
    with formatter.section(tr("Options")):
        formatter.write_dl(rows)


def _reworded(error: Exception, ctx: Any) -> Exception:
    """The parser's errors are private classes of Typer, and each names its option."""
    flag = getattr(error, "option_name", None)
    if flag is None:
        return error
    options = {name: option for option in _options(ctx) for name in option.opts}
    if flag in options and options[flag].is_flag:
        complaint = tr("{flag} takes no value", flag=flag)
    elif flag in options:
        complaint = tr("{flag} needs a value", flag=flag)
    elif close := nearest(flag, options, 0.7):
        complaint = tr('there is no option {flag}; did you mean "{close}"?', flag=flag, close=close)
    else:
        complaint = tr("there is no option {flag}", flag=flag)
    return usage_error(complaint, ctx.command_path)
