#pragma once

#include "planner/coverage/stc.h"
#include "planner/search/cells/cell_search.h"
#include "planner/solve/cover_client.h"
#include "planner/solve/grid_run.h"
#include "planner/solve/start_plan.h"

namespace canopy {

/// On a grid, each cover becomes paths round its trees at once. CBC minimises τ, but the plan that is kept is
/// the fastest.
class GridCoverClient final : public CoverClient {
public:
    explicit GridCoverClient(GridRun& run) : m_run(run), m_problem(run.problem()), m_driver(m_problem) {}

    double leastTau() override;
    VertexSets setsOfStart() override { return setsAlong(m_problem, m_run.options().start->gridRoutes()); }
    void searchForCover(int model, const VertexSets* residuals, const Effort& effort,
                        const std::function<void(const VertexSets&)>& found) override;
    void windowChosen(const Window& window) override;
    bool take(const TreeCover& cover) override;

private:
    GridRun& m_run;
    const GridProblem& m_problem;
    Circumnavigator m_driver;
    std::map<int, CellSearch> m_searches;
    std::optional<double> m_tau; ///< Of the best plan.
};

} // namespace canopy
