#pragma once

#include "planner/model/plan.h"

namespace canopy {

struct Waypoint {
    Position at;    ///< In the map's frame. Without one, in sub-cells from the bottom left.
    double yaw = 0; ///< Counter-clockwise radians from −π to π, in which the robot leaves; at the end, in
                    ///< which it arrived.
    double arrive = 0;
    double depart = 0; ///< Later than `arrive` where it turns or waits.
    double wait = 0;   ///< The part of that stay in which it does not turn.
    bool recharges = false;
    bool toolIsOn = true;   ///< On the drive that leaves it.
    double speed = 0;       ///< Likewise.
    bool inReverse = false; ///< Likewise. The yaw is then the opposite of its way.
    /// In a plan with heights: those at which it leaves and arrives. They differ only where it recharges.
    double height = 0;
    double arrivalHeight = 0;
};

/// Which ends of a trajectory's drives become waypoints.
enum class Detail {
    EveryStep,
    Corners,  ///< The ends, the corners, and wherever the robot waits, recharges, or switches its tool.
    Speeds,   ///< Also wherever its speed changes. A plan on slow ground of a site gets at least these.
    Schedule, ///< Also wherever it stays at all, so that times between waypoints can be interpolated.
};

/// The robot drives straight from each waypoint to the next, so the line between them stays on free ground.
/// A robot that never drives faces `restingYaw`.
std::vector<Waypoint> waypointsOf(const Trajectory& trajectory, Detail detail, double restingYaw = 0);
std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail);

/// Whether the exports of a plan must say when the tool is on.
bool switchesTool(const Plan& plan);

/// Whether a vehicle ever backs up in it.
bool everReverses(const Plan& plan);

/// The waypoints of each sortie that moves, or for the one stay of a robot that never does. The stay on the
/// dock between two is in neither.
std::vector<std::vector<Waypoint>> waypointsBySortie(const Plan& plan, int robot, Detail detail);

} // namespace canopy
