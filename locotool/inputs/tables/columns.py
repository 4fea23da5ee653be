"""The second stage: one header for each known column, and a word about any other that may matter."""

from __future__ import annotations

import re
from collections.abc import Sequence

from locotool.inputs.errors import Place, listing, nearest, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.grid import Grid
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.kinds import MONTHS, Claim, TableKind, folded
from locotool.inputs.tables.matching import Header, Match, as_unit, readings
from locotool.inputs.values.dates import is_month_name
from locotool.inputs.values.units import UNIT_OF_MEASURE
from locotool.language import tr

_SAMPLE_ROWS = 2000
# In SAP, an item is a line of a document, and a unit is a unit of measure.
_TWO_FACED = ("item", "unit", "code")


def settle_columns(found: FoundHeader, grid: Grid, notes: Notes, top: Place) -> dict[str, Match]:
    """The columns to read, in the order of the file."""
    kind, settled = found.kind, {}
    for name, rivals in _without_spare_alternatives(found).items():
        if len(rivals) > 1:
            rivals = _worthy(rivals, _Samples(grid, found.rows.stop))
        if winner := _winner(found, rivals, notes, top):
            settled[name] = winner
    _name_from_the_loser(found, settled)
    if lacking := kind.lacking({*settled, *({MONTHS} & found.names)}):
        notes.stop(top, _lacking_complaint(found, lacking[0], unread_headers(found, settled)))
    for name, each in settled.items():
        if len(each.headers) > 1 and kind.column(name).holds == "number":
            notes.stop(
                top,
                tr(
                    "{name} is a number, so it cannot be joined from {text}; choose one header",
                    name=name,
                    text=each.text,
                ),
            )
    return dict(sorted(settled.items(), key=lambda pair: pair[1].headers[0].position))


def _lacking_complaint(found: FoundHeader, name: str, unread: list[Header]) -> str:
    """Where a date would do in place of the column, the advice is for that: a reading is easier to mistake."""
    kind = found.kind
    group = next(group for group in kind.needed if group[0] == name)
    if MONTHS in group and (bare := [header.text for header in unread if is_month_name(header.text)]):
        return tr('the month "{month}" has no year; head the months like 2025-01', month=bare[0])
    dated = next((each for each in group if each != MONTHS and kind.named[each].holds == "date"), name)
    texts = [" ".join(header.text.split()) for header in unread if not kind.named[dated].rules_out(header.text)]
    spellings = [word for word, each in kind.spellings.items() if each.name == dated and each.claim >= Claim.ALIAS]
    holding = (text for text in texts if any(len(word) > 3 and word in folded(text) for word in spellings))
    guess = next(holding, None) if kind.named[dated].holds == "date" else None
    complaint = tr(
        'a {title} needs the column {names}; found {seen}. Name it with --column "{name}={guess}"',
        title=tr(kind.title),
        names=name if dated == name else tr("{one} or {other}", one=name, other=dated),
        seen=headers_seen(found.headers),
        name=dated,
        guess=guess or nearest(dated, texts) or tr("HEADER"),
    )
    return f"{complaint}. {tr(advice)}" if (advice := kind.named[name].advice) else complaint


def headers_seen(headers: Sequence[Header]) -> str:
    return listing([quoted(header.text) for header in headers if header.parts], 30)


def unread_headers(found: FoundHeader, settled: dict[str, Match]) -> list[Header]:
    read = {header for each in settled.values() for header in each.headers}
    return [header for header in found.headers if header.parts and header not in read]


def _without_spare_alternatives(found: FoundHeader) -> dict[str, list[Match]]:
    """Where one of several columns will do, the user's choice or a plain header pushes out a doubtful one."""
    matches = dict(found.matches)
    for group in found.kind.needed:
        claims = {name: matches[name][0].claim for name in group if name in matches}
        if MONTHS in group and MONTHS in found.names and not any(claim > Claim.INDIRECT for claim in claims.values()):
            claims[MONTHS] = Claim.ALIAS
        for name, claim in claims.items():
            if claim <= Claim.INDIRECT < max(claims.values()):
                del matches[name]
    return matches


class _Samples:
    def __init__(self, grid: Grid, start: int) -> None:
        self._grid, self._rows = grid, slice(start, start + _SAMPLE_ROWS)

    def filled(self, match: Match) -> int:
        return int(self._grid.columns[match.headers[0].position].filled[self._rows.start :].sum())

    def cells(self, match: Match) -> list[str]:
        column = self._grid.columns[match.headers[0].position].only(self._rows)
        return [column.shown[each] for each in column.which.tolist()]


def _worthy(rivals: list[Match], samples: _Samples) -> list[Match]:
    """Less the rivals whose cells show that they are something else."""
    if rivals[0].claim == Claim.CHOSEN or rivals[0].month is not None:
        return rivals
    two_faced = [each for each in rivals if folded(each.text) in _TWO_FACED]
    plain = [each for each in rivals if each not in two_faced]
    if not plain:
        return rivals
    other = samples.cells(plain[0])
    is_exported = plain[0].claim <= Claim.EXPORTED
    return [
        each for each in rivals if not (is_exported and each in two_faced and _is_no_code(samples.cells(each), other))
    ]


