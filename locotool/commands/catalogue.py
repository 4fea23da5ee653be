"""The commands, in the order that `--help` lists them. Each has its `COMMAND` in its own `options.py`."""

from importlib import import_module

from locotool.commands.common.options import Command

_PACKAGES = (
    "reliability",
    "interval",
    "cost_period",
    "cycle",
    "spares",
    "flow",
    "fit",
    "wear",
    "nomogram",
)
_LISTED: list[Command] = [import_module(f"locotool.commands.{name}.options").COMMAND for name in _PACKAGES]
COMMANDS = {command.name: command for command in _LISTED}
