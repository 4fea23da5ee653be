"""The keys of a `cycle` file, and of each level and job in it or in its tables."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Annotated, ClassVar, Self

from pydantic import BeforeValidator, ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator, model_validator

from locotool.commands.common.life import Life
from locotool.inputs.descriptions.schema import (
    ONE_OR_MORE,
    Count,
    Description,
    Money,
    Name,
    Section,
    Span,
    StrictProbability,
    TimeOrZero,
    checking,
    file_names,
    one_of,
    single_value,
)
from locotool.inputs.descriptions.tree import Items, Keys, Text, keys_at, text_at
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.reader import Reader
from locotool.language import tr

MOST_SERVICE_LEVELS = 8
MOST_JOBS = 5000
Resource = Annotated[list[Span], ONE_OR_MORE]  # whichever comes first


class LevelKeys(Section):
    slips: ClassVar[Mapping[str, str]] = {
        "level": "name",
        "service_cost": "cost",
        **dict.fromkeys(["service_time", "duration", "downtime"], "time"),
        **dict.fromkeys(["max_period", "limit"], "resource"),
        "interval": "current_period",
    }

    name: Name
    cost: Money = 0.0
    time: TimeOrZero | None = None
    resource: Resource = []  # noqa: RUF012
    period: Span | None = None
    current_period: Span | None = None


class JobKeys(Section):
    slips: ClassVar[Mapping[str, str]] = {
        "job": "name",
        "cost": "service_cost",
        "time": "service_time",
        "failure_cost": "repair_cost",
        **dict.fromkeys(["level", "current_period"], "current_level"),
        **dict.fromkeys(["max_period", "period", "limit"], "resource"),
        **dict.fromkeys(["law", "scale", "shape", "mean", "fit", "flow", "wear"], "life"),
    }

    name: Name
    life: Life | None = None
    count: Count = 1
    model: Annotated[str, one_of("minimal-repair", "block")] | None = None
    service_cost: Money = 0.0
    service_time: TimeOrZero | None = None
    repair_cost: Money = 0.0
    repair_time: TimeOrZero | None = None
    resource: Resource = []  # noqa: RUF012
    min_reliability: StrictProbability | None = None
    from_level: Name | None = None
    current_level: Name | None = None

    @model_validator(mode="after")
    def _complete(self, info: ValidationInfo) -> Self:
        notes, job = checking(info).notes, quoted(self.name)
        if not (self.life or self.resource):
            notes.refuse(self.at(), tr("{job} needs a life law or a resource; give one of them", job=job))
        elif self.min_reliability and not self.life:
            notes.refuse(self.at("min_reliability"), tr("needs a life law; give one, or keep only resource"))
        return self


def _rows_or_table(most: int) -> WrapValidator:
    """Rows are checked now. The name of a table is kept as it is, until the table is read."""

    def validate(node: object, check_rows: ValidatorFunctionWrapHandler) -> object:
        if isinstance(node, Text | Items | Keys) and file_names(node):
            return node
        if isinstance(node, Items) and not node:
            raise InputError(tr("is empty; give a value"))
        if isinstance(node, Items) and len(node) > most:
            raise InputError(tr("has more rows than the limit of {most}", most=most))
        return check_rows(node)

    return WrapValidator(validate)


def _as_pairs(node: object) -> object:
    """Takes ТО-3=15000 km too, as the option has it."""
    if not isinstance(node, Text | Items):
        return node
    pairs = keys_at(node.place)
    for text in map(single_value, node if isinstance(node, Items) else [node]):
        level, equals, period = (text_at(each.strip(), text.place) for each in text.partition("="))
        if not equals:
            raise InputError(tr('needs a level and its period, as in "ТО-3=15000 km"'))
        pairs[level] = period
    return pairs


LevelRows = Annotated[list[LevelKeys], _rows_or_table(MOST_SERVICE_LEVELS)]
JobRows = Annotated[list[JobKeys], _rows_or_table(MOST_JOBS)]


class _RowsOfTables(Section):
    levels: LevelRows | None = None
    jobs: JobRows | None = None


class CycleKeys(Description):
    levels: LevelRows
    jobs: JobRows
    step: Span | None = None
    fix: Annotated[dict[Name, Span], BeforeValidator(_as_pairs)] = {}  # noqa: RUF012
    downtime_cost: Money = 0.0
    fleet: Count | None = None

    def read_rows(self, reader: Reader) -> tuple[list[LevelKeys], list[JobKeys]]:
        """The levels and the jobs, whether they are written out or stand in tables."""
        in_tables = [key for key in ("levels", "jobs") if file_names(self.written[key])]
        if not in_tables:
            return self.levels, self.jobs
        from locotool.records.jobs import read_cycle_table

        rows = [(key, read_cycle_table(reader.tables, self.written[key], key)) for key in in_tables]
        reader.notes.raise_faults()  # or else a cell that was refused would also be called missing
        read = reader.describe(keys_at(self.at(), rows), _RowsOfTables)
        return read.levels or self.levels, read.jobs or self.jobs
