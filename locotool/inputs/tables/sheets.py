"""Which pages of a file hold the table: the sheets that were named, all that fit, or the one that fits best."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import InputError, Place, listing, quoted, suggestion
from locotool.inputs.tables.grid import Page
from locotool.inputs.tables.header import FoundHeader, find_header
from locotool.inputs.tables.kinds import MONTHS, TableKind
from locotool.language import tr

_ALL = ("all", "усі", "всі", "все")


class ChosenPages(NamedTuple):
    found: list[FoundHeader]
    warnings: list[str]
    as_asked: bool = False  # by the `sheet` key


class SheetWish(NamedTuple):
    names: Sequence[Text] = ()
    pending: bool = True  # no table has answered to it yet
    taken: Container[str] = ()  # the sheets that other tables were read from


def choose_pages(
    pages: list[Page], kind: TableKind, chosen: Mapping[str, str], wish: SheetWish, source: str
) -> ChosenPages:
    by_name = {page.sheet.strip().casefold(): page for page in pages if page.sheet}
    wanted = {name.strip().casefold(): name for name in wish.names}
    missing = [name for folded, name in wanted.items() if folded not in by_name]
    if by_name and missing and len(wanted) == 1 and next(iter(wanted)) in _ALL:
        return _every_fitting([page for page in pages if not page.hidden], kind, chosen, source)
    named = [by_name[name] for name in wanted if name in by_name and by_name[name].sheet not in wish.taken]
    if named and missing:
        raise _no_such_sheet(missing[0], pages, source)
    if named:
        found = [_best([page], kind, chosen, source)[0] for page in named]
        if wish.pending or all(each.complete for each in found):
            return ChosenPages(found, [], as_asked=True)
    readable, warnings = _readable([page for page in pages if not page.hidden])
    best, *others = _best(readable, kind, chosen, source)
    if warnings and not best.complete:
        raise warnings[0]
    rivals = [each for each in others if each.page.sheet and each.complete]
    tied = [best, *(each for each in rivals if len(each.telling) == len(best.telling))]
    if len(free := [each for each in tied if each.page.sheet not in wish.taken]) == 1:
        best, rivals = free[0], [each for each in rivals if each not in tied]
    elif len(tied) > 1:
        if missing and wish.pending:
            raise _no_such_sheet(missing[0], pages, source)
        sheets, title = listing([quoted(each.page.sheet) for each in tied]), tr(kind.title)
        message = tr(
            "the sheets {sheets} each look like a {title}; choose one with --sheet, or read them as one with --sheet "
            "all",
            sheets=sheets,
            title=title,
        )
        raise InputError(message, Place(source))
    notes = [tr("A sheet was not searched: {warning}.", warning=warning) for warning in warnings]
    if unread := [quoted(each.page.sheet) for each in rivals if _alike(each, best) and len(each.telling) > 1]:
        sheet, sheets = best.page.sheet, listing(unread)
        notes.append(
            tr(
                '{source}: sheet "{sheet}" was read, and not {sheets}; see --sheet.',
                source=source,
                sheet=sheet,
                sheets=sheets,
            )
        )
    return ChosenPages([best], notes)


def _every_fitting(pages: list[Page], kind: TableKind, chosen: Mapping[str, str], source: str) -> ChosenPages:
    ranked = _best(pages, kind, chosen, source)
    fitting = [each for each in ranked if each.complete and _alike(each, ranked[0])] or ranked[:1]
    # A sheet with most of the columns may be one of them under another header.
    near = [each for each in ranked if not each.complete and each not in fitting and len(each.telling) > 1]
    warnings = []
    if near:
        sheets, names = listing([quoted(each.page.sheet) for each in near]), listing(kind.lacking(near[0].names))
        warnings.append(
            tr(
                "{source}: these sheets were not read, for want of the column {names}: {sheets}.",
                source=source,
                names=names,
                sheets=sheets,
            )
        )
    return ChosenPages(sorted(fitting, key=lambda each: pages.index(each.page)), warnings, as_asked=True)


def _alike(one: FoundHeader, best: FoundHeader) -> bool:
    """A ledger beside a stock list shares its code and name, but none of its figures."""
    figures = {name for name in best.telling if name == MONTHS or best.kind.column(name).holds in ("number", "date")}
    return (
        not figures or bool(figures & one.names) or any(one.kind.column(name).holds == "number" for name in one.telling)
    )


def _readable(pages: list[Page]) -> tuple[list[Page], list[InputError]]:
    """A sheet that cannot be read blocks no other."""
    readable, errors = [], []
    for page in pages:
        try:
            _ = page.top
            readable.append(page)
        except InputError as error:
            errors.append(error)
    if errors and not any(len(page.top) for page in readable):
        raise errors[0]
    return readable, errors


def _best(pages: list[Page], kind: TableKind, chosen: Mapping[str, str], source: str) -> list[FoundHeader]:
    """With no known name anywhere, the widest row is the likeliest header to show in the error."""
    found = [each for page in pages if (each := find_header(page, kind, chosen))]
    if not found:
        title, columns = tr(kind.title), ", ".join(kind.lacking(()))
        raise InputError(
            tr("is empty; a {title} needs the columns {columns}", title=title, columns=columns), Place(source)
        )
    return sorted(found, key=lambda each: (each.complete, len(each.telling), len(each.names), each.width), reverse=True)


def _no_such_sheet(name: Text, pages: list[Page], source: str) -> InputError:
    way_out = suggestion(name, [page.sheet for page in pages])
    return InputError(
        tr('{source} has no sheet "{name}"; {way_out}', source=source, name=name, way_out=way_out), name.place
    )
