"""Where the results go: the screen, a file, a chart."""

from __future__ import annotations

import re
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from locotool.cli.progress import progress
from locotool.cli.streams import complain, one_destination, say
from locotool.commands.runner import Harvest
from locotool.inputs.descriptions.paths import expanded
from locotool.inputs.errors import Fault, InputError, Place, suggestion, system_cause
from locotool.language import tr
from locotool.outputs import CHART_ENDINGS, FILE_FORMATS, Answers, NothingToDraw, render_file
from locotool.outputs.files import same_file, write_whole
from locotool.report import SUMMARY
from locotool.report.result import Result, Wanted


@dataclass
class Delivery:
    command: str
    format: str
    output: str | None
    table: str | None
    plot: str | None
    quiet: bool
    date: str = ""

    def __post_init__(self) -> None:
        for flag, name, endings in (("--output", self.output, [*FILE_FORMATS]), ("--plot", self.plot, CHART_ENDINGS)):
            if name is not None and _ending(name) not in endings:
                raise InputError(
                    tr("{flag} takes a file that ends in {names}", flag=flag, names=", ".join(endings)), Place(name)
                )
        self.output, self.plot = (name and expanded(name) for name in (self.output, self.plot))
        if self.output:
            self.format = _ending(self.output)[1:]
        if self.date and self.format not in ("html", "xlsx"):
            complain(tr("--date was not used: it dates a page or a workbook, as in --output report.html"))

    def wanted(self, sources: int) -> Wanted:
        page = self.format == "html"
        wanted = Wanted("page" if page else "all", charts=page or bool(self.plot), inputs=page)
        if self.table:
            return wanted._replace(tables=(self.table,))
        if self.format == "table":
            return wanted._replace(tables="shown" if sources < 2 else ())
        return wanted._replace(tables="main") if self.format == "csv" else wanted

    def deliver(self, harvest: Harvest, *, batch: bool) -> None:
        answers = Answers(self.command, harvest.results, harvest.faults, self.table, batch, self.date)
        printed = [result for result in harvest.results if result.attention or not self.quiet]
        try:
            self._check_table(harvest.results)
            if not self.output:
                self._print(answers._replace(results=printed))
            if harvest.results:
                self._write_files(answers, harvest.files)
            if self.output and self.quiet:
                self._print_headlines(printed)
        except InputError as error:
            harvest.faults.append(Fault("", None, str(error)))
        finally:
            for result in printed:
                for warning in result.warnings:
                    complain(_warning_line(result.source, warning))
            for fault in harvest.faults:
                complain(str(fault))

    def _check_table(self, results: Sequence[Result]) -> None:
        names = dict.fromkeys([SUMMARY, *(name for result in results for name in result.table_names)])
        if results and self.table and self.table not in names:
            raise InputError(
                tr(
                    '--table: this result has no table "{table}"; {way_out}',
                    table=self.table,
                    way_out=suggestion(self.table, names),
                )
            )

    def _print(self, answers: Answers) -> None:
        if self.format == "table":
            from locotool.outputs.terminal import Screen, render

            if answers.results:
                say(render(answers, Screen.of(sys.stdout), with_warnings=not one_destination()))
        elif answers.results or (self.format == "json" and answers.errors):
            say(render_file(f".{self.format}", answers).decode(), as_file=True)

    def _print_headlines(self, results: Sequence[Result]) -> None:
        from locotool.outputs.safe_text import visible

        say("".join(visible(f"{result.name}: {result.headline}") + "\n" for result in results))

    def _write_files(self, answers: Answers, inputs: Sequence[Path]) -> None:
        for name in filter(None, (self.output, self.plot)):
            if any(same_file(Path(name), path) for path in inputs):
                raise InputError(
                    tr("is one of the inputs, and is never written over; choose another name"), Place(name)
                )
        for name in filter(None, (self.output, self.plot)):
            try:
                with progress(1):
                    write_whole(Path(name), render_file(_ending(name), answers))
            except NothingToDraw:
                raise InputError(tr("was not written: this result has nothing to draw"), Place(name)) from None
            except OSError as error:
                raise InputError(tr("cannot be written: {cause}", cause=system_cause(error)), Place(name)) from None
            if not self.quiet and sys.stderr.isatty():
                complain(tr("Wrote {name}", name=name))


def _ending(name: str) -> str:
    return Path(name).suffix.lower()


def _warning_line(source: str, warning: str) -> str:
    """A warning that begins with a line of this same file does not name the file twice."""
    if place := re.match(rf"({re.escape(source)}:\d+): ", warning):
        source, warning = place[1], warning[place.end() :]
    return tr("{source}: warning: {warning}", source=source, warning=warning)
