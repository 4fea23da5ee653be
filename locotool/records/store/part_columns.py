"""The columns that a stock list and a ledger share."""

from locotool.inputs.tables.kinds import ColumnKind

PART = ColumnKind(
    "part",
    "code",
    aliases="item, part number, part no, part code, code | Код, Артикул, Номенклатурний номер, Шифр "
    "| Код, Артикул, Номенклатурный номер, Шифр",
    exported="material, material number, material no, material code, item code, item number, item no, matnr, sku "
    "| Матеріал, Код матеріалу, Код номенклатури, Код товару, Код ТМЦ, Код довідника, Номенклатурний № "
    "| Материал, Код материала, Код номенклатуры, Код товара, Код справочника, Номенклатурный №",
    pattern="номенклатура(?:код|артикул)",
    last_resort="| Номенклатура, ТМЦ, Товар, Запчастина | Номенклатура, ТМЦ, Товар, Запчасть",
)
NAME = ColumnKind(
    "name",
    "text",
    aliases="description, part name | Найменування, Назва | Наименование, Название",
    exported="material description, item description, material text, short text, maktx "
    "| Короткий текст матеріалу | Краткий текст материала",
    pattern="(?:найменування|наименование).*",
)
MEASURE = ColumnKind(
    "measure",
    "text",
    exported="bun, base unit of measure, base unit, unit of measure, uom, unit, meins "
    "| Од. виміру, Од. вим., Од., Одиниця, Одиниця виміру, Базова одиниця виміру "
    "| Ед. изм., Ед., Единица, Единица измерения, Ед. измерения, Базовая единица измерения, БЕИ",
    last_resort="eun, unit of entry",
    minor=True,
)
STORE = ColumnKind(
    "store",
    "text",
    exported="storage location, sloc, stor. location, stor. loc., warehouse, plant, plnt, batch, bin "
    "| Склад, Місце зберігання, Завод, Партія | Склад, Место хранения, Завод, Партия",
    joins=True,
    minor=True,
)
RECEIVED = ColumnKind(
    "received",
    exported="receipts, receipt, in, qty in, quantity in | Прихід, Надходження, Надійшло "
    "| Приход, Поступление, Поступило",
    pattern="оборот.*дебет",
    counts=True,
    adds_up=True,
    minor=True,
)
TURNOVER_OUT = "оборот.*кредит"
