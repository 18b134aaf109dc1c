#pragma once

#include "planner/coverage/lanes.h"
#include "planner/search/cells/cell_annealer.h"
#include "planner/search/common/pool.h"
#include "planner/search/common/rounds.h"

#include <functional>

namespace canopy {

/// Beyond this many moves a search has nothing left to find, so tiny maps end early.
inline double saturatingMoves(const GridProblem& problem)
{
    constexpr double kPerCell = 2e4;
    constexpr double kPerCellCubed = 500;
    const double cells = problem.graph().vertexCount();
    return kPerCell * cells + kPerCellCubed * cells * cells * cells;
}

/// Each chain of runs holds its own copies of the graph's data, so very large graphs get fewer chains than
/// threads.
inline int chainsFor(const SearchGraph& graph, int threads)
{
    constexpr int kMostVerticesInChains = 2'000'000;
    return std::min(threads, std::max(2, kMostVerticesInChains / graph.vertexCount()));
}

/// Anytime search for the vertex sets whose heaviest is lightest: annealing runs from fresh starts and from
/// the best so far, coarse to fine, each with settings drawn at random so that no map needs tuning.
class CellSearch {
public:
    using Listener = std::function<void(const VertexSets&)>;

    /// Grows the first sets. With `allowed`, each robot keeps within its own connected set of those.
    CellSearch(const GridProblem& problem, const SearchSettings& settings,
               const VertexSets* allowed = nullptr);

    const SearchGraph& graph() const { return m_graph; }
    const VertexSets& best() const { return m_pool.best().solution; }

    /// Lets later runs start from these sets too.
    void add(VertexSets sets) { m_pool.add(coverOf(std::move(sets))); }

    /// A good cover that may differ from the best in who goes where, for refinement to start from.
    VertexSets variation(const Effort& effort, Random& random) const
    {
        return runOnce(effort, 0, random).solution;
    }

    /// A search that has stalled may leave its time to a later stage that can use it better.
    enum class Patience { UntilStalled, UntilSpent };

    /// Calls `improved` with each better cover. Ends early if the heaviest set meets `target`.
    void run(const Effort& effort, double target, Patience patience, const Listener& improved);

private:
    using Cover = Pool<VertexSets>::Member;

    Cover runOnce(const Effort& effort, double target, Random& random) const;

    const Ownership* allowed() const { return m_allowed ? &*m_allowed : nullptr; }
    Cover coverOf(VertexSets sets) const;
    std::vector<bool> neighbourhood(const VertexSets& sets, Random& random) const;
    VertexSets freshSets(Random& random) const;
    VertexSets anneal(const SearchGraph& graph, const VertexSets& sets, const Freedom& freedom,
                      const CellSchedule& schedule, int levels, Effort effort, double target,
                      Random& random) const;
    /// A distance in steps: `spacings` times the distance between robots that are spread evenly over the map.
    int dockRadius(double spacings) const;

    const GridProblem& m_problem;
    int m_threads;
    Random m_random;
    SearchGraph m_graph;
    std::optional<Ownership> m_allowed;
    Pool<VertexSets> m_pool;
};

} // namespace canopy
