#pragma once

#include "planner/model/grid/grid_problem.h"
#include "planner/solve/run.h"

namespace canopy {

/// A solve on a grid.
class GridRun : public Run {
public:
    GridRun(const GridProblem& problem, const Options& options, Observer& observer,
            const std::stop_token& stop);

    const GridProblem& problem() const { return m_grid; }

    /// The best so far. There must be a plan.
    const GridRoutes& routes() const { return best()->gridRoutes(); }

    /// Spends a small share of the time on the full lower bound. Where the passage bound matters, it then
    /// starts that.
    void strengthenBound();

private:
    void stateCoverage(Plan& plan) const override { plan.unreachableSubcells = m_grid.unreachableSubcells(); }
    Fault faultOf(const Plan& plan) const override;

    const GridProblem& m_grid;
};

} // namespace canopy
