"""Reliability, service periods and spare parts for locomotive depots.

`run`, `Report` and `InputError` are the whole public API. Everything else is internal.
"""

from locotool.commands import run
from locotool.inputs.errors import InputError
from locotool.report.public import Report
from locotool.version import VERSION

__version__ = VERSION
__all__ = ["InputError", "Report", "run"]
