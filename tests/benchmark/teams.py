"""The benchmark's tables for teams that must stay apart, with docks side by side. A judge checks each schedule."""

import json
import shlex
import statistics
import subprocess
from dataclasses import dataclass, replace
from functools import cache

from flights import ARDUPILOT, FLY, cli, plan_for
from runner import PROGRAMS, SHARED, Rows, Runner, table
from sites import JUDGE_PYTHON, SECONDS, SWEEP_JUDGE

TIMETABLE_JUDGE = SHARED / "tools" / "check_timetable.py"
SPEED_UP_PLOT = PROGRAMS.parent / "speed-up.png"
START_TIME = "10:00:00"


@dataclass(frozen=True)
class Job:
    name: str
    file: str
    radius: str
    options: tuple[str, ...]
    starts: tuple[str, ...]
    batteries: tuple[str, ...]

    def arguments(self) -> list[str]:
        return ["--robot-radius", self.radius, *self.options, *self.starts, *self.batteries]

    def way_apart(self) -> str:
        return "--timetable" if self.batteries else "--collision-free"


def jobs(with_batteries: bool) -> list[Job]:
    listed = [Job(row["job"], row["file"], row["robot_radius"],
                  *(tuple(shlex.split(row[key])) for key in ("options", "starts", "batteries")))
              for row in table(SHARED / "cases" / "teams" / "jobs.csv")]
    if with_batteries:
        return [job for job in listed if job.batteries]
    return [replace(job, batteries=()) for job in listed]


@cache
def seconds_of(runner: Runner, job: Job, *options: str) -> float:
    """The coverage time. With any option, the robots are to stay apart."""
    run = runner.run(SHARED / job.file, SECONDS, *job.arguments(), *options, judged=False)
    if options:
        subprocess.check_output([JUDGE_PYTHON, TIMETABLE_JUDGE, runner.plan_file, "--robot-radius", job.radius])
    return run.time


def cost_of_staying_apart(runner: Runner, with_batteries: bool) -> Rows:
    yield ["Job", "Robots", "Unscheduled, s", f"`{jobs(with_batteries)[0].way_apart()}`, s", "Times as long"]
    factors = []
    for job in jobs(with_batteries):
        plain, apart = seconds_of(runner, job), seconds_of(runner, job, job.way_apart())
        factors.append(apart / plain)
        yield [job.name, len(job.starts), round(plain), round(apart), factors[-1]]
    yield ["median", "", "", "", statistics.median(factors)]


def teams(runner: Runner) -> Rows:
    return cost_of_staying_apart(runner, False)


def timetables(runner: Runner) -> Rows:
    return cost_of_staying_apart(runner, True)


def without_timetables(runner: Runner) -> Rows:
    yield ["Job", "`--collision-free`, s"]
    for job in jobs(True):
        yield [job.name, round(seconds_of(runner, job, "--collision-free"))]


def one_dock(runner: Runner) -> Rows:
    yield ["Job", "One robot, s", "Three on one dock, s", "Times as fast"]
    for job in jobs(True):
        if job.name in ("lawn", "depot", "drones"):
            alone, three = (seconds_of(runner, replace(job, starts=job.starts[:1] * count), "--timetable")
                            for count in (1, 3))
            yield [job.name, round(alone), round(three), alone / three]


def plot_speed_ups(panels: dict[str, dict[str, list[float]]]) -> None:
    script = [f"set terminal pngcairo size 900,380 font 'sans,10'; set output '{SPEED_UP_PLOT}'",
              f"set multiplot layout 1,{len(panels)}; set key top left reverse Left; set grid",
              "set xlabel 'robots'; set ylabel 'times as fast as one'; set xtics 1; set yrange [1:5]"]
    styles = {job.name: style for style, job in enumerate(jobs(False), 1)}
    for title, curves in panels.items():
        lines = ", ".join(f"'-' with linespoints linetype {styles[name]} linewidth 2 title '{name}'" for name in curves)
        script += [f"set title '{title}'", f"plot [1:4] {lines}, x dashtype 2 linecolor 'grey' notitle"]
        for times in curves.values():
            script += [*(f"{count} {times[0] / time}" for count, time in enumerate(times, 1)), "e"]
    subprocess.run(["gnuplot"], input="\n".join(script), text=True, check=True)


def team_sizes(runner: Runner) -> Rows:
    """Each job with its first robots, up to all. It also writes the plot, of the last seed."""
    yield ["Job", "Batteries", "1 robot, s", "2", "3", "4", "Most that a further robot adds"]
    panels: dict[str, dict[str, list[float]]] = {}
    for with_batteries, title in ((False, "Without batteries, collision-free"), (True, "With batteries, timetable")):
        for job in jobs(with_batteries):
            times = [seconds_of(runner, replace(job, starts=job.starts[:count]), job.way_apart())
                     for count in range(1, len(job.starts) + 1)]
            panels.setdefault(title, {})[job.name] = times
            added = max(more / fewer - 1 for fewer, more in zip(times, times[1:]))
            cells = [round(time) for time in times]
            yield [job.name, "yes" if with_batteries else "no", *cells, *[""] * (4 - len(times)),
                   f"{100 * added:+.0f}%"]
    plot_speed_ups(panels)


def flown_timetables(runner: Runner) -> Rows:
    yield ["Docks", "Sorties", "Planned, s", "Flown, s", "Off by, %", "Least room between bodies, m"]
    lawn = next(job for job in jobs(True) if job.name == "lawn")
    for job in (lawn, replace(lawn, starts=lawn.starts[:1] * len(lawn.starts))):
        folder = plan_for(runner, "timetable", SHARED / job.file, *job.arguments(), "--timetable")
        cli("export", folder / "plan.json", "--format", "wpl", "--start-time", START_TIME, "-o", folder)
        track = folder / "flown.geojson"
        output = subprocess.check_output([JUDGE_PYTHON, FLY, ARDUPILOT, "skid", track, *folder.glob("*.waypoints"),
                                          "--params", folder / "vehicle.param", "--clock", START_TIME])
        results = [json.loads(line) for line in output.splitlines()]
        if not all(result["finished"] for result in results):
            raise SystemExit(f"a mission did not finish: {results}")
        verdict = json.loads(
            subprocess.check_output([JUDGE_PYTHON, SWEEP_JUDGE, SHARED / job.file, track, "--tool-width", "1"]))
        planned = json.loads((folder / "plan.json").read_bytes())["coverage_time"]
        flown = max(result["seconds"] for result in results)
        yield [len(set(job.starts)), len(results), round(planned), round(flown), f"{100 * (flown / planned - 1):+.1f}",
               verdict["separation"] - 2 * float(job.radius)]
