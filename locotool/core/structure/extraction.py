"""OxiDD's diagram as arrays, on which every probability and importance is then worked out."""

from __future__ import annotations

import tempfile
from contextlib import suppress
from itertools import takewhile

import numpy as np
from oxidd.bdd import BDDFunction, BDDManager

from locotool.core.arrays import Ints
from locotool.core.structure.diagram import DecisionDiagram

_LARGE = 100_000


def as_arrays(manager: BDDManager, roots: list[BDDFunction], inputs: int) -> tuple[DecisionDiagram, Ints]:
    """The diagram of all the roots together, and the node of each."""
    if manager.num_inner_nodes() > _LARGE:
        with suppress(OSError):  # with no room for a scratch file, the walk still does it
            return _in_a_fixed_order(*_exported(manager, roots, inputs))
    return _walked(manager, roots, inputs)


def _walked(manager: BDDManager, roots: list[BDDFunction], inputs: int) -> tuple[DecisionDiagram, Ints]:
    found = list(dict.fromkeys([manager.false(), manager.true(), *roots]))
    number = {function: index for index, function in enumerate(found)}
    levels, branches = [inputs] * 2, [0, 0, 1, 1]
    for function in found:
        if cofactors := function.cofactors():
            levels.append(function.node_level() or 0)
            for branch in cofactors:
                branches.append(index := number.setdefault(branch, len(found)))
                if index == len(found):
                    found.append(branch)
    good, bad = np.array(branches).reshape(-1, 2).T
    return DecisionDiagram.sorted_from(inputs, np.array(levels), good, bad, np.array([number[root] for root in roots]))


def _exported(manager: BDDManager, roots: list[BDDFunction], inputs: int) -> tuple[DecisionDiagram, Ints]:
    """By way of a DDDMP file, which makes no Python object for each node, and so takes less time and memory."""
    with tempfile.TemporaryDirectory() as folder:
        manager.export_dddmp(f"{folder}/diagram", roots, ascii=True)
        with open(f"{folder}/diagram", encoding="ascii") as lines:  # noqa: PTH123
            header = {key: values for key, *values in map(str.split, takewhile(".nodes\n".__ne__, lines))}
            ends = [int(next(lines).split()[1] == "T") for _ in range(2)]
            variable, good, bad = np.loadtxt(lines, np.int32, comments=".", usecols=(1, 2, 3), ndmin=2).T
    # The file counts nodes from 1, the two ends first, and counts only the variables that are in use.
    number = np.concatenate([[-1], ends, np.arange(len(good)) + 2])
    level = np.append([inputs] * 2, np.array(header[".permids"], np.int64)[variable])
    if_works, if_fails = np.append([0, 1], number[good]), np.append([0, 1], number[bad])
    return DecisionDiagram.sorted_from(
        inputs, level, if_works, if_fails, number[np.array(header[".rootids"], np.int64)]
    )


def _in_a_fixed_order(diagram: DecisionDiagram, roots: Ints) -> tuple[DecisionDiagram, Ints]:
    """Each level sorted by its branches. The file has them as they were made, which would sway the last digits."""
    new, if_works, if_fails = np.arange(diagram.size), diagram.if_works.copy(), diagram.if_fails.copy()
    for _, nodes in diagram.layers():
        good, bad = new[if_works[nodes]], new[if_fails[nodes]]
        order = np.argsort(good * diagram.size + bad)
        new[nodes.start + order] = np.arange(nodes.start, nodes.stop)
        if_works[nodes], if_fails[nodes] = good[order], bad[order]
    return DecisionDiagram(diagram.inputs, diagram.level, if_works, if_fails, int(new[diagram.root])), new[roots]
