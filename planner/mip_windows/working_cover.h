#pragma once

#include "planner/model/cover/cover_problem.h"
#include "planner/model/cover/tree_cover.h"

namespace canopy {

/// How one robot's set is to change. Both parts are sorted.
struct SetChange {
    int robot;
    VertexSet added;
    VertexSet dropped;
};

/// What a robot's load costs. It rises ever more steeply, so that the sum over robots falls whenever work
/// moves to a lighter one, even if τ stands still.
struct LoadCost {
    double top;      ///< The load at which the steep part has a slope of 1.
    double softness; ///< The load over which that slope grows by a factor of e.
    double basePrice;

    double operator()(double load) const
    {
        // Above the top it goes on as a parabola, since CBC could not cope with an exponential's numbers.
        const double excess = (load - top) / softness;
        return softness * (excess < 0 ? std::exp(excess) : 1 + excess + excess * excess / 2) +
               basePrice * load;
    }
};

/// A tree cover that is changed window by window. Each tree is the minimum spanning tree of its set, and its
/// weight, by the robot's speed, is that robot's load.
class WorkingCover {
public:
    /// Sets stay within the residual graphs, if there are any. The problem must outlive it.
    WorkingCover(const CoverProblem& problem, const VertexSets* residuals, const TreeCover& start);

    const CoverProblem& problem() const { return m_problem; }
    /// With sorted vertices.
    const TreeCover& trees() const { return m_trees; }
    double load(int robot) const { return m_loads[robot]; }
    double tau() const { return std::ranges::max(m_loads); }
    const std::vector<int>& holders(int vertex) const { return m_holders[vertex]; }
    bool holds(int robot, int vertex) const { return std::ranges::count(m_holders[vertex], robot) > 0; }
    bool mayHold(int robot, int vertex) const { return m_residuals.empty() || m_residuals[robot][vertex]; }

    /// Makes the changes if they leave a cover that costs no more, with no larger τ. They may have been
    /// worked out for an earlier state.
    bool apply(const std::vector<SetChange>& changes, const LoadCost& cost);

private:
    void replace(int robot, Tree tree);

    const CoverProblem& m_problem;
    std::vector<std::vector<bool>> m_residuals;
    TreeCover m_trees;
    std::vector<double> m_loads;
    std::vector<std::vector<int>> m_holders;
};

} // namespace canopy
