#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cover/tree_cover.h"
#include "planner/model/grid/grid_problem.h"
#include "planner/model/plan.h"

namespace canopy {

enum class LaneEffort {
    Quick,  ///< All of a robot's lanes run one way. Linear time.
    Fewest, ///< The fewest lanes, by a minimum cut.
};

/// The effort that is quick enough to spend on every cover that a search reports.
inline LaneEffort laneEffortFor(const GridProblem& problem)
{
    constexpr int kMostCellsForFewest = 3000;
    return problem.graph().vertexCount() <= kMostCellsForFewest ? LaneEffort::Fewest : LaneEffort::Quick;
}

struct LaneTree {
    Tree tree;
    std::vector<bool> vertical; ///< For each of `tree.vertices`, the way that its lane runs.
};

/// A spanning tree of a connected set whose STC path makes few turns: straight lanes, joined at their ends.
///
/// A path turns about four times per lane. Giving each cell a direction so that the most neighbours continue
/// each other's lane is a minimum cut, the dual of the matching with which TMSTC* finds the fewest bricks.
LaneTree laneTree(const CellGraph& graph, const VertexSet& set, LaneEffort effort,
                  const Deadline& deadline = {});

struct LaneRoutes {
    GridRoutes routes;
    std::vector<std::uint8_t>
        vertical; ///< By vertex; where robots overlap, the direction that one of them drives.
};

/// Each robot's STC route around the lane tree of its set. Throws `Interrupted` if the deadline passes.
LaneRoutes laneRoutes(const GridProblem& problem, const VertexSets& sets, LaneEffort effort, int threads,
                      const Deadline& deadline = {});

} // namespace canopy
