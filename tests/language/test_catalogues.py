"""Every sentence has its translation, and nothing that a person reads gets past the catalogue."""

import ast
import re
import string
from gettext import GNUTranslations
from io import BytesIO

import pytest

from locotool.language import speaking, tr, tr_count
from tests.language.catalogue import CATALOGUES, ROOT, compiled, entries, sentences

LANGUAGES = [path.stem for path in CATALOGUES]
SOURCES = sorted((ROOT / "locotool").rglob("*.py"))
TRANSLATING = {"tr", "tr_count", "tr_in", "tr_later"}
SAYING = {"InputError", "Doubt", "warn", "refuse", "stop", "reword", "complain", "Finding", "Rule"}
LABEL_AT = {"Field": 1, "DraftTable": 1, "Series": 1, "Mark": 1, "Axis": 0, "Chart": 0}


def translations(language):
    return entries(CATALOGUES[LANGUAGES.index(language)])


def placeholders(text):
    """Braces around anything but a name are text, as in {key: value}."""
    return sorted(set(re.findall(r"(?<!{){\w+(?::[^ }]+)?}", text)))


@pytest.mark.parametrize("language", LANGUAGES)
def test_no_entry_is_missing_or_stale(language):
    translated = {key for key, forms in translations(language).items() if all(forms)}
    assert translated == sentences().keys()


@pytest.mark.parametrize("language", LANGUAGES)
def test_placeholders_are_the_same(language):
    for key, forms in translations(language).items():
        plural = sentences().get(key, (None,))[0]
        for form in forms:
            assert placeholders(form) == placeholders(plural or key[1]), key
            if placeholders(form):
                assert list(string.Formatter().parse(form))


def test_ukrainian_has_three_forms_and_keeps_the_options():
    for key, forms in translations("uk").items():
        assert len(forms) == (3 if sentences().get(key, (None,))[0] else 1), key
        for form in forms:
            assert set(re.findall(r"--[a-z-]+", form)) == set(re.findall(r"--[a-z-]+", key[1])), key


@pytest.mark.parametrize("path", CATALOGUES, ids=lambda path: path.name)
def test_the_compiled_catalogue_is_current(path):
    # The header names the version of Babel, so it is left out.
    stored, fresh = (
        GNUTranslations(BytesIO(data))._catalog | {"": ""}
        for data in (path.with_suffix(".mo").read_bytes(), compiled(path))
    )
    assert stored == fresh


def name_of(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def bare_texts(node):
    """The texts that an expression gives without looking them up."""
    if isinstance(node, ast.Constant):
        return [node.value] if isinstance(node.value, str) else []
    if isinstance(node, ast.IfExp):
        return bare_texts(node.body) + bare_texts(node.orelse)
    if isinstance(node, ast.JoinedStr | ast.BinOp | ast.BoolOp):
        return [text for child in ast.iter_child_nodes(node) for text in bare_texts(child)]
    return []


def test_every_message_and_label_is_looked_up():
    bare = []
    for path in SOURCES:
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            name = name_of(call)
            said = call.args[-1:] if name in ("refuse", "stop", "reword") else call.args[:1] if name in SAYING else []
            said += call.args[LABEL_AT[name] :][:1] if name in LABEL_AT else []
            said += [each.value for each in call.keywords if each.arg in ("headline", "method") and name == "Draft"]
            texts = [text for node in said for text in bare_texts(node) if re.search("[A-Za-z]{3}", text)]
            bare += [f"{path.relative_to(ROOT)}:{call.lineno}" for _ in texts[:1]]
    assert bare == []


def test_every_placeholder_gets_its_value():
    for path in SOURCES:
        for call in (node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.Call)):
            if name_of(call) in TRANSLATING - {"tr_later"} and all(each.arg for each in call.keywords):
                texts = [each.value for each in call.args if isinstance(each, ast.Constant)]
                needed = {
                    name for text in texts for each in placeholders(str(text)) for name in re.findall(r"{(\w+)", each)
                }
                given = {each.arg for each in call.keywords} | ({"count"} if name_of(call) == "tr_count" else set())
                assert needed <= given, f"{path}:{call.lineno}"


@pytest.mark.parametrize(
    ("count", "word"), [(1, "доба"), (2, "доби"), (5, "діб"), (11, "діб"), (21, "доба"), (2.5, "доби")]
)
def test_three_plural_forms(count, word):
    with speaking("uk"):
        assert tr_count("day", "days", count) == word


def test_numbers_in_a_sentence_get_local_marks():
    with speaking("uk"):
        assert tr("{a:g} {b:,} {c}", a=0.5, b=100_000, c="0.5") == "0,5 100 000 0.5"
