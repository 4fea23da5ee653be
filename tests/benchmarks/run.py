"""Time whole processes in turn with the import floor and with each peer, and print a Markdown table.

Peak memory comes from wait4, so this runs on Linux.
"""

import argparse
import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

FLOOR = [sys.executable, "-c", "import numpy, scipy.special, yaml, typer, rich.table; from pydantic import BaseModel"]
CALAMINE = [
    sys.executable,
    "-c",
    "import sys, python_calamine as c; c.CalamineWorkbook.from_path(sys.argv[1]).get_sheet_by_index(0).to_python()",
]
LOCOTOOL = str(Path(sys.executable).with_name("locotool"))
PEERS = str(Path(__file__).with_name("peers.py"))
# A child's peak memory starts at its parent's, so this process makes no input and reads no large output itself.
ASIDE = ProcessPoolExecutor(1)


class Run(NamedTuple):
    seconds: float
    megabytes: float
    last_line: bytes | None  # None if it failed or was stopped


def measure(command, patience=600):
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        timer = threading.Timer(patience, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        timer.cancel()
        output.seek(max(0, output.tell() - 200))
        return Run(seconds, usage.ru_maxrss / 1000, None if status else output.read().strip().split(b"\n")[-1])


def command_of(workload):
    return [LOCOTOOL, workload.command, *map(str, filter(None, [workload.path])), *workload.options]


def chosen(kind, folder, paths=(), shrink=1):
    """Each workload as its row's title, command, targets and peers, with our own answer where a peer needs it."""
    import workloads

    lists = {
        "table": lambda: workloads.on_samples(folder) + workloads.large(folder),
        "samples": workloads.every_sample,
        "growth": lambda: workloads.large(folder, shrink),
        "structures": lambda: workloads.structures(paths),
    }
    rows = []
    for each in lists[kind]():
        answer = None
        if each.answer and kind != "growth":
            plain = each._replace(options=workloads.QUARTER * (each.command == "spares"))
            printed = subprocess.run([*command_of(plain), "--format", "json"], capture_output=True, check=True)
            answer = each.answer(json.loads(printed.stdout)["results"])
        rows.append((each.title, command_of(each), str(each.path), each.floors, each.megabytes, each.peers, answer))
    return rows


def against(value, target, digits, at_least=False):
    text = f"{value:.{digits}f}"
    if target is None:
        return text
    return f"{text} ({target:g}{'' if (value >= target if at_least else value <= target) else ', **missed**'})"


def ratio(above, below):
    return statistics.median(one.seconds / other.seconds for one, other in zip(above, below, strict=True))


def compare(workload, options):
    title, command, path, floors, megabytes, peers, answer = workload
    peers = peers if options.peers else ()
    commands = [FLOOR, command, *([options.peers, PEERS, function, path] for _, function, _ in peers)]
    runs = [[] for _ in commands]
    for _ in range(options.rounds):
        for index, (each, done) in enumerate(zip(commands, runs, strict=True)):
            gave_up = done and done[-1].last_line is None
            done.append(done[-1] if gave_up else measure(each, options.patience if index > 1 else 600))
    floor, ours, *theirs = runs
    if ours[0].last_line is None:
        sys.exit(f"{' '.join(command)} failed")
    verdicts, counted = [], ours
    if path.endswith(".xlsx"):
        reading = statistics.median(measure([*CALAMINE, path]).seconds for _ in ours)
        counted = [each._replace(seconds=each.seconds - 2 * reading) for each in ours]
    for (name, _, target), peer in zip(peers, theirs, strict=True):
        if peer[-1].last_line is None:
            stopped = peer[-1].seconds >= options.patience
            verdicts.append(f"{name}: {f'not done in {options.patience:g} s' if stopped else 'fails'}")
        elif answer is None or math.isclose(float(peer[0].last_line), answer, rel_tol=1e-5):
            verdicts.append(f"{name} {against(ratio(peer, ours), target, 1, at_least=True)}")
        else:
            verdicts.append(f"{name} answers {float(peer[0].last_line):.8g}, and locotool {answer:.8g}")
    seconds, peak = statistics.median(each.seconds for each in ours), max(each.megabytes for each in ours)
    cells = title, f"{seconds:.2f}", against(ratio(counted, floor), floors, 2), against(peak, megabytes, 0)
    print(f"| {' | '.join(cells)} | {'; '.join(verdicts)} |", flush=True)


def growth(folder, rounds):
    print("| Workload | Time, against a tenth of it | Memory |\n|---|---|---|")
    (folder / "tenth").mkdir()
    sizes = ASIDE.submit(chosen, "growth", folder), ASIDE.submit(chosen, "growth", folder / "tenth", shrink=10)
    for whole, tenth in zip(*(each.result() for each in sizes), strict=True):
        large, small = zip(*((measure(whole[1]), measure(tenth[1])) for _ in range(rounds)), strict=True)
        memory = large[0].megabytes / small[0].megabytes
        print(f"| {whole[0]} | {against(ratio(large, small), 12, 1)} | {against(memory, 12, 1)} |", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", nargs="?", default="table", choices=["table", "samples", "growth", "structures"])
    parser.add_argument("paths", nargs="*", type=Path, help="for structures: the YAML files")
    parser.add_argument("--peers", metavar="PYTHON", help="the interpreter of the environment that has the peers")
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--patience", type=float, default=120, help="seconds until a peer is stopped")
    parser.add_argument("--only", default="", help="a word of the workload's title")
    options = parser.parse_args()
    # An ordinary install compiles the package; an editable one may not have.
    subprocess.run([sys.executable, "-m", "compileall", "-q", Path(__file__).parents[2] / "locotool"], check=True)
    with tempfile.TemporaryDirectory() as folder:
        if options.kind == "growth":
            growth(Path(folder), options.rounds)
            return
        workloads = ASIDE.submit(chosen, options.kind, Path(folder), options.paths).result()
        print("| Workload | Seconds | Floors (target) | Peak MB (target) | Times faster than (target) |")
        print("|---|---|---|---|---|")
        for workload in workloads:
            if options.only in workload[0]:
                compare(workload, options)


if __name__ == "__main__":
    main()
