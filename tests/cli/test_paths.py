"""Paths as they are typed on Windows, and the files that they replace."""

import errno
import os
import sys
from pathlib import Path

import pytest

from tests.helpers import SAMPLES

SYSTEM = "elements: {pump: 0.9}\n"
PARTS = "part,demand\nA,3\n"


@pytest.mark.parametrize("home", ["~", "%DEPOT%"])
def test_the_home_and_a_variable_are_expanded(shell, write, tmp_path, monkeypatch, home):
    for name in ("HOME", "USERPROFILE", "DEPOT"):
        monkeypatch.setenv(name, str(tmp_path / "own"))
    write("own/parts.csv", PARTS)
    write("own/depot.yaml", f"horizon: 1\nparts: '{home}/parts.csv'\n")
    assert shell("spares", f"{home}/depot.yaml", "-o", f"{home}/order.csv").code == 0
    assert Path("own/order.csv").exists()


def test_a_folder_with_brackets_is_no_pattern(shell, write):
    write("a [2025]/fuel.yaml", SYSTEM)
    write("a [2025]/parts.csv", PARTS)
    write("a 2/other.yaml", SYSTEM)
    for typed in ("a [2025]", "a [2025]/*.yaml", "a [2025]/fuel.yaml"):
        assert [each["name"] for each in shell("reliability", typed, "-f", "json").json["results"]] == ["fuel"]
    assert shell("spares", write("depot.yaml", "horizon: 1\nparts: 'a [2025]/*.csv'\n")).code == 0


def test_a_closed_pipe_as_windows_reports_it(shell, monkeypatch):
    def closed(_):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(sys.stdout, "write", closed)
    assert shell("nomogram") == (2, "", "")


@pytest.mark.skipif(sys.platform == "win32" or os.geteuid() != 0, reason="only root can give a file away")
def test_a_replaced_file_keeps_its_owner_and_group(shell, write):
    os.chown(write("order.csv", "old"), 1234, 5678)
    assert shell("spares", SAMPLES / "spares/starter.yaml", "-o", "order.csv").code == 0
    status = Path("order.csv").stat()
    assert (status.st_uid, status.st_gid, status.st_size > 3) == (1234, 5678, True)
