#include "planner/io/writers/waypoints.h"

#include "planner/model/features.h"

namespace canopy {
namespace {

bool changesSpeed(const Segment& before, const Segment& after)
{
    // Late in a long plan, the rounding of the clock can be much of a short drive.
    const double rounding = 4 * std::numeric_limits<double>::epsilon() * after.ends;
    const double stretch = distance(after.from, after.to) / distance(before.from, before.to);
    const double expected = stretch * before.duration();
    return std::abs(after.duration() - expected) > kStatedTolerance * expected + (1 + stretch) * rounding;
}

} // namespace

std::vector<Waypoint> waypointsOf(const Trajectory& trajectory, Detail detail, double restingYaw)
{
    std::vector<Waypoint> waypoints;
    Waypoint here{trajectory.start(), restingYaw, trajectory.begins(), trajectory.begins()};
    const Segment* before = nullptr;
    for (const Segment& segment : trajectory.segments()) {
        if (segment.kind != Segment::Drive) {
            here.depart = segment.ends;
            here.recharges = here.recharges || segment.kind == Segment::Recharge;
            here.wait += (segment.kind == Segment::Wait || segment.kind == Segment::Recharge) &&
                                 clearlyLess(segment.begins, segment.ends)
                             ? segment.duration()
                             : 0;
            continue;
        }
        here.yaw = segment.facing();
        here.inReverse = segment.inReverse;
        here.height = segment.fromHeight;
        here.toolIsOn = segment.toolIsOn;
        here.speed = distance(segment.from, segment.to) / segment.duration();
        // A drive that is divided, and then saved and read again, has headings that differ by rounding.
        constexpr double kStraightOn = 1e-9;
        if (before == nullptr || detail == Detail::EveryStep ||
            quarterTurnsBetween(before->heading, segment.heading) > kStraightOn || here.wait > 0 ||
            here.recharges || segment.toolIsOn != before->toolIsOn ||
            segment.toHeight != before->fromHeight ||
            (detail >= Detail::Speeds && changesSpeed(*before, segment)) ||
            (detail == Detail::Schedule && here.depart > here.arrive))
            waypoints.push_back(here);
        here = {segment.to, segment.facing(), segment.ends, segment.ends};
        here.arrivalHeight = here.height = segment.toHeight;
        before = &segment;
    }
    here.wait = 0;
    waypoints.push_back(here);
    return waypoints;
}

std::vector<Waypoint> waypointsOf(const Plan& plan, int robot, Detail detail)
{
    const auto& frame = plan.map->frame;
    if (detail == Detail::Corners && plan.map->hasSlowGround())
        detail = Detail::Speeds;
    return waypointsOf(plan.trajectory(robot), detail,
                       frame ? std::remainder(frame->yaw, 2 * std::numbers::pi) : 0);
}

bool switchesTool(const Plan& plan)
{
    const auto isEverOff = [](const SiteRoute& route) {
        return !std::ranges::all_of(route.trajectory.segments(), &Segment::toolIsOn);
    };
    const auto* routes = std::get_if<SiteRoutes>(&plan.routes);
    return (featuresOf(*plan.map) & Zones) != 0 ||
           (routes != nullptr && std::ranges::any_of(*routes, isEverOff));
}

bool everReverses(const Plan& plan)
{
    const auto* routes = std::get_if<SiteRoutes>(&plan.routes);
    return routes != nullptr && std::ranges::any_of(*routes, [](const SiteRoute& route) {
               return std::ranges::any_of(route.trajectory.segments(), &Segment::inReverse);
           });
}

std::vector<std::vector<Waypoint>> waypointsBySortie(const Plan& plan, int robot, Detail detail)
{
    std::vector<std::vector<Waypoint>> sorties(1);
    const std::vector<Waypoint> waypoints = waypointsOf(plan, robot, detail);
    for (const Waypoint& waypoint : waypoints) {
        sorties.back().push_back(waypoint);
        if (!waypoint.recharges || &waypoint == &waypoints.front() || &waypoint == &waypoints.back())
            continue;
        sorties.back().back().depart = waypoint.arrive;
        sorties.emplace_back(1, waypoint).back().arrive = waypoint.depart;
    }
    return sorties;
}

} // namespace canopy
