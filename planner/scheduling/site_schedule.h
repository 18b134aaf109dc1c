#pragma once

#include "planner/base/deadline.h"
#include "planner/model/problem.h"
#include "planner/scheduling/tactics.h"
#include "planner/scheduling/traffic.h"

namespace canopy {

/// Between robots' centres: a little more than touching distance, unless they start or end closer than that.
double distanceKept(const Map& map);

/// One attempt at a schedule on a site, where bodies keep apart. It grows robot by robot.
class SiteSchedule {
public:
    SiteSchedule(const Problem& site, const SiteRoutes& routes, const Tactics& tactics);

    /// Fits a route in among those before it, if that can be done.
    std::optional<SiteRoute> add(int robot, const SiteRoute& route, bool backwards, const Deadline& deadline);
    /// The time that the floor is worth which the routes so far pass by.
    double penalty() const { return m_penalty; }

private:
    bool usesHeights() const { return m_site.map().usesHeights(m_traffic.punctuality().timetable); }

    const Problem& m_site;
    std::map<int, std::uint64_t> m_sortieOrders;
    std::map<int, std::vector<double>> m_wishes;
    Traffic m_traffic;
    double m_penalty = 0;
};

} // namespace canopy
