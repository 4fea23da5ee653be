"""The two layouts of a table of lives, with ages or with installation and removal, and which one a file has."""

from __future__ import annotations

from dataclasses import replace

from locotool.inputs.descriptions.schema import Source, file_names
from locotool.inputs.descriptions.tree import Items, Keys, plain_key
from locotool.inputs.tables.header import FoundHeader
from locotool.inputs.tables.kinds import Claim, ColumnKind, TableKind
from locotool.inputs.tables.table_reader import TableReader
from locotool.inputs.tables.words import Vocabulary
from locotool.language import tr, tr_later
from locotool.records.fleet.journal import COUNT
from locotool.records.fleet.locomotives import LOCOMOTIVE

_SHARED = (
    ColumnKind("status", "word", aliases="state | Стан | Состояние"),
    ColumnKind(
        "suspended",
        "word",
        aliases="censored, suspension | Цензуровано, Призупинено | Цензурировано, Приостановлено",
        exported="is censored, is suspended, right censored, still running | Ще працює | Еще работает",
    ),
    COUNT,
    ColumnKind("entry"),
    ColumnKind("life_from"),
    ColumnKind(
        "mode",
        "text",
        aliases="failure mode | Вид відмови | Вид отказа",
        exported="cause, failure cause, cause of failure | Причина, Причина відмови | Причина, Причина отказа",
        last_resort="reason, removal reason | Характер відмови, Несправність, Причина зняття, Причина заміни "
        "| Характер отказа, Неисправность, Причина снятия, Причина замены",
        minor=True,
    ),
)
LIVES = TableKind(
    tr_later("table of lives"),
    (ColumnKind("life", aliases="age | Напрацювання, Наробіток, Пробіг | Наработка, Пробег"), *_SHARED),
    needed=(("life",),),
    defaulted=("status",),
)
_LIVES_WITH_SUSPENSIONS = replace(LIVES, defaulted=())
STAYS = TableKind(
    LIVES.title,
    (
        ColumnKind(
            "installed",
            "date",
            aliases="fitted, date installed, installed on, install date, installation date, date fitted, fitted on "
            "| Дата встановлення, Дата установки, Дата установлення, Дата постановки, Дата монтажу, Встановлено "
            "| Дата установки, Дата постановки, Дата монтажа, Установлено, Установлен",
            exported="installed at, fitted at, mileage at installation, odometer at installation "
            "| Пробіг при встановленні, Пробіг при установці, Пробіг на момент встановлення "
            "| Пробег при установке, Пробег на момент установки",
        ),
        ColumnKind(
            "removed",
            "date",
            aliases="date removed, removed on, removal date, dismantled, dismantling date "
            "| Дата зняття, Дата демонтажу, Знято | Дата снятия, Дата демонтажа, Снято, Снят",
            exported="removed at, mileage at removal, odometer at removal "
            "| Пробіг при знятті, Пробіг на момент зняття | Пробег при снятии, Пробег на момент снятия",
            last_resort="failure date, date failed, replacement date | Дата відмови, Дата заміни "
            "| Дата отказа, Дата замены",
        ),
        *_SHARED,
        replace(LOCOMOTIVE, holds="text", minor=True),
    ),
    needed=(("installed",),),
)

FAILED, RUNNING, REMOVED_SOUND = range(3)
_FAILED = "failure, відмова, відмовив, відмовила, отказ, отказал, несправна, несправний, неисправна, неисправен"
_RUNNING = (
    "censored, suspended, working, in service, працює, в роботі, у роботі, в експлуатації, справна, справний, "
    "работает, в работе, в эксплуатации, исправна, исправен"
)
_PLANNED = (
    "preventive, scheduled, planned replacement, preventive replacement, scheduled replacement, "
    "планова, плановий, планово, за планом, планова заміна, планове зняття, плановий ремонт, "
    "плановая, плановый, по плану, плановая замена, плановое снятие, плановый ремонт"
)


def _fates(failed: str = "", running: str = "") -> Vocabulary:
    return Vocabulary({"failed": f"{_FAILED},{failed}", "running": f"{_RUNNING},{running}", "planned": _PLANNED})


FATES = _fates()  # the words that are plain in any column
STATUSES = _fates("1, f", "0, s, suspension")
SUSPENSIONS = _fates("0, f, no, n, false, ні, нет, хибність, ложь", "1, s, yes, y, true, t, +, так, да, істина, истина")


def kind_of(tables: TableReader, source: Source) -> TableKind:
    """Where a table has both, its ages win, and the dates go unread."""
    if isinstance(source, Items) and not file_names(source):
        keys = {plain_key(key) for row in source if isinstance(row, Keys) for key in row}
        if "life" in keys and "installed" in keys:
            return _with_unread_dates()
        return STAYS if "life" not in keys and keys & {"installed", "removed"} else LIVES
    ages, stays = (next(iter(tables.glance(source, kind)), None) for kind in (LIVES, STAYS))
    if not ages or not stays:
        return LIVES
    if _stays_win(ages, stays):
        return STAYS
    if "suspended" in ages.names:
        return _LIVES_WITH_SUSPENSIONS
    if stays.complete and "status" not in ages.names:
        tables.notes.warn(
            tr(
                'The lives were read from "{life}". To take them from installation and removal instead, add --column '
                '"installed={installed}".',
                life=" ".join(ages.matches["life"][0].text.split()),
                installed=" ".join(stays.matches["installed"][0].text.split()),
            )
        )
    return LIVES


def _with_unread_dates() -> TableKind:
    """Rows that are written out may have no unknown key."""
    return replace(LIVES, columns=(*LIVES.columns, *STAYS.columns[:2]))


def _stays_win(ages: FoundHeader, stays: FoundHeader) -> bool:
    if not ages.complete:
        return bool(stays.names & {"installed", "removed"})
    if not stays.complete or ages.matches["life"][0].claim == Claim.CHOSEN:
        return False
    if stays.matches["installed"][0].claim == Claim.CHOSEN:
        return True
    # Another sheet of the workbook may have mileage that is no life.
    return stays.page is not ages.page and len(stays.telling) > len(ages.telling)
