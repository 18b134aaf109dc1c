#pragma once

#include "planner/model/cover/tree_cover.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

/// Spanning tree coverage: the closed path that keeps a tree on its left.
///
/// Each vertex has a closed walk over its own sub-cells, and each tree edge joins two walks. Where the
/// passage is two sub-cells wide, two crossings replace the two steps along it, at no cost. Where it is
/// one wide, the path crosses and comes back. So on whole cells every sub-cell is visited exactly once.
/// One instance serves one thread.
class Circumnavigator {
public:
    explicit Circumnavigator(const GridProblem& problem);

    /// The path around a tree, from a sub-cell of one of its vertices.
    Path circuit(const Tree& tree, Subcell start);
    /// A robot's route around its tree. Where the robot may choose, it starts on a corner to save a turn.
    GridRoute route(int robot, const Tree& tree);
    GridRoutes routes(const TreeCover& cover);

private:
    void addOwnWalk(int vertex);
    void join(int edge);
    void toggle(Subcell from, Heading heading);

    const GridProblem& m_problem;
    std::vector<std::uint8_t>
        m_exits; ///< Steps still to be taken from each sub-cell; all zero between calls.
};

} // namespace canopy
