"""What a newcomer can count on in the source."""

import re
from collections import Counter

import pytest

from locotool.commands.catalogue import COMMANDS
from tests.helpers import ROOT


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_the_same_files(command):
    folder = ROOT / "locotool" / "commands" / command.replace("-", "_")
    assert {"options.py", "description.py", "answer.py", "result.py"} <= {path.name for path in folder.iterdir()}
    assert len((folder / "__init__.py").read_text("utf-8").splitlines()) == 1


def test_no_two_classes_share_a_name():
    texts = [path.read_text("utf-8") for path in (ROOT / "locotool").rglob("*.py")]
    names = Counter(name for text in texts for name in re.findall(r"(?m)^class ([A-Z]\w*)", text))
    assert [name for name, count in names.items() if count > 1] == []
