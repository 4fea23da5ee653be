"""Importing SciPy touches every part of NumPy, which would load them all. These wait until they are really used."""

from __future__ import annotations

import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

import numpy

_SELDOM_USED = ("f2py", "testing", "polynomial", "ctypeslib", "ma", "random")


def defer_unused_numpy() -> None:
    for name in _SELDOM_USED:
        if f"numpy.{name}" not in sys.modules and (spec := find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[spec.name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
