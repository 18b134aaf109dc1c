#include "planner/model/site/site_rules.h"

#include "planner/model/measures.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/implement_clearance.h"
#include "planner/model/site/steering_rules.h"
#include "planner/model/site/tank.h"
#include "planner/model/site/tool_limits.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// The weight of a drive, less what rounding may add where it crosses the edge of slow ground.
double leastWeight(const Map& site, const Segment& segment)
{
    const double length = distance(segment.from, segment.to);
    const SlowGround& slow = site.site()->shapes.slowGround();
    if (slow.isEmpty())
        return length;
    constexpr double kRoundedEdges = 10;
    return std::max(length,
                    slow.weightOf(site.frame->toLocal(segment.from), site.frame->toLocal(segment.to)) -
                        kRoundedEdges * SlowGround::kShortestStretch * slow.greatestSlowness());
}

Fault toolFault(const Map& site, const Trajectory& trajectory)
{
    const auto breach = [&](const ToolMove& move, const char* what) {
        const Position at = site.frame->fromLocal(move.to.at);
        return Breach(fmt::format("on the way to {:g},{:g} m, which it reaches at {} s, {}", at.x, at.y,
                                  move.ends, what),
                      at);
    };
    if (const auto strike = ImplementClearance(site).firstStrike(trajectory))
        return breach(*strike, "its implement comes too close to an obstacle or the edge");
    const ToolLimits limits(site);
    for (const ToolMove& move :
         site.site()->shapes.has(Role::NoSpray) ? workOf(site, trajectory) : std::vector<ToolMove>())
        if (!limits.sparesNoSprayGround(move))
            return breach(move, "its tool is on over no-spray ground");
    return std::nullopt;
}

} // namespace

Fault groundFault(const Map& map, const CostModel& costs, int robot, const SiteRoute& route)
{
    if (!route.flaw.empty())
        return route.flaw;
    const Trajectory& trajectory = route.trajectory;
    if (distance(trajectory.start(), map.startOf(map.robots[robot])) > kStatedTolerance * map.toolWidth() ||
        trajectory.begins() != 0)
        return Breach("the track does not begin at the robot's start at time 0", trajectory.start());
    const Clearance body(map, -kStatedTolerance * map.keptRadius());
    const char* touches =
        map.vehicle().margin > 0 ? "is within its margin of an obstacle" : "touches an obstacle";
    if (!body.fits(map.frame->toLocal(trajectory.start())))
        return fmt::format("at its start the robot {}", touches);
    for (const Segment& segment : trajectory.segments()) {
        const Position to = segment.to;
        if (segment.kind == Segment::Drive &&
            !body.isClear(map.frame->toLocal(segment.from), map.frame->toLocal(to)))
            return Breach(fmt::format("on the way to {:g},{:g} m, which it reaches at {} s, the robot {}",
                                      to.x, to.y, segment.ends, touches),
                          between(segment.from, to, 0.5));
        const double earliest = segment.begins + costs.driving(robot, leastWeight(map, segment));
        if (segment.duration() < 0 || segment.ends < earliest * (1 - kMomentTolerance))
            return Breach(
                fmt::format("{:g},{:g} m is reached at {} s, sooner than the robot's speed{} allows", to.x,
                            to.y, segment.ends, costs.slowGround().isEmpty() ? "" : " on this ground"),
                to);
    }
    if (Fault fault = toolFault(map, trajectory))
        return fault;
    if (const double litres = litresOverdrawn(map, map.robots[robot], trajectory); litres > 0)
        return fmt::format("a sortie uses {:.3g} L more than its tank holds", litres);
    return map.vehicle().steers() ? steeringFault(map, costs, robot, trajectory) : std::nullopt;
}

} // namespace canopy
