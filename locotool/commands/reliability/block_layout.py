"""The geometry of a block diagram: boxes, joined in series or side by side. All measures are in inches."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field

from locotool.report.charts import LETTER_WIDTH, LINE_HEIGHT, Box, Caption, Stroke

_GAP = 0.14  # between neighbours
_LETTERS = 16  # in a line of a box, unless a word or the whole name is long
_MOST_LETTERS = 30
_MOST_LINES = 6
_NO_BREAK = "\u00a0"
WIDEST_BOX = _MOST_LETTERS * LETTER_WIDTH + _GAP
MARGINS = 4 * _GAP  # the most that any joining adds to the width of its members


@dataclass
class Sketch:
    """Part of a diagram. A wire comes in at its left edge, and goes out at its right."""

    width: float
    height: float
    way_in: float = 0.0  # from the top
    way_out: float = 0.0
    boxes: list[Box] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    nodes: list[int] = field(default_factory=list)  # those that its boxes stand for

    def place(self, part: Sketch, left: float, top: float) -> None:
        self.nodes += part.nodes
        self.boxes += [box._replace(left=box.left + left, top=box.top + top) for box in part.boxes]
        self.strokes += [each._replace(points=[(x + left, y + top) for x, y in each.points]) for each in part.strokes]
        self.captions += [each._replace(x=each.x + left, y=each.y + top) for each in part.captions]

    def wire(self, *points: tuple[float, float]) -> None:
        self.strokes.append(Stroke(points))


def box(paragraphs: Sequence[str], nodes: Sequence[int] = (), *, marked: bool = False) -> Sketch:
    longest_word = max((len(word) for text in paragraphs for word in _unbroken(text).split(" ")), default=0)
    letters = min(max(_LETTERS, longest_word, max(map(len, paragraphs)) // 3), _MOST_LETTERS)
    lines = [line for text in paragraphs for line in _wrapped(text, letters)]
    width = max(map(_width_of, lines), default=0) + _GAP
    height = len(lines) * LINE_HEIGHT + 0.1
    boxes = [Box(0, 0, width, height, "\n".join(lines), marked)]
    return Sketch(width, height, height / 2, height / 2, boxes, nodes=list(nodes))


def in_series(parts: Sequence[Sketch], width: float) -> Sketch:
    """What is too long for the width goes on in the next row, as text does."""
    if sum(part.width + _GAP for part in parts) - _GAP <= width:
        return _row(parts)
    rows: list[list[Sketch]] = [[]]
    for part in parts:
        if rows[-1] and sum(each.width + _GAP for each in rows[-1]) + part.width > width - 2 * _GAP:
            rows.append([])
        rows[-1].append(part)
    return _rows_joined([_row(row) for row in rows])


def side_by_side(parts: Sequence[Sketch], caption: str = "") -> Sketch:
    """Between two rails, with a caption above where more than one must work."""
    whole = Sketch(max(_width_of(caption), *(part.width for part in parts)) + 2 * _GAP, 0)
    top, ways_in, ways_out = 0.0, [], []
    if caption:
        whole.captions.append(Caption(whole.width / 2, LINE_HEIGHT / 2, caption, bold=True))
        top = LINE_HEIGHT + 0.04
    for part in parts:
        left = (whole.width - part.width) / 2
        whole.place(part, left, top)
        ways_in.append(top + part.way_in)
        ways_out.append(top + part.way_out)
        whole.wire((0, ways_in[-1]), (left, ways_in[-1]))
        whole.wire((left + part.width, ways_out[-1]), (whole.width, ways_out[-1]))
        top += part.height + _GAP / 2
    whole.wire((0, ways_in[0]), (0, ways_in[-1]))
    whole.wire((whole.width, ways_out[0]), (whole.width, ways_out[-1]))
    whole.height = top - _GAP / 2
    whole.way_in, whole.way_out = (ways_in[0] + ways_in[-1]) / 2, (ways_out[0] + ways_out[-1]) / 2
    return whole


def framed(part: Sketch, title: str) -> Sketch:
    """Inside a dashed frame, under its title."""
    margin = 0.1
    lines = _wrapped(title, max(int(part.width / LETTER_WIDTH), _MOST_LETTERS))
    width, top = max([part.width, *map(_width_of, lines)]) + 2 * margin, len(lines) * LINE_HEIGHT + margin
    whole = Sketch(width, top + part.height + margin, top + part.way_in, top + part.way_out)
    left = (width - part.width) / 2
    whole.place(part, left, top)
    whole.captions.append(Caption(margin, top / 2, "\n".join(lines), align="left"))
    corners = [(0, 0), (width, 0), (width, whole.height), (0, whole.height), (0, 0)]
    whole.strokes.append(Stroke(corners, weight=0.5, dashed=True))
    whole.wire((0, whole.way_in), (left, whole.way_in))
    whole.wire((left + part.width, whole.way_out), (width, whole.way_out))
    return whole


def _row(parts: Sequence[Sketch]) -> Sketch:
    """Each part is raised or lowered, so that the wire between two is straight."""
    tops, level = [], 0.0
    for part in parts:
        tops.append(level - part.way_in)
        level = tops[-1] + part.way_out
    highest, left = min(tops), 0.0
    row = Sketch(0, 0, -highest, level - highest)
    for part, top in zip(parts, tops, strict=True):
        row.place(part, left, top - highest)
        if left:
            row.wire((left - _GAP, top - highest + part.way_in), (left, top - highest + part.way_in))
        row.width, row.height = left + part.width, max(row.height, top - highest + part.height)
        left = row.width + _GAP
    return row


def _rows_joined(rows: Sequence[Sketch]) -> Sketch:
    whole = Sketch(max(row.width for row in rows) + 2 * _GAP, 0, rows[0].way_in)
    wire, top = [(0.0, whole.way_in)], 0.0
    for row in rows:
        whole.place(row, _GAP, top)
        whole.wire(*wire, (wire[-1][0], top + row.way_in), (_GAP, top + row.way_in))
        whole.way_out, whole.height = top + row.way_out, top + row.height
        end, between = _GAP + row.width, whole.height + _GAP / 1.5
        top = between + _GAP / 1.5
        turn = end + _GAP / 2
        wire = [(end, whole.way_out), (turn, whole.way_out), (turn, between), (_GAP / 2, between)]
    whole.wire(wire[0], (whole.width, whole.way_out))
    return whole


def _wrapped(text: str, letters: int) -> list[str]:
    lines = textwrap.wrap(_unbroken(text), letters, max_lines=_MOST_LINES, placeholder="…")
    return [line.replace(_NO_BREAK, " ") for line in lines]


def _unbroken(text: str) -> str:
    """A count or a number stays with the last word of its name."""
    return re.sub(r"( ×)? [0-9]+$", lambda end: end[0].replace(" ", _NO_BREAK), text)


def _width_of(line: str) -> float:
    wide = sum(letter.isupper() + (letter in "mwжшщюфыMWЖШЩЮФЫ") for letter in line)
    return (len(line) + 0.25 * wide) * LETTER_WIDTH
