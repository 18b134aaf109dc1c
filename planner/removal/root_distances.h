#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cover/cover_problem.h"
#include "planner/model/cover/tree_cover.h"

namespace canopy {

/// The distances from every root that both heuristics are built on. The problem must outlive them.
class RootDistances {
public:
    /// Whether the tables, of robots × vertices entries, are small enough to build.
    static bool fits(const CoverProblem& problem);

    /// Throws `InputError` if they are not, and `Interrupted` if the deadline passes.
    explicit RootDistances(const CoverProblem& problem, const Deadline& deadline = {});

    const CoverProblem& problem() const { return m_problem; }
    /// The vertices of the robot's region.
    const VertexSet& ground(int robot) const { return m_grounds[m_problem.regionOf(m_problem.root(robot))]; }
    float distance(int robot, int vertex) const { return m_tables[robot].distance[vertex]; }
    int hops(int robot, int vertex) const { return m_tables[robot].hops[vertex]; }
    /// The next vertex on a shortest path to the robot's root, or -1 there.
    int towardsRoot(int robot, int vertex) const { return m_tables[robot].parent[vertex]; }

    /// cᵢⱼ: the boundary vertex that is farthest from `robot` compared with its distance from `other`.
    /// Every vertex straight behind the other root ties, and the paper leaves the choice open.
    enum class Tie { First, Farthest };
    int farVertex(int robot, int other, Tie tie) const;

private:
    struct Table {
        std::vector<float> distance;
        std::vector<int> hops;
        std::vector<int> parent;
    };

    const CoverProblem& m_problem;
    std::vector<Table> m_tables;
    VertexSets m_grounds;
    VertexSets m_boundaries;
};

inline double logistic(double value)
{
    return 1 / (1 + std::exp(-value));
}

} // namespace canopy
