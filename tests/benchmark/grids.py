"""The benchmark's parts that are experiments. A judge checks every plan."""

import json
import os
import shutil
import statistics
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from runner import JUDGE, PROGRAMS, ROOT, SHARED, Rows, table
from spread import spread

EXPERIMENTS = {path.stem: path for path in sorted(Path(__file__).with_name("experiments").glob("*.yaml"))}
EXPERIMENTS["paper"] = ROOT / "experiments" / "paper-table-3.yaml"
# By experiment: the file of others' coverage times, its column of names, and its column of times.
RIVALS = {"quality": ("reference.csv", "map", "best_known"), "ragged": ("ragged/reference.csv", "map", "ls_mcpp"),
          "mcpp": ("mcpp/reference.csv", "instance", "ls_mcpp_first_turn_free")}


def judge(name: str, row: dict[str, str], folder: Path) -> None:
    """Against the data's own map where there is one. Otherwise against the plan's, whose weights are then checked."""
    plan = folder / row["plan"]
    grid = SHARED / "benchmarks" / ("ragged" if name == "ragged" else "") / f"{row['map']}.json"
    if name in ("mcpp", "real"):
        own = json.loads(plan.read_bytes())["map"]
        grid = folder / "judged-map.json"
        grid.write_text(json.dumps(own), encoding="utf-8")
        for known in table(SHARED / "benchmarks" / RIVALS["mcpp"][0]) if name == "mcpp" else []:
            total = sum(step["weight"] for step in own.get("subcell_edge_weights", []))
            if known["instance"] == row["map"] and known["weighted"] == "yes":
                if abs(total - float(known["edge_weight_sum"])) > 1e-3:
                    sys.exit(f"{row['map']}: its steps weigh {total}, and not {known['edge_weight_sum']}")
    verdict = subprocess.run([sys.executable, JUDGE, grid, plan], capture_output=True, text=True)
    if verdict.returncode != 0:
        sys.exit(f"{plan}: {verdict.stdout}{verdict.stderr}")


def against_rivals(name: str, runs: list[dict[str, str]]) -> Rows:
    file, key, column = RIVALS[name]
    yield ["Map", "Robots", column, "Time", "Share of that", "Bound", "Gap, %"]
    shares = []
    for known in table(SHARED / "benchmarks" / file):
        own = [run for run in runs if run["map"] == known[key]]
        times = [float(run["coverage_time"]) for run in own]
        bound = max(float(run["lower_bound"]) for run in own)
        share = statistics.median(times) / float(known[column]) if known[column] else None
        shares += [share] if share else []
        yield [known[key], own[0]["robots"], known[column], spread(times), f"{share:.3f}" if share else "", bound,
               100 * (statistics.median(times) / bound - 1)]
    yield ["median", "", "", "", f"{statistics.median(shares):.3f}", "", ""]


def conduct(name: str) -> Iterator[list[object] | str]:
    """Its main table, as rows or as Markdown. The whole report is left in the build folder."""
    folder = PROGRAMS.parent / "benchmark" / name
    shutil.rmtree(folder, ignore_errors=True)
    options = ["--maps", str(SHARED)]
    if name == "paper":
        options = ["--maps", str(SHARED / "benchmarks" / "istc"), "--jobs", str(os.cpu_count())]
    subprocess.check_output([PROGRAMS / "canopy-cli", "experiment", EXPERIMENTS[name], "-o", folder, *options])
    runs = table(folder / "runs.csv")
    for run in runs:
        if run["error"]:
            sys.exit(f"{run['map']}: {run['error']}")
        judge(name, run, folder)
    if name in RIVALS:
        yield from against_rivals(name, runs)
    else:
        yield (folder / "tables.md").read_text(encoding="utf-8").split("\n\n")[3]
