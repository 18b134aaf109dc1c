"""The benchmark's tables for experiments themselves, and for repeating and scoring plans."""

import json
import shutil
import subprocess
import time

from flights import cli
from runner import PROGRAMS, ROOT, Rows, Runner, table

RUNS = 1000
JOBS = (("orchard.json", "--method mip-auto --warm-start paper"), ("office.json", "--turn-time 0.5 --timetable"),
        ("highlands.json", "--endurance 400 --recharge-time 20"),
        ("ros/flat.yaml", "--vehicle indoor --tool-width 0.3 --robots 2 --collision-free"),
        ("meadow.geojson", "--vehicle multicopter --tool-width 6 --robots 2 --endurance 180"),
        ("farm.geojson", "--vehicle tractor --tool-width 6 --robots 1"))


def overhead(runner: Runner) -> Rows:
    """The experiment is killed three times. A run is done twice if its record is ever written anew."""
    yield ["Runs", "Kept", "Done twice", "Overhead, ms a run"]
    file, folder = runner.scratch / "many.yaml", runner.scratch / "many"
    shutil.rmtree(folder, ignore_errors=True)
    file.write_text(json.dumps({"maps": str(ROOT / "maps" / "orchard.json"), "methods": "mstc-star",
                                "seeds": list(range(RUNS))}), encoding="utf-8")
    stamps: set[tuple[str, int]] = set()
    seconds = 0.0
    for until in (RUNS // 5 + runner.seed, RUNS // 2, 4 * RUNS // 5, None):
        begun = time.monotonic()
        with subprocess.Popen([PROGRAMS / "canopy-cli", "experiment", file, "-o", folder],
                              stdout=subprocess.DEVNULL) as process:
            while until and process.poll() is None and len(list(folder.glob("runs/*.json"))) < until:
                time.sleep(0.1)
            if until:
                process.kill()
        seconds += time.monotonic() - begun
        stamps |= {(path.name, path.stat().st_mtime_ns) for path in folder.glob("runs/*.json")}
    runs = table(folder / "runs.csv")
    solving = sum(float(run["seconds"]) for run in runs)
    yield [RUNS, len({run["plan"] for run in runs}), len(stamps) - len(runs), 1000 * (seconds - solving) / RUNS]


def repeats(runner: Runner) -> Rows:
    yield ["Map", "Options", "Repeated", "Scored time less planned"]
    first, again, routes = (runner.scratch / name for name in ("first.json", "again.json", "routes.csv"))
    for name, options in JOBS:
        cli("plan", ROOT / "maps" / name, *options.split(), "--iterations", "300", "--seed", str(runner.seed),
            "-o", first)
        cli("plan", first, "--repeat", "-o", again)
        cli("export", first, "--format", "csv", "-o", routes)
        plan = json.loads(first.read_bytes())
        scored = json.loads(subprocess.check_output([PROGRAMS / "canopy-cli", "score", first, routes, "--json"]))
        yield [name, f"`{options}`", "same" if json.loads(again.read_bytes())["robots"] == plan["robots"] else "other",
               f"{scored['coverage_time'] - plan['coverage_time']:.4f}"]
