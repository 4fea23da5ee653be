"""Charts as PNG, SVG or PDF."""

from __future__ import annotations

import io
import textwrap
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from matplotlib import style
from matplotlib.figure import Figure

from locotool.language import tr
from locotool.outputs import Answers, NothingToDraw
from locotool.outputs.diagram import TITLE_HEIGHT, draw_diagram
from locotool.outputs.drawing import draw, height_of
from locotool.outputs.safe_text import visible
from locotool.report import Chart
from locotool.report.charts import Picture
from locotool.report.score_sheet import batch_chart

_WIDTH, _A4 = 8.0, (11.69, 8.27)
_SETTINGS = {
    "font.size": 9,
    "text.parse_math": False,
    "svg.hashsalt": "locotool",
    "pdf.fonttype": 42,
    "hatch.linewidth": 0.7,
}
# No date goes in, so that the same input gives the same bytes.
_METADATA: dict[str, dict[str, None]] = {
    "png": {},
    "svg": {"Date": None, "Creator": None, "Type": None, "Format": None},
    "pdf": {"CreationDate": None},
}


def render(answers: Answers, kind: str) -> bytes:
    first = answers.results[0]
    overview = batch_chart(answers.results) if len(answers.results) > 1 else None
    if overview:
        return picture([(overview, first.unit)], "", kind)
    shown = answers.results[:6]
    charts = [
        (chart._replace(title=f"{result.name}: {chart.title}") if len(shown) > 1 else chart, result.unit)
        for result in shown
        for chart in result.charts[: 1 if len(shown) > 1 else None]
    ]
    if not charts:
        raise NothingToDraw
    return picture(
        charts,
        first.name
        if len(shown) == 1
        else tr("Results shown: {shown} of {total}", shown=len(shown), total=len(answers.results)),
        kind,
    )


def picture(charts: Sequence[tuple[Picture, str | None]], title: str, kind: str) -> bytes:
    """One figure, with the charts one below another."""
    first = charts[0][0]
    wall = isinstance(first, Chart) and first.wall
    heights = [height_of(each) if isinstance(each, Chart) else each.height + TITLE_HEIGHT for each, _ in charts]
    with _own_style():
        figure = Figure(_A4 if wall else (_WIDTH, sum(heights) + 0.3 * bool(title)), layout="constrained")
        figure.set_layout_engine("constrained", h_pad=0.4 if wall else 0.08, w_pad=0.4 if wall else 0.1, hspace=0)
        if title and not wall:
            figure.suptitle(textwrap.shorten(visible(title), 75, placeholder="…"), x=0.012, ha="left", fontsize=12)
        panels = figure.subfigures(len(charts), squeeze=False, height_ratios=heights)[:, 0]
        for panel, (chart, unit) in zip(panels, charts, strict=True):
            if isinstance(chart, Chart):
                draw(panel.subplots(), chart, unit)
            else:
                draw_diagram(panel.add_axes((0, 0, 1, 1)), chart)
        stream = io.BytesIO()
        figure.savefig(stream, format=kind, dpi=150, metadata=_METADATA[kind])
    return stream.getvalue()


@contextmanager
def _own_style() -> Iterator[None]:
    with style.context(["default", _SETTINGS]), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a letter that the font lacks shows as a box; there is no more to say
        yield
