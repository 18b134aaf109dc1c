"""Runs the command line for the benchmark, and has each plan judged."""

import csv
import json
import re
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "build" / "release" / "bin"
SHARED = ROOT.parent / "shared"
JUDGE = SHARED / "tools" / "check_plan.py"

DEFAULT_SECONDS = 10

Rows = Iterator[list[object]]


@dataclass
class Outcome:
    plan: dict[str, Any]  # Its figures; if it was judged, also its robots, as "routes".
    figures: dict[str, float]  # The judge's: even_share, turns, conflicts.
    megabytes: float

    @property
    def time(self) -> float:
        return float(self.plan["coverage_time"])


def table(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def references() -> list[dict[str, str]]:
    """The public instances, with their published values."""
    return table(SHARED / "benchmarks" / "reference.csv")


def public_map(name: str) -> Path:
    return SHARED / "benchmarks" / f"{name}.json"


def peak_megabytes(process: "subprocess.Popen[bytes]") -> float:
    """Waits for a process. The kernel's figure at its exit would include the memory of this script."""
    peak = 0.0
    while process.poll() is None:
        found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text(encoding="utf-8"))
        peak = int(found[1]) / 1024 if found else peak
        time.sleep(0.02)
    return peak


class Runner:
    """Plans with one seed."""

    def __init__(self, scratch: Path, seed: int) -> None:
        self.scratch = scratch
        self.seed = seed
        self.plan_file = scratch / "plan.json"
        self.known: dict[tuple[object, ...], Outcome] = {}

    def generated(self, recipe: str) -> Path:
        path = self.scratch / f"{recipe}.json"
        path.write_bytes(subprocess.check_output([PROGRAMS / "canopy-generate", *recipe.split()]))
        return path

    def imported(self, source: Path, *options: str) -> Path:
        path = self.scratch / f"{source.stem}-{abs(hash(options))}.json"
        subprocess.check_output([PROGRAMS / "canopy-cli", "import", source, "-o", path, *options])
        return path

    def start(self, path: Path, *options: str) -> "subprocess.Popen[bytes]":
        command = [str(PROGRAMS / "canopy-cli"), "plan", str(path), "-o", str(self.plan_file), *options]
        return subprocess.Popen(command, stdout=subprocess.DEVNULL)

    def run(self, path: Path, seconds: float, *options: str, judged: bool = True) -> Outcome:
        key = (path, seconds, *options)
        if key not in self.known:
            # Without the option, a slow machine goes on until it has a first plan.
            limit = [] if seconds == DEFAULT_SECONDS else ["--time-limit", str(seconds)]
            process = self.start(path, *limit, "--seed", str(self.seed), *options)
            megabytes = peak_megabytes(process)
            if process.returncode != 0:
                sys.exit(f"planning failed: {key}")
            text = self.plan_file.read_text(encoding="utf-8")
            head = json.loads(text[:text.index(',\n  "map"')] + "}")
            figures = self.judge(path) if judged and JUDGE.exists() else {}
            if figures:
                head["routes"] = json.loads(text)["robots"]
            self.known[key] = Outcome(head, figures, megabytes)
        return self.known[key]

    def judge(self, path: Path) -> dict[str, float]:
        verdict = subprocess.run([sys.executable, JUDGE, path, self.plan_file], capture_output=True, text=True)
        if verdict.returncode != 0:
            sys.exit(f"{path}: {verdict.stdout}{verdict.stderr}")
        return dict(json.loads(verdict.stdout))

    def seconds_to_stop(self, path: Path, after: float, *options: str) -> float:
        """From Ctrl+C until the process has saved its plan and ended."""
        process = self.start(path, "--time-limit", "1000", *options)
        time.sleep(after)
        process.send_signal(signal.SIGINT)
        sent = time.monotonic()
        process.wait()
        return time.monotonic() - sent
