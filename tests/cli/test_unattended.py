"""Whole processes, as a scheduler starts them."""

import json
import os
import signal
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from tests.helpers import ROOT, SAMPLES, close

LOCOTOOL = [sys.executable, "-m", "locotool"]
BARE = {"PYTHONPATH": str(ROOT)} | {key: os.environ[key] for key in ("SYSTEMROOT",) if key in os.environ}
STARTER = SAMPLES / "spares/starter.yaml"
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux devices and signals")


def process(*arguments, environment=None, **streams):
    streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
    return subprocess.run([*LOCOTOOL, *arguments], env=BARE | (environment or {}), timeout=120, **streams)


def test_empty_environment_and_no_terminal(write):
    done = process("spares", STARTER, "--check", "-q", "-o", "order.html", stdin=subprocess.DEVNULL)
    assert (done.returncode, done.stderr) == (1, b"")
    assert done.stdout.startswith(b"2TE116 fleet, second quarter: Order")
    assert Path("order.html").stat().st_size > 10_000


def test_same_bytes_whatever_the_locale_zone_or_code_page(write):
    write("log.csv", "Тепловоз;Дата;Вузол\nа;30.03.2025 03:30;Їдальня\nб;26.10.2025;Насос\n")
    odd = {
        "LC_ALL": "C",
        "PYTHONCOERCECLOCALE": "0",
        "TZ": "Europe/Kyiv",
        "PYTHONIOENCODING": "cp437",
        "PYTHONHASHSEED": "7",
    }
    plain, other = (process("flow", "log.csv", "-f", "json", environment=each) for each in ({}, odd))
    assert plain.stdout == other.stdout
    assert "Їдальня".encode() in other.stdout
    assert process("flow", "log.csv", environment=odd).returncode == 0


@pytest.mark.parametrize("text", ["lives: [{life: 5}, {life: 9}]\n", "life\n5\n9\n"])
def test_standard_input(text):
    done = process("fit", "-", "-f", "json", input=text.encode())
    assert json.loads(done.stdout)["results"][0]["summary"]["failures"] == 2


def test_jobs_give_the_same_bytes():
    arguments = "reliability", SAMPLES / "reliability", STARTER, SAMPLES / "reliability/subsystems", "-f", "json"
    one, two = process(*arguments), process(*arguments, "--jobs", "2")
    assert (two.returncode, two.stdout, two.stderr) == (2, one.stdout, one.stderr)
    assert len(json.loads(two.stdout)["results"]) == len([*(SAMPLES / "reliability").rglob("*.yaml")])


def test_closed_pipe():
    reading, writing = os.pipe()
    os.close(reading)
    done = process("spares", STARTER, stdout=writing)
    os.close(writing)
    assert (done.returncode, done.stderr) == (2, b"")


@on_linux
def test_full_disk():
    with Path("/dev/full").open("wb") as full:
        done = process("spares", STARTER, stdout=full)
    assert (done.returncode, done.stderr) == (
        2,
        b"standard output cannot be written: there is no space left on the disk\n",
    )


@on_linux
def test_many_tangled_modules_under_a_cap_on_memory(write):
    import resource

    bridge = (1, 4), (2, 5), (1, 3, 5), (2, 3, 4)
    bridges = [{"paths": [[f"e[{5 * n + k}]" for k in path] for path in bridge]} for n in range(500)]
    write(
        "f.yaml", json.dumps({"elements": {"e": {"reliability": 0.9, "count": 2500}}, "structure": {"series": bridges}})
    )
    done = process(
        "reliability", "f.yaml", "-f", "json", preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30,) * 2)
    )
    assert json.loads(done.stdout)["results"][0]["summary"]["reliability"] == close(0.97848**500)


@on_linux
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_interrupted_run(write, stop):
    write("out.csv", "earlier")
    os.mkfifo("slow.yaml")
    command = [*LOCOTOOL, "spares", "slow.yaml", "-o", "out.csv"]
    # Tests started in the background would pass on an ignored SIGINT.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    # The pipe opens only once locotool is reading it.
    with (
        subprocess.Popen(command, env=BARE, stderr=subprocess.PIPE, preexec_fn=listen) as running,
        Path("slow.yaml").open("w"),
    ):
        running.send_signal(stop)
        complaint = running.communicate(timeout=60)[1]
    assert (running.returncode, complaint, Path("out.csv").read_text()) == (2, b"interrupted\n", "earlier")


@pytest.mark.parametrize(
    ("arguments", "spared"),
    [
        (["--help"], {"numpy", "yaml"}),
        (["spares", STARTER], {"scipy.optimize", "oxidd"}),
        (["reliability", SAMPLES / "reliability/fuel_system.yaml"], {"scipy.special", "oxidd"}),
        (["fit", SAMPLES / "fit/nozzles.yaml"], {"python_calamine"}),
    ],
)
def test_a_run_loads_only_what_it_needs(arguments, spared):
    lines = process(*arguments, environment={"PYTHONPROFILEIMPORTTIME": "1"}).stderr.decode().splitlines()
    loaded = {line.rpartition("|")[2].strip() + "." for line in lines}
    assert "typer." in loaded
    for package in spared | {"scipy.stats", "pandas", "matplotlib", "jinja2", "xlsxwriter"}:
        assert not any(name.startswith(f"{package}.") for name in loaded)
