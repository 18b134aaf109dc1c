#pragma once

#include "planner/base/deadline.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/scheduling/footprint.h"
#include "planner/scheduling/reservations.h"
#include "planner/scheduling/tactics.h"

namespace canopy {

/// One attempt at a schedule on a grid, where robots hold sub-cells. It grows robot by robot.
class GridSchedule {
public:
    GridSchedule(const GridProblem& problem, const GridRoutes& routes, const Tactics& tactics);

    /// Fits a route in among those before it, if that can be done.
    std::optional<GridRoute> add(int robot, GridRoute route, bool backwards, const Deadline& deadline);
    /// No route on a grid leaves ground out.
    static double penalty() { return 0; }

private:
    const GridProblem& m_problem;
    Footprint m_footprint;
    int m_detourRadius;
    std::map<int, std::uint64_t> m_sortieOrders;
    Reservations m_reservations;
    SubcellMask m_covered;
};

} // namespace canopy
