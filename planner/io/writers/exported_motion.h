#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// What a robot does in missions that go `speedFactor` times as fast as planned, at the options' altitude.
/// Its waits change in proportion, but a timetable keeps its departures wherever the robot is charged by
/// then. A multicopter gets heights if the plan has them, or the options set the robots at different ones.
Trajectory exportedTrajectory(const Plan& plan, int robot, double speedFactor, const ExportOptions& options);

} // namespace canopy
