#include "planner/scheduling/grid_schedule.h"

#include "planner/model/drift.h"
#include "planner/model/sorties.h"
#include "planner/scheduling/rearranging.h"
#include "planner/scheduling/safe_route.h"

namespace canopy {

GridSchedule::GridSchedule(const GridProblem& problem, const GridRoutes& routes, const Tactics& tactics)
    : m_problem(problem), m_footprint(problem.map()),
      m_detourRadius(std::min(kWidestDetour, tactics.detourRadius + m_footprint.reach())),
      m_sortieOrders(tactics.sortieOrders),
      m_reservations(problem.terrain().subcellCount(), tactics.punctuality),
      m_covered(problem.terrain().subcellCount())
{
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        const auto park = [&](Subcell at, double until) {
            m_footprint.forEachSubcell(
                at, [&](int subcell) { m_reservations.hold(robot, subcell, -kInfinity, until); });
        };
        const Path& path = routes[robot].path;
        const double firstStep =
            path.size() > 1 ? problem.costs().stepTime(robot, path[0], path[1]) : routes[robot].time;
        // A wide robot needs more steps to clear its start.
        park(path[0], tactics.patience[robot] * firstStep * (1 + m_footprint.reach()));
        if (const auto dock = problem.map().robots[robot].dockSubcell();
            dock && tactics.patience[robot] == kInfinity)
            park(*dock, kInfinity);
        m_covered[problem.terrain().indexOf(path[0])] = 1;
    }
}

std::optional<GridRoute> GridSchedule::add(int robot, GridRoute route, bool backwards,
                                           const Deadline& deadline)
{
    const Terrain& terrain = m_problem.terrain();
    if (const Robot& settings = m_problem.map().robots[robot];
        backwards && settings.returns && !settings.dock && route.recharges.empty())
        std::reverse(route.path.begin(), route.path.end());
    else if (m_sortieOrders.contains(robot))
        route =
            rearranged(m_problem.map(), m_problem.costs(), robot, route, backwards, m_sortieOrders[robot]);
    Errand errand{robot, route, {}, m_detourRadius};
    for (const Subcell at : route.path)
        errand.required.push_back(std::exchange(m_covered[terrain.indexOf(at)], 1) == 0 &&
                                  terrain.isRequired(at));
    for (const Subcell base :
         {route.path[0], m_problem.map().robots[robot].dockSubcell().value_or(route.path[0])})
        m_footprint.forEachSubcell(base, [&](int subcell) { m_reservations.release(robot, subcell); });
    std::optional<GridRoute> safe = safeRoute(m_problem, errand, m_reservations, deadline);
    if (!safe)
        return std::nullopt;
    const Punctuality& punctuality = m_reservations.punctuality();
    const std::vector<double> departures = punctuality.timetable
                                               ? departuresOf(m_problem.costs().trajectoryOf(robot, *safe))
                                               : std::vector<double>();
    m_problem.costs().forEachHold(robot, *safe, [&](Subcell at, double from, double until) {
        if (!m_footprint.isNarrow())
            deadline.check();
        m_footprint.forEachSubcell(at, [&](int subcell) {
            m_reservations.hold(robot, subcell, punctuality.earliest(from, lastDeparture(departures, from)),
                                punctuality.latest(until, lastDeparture(departures, until)));
        });
        m_covered[terrain.indexOf(at)] = 1;
    });
    return safe;
}

} // namespace canopy
