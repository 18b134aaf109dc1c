#include "planner/solve/grid_cover_client.h"

#include "planner/bounds/tau_bound.h"
#include "planner/coverage/lanes.h"

namespace canopy {

double GridCoverClient::leastTau()
{
    m_run.strengthenBound();
    return tauBound(m_problem, m_run.drivingBound());
}

void GridCoverClient::searchForCover(int model, const VertexSets* residuals, const Effort& effort,
                                     const std::function<void(const VertexSets&)>& found)
{
    CellSearch& search =
        m_searches.try_emplace(model, m_problem, m_run.searchSettings(), residuals).first->second;
    found(search.best());
    const double target =
        roundedUpToWholeCells(m_problem, m_run.drivingBound()).value_or(m_run.drivingBound());
    search.run(effort.atMost(saturatingMoves(m_problem) / 2), target, CellSearch::Patience::UntilSpent,
               found);
}

void GridCoverClient::windowChosen(const Window& window)
{
    std::vector<Cell> cells;
    for (const int vertex : window.vertices)
        cells.push_back(m_problem.graph().cell(vertex));
    m_run.observer().windowChosen(window.robots, cells);
}

bool GridCoverClient::take(const TreeCover& cover)
{
    GridRoutes routes = m_driver.routes(cover);
    // Where edges weigh the same, any trees over these sets have this τ, and some make far fewer turns.
    if (m_problem.graph().hasUniformEdges() && !m_run.deadline().expired()) {
        VertexSets sets;
        for (const Tree& tree : cover)
            sets.push_back(tree.vertices);
        if (GridRoutes straight = laneRoutes(m_problem, sets, laneEffortFor(m_problem), 1).routes;
            isBetter(straight, routes))
            routes = std::move(straight);
    }
    const double tau = makespan(m_problem.graph(), cover);
    if (m_tau && !Record{coverageTime(routes), tau}.beats({coverageTime(m_run.routes()), *m_tau}))
        return false;
    m_run.adopt(std::move(routes));
    m_tau = tau;
    return true;
}

} // namespace canopy
