"""The sentences in the source and the samples, and the catalogues that translate them.

Run it to add new sentences to each catalogue, drop stale ones, and compile: python -m tests.language.catalogue
"""

import io
from datetime import UTC, datetime
from functools import cache
from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import extract_from_dir
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from locotool.cli.sample_folder import HEADER, WORD, WORD_COLUMNS, table_rows
from locotool.cli.samples import COMMENT

ROOT = Path(__file__).parents[2]
CATALOGUES = sorted((ROOT / "locotool" / "language").glob("*.po"))
KEYWORDS = {"tr": None, "tr_later": None, "tr_count": (1, 2)}
KEYWORDS |= dict.fromkeys(["tr_in", "pgettext"], ((1, "c"), 2))
METHODS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]
FIXED_DATE = datetime(2026, 1, 1, tzinfo=UTC)


@cache
def sentences():
    """By (context, singular): the plural, if any, and the files that say it."""
    found = {}
    for name, _, text, _, context in extract_from_dir(ROOT / "locotool", METHODS, keywords=KEYWORDS):
        singular, plural = text if isinstance(text, tuple) else (text, None)
        found.setdefault((context, singular), (plural, []))[1].append(f"locotool/{name}")
    for name, _, text, _, _ in extract_from_dir(ROOT / "locotool", METHODS[:1], keywords={"because": None}):
        found.setdefault(("reason", text), (None, []))[1].append(f"locotool/{name}")
    for path in sorted((ROOT / "sample_configs").rglob("*.yaml")):
        for comment in COMMENT.findall(path.read_text("utf-8")):
            found.setdefault((None, comment), (None, []))[1].append(path.relative_to(ROOT).as_posix())
    for path in sorted((ROOT / "sample_configs").rglob("*.csv")):
        header, *rows = table_rows(path)
        words = [(WORD, row[at]) for at, text in enumerate(header) if text in WORD_COLUMNS for row in rows]
        for key in dict.fromkeys([*((HEADER, text) for text in header), *words]):
            if key[1] and key[1].isascii() and any(map(str.isalpha, key[1])):
                found.setdefault(key, (None, []))[1].append(path.relative_to(ROOT).as_posix())
    return found


def entries(path):
    """By (context, singular), the translated forms."""
    with path.open("rb") as stream:
        messages = [message for message in read_po(stream) if message.id]
    return {
        (each.context, each.id[0] if each.pluralizable else each.id): each.string
        if each.pluralizable
        else (each.string,)
        for each in messages
    }


def catalogue(language, translations):
    made = Catalog(
        language, project="locotool", version="", fuzzy=False, creation_date=FIXED_DATE, revision_date=FIXED_DATE
    )
    made.header_comment = "# The translation is model-written, and unchecked by a railway engineer."
    made.msgid_bugs_address, made.last_translator, made.language_team = "none", "none", "none"
    for (context, singular), (plural, names) in sentences().items():
        if forms := translations.get((context, singular)):
            made.add(
                (singular, plural) if plural else singular,
                forms if plural else forms[0],
                [(name, None) for name in names],
                context=context,
            ).flags.clear()
    return made


def compiled(path):
    stream = io.BytesIO()
    with path.open("rb") as source:
        write_mo(stream, read_po(source))
    return stream.getvalue()


def save(path, translations):
    with path.open("wb") as stream:
        write_po(stream, catalogue(path.stem, translations), width=0)
    path.with_suffix(".mo").write_bytes(compiled(path))


if __name__ == "__main__":
    for each in CATALOGUES:
        save(each, dict.fromkeys(sentences(), ("",)) | entries(each))
