"""The docs against the product."""

import re
import shlex
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import locotool
from locotool.commands.catalogue import COMMANDS
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.tables.kinds import TableKind
from tests.helpers import EVERY_SAMPLE, ROOT, SAMPLES

PAGES = {path: path.read_text("utf-8") for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]}

TABLES = {
    "spares": ["store"],
    "flow": ["fleet"],
    "fit": ["lives"],
    "wear": ["measurements"],
    "cycle": ["jobs"],
    "reliability": ["elements"],
}


def blocks(language):
    return [block for text in PAGES.values() for block in re.findall(rf"(?ms)^```{language}\n(.*?)^```", text)]


def named_for(command):
    """Every word in code quotes on the command's page, or on a page that the commands share."""
    pages = ["spares" if command == "nomogram" else command, "input-files", "tables", "results", "life-laws"]
    text = "".join(PAGES[ROOT / "docs" / f"{page}.md"] for page in pages)
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"```.*?```|`[^`]+`", text, re.S))))


@pytest.fixture
def checkout(write):
    shutil.copytree(SAMPLES, "sample_configs")


@pytest.mark.parametrize("arguments", re.findall(r"(?m)(?:^|/)locotool (.*)", "".join(blocks("sh"))))
def test_commands_shown_run(checkout, shell, arguments):
    printed = shell(*shlex.split(arguments))
    assert printed.code == 0, printed.err


def test_readme_shows_a_real_result(shell):
    assert shell("spares", SAMPLES / "spares/starter.yaml").out.startswith(blocks("text")[0])


def test_python_example_runs(checkout, capsys):
    exec(blocks("python")[0], {})
    assert capsys.readouterr().out.startswith("Order")


@pytest.mark.skipif(sys.platform == "win32", reason="there is no cron")
def test_crontab_line_writes_the_order(write, tmp_path):
    write("depot.yaml", (SAMPLES / "spares/starter.yaml").read_bytes())
    line = blocks("crontab")[0].split(maxsplit=5)[5].replace("/srv/depot", shlex.quote(str(tmp_path)))
    line = line.replace("/opt/locotool/.venv/bin/locotool", f"{shlex.quote(sys.executable)} -m locotool")
    done = subprocess.run(["/bin/sh", "-c", line], env={"PYTHONPATH": str(ROOT)}, capture_output=True, text=True)
    assert (done.returncode, done.stderr, Path("order.xlsx").exists()) == (1, "", True)
    assert "Order 2 of 4 parts" in done.stdout


@pytest.mark.parametrize("command", COMMANDS)
def test_every_key_column_and_option_is_documented(shell, command):
    package = import_module(COMMANDS[command].module).__package__
    records = tuple(f"locotool.records.{name}" for name in TABLES.get(command, ()))
    defined = [
        value
        for name, module in [*sys.modules.items()]
        if name.startswith((package, *records))
        for value in vars(module).values()
    ]
    names = set(re.findall(r"--[a-z-]+", shell(command, "--help").out))
    for each in defined:
        if isinstance(each, TableKind):
            names.update(each.named)
        elif isinstance(each, type) and issubclass(each, Section):
            names.update(each.known_keys())
    assert names - named_for(command) == set()


@pytest.mark.parametrize(("command", "path"), [*EVERY_SAMPLE, ("nomogram", None)])
def test_every_result_field_is_documented(command, path):
    report = locotool.run(command, path)
    fields = {*report.summary, *report.tables, *(key for rows in report.tables.values() for row in rows for key in row)}
    assert fields - named_for(command) == set()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", PAGES[page]):
        path = page.parent / target if target else page
        assert path.exists()
        if anchor:
            assert anchor in [title.lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", PAGES[path])]
