"""XML from a stranger. No document type is accepted, so no entity can expand."""

from __future__ import annotations

from typing import IO, NoReturn, Protocol
from xml.etree import ElementTree
from xml.parsers import expat

from locotool.inputs.errors import InputError
from locotool.language import tr


class Listener(Protocol):
    def start(self, name: str, attributes: dict[str, str], /) -> None: ...
    def end(self, name: str, /) -> None: ...
    def text(self, text: str, /) -> None: ...


def _refuse_doctype(*_: object) -> NoReturn:
    raise InputError(tr("declares a document type, which no workbook does; open it and save it again as XLSX"))


def _parser() -> expat.XMLParserType:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = _refuse_doctype
    return parser


def stream(source: str | IO[bytes], listener: Listener) -> None:
    parser = _parser()
    parser.StartElementHandler = listener.start
    parser.EndElementHandler = listener.end
    parser.CharacterDataHandler = listener.text
    if isinstance(source, str):
        parser.Parse(source, True)
    else:
        parser.ParseFile(source)


def tree(data: bytes) -> ElementTree.Element:
    """The elements and their attributes, with no prefixes and no text."""
    builder, parser = ElementTree.TreeBuilder(), _parser()
    parser.StartElementHandler = lambda name, attributes: builder.start(bare(name), bare_keys(attributes))
    parser.EndElementHandler = lambda name: builder.end(bare(name))
    parser.Parse(data, True)
    return builder.close()


def bare(name: str) -> str:
    return name.rpartition(":")[2]


def bare_keys(attributes: dict[str, str]) -> dict[str, str]:
    return {bare(key): value for key, value in attributes.items()}
