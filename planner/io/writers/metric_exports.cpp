#include "planner/io/writers/metric_exports.h"

#include "planner/base/numbers.h"
#include "planner/io/writers/waypoints.h"

#include <fmt/core.h>

#include <numbers>

namespace canopy {
namespace {

/// Calls `visit(waypoint, time)` on arrival at each waypoint, and again on leaving one after a stay.
template <typename Visit>
void forEachTimedPose(const Plan& plan, int robot, Detail detail, const Visit& visit)
{
    for (const Waypoint& waypoint : waypointsOf(plan, robot, detail)) {
        visit(waypoint, waypoint.arrive);
        if (clearlyLess(waypoint.arrive, waypoint.depart))
            visit(waypoint, waypoint.depart);
    }
}

} // namespace

std::string csvText(const Plan& plan, int, const ExportOptions&)
{
    const Map& map = *plan.map;
    std::string text = "robot,index,x,y,yaw,time\n";
    for (int robot = 0; robot < sizeOf(plan.routes); ++robot) {
        int index = 0;
        forEachTimedPose(plan, robot, Detail::EveryStep, [&](const Waypoint& waypoint, double time) {
            text += fmt::format("{},{},", robot, index++);
            if (map.frame) {
                text += fmt::format("{:.6f},{:.6f},{:.6f},", waypoint.at.x, waypoint.at.y, waypoint.yaw);
            } else {
                // Sub-cells count downwards, so there the angle from x towards y is the other way round.
                const Subcell at = map.subcellAt(waypoint.at);
                const bool vertical = std::abs(waypoint.yaw) == std::numbers::pi / 2;
                text += fmt::format("{},{},{:.6f},", at.x, at.y, vertical ? -waypoint.yaw : waypoint.yaw);
            }
            text += fmt::format("{:.12g}\n", time);
        });
    }
    return text;
}

std::string nav2Text(const Plan& plan, int robot, const ExportOptions&)
{
    std::string text = "waypoints:\n";
    int index = 0;
    for (const Waypoint& waypoint : waypointsOf(plan, robot, Detail::Corners)) {
        const Position at = waypoint.at;
        const double half = waypoint.yaw / 2;
        text += fmt::format(
            "  waypoint{}:\n    pose: [{:.6f}, {:.6f}, 0.0]\n    orientation: [{:.9f}, 0.0, 0.0, {:.9f}]\n",
            index++, at.x, at.y, std::cos(half), std::sin(half));
    }
    return text;
}

std::string rosPathText(const Plan& plan, int robot, const ExportOptions&)
{
    std::string text = "header: {frame_id: map}\nposes:\n";
    forEachTimedPose(plan, robot, plan.collisionFree ? Detail::Schedule : Detail::Corners,
                     [&](const Waypoint& waypoint, double time) {
                         const Position at = waypoint.at;
                         const double half = waypoint.yaw / 2;
                         const double nanoseconds = std::round(time * 1e9);
                         text += fmt::format(
                             "- header: {{stamp: {{sec: {:.0f}, nanosec: {:.0f}}}, frame_id: map}}\n  pose:\n"
                             "    position: {{x: {:.6f}, y: {:.6f}, z: 0.0}}\n"
                             "    orientation: {{x: 0.0, y: 0.0, z: {:.9f}, w: {:.9f}}}\n",
                             std::floor(nanoseconds / 1e9), std::fmod(nanoseconds, 1e9), at.x, at.y,
                             std::sin(half), std::cos(half));
                     });
    return text;
}

} // namespace canopy
