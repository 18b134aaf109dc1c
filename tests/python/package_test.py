"""The Python package. The one argument is the path of canopy-cli."""

import concurrent.futures
import inspect
import json
import locale
import os
import pickle
import re
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy

import canopy

ROOT = Path(__file__).resolve().parents[2]
CLI = sys.argv.pop(1)
OFFICE = ROOT / "maps/office.json"
PADDOCK = ROOT / "tests/fixtures/fields/paddock.geojson"


class PackageTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="canopy größe ")
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(scratch.name)

    def test_routes_are_scored_and_a_solve_goes_on_from_them(self):
        job = canopy.grid(numpy.ones((2, 3)), robots=[(0, 0), (2, 1)])
        own = canopy.solve(job, method="mfc", turn_time=1)
        plan = canopy.score(job, [robot.path for robot in own.robots], turn_time=1)
        self.assertEqual(plan.coverage_time, own.coverage_time)
        self.assertLessEqual(canopy.solve(job, start_from=plan, iterations=1).coverage_time, plan.coverage_time)
        with self.assertRaises(canopy.NoPlanError) as caught:
            canopy.score(job, [[(0, 0), (2, 0)], []])
        self.assertEqual(tuple(caught.exception.message.place), (0.5, 3.5))

    def test_tools_are_planned_for(self):
        job = canopy.load(PADDOCK, vehicle="skid-steer", tool_width=[4, 2], robots=2, implement="overhang", rate=100,
                          tank="5gal")
        plan = canopy.solve(job, iterations=20)
        plan.save("plan.json")
        saved = json.loads(Path("plan.json").read_text("utf-8"))
        self.assertEqual(saved["map"]["site"]["other_machines"][0]["tool_width"], 2)
        self.assertLessEqual(max(saved["robots"][0]["sortie_litres"]), 18.93)
        plan.export("wpl", "missions", autopilot="px4", tool="sprayer")
        self.assertIn("PX4", Path("missions/set-up.txt").read_text("utf-8"))
        survey = canopy.load(PADDOCK, vehicle="multicopter", camera=(13.2, 8.8, 8.8, 5472), gsd=1, wind=(2, 90),
                             robots=1)
        canopy.solve(survey, iterations=5).export("wpml", "flights")
        self.assertTrue(Path("flights/robot-0.kmz").exists())

    def test_dask_shares_an_experiment_out(self):
        Path("maps").symlink_to(ROOT / "maps")
        Path("experiments").symlink_to(ROOT / "experiments")
        script = re.findall("(?s)```python\n(.*?)```", (ROOT / "docs/experiments.md").read_text("utf-8"))[0]
        names = {}
        exec(script.replace("jobs=4", "jobs=4, iterations=20").replace('"results")', '"results", iterations=20)'),
             names)
        self.assertEqual(len(names["rows"]), canopy.count_runs("experiments/example.yaml"))
        self.assertTrue(all(canopy.check(Path("results", row["plan"])) for row in names["rows"]))
        done = []
        canopy.experiment("experiments/example.yaml", "results", iterations=20, progress=done.append)
        self.assertEqual(done, [])

    def test_the_walk_through_runs(self):
        Path("maps").symlink_to(ROOT / "maps")
        script = "".join(re.findall("(?s)```python\n(.*?)```", (ROOT / "docs/python.md").read_text("utf-8")))
        exec(re.sub("time_limit=[0-9]+", "time_limit=0.3", script), {})
        self.assertTrue(canopy.check("plan.json"))
        self.assertTrue(list(Path("waypoints").glob("robot-1*.yaml")))

    def test_a_plan_is_the_command_lines(self):
        plan = canopy.solve(canopy.load(PADDOCK, tool_width="400cm", robots=2, speed=(1, 2)), iterations=20, seed=3)
        plan.save("python.json")
        answer = json.loads(subprocess.check_output([
            CLI, "plan", PADDOCK, "--tool-width", "4", "--robots", "2", "--speed", "1,2", "--iterations", "20",
            "--seed", "3", "--json", "-o", "cli.json"]))
        ours, theirs = (json.loads(Path(name).read_text()) for name in ("python.json", "cli.json"))
        self.assertEqual((ours["robots"], ours["made_with"]), (theirs["robots"], theirs["made_with"]))
        self.assertEqual([note.code for note in plan.messages], [note["code"] for note in answer["messages"]])
        self.assertEqual(plan.figures["floor_covered"], answer["floor_covered"])
        self.assertEqual(plan.robots[1].track[-1].tolist(), theirs["robots"][1]["track"][-1])

    def test_arrays_go_in_and_out_by_row_and_column(self):
        free = numpy.ones((5, 3), bool).T  # It is not contiguous.
        free[0, 4] = False
        weights = numpy.where(free, numpy.arange(1, 16).reshape(3, 5), numpy.nan)
        job = canopy.grid(free, robots=numpy.array([[4, 2]]), weights=weights)
        numpy.testing.assert_array_equal(job.free, free)
        numpy.testing.assert_array_equal(job.weights[free], weights[free])
        plan = canopy.solve(job, iterations=20)
        path = plan.robots[0].path
        visited = numpy.zeros((6, 10), bool)
        visited[path[:, 1], path[:, 0]] = True
        numpy.testing.assert_array_equal(visited, job.free_subcells)
        self.assertEqual((path[0] // 2).tolist(), [4, 2])
        self.assertEqual(plan.coverage_time, weights[free].sum())

    def test_errors_carry_their_messages_in_pythons_words(self):
        job = canopy.load(OFFICE)
        for work, words in [(lambda: canopy.load("absent.json"), "absent.json"),
                            (lambda: canopy.load(PADDOCK), "`tool_width=M`"),
                            (lambda: canopy.solve(job, time_limt=1), "`time_limit`"),
                            (lambda: canopy.solve(job, tool_width=1), "loading a map"),
                            (lambda: canopy.solve(canopy.grid([[1]])), "no robot"),
                            (lambda: canopy.grid([1, 1]), "two dimensions"),
                            (lambda: canopy.grid([[]]), "empty"),
                            (lambda: canopy.grid([["a"]]), "array of numbers"),
                            (lambda: canopy.grid([[1, 1]], weights=[[1]]), "`weights`"),
                            (lambda: canopy.grid([[1, 1]], weights=[[1, 0]]), "cell 1,0"),
                            (lambda: canopy.grid([[1, 0]], [(1, 0)]), "obstacle")]:
            with self.subTest(words), self.assertRaisesRegex(canopy.InputError, words):
                work()
        with self.assertRaises(canopy.InputError) as caught:
            canopy.solve(job, time_limit="3m")
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).message.setting, "time_limit")
        with self.assertRaises(canopy.WriteError):
            job.save("no/folder.json")

    def test_a_faulty_plan_is_named_and_not_exported(self):
        canopy.solve(canopy.load(OFFICE), iterations=5).save("plan.json")
        stored = json.loads(Path("plan.json").read_text())
        del stored["robots"][0]["path"][3]
        Path("plan.json").write_text(json.dumps(stored))
        verdict = canopy.check("plan.json")
        self.assertFalse(verdict)
        self.assertEqual(verdict.messages[0].code, "invalid-plan")
        with self.assertRaises(canopy.InputError):
            canopy.open_plan("plan.json").export("csv", "plan.csv")

    def test_jobs_and_plans_survive_pickling(self):
        job = canopy.load(PADDOCK, tool_width=4, robots=2, timetable=True, iterations=10)
        copy = pickle.loads(pickle.dumps(job))
        self.assertTrue(job.messages)
        self.assertEqual(copy.messages, job.messages)
        plan = pickle.loads(pickle.dumps(canopy.solve(copy)))
        self.assertTrue(plan.collision_free and plan.robots[0].departures and canopy.check(plan))
        self.assertEqual(plan.coverage_time, canopy.solve(job).coverage_time)
        self.assertEqual(plan.coverage_time, canopy.solve(pickle.loads(pickle.dumps(plan.job))).coverage_time)

    def test_progress_can_end_a_solve(self):
        heard = []

        def until_a_plan(progress):
            heard.append(progress)
            return progress.coverage_time is None

        plan = canopy.solve(canopy.load(PADDOCK, tool_width=4, robots=3), time_limit="1h", progress=until_a_plan)
        self.assertEqual(heard[-1].coverage_time, plan.coverage_time)

    def test_an_interrupt_keeps_the_best_plan(self):
        def interrupt(progress):
            if progress.coverage_time:
                signal.raise_signal(signal.SIGINT)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt) as caught:
            canopy.solve(canopy.load(PADDOCK, tool_width=4, robots=3), time_limit="1h", progress=interrupt)
        self.assertTrue(canopy.check(caught.exception.plan))

    def test_threads_solve_and_draw_side_by_side(self):
        job = canopy.load(OFFICE)
        before = locale.setlocale(locale.LC_ALL)

        def work(seed):
            plan = canopy.solve(job, iterations=20, seed=seed)
            return plan.coverage_time, "<svg" in plan._repr_svg_()

        with concurrent.futures.ThreadPoolExecutor(3) as pool:
            self.assertEqual(list(pool.map(work, range(3))), [work(seed) for seed in range(3)])
        self.assertEqual(locale.setlocale(locale.LC_ALL), before)

    def test_keywords_come_from_the_table(self):
        self.assertIn("keep_out", inspect.signature(canopy.load).parameters)
        self.assertNotIn("keep_out", inspect.signature(canopy.solve).parameters)
        self.assertIn("start_time=", canopy.Plan.export.__doc__)


if __name__ == "__main__":
    unittest.main()
