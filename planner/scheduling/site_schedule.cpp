#include "planner/scheduling/site_schedule.h"

#include "planner/model/measures.h"
#include "planner/scheduling/rearranging.h"
#include "planner/scheduling/safe_flight.h"
#include "planner/scheduling/safe_track.h"
#include "planner/scheduling/starts_apart.h"

namespace canopy {

double distanceKept(const Map& map)
{
    constexpr double kRoomyWidths = 1.05;
    double apart = kRoomyWidths * map.distanceApart();
    for (int robot = 0; robot < sizeOf(map.robots); ++robot) {
        for (int other = 0; other < robot; ++other) {
            // Any that are closer than touching have been refused, unless heights keep them apart.
            for (const double gap : {distance(map.startOf(map.robots[robot]), map.startOf(map.robots[other])),
                                     endsApart(map, robot, other)})
                if (gap >= map.distanceApart() * (1 - kTouchTolerance))
                    apart = std::min(apart, gap * (1 - kTouchTolerance / 2));
        }
    }
    return apart;
}

SiteSchedule::SiteSchedule(const Problem& site, const SiteRoutes& routes, const Tactics& tactics)
    : m_site(site), m_sortieOrders(tactics.sortieOrders), m_wishes(tactics.wishes),
      m_traffic(distanceKept(site.map()), tactics.punctuality)
{
    const Map& map = site.map();
    for (int robot = 0; robot < sizeOf(routes) && !usesHeights(); ++robot) {
        const Robot& settings = map.robots[robot];
        m_traffic.park(robot, map.startOf(settings), -kInfinity,
                       tactics.patience[robot] * site.costs().time(robot, map.distanceApart(), 1));
        if (settings.dock && tactics.patience[robot] == kInfinity)
            m_traffic.park(robot, map.endOf(settings), -kInfinity, kInfinity);
    }
}

std::optional<SiteRoute> SiteSchedule::add(int robot, const SiteRoute& route, bool backwards,
                                           const Deadline& deadline)
{
    const Map& map = m_site.map();
    std::optional<SafeTrack> safe;
    if (usesHeights()) {
        if (auto flight = safeFlight(map, robot, route.trajectory, m_wishes[robot], m_traffic))
            safe = {SiteRoute(std::move(*flight))};
    } else {
        for (const Position base : {map.startOf(map.robots[robot]), map.endOf(map.robots[robot])})
            m_traffic.unpark(robot, base);
        safe = safeTrack(
            map, m_site.costs(), robot,
            rearranged(map, m_site.costs(), robot, route.trajectory, backwards, m_sortieOrders[robot]),
            m_wishes[robot], m_traffic, deadline);
    }
    if (!safe)
        return std::nullopt;
    m_penalty += safe->penalty;
    m_traffic.follow(robot, trackOf(safe->route.trajectory, map, robot, m_traffic.punctuality().timetable));
    return std::move(safe->route);
}

} // namespace canopy
