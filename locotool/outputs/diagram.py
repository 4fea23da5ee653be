"""A diagram, drawn as it was laid out."""

from __future__ import annotations

from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from locotool.outputs.safe_text import visible, without_controls
from locotool.report.charts import DIAGRAM_WIDTH, Diagram

TITLE_HEIGHT = 0.45
_INK, _MARKED = "#14375e", "#a63d14"
_TEXT_SIZE = 8


def draw_diagram(axes: Axes, diagram: Diagram) -> None:
    """`axes` fills its whole panel, which is a margin wider than the diagram."""
    axes.set_axis_off()
    axes.set(xlim=(-0.1, DIAGRAM_WIDTH + 0.1), ylim=(diagram.height, -TITLE_HEIGHT))
    axes.text(0, -TITLE_HEIGHT / 2, visible(diagram.title), fontweight="bold", fontsize=11, va="center")
    for stroke in diagram.strokes:
        x, y = zip(*stroke.points, strict=True)
        axes.plot(
            x,
            y,
            color=_INK,
            linewidth=stroke.weight,
            linestyle="--" if stroke.dashed else "-",
            solid_capstyle="butt",
            zorder=1,
        )
    for box in diagram.boxes:
        edge, fill, weight = (_MARKED, "#faf0e9", 2.2) if box.marked else (_INK, "white", 1.0)
        axes.add_patch(
            Rectangle((box.left, box.top), box.width, box.height, edgecolor=edge, facecolor=fill, linewidth=weight)
        )
        middle = box.left + box.width / 2, box.top + box.height / 2
        axes.text(*middle, without_controls(box.text), ha="center", va="center", fontsize=_TEXT_SIZE)
    for caption in diagram.captions:
        text, weight_of_text = without_controls(caption.text), "bold" if caption.bold else "normal"
        axes.text(
            caption.x, caption.y, text, ha=caption.align, va="center", fontsize=_TEXT_SIZE, fontweight=weight_of_text
        )
