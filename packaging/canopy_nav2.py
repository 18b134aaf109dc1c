#!/usr/bin/env python3
"""Sends one robot's paths to Nav2's FollowPath, each at its time in the plan.

The folder is one that `canopy-cli export --format ros-path --open-parts` wrote. Further arguments go to ROS.
"""

import argparse
import importlib
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

# In seconds. A shorter stay is a turn, which the controller makes by itself.
SHORTEST_WAIT = 2.5
GOAL_SUCCEEDED = 4


@dataclass
class Leg:
    """A stretch that is driven without waiting."""

    file: str
    leaves: float  # On the plan's clock.
    poses: list[dict[str, Any]]


def read_yaml(path: Path) -> Any:
    return importlib.import_module("yaml").safe_load(path.read_text(encoding="utf-8"))


def files_of(folder: Path, robot: int) -> list[Path]:
    name = re.compile(rf"robot-{robot}(?:-part-(\d+))?\.yaml")
    parts = {int(match[1] or 0): path for path in folder.iterdir() if (match := name.fullmatch(path.name))}
    return [parts[number] for number in sorted(parts)]


def legs_in(path: Path) -> Iterator[Leg]:
    leg = Leg(path.name, 0, [])
    arrived = 0.0
    for entry in read_yaml(path)["poses"]:
        time = entry["header"]["stamp"]["sec"] + entry["header"]["stamp"]["nanosec"] / 1e9
        stays = bool(leg.poses) and entry["pose"]["position"] == leg.poses[-1]["position"]
        if not leg.poses or (stays and (len(leg.poses) == 1 or time - arrived >= SHORTEST_WAIT)):
            if len(leg.poses) > 1:
                yield leg
            leg = Leg(path.name, time, [])
        leg.poses.append(entry["pose"])
        arrived = time
    if len(leg.poses) > 1:
        yield leg


class Robot:
    """The ROS side. Its clock is ROS's, and so is the simulated one with use_sim_time."""

    def __init__(self, ros_arguments: list[str]) -> None:
        self.ros = importlib.import_module("rclpy")
        self.action = importlib.import_module("nav2_msgs.action").FollowPath
        self.switch = importlib.import_module("std_msgs.msg").Bool
        self.ros.init(args=ros_arguments,
                      signal_handler_options=importlib.import_module("rclpy.signals").SignalHandlerOptions.NO)
        self.node = self.ros.create_node("canopy_nav2")
        self.tool = self.node.create_publisher(self.switch, "tool", 10)
        self.client = importlib.import_module("rclpy.action").ActionClient(self.node, self.action, "follow_path")
        self.client.wait_for_server()

    def now(self) -> float:
        return float(self.node.get_clock().now().nanoseconds) / 1e9

    def wait_until(self, time: float) -> None:
        while self.now() < time:
            self.ros.spin_once(self.node, timeout_sec=0.05)

    def result_of(self, future: Any) -> Any:
        self.ros.spin_until_future_complete(self.node, future)
        return future.result()

    def follow(self, leg: Leg, tool_is_on: bool) -> bool:
        # The stamps stay 0, which ROS takes as "the latest". Those of the plan would lie in its past.
        header = {"frame_id": "map"}
        goal = self.action.Goal()
        importlib.import_module("rosidl_runtime_py").set_message_fields(
            goal, {"path": {"header": header, "poses": [{"header": header, "pose": pose} for pose in leg.poses]}})
        handle = self.result_of(self.client.send_goal_async(goal))
        if not handle.accepted:
            return False
        self.tool.publish(self.switch(data=tool_is_on))
        try:
            return bool(self.result_of(handle.get_result_async()).status == GOAL_SUCCEEDED)
        except KeyboardInterrupt:
            self.result_of(handle.cancel_goal_async())
            return False
        finally:
            self.tool.publish(self.switch(data=False))


def main(argv: list[str]) -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("robot", type=int)
    parser.add_argument("--start", type=float, help="when the job starts, in seconds on ROS's clock; give all robots "
                        "of a team the same (default: now)")
    arguments, ros_arguments = parser.parse_known_args(argv)
    try:
        legs = [leg for path in files_of(arguments.folder, arguments.robot) for leg in legs_in(path)]
    except (OSError, KeyError) as error:
        sys.exit(f"{arguments.folder} is no export of the format ros-path: {error}")
    if not legs:
        sys.exit(f"{arguments.folder} has no path for robot {arguments.robot}")
    tool_list = arguments.folder / "tool.yaml"
    worked = {part["file"] for part in read_yaml(tool_list)["parts"] if part["tool_on"]} if tool_list.exists() else ()
    robot = Robot(ros_arguments)
    robot.wait_until(1e-9)  # A simulated clock shows 0 until its first message.
    start = robot.now() if arguments.start is None else arguments.start
    for leg in legs:
        robot.wait_until(start + leg.leaves)
        print(f"{leg.file} leaves {robot.now() - start - leg.leaves:.0f} s late", flush=True)
        if not robot.follow(leg, leg.file in worked):
            sys.exit(f"{leg.file} was not driven to its end. Stop the other robots too, and replan")


if __name__ == "__main__":
    main(sys.argv[1:])
