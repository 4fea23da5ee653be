"""Try each limit of size under a cap on memory, and print how soon the refusal comes. Runs on Linux."""

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import inputs
import numpy as np

LOCOTOOL = str(Path(sys.executable).with_name("locotool"))
CAP = 2_500_000_000  # bytes of address space


def tangle(elements=300, paths=900):
    random = np.random.default_rng(11)
    listed = (", ".join(f"e{each}" for each in random.choice(elements, 5, replace=False)) for _ in range(paths))
    names = "".join(f"  e{each}: 0.9\n" for each in range(elements))
    return f"elements:\n{names}structure:\n  paths:\n" + "".join(f"    - [{path}]\n" for path in listed)


def past_each_limit(folder):
    """Its name, the command, the file's name and text, and the seconds allowed."""
    aliases = "a0: &a0 [1, 1]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 30))
    ledger = "part,date,quantity\n" + "".join(f"p{n},{1900 + n % 290}-01-28,1\n" for n in range(20_000))
    (folder / "ledger.csv").write_text(ledger)
    bins = "bin: 1\nlog: [{locomotive: a, at: 1e9}]\n"
    elements = "elements:\n" + "".join(f"  e{n}: 0.9\n" for n in range(100_001))
    yield "20 MB of YAML", "reliability", "a.yaml", "# a\n" * 5_100_000, 3
    yield "100 levels", "reliability", "a.yaml", "structure: " + "[" * 100_000, 3
    yield "2 million values", "reliability", "a.yaml", aliases, 3
    yield "5 million rows", "fit", "a.csv", "life\n" + "1234\n" * 5_001_000, 3
    yield "20,000 columns", "fit", "a.csv", "life" + ",a" * 30_000 + "\n" + "1," * 30_000, 3
    yield "100,000 elements", "reliability", "a.yaml", elements, 3
    yield "50 million part-months", "spares", "a.yaml", "history: ledger.csv\nhorizon: 1 month\n", 3
    yield "10,000 bins", "flow", "a.yaml", bins, 3
    yield "20,000 steps", "cycle", "a.yaml", inputs.cycle(folder, 5, steps=30_000).read_text(), 3
    yield "5,000 jobs", "cycle", "a.yaml", inputs.cycle(folder, 5001).read_text(), 3
    yield "The decision diagram", "reliability", "a.yaml", tangle(), 10
    yield "A diagram that grows slowly", "reliability", "a.yaml", tangle(50, 200), 10


def capped():
    resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP))


def main():
    print("| Limit | Seconds (target) | Refused |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for title, command, name, text, allowed in past_each_limit(Path(folder)):
            Path(folder, name).write_text(text)
            start = time.perf_counter()
            done = subprocess.run([LOCOTOOL, command, name], cwd=folder, capture_output=True, preexec_fn=capped)
            seconds, refused = time.perf_counter() - start, done.returncode == 2 and b"limit" in done.stderr
            verdict = "yes" if refused else f"**no**: {done.stderr[-200:]}"
            print(f"| {title} | {seconds:.1f} ({allowed}) | {verdict} |", flush=True)


if __name__ == "__main__":
    main()
