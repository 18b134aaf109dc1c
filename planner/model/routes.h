#pragma once

#include "planner/model/grid/grid_route.h"
#include "planner/model/site/site_route.h"

namespace canopy {

/// A route for each robot, in the form that suits the map.
using Routes = std::variant<GridRoutes, SiteRoutes>;

template <typename Route>
std::vector<double> timesOf(const std::vector<Route>& routes)
{
    std::vector<double> times;
    for (const Route& route : routes)
        times.push_back(route.time);
    return times;
}

/// The time of the slowest route.
template <typename Route>
double coverageTime(const std::vector<Route>& routes)
{
    double slowest = 0;
    for (const Route& route : routes)
        slowest = std::max(slowest, route.time);
    return slowest;
}

template <typename Route>
std::int64_t totalTurns(const std::vector<Route>& routes)
{
    std::int64_t turns = 0;
    for (const Route& route : routes)
        turns += route.turns;
    return turns;
}

/// Whether `a` is faster than `b`, or as fast with fewer turns. Any routes beat none.
template <typename Route>
bool isBetter(const std::vector<Route>& a, const std::vector<Route>& b)
{
    if (a.empty() || b.empty())
        return !a.empty();
    if (clearlyLess(coverageTime(a), coverageTime(b)))
        return true;
    return !clearlyLess(coverageTime(b), coverageTime(a)) && totalTurns(a) < totalTurns(b);
}

inline std::vector<double> timesOf(const Routes& routes)
{
    return std::visit([](const auto& all) { return timesOf(all); }, routes);
}

inline double coverageTime(const Routes& routes)
{
    return std::visit([](const auto& all) { return coverageTime(all); }, routes);
}

inline std::int64_t totalTurns(const Routes& routes)
{
    return std::visit([](const auto& all) { return totalTurns(all); }, routes);
}

} // namespace canopy
