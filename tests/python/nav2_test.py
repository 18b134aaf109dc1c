"""canopy-nav2, against a stand-in for ROS and Nav2's action server. The one argument is the path of canopy-cli."""

import csv
import math
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

ROOT = Path(__file__).resolve().parents[2]
CLI = sys.argv.pop(1)
sys.path.insert(0, str(ROOT / "packaging"))
import canopy_nav2  # noqa: E402


class StandIn:
    """It drives faster than planned, on a simulated clock."""

    def __init__(self, fails_at=None):
        self.time, self.goals, self.tool, self.fails_at = 0.0, [], [], fails_at
        node = SimpleNamespace(
            create_publisher=lambda *_: SimpleNamespace(publish=lambda message: self.tool.append(message.data)),
            get_clock=lambda: SimpleNamespace(now=lambda: SimpleNamespace(nanoseconds=self.time * 1e9)))
        self.modules = {
            "rclpy": mock.Mock(create_node=lambda name: node, spin_once=self.spin),
            "rclpy.signals": mock.Mock(),
            "rclpy.action": mock.Mock(ActionClient=lambda *_: mock.Mock(send_goal_async=self.drive)),
            "nav2_msgs.action": mock.Mock(FollowPath=SimpleNamespace(Goal=dict)),
            "std_msgs.msg": mock.Mock(Bool=SimpleNamespace),
            "rosidl_runtime_py": mock.Mock(set_message_fields=dict.update)}

    def spin(self, node, timeout_sec):
        self.time = max(self.time, 1000) + timeout_sec

    def drive(self, goal):
        places = [(pose["pose"]["position"]["x"], pose["pose"]["position"]["y"]) for pose in goal["path"]["poses"]]
        self.goals.append(SimpleNamespace(time=self.time, places=places, text=str(goal)))
        self.time += sum(map(math.dist, places, places[1:]))
        status = 6 if len(self.goals) == self.fails_at else 4
        handle = SimpleNamespace(
            accepted=True, get_result_async=lambda: SimpleNamespace(result=lambda: SimpleNamespace(status=status)))
        return SimpleNamespace(result=lambda: handle)


class Nav2Test(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = Path(scratch.name, "paths")
        plan = Path(scratch.name, "plan.json")
        subprocess.check_output([CLI, "plan", ROOT / "maps/ros/flat.yaml", "-o", plan, *(
            "--vehicle indoor --tool-width 0.3 --robot-at 0.9,5.5 --robot-at 9.9,5.5 --endurance 300 "
            "--recharge-time 30 --timetable --iterations 10").split()])
        subprocess.check_output(
            [CLI, "export", plan, "--format", "ros-path", "--open-parts", "--tool", "relay", "-o", cls.folder])

    def send(self, server, robot):
        with mock.patch.dict(sys.modules, server.modules), mock.patch("builtins.print"):
            canopy_nav2.main([str(self.folder), robot, "--start", "1100"])

    def test_each_sortie_leaves_on_time_and_without_stamps(self):
        server = StandIn()
        self.send(server, "1")
        with open(self.folder / "timetable.csv", encoding="utf-8") as file:
            departures = [float(row["leaves"]) for row in csv.DictReader(file) if row["robot"] == "1"]
        self.assertGreater(len(departures), 1)
        for leaves in departures:
            self.assertTrue(any(0 <= goal.time - 1100 - leaves < 1 and goal.places[0] == (9.9, 5.5)
                                for goal in server.goals), leaves)
        for goal, following in zip(server.goals, server.goals[1:]):
            self.assertEqual(goal.places[-1], following.places[0])
            self.assertNotIn("stamp", goal.text)
        self.assertIn(True, server.tool)
        self.assertFalse(server.tool[-1])

    def test_it_stops_with_the_tool_off_when_a_path_fails(self):
        server = StandIn(fails_at=2)
        with self.assertRaisesRegex(SystemExit, "not driven to its end"):
            self.send(server, "0")
        self.assertEqual((len(server.goals), server.tool[-1]), (2, False))

    def test_a_robot_without_paths_is_named(self):
        with self.assertRaisesRegex(SystemExit, "no path for robot 7"):
            self.send(StandIn(), "7")


unittest.main()