def _is_no_code(cells: list[str], other: list[str]) -> bool:
    pairs = {(cell, beside) for cell, beside in zip(cells, other, strict=True) if cell and beside}
    # A page's header may come again among the rows.
    distinct = {cell for cell, _ in pairs if folded(cell) not in _TWO_FACED}
    if all(UNIT_OF_MEASURE.fullmatch(cell) or as_unit(cell) for cell in distinct):
        return True
    if not all(re.fullmatch("0*[0-9]{1,4}", cell) for cell in distinct) or min(map(int, distinct)) > 10:
        return False
    # Items 1, 2 and 3 made of steel and brass are codes. Beside other codes they are positions.
    has_codes = any(re.search("[0-9]{3}", beside) for _, beside in pairs)
    return has_codes or len({cell for cell, _ in pairs}) < len(pairs)


def _winner(found: FoundHeader, rivals: list[Match], notes: Notes, top: Place) -> Match | None:
    kind, best = found.kind, rivals[0]
    name, column, source = best.name, kind.column(best.name), top.source
    if column.joins and best.claim != Claim.CHOSEN:
        return best._replace(headers=tuple(sorted(header for each in rivals for header in each.headers)))
    if column.holds == "code" and best.claim != Claim.CHOSEN and len(rivals) > 1:
        rivals = _well_filled(rivals, _Samples(found.page.grid, found.rows.stop))
        best = rivals[0]
    if len(rivals) == 1:
        return best
    first, second = header_choices(best, rivals[1])
    if rivals[1].rank < best.rank:
        if best.claim == Claim.ALIAS and rivals[1].claim == Claim.EXPORTED and column.holds != "text":
            notes.warn(
                tr(
                    '{source}: {name} was read from "{first}", and not from "{second}". To read that instead, add '
                    '--column "{name}={second}".',
                    source=source,
                    name=name,
                    first=first,
                    second=second,
                )
            )
        return best
    if best.month is not None:
        notes.stop(
            top,
            tr(
                'the month {name} has two columns, "{first}" and "{second}"; keep one',
                name=name,
                first=first,
                second=second,
            ),
        )
    if column.holds == "text" and (best.claim < Claim.ALIAS or column.minor):
        return best
    if best.claim >= Claim.ALIAS or kind.lacking(found.names - {name}):
        notes.stop(
            top,
            tr(
                '"{first}" and "{second}" could each be {name}; choose with --column "{name}={first}"',
                first=first,
                second=second,
                name=name,
            ),
        )
    if not column.minor:
        notes.warn(
            tr(
                '{source}: "{first}" and "{second}" could each be {name}, so neither was read. Choose with --column '
                '"{name}={first}".',
                source=source,
                first=first,
                second=second,
                name=name,
            )
        )
    return None


def _well_filled(rivals: list[Match], samples: _Samples) -> list[Match]:
    """A column of codes that is mostly blank gives way to a full one. To a last resort, only an empty one does."""
    fullest = max(samples.filled(each) for each in rivals if each.claim > Claim.LAST_RESORT or each is rivals[0])
    return [each for each in rivals if samples.filled(each) > fullest / 2] or rivals


def header_choices(one: Match, other: Match) -> tuple[str, str]:
    """How the user can name each of two rivals."""
    if folded(one.text) == folded(other.text):
        return one.headers[0].by_letter, other.headers[0].by_letter
    return " ".join(one.text.split()), " ".join(other.text.split())


def _name_from_the_loser(found: FoundHeader, settled: dict[str, Match]) -> None:
    """Beside a code, the last resort for the key ("Номенклатура") is the name."""
    key = found.kind.key.name
    if "name" in found.kind.named and "name" not in settled and key in settled:
        losers = [each for each in found.matches[key] if each.claim == Claim.LAST_RESORT and each != settled[key]]
        if losers:
            settled["name"] = losers[0]._replace(name="name")


def warn_of_unread(kind: TableKind, settled: dict[str, Match], unread: list[Header], notes: Notes, source: str) -> None:
    known = {spelling: each for spelling, each in kind.spellings.items() if each.claim >= Claim.ALIAS}
    free = {
        spelling: each.name
        for spelling, each in known.items()
        if each.name not in settled and not kind.named[each.name].minor and not _is_spare(kind, each.name, settled)
    }
    has_months = any(each.month is not None for each in settled.values())
    for header in unread[:200]:
        text, column = " ".join(header.text.split()), quoted(header.text)
        base, suffix = readings(text[:200])[-1]
        begun = next((each for each in free if len(each) > 4 and folded(text).startswith(each)), None)
        if len(header.parts) == 1 and (close := nearest(folded(base), free, 0.8) or begun):
            name = free[close]
            if kind.named[name].rules_out(text):
                continue
            notes.warn(
                tr(
                    '{source}: column {column} was ignored. If it is {name}, add --column "{name}={text}".',
                    source=source,
                    column=column,
                    name=name,
                    text=text,
                )
            )
        elif len(header.parts) == 1 and not suffix and _may_be_a_month(text, kind, has_months):
            notes.warn(
                tr(
                    "{source}: column {column} was ignored. If it is a month, head it like 2025-01.",
                    source=source,
                    column=column,
                )
            )


def _may_be_a_month(text: str, kind: TableKind, has_months: bool) -> bool:
    return bool((has_months and re.search("[0-9]{2}", text)) or (kind.by_month and is_month_name(text)))


def _is_spare(kind: TableKind, name: str, settled: dict[str, Match]) -> bool:
    """Whether it only stands in for a needed column that is there."""
    return any(name in group[1:] and group[0] in settled for group in kind.needed)
