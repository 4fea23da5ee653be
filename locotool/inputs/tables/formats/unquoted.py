"""A long text with no quotes, cut into columns on arrays. It gives what the csv module would, several times sooner."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from locotool.inputs.tables.grid import Column, Grid, Ints, check_size

_NEWLINE = ord("\n")
_WORD = 8  # bytes
_LONGEST_CELL = 1000  # bytes
_FIRST_BYTES = np.array([(1 << 8 * size) - 1 for size in range(_WORD + 1)], np.uint64)
_MIX = np.uint64(0x9E3779B97F4A7C15)
Words = NDArray[np.uint64]


def unquoted_grid(text: str, delimiter: str, most_cells: int) -> Grid | None:
    """None where the text is better left to the csv module."""
    data = text.removesuffix("\n").encode(errors="replace") + b"\n" + bytes(_WORD)
    letters = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero((letters == ord(delimiter)) | (letters == _NEWLINE))
    starts = np.append(0, ends[:-1] + 1)
    last_cells = np.flatnonzero(letters[ends] == _NEWLINE)
    lengths = np.diff(last_cells, prepend=-1)
    check_size(len(lengths), int(lengths.max()), most_cells)
    sizes = ends - starts
    if sizes.max() > _LONGEST_CELL or len(ends) < len(lengths) * lengths.max() / 2:
        return None
    columns = []
    for position in range(lengths.max()):
        cells = np.minimum(last_cells - lengths + 1 + position, last_cells)
        column = _column(data, starts[cells], np.where(position < lengths, sizes[cells], 0))
        if column is None:
            return None
        columns.append(column.changed(str.strip))
    is_empty = (lengths == 1) & (sizes[last_cells] == 0)
    return Grid(columns, np.arange(1, len(lengths) + 1), lengths=np.where(is_empty, 0, lengths))


def _column(data: bytes, starts: Ints, sizes: Ints) -> Column | None:
    """Equal cells are found by a hash of their bytes. None if two different ones share it."""
    offsets = range(0, int(sizes.max()), _WORD)
    hashes = np.zeros(len(starts), np.uint64)
    for offset in offsets:
        hashes = (hashes ^ (hashes >> np.uint64(29)) ^ _words(data, starts, sizes, offset)) * _MIX
    which = np.unique(hashes, return_inverse=True)[1]
    first = np.full(which.max() + 1, len(which))
    np.minimum.at(first, which, np.arange(len(which)))
    for offset in offsets if len(offsets) > 1 else ():  # one word cannot clash, since its hash can be undone
        words = _words(data, starts, sizes, offset)
        if (words != words[first][which]).any():
            return None
    order = np.argsort(first)
    place, rows = np.empty(len(first), np.int32), first[order]
    place[order] = np.arange(len(first))
    spans = map(slice, starts[rows].tolist(), (starts[rows] + sizes[rows]).tolist())
    return Column([*b"\n".join(map(data.__getitem__, spans)).decode().split("\n")], place[which])


def _words(data: bytes, starts: Ints, sizes: Ints, offset: int) -> Words:
    """The eight bytes at that offset in each cell, with zeros past its end."""
    at_every_byte = np.ndarray(len(data) - _WORD + 1, "<u8", data, strides=(1,))
    return at_every_byte[starts + np.minimum(offset, sizes)] & _FIRST_BYTES[np.clip(sizes - offset, 0, _WORD)]
