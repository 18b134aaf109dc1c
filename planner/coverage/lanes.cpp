#include "planner/coverage/lanes.h"

#include "planner/base/parallel.h"
#include "planner/coverage/cell_subgraph.h"
#include "planner/coverage/stc.h"
#include "planner/graph/disjoint_sets.h"
#include "planner/graph/flow_network.h"

#include <bit>

namespace canopy {
namespace {

/// Larger sets are cut tile by tile, since the cut's time grows faster than their size.
constexpr int kLargestWholeCut = 20000;
constexpr int kLaneTileSide = 64;

using Directions = std::vector<bool>;

/// The quarter turns that STC makes in a cell whose tree edges leave by these sides.
int turnsInCell(unsigned sides)
{
    if (sides == 0b0101 || sides == 0b1010)
        return 0;
    return sides == 0 || sides == 15 ? 4 : 2;
}

struct JoinedLanes {
    LaneTree lanes;
    int turns = 0;
};

/// Kruskal's method: lanes first, then the joins that add the fewest turns, and narrow passages last.
JoinedLanes joinLanes(const CellSubgraph& set, Directions vertical)
{
    JoinedLanes result{{{set.vertices(), {}}, std::move(vertical)}, 4 * set.vertexCount()};
    DisjointSets joined(set.vertexCount());
    std::vector<std::uint8_t> sides(set.vertexCount());
    const auto addedTurns = [&](const Subgraph::Edge& edge) {
        const Heading side = CellGraph::heading(edge.edge);
        return turnsInCell(sides[edge.tail] | bitOf(side)) - turnsInCell(sides[edge.tail]) +
               turnsInCell(sides[edge.head] | bitOf(opposite(side))) - turnsInCell(sides[edge.head]);
    };
    std::vector<Subgraph::Edge> candidates = set.edges();
    const auto addWhere = [&](const auto& wanted) {
        std::erase_if(candidates, [&](const Subgraph::Edge& edge) {
            if (joined.find(edge.tail) == joined.find(edge.head))
                return true;
            if (!wanted(edge))
                return false;
            joined.unite(edge.tail, edge.head);
            result.turns += addedTurns(edge);
            sides[edge.tail] |= bitOf(CellGraph::heading(edge.edge));
            sides[edge.head] |= bitOf(opposite(CellGraph::heading(edge.edge)));
            result.lanes.tree.edges.push_back(edge.edge);
            return true;
        });
    };
    addWhere([&](const Subgraph::Edge& edge) {
        const bool way = isVertical(CellGraph::heading(edge.edge));
        return set.graph().isWideEdge(edge.edge) && result.lanes.vertical[edge.tail] == way &&
               result.lanes.vertical[edge.head] == way;
    });
    for (const int allowed : {-4, -2, 0, 2, 4})
        addWhere([&](const auto& edge) {
            return set.graph().isWideEdge(edge.edge) && addedTurns(edge) <= allowed;
        });
    addWhere([](const auto&) { return true; });
    return result;
}

/// Gives `members` the directions that leave the fewest lane ends, all others staying as they are.
/// The source side of the cut runs vertically. Returns the same optimum with ties settled the other way.
Directions cutLanes(const CellSubgraph& set, const std::vector<int>& members, Directions& vertical,
                    const Deadline& deadline)
{
    FlowNetwork network(sizeOf(members));
    for (int node = 0; node < sizeOf(members); ++node) {
        const int member = members[node];
        int endsIfVerticalMore = 0;
        for (const Heading side : kHeadings) {
            const int other = set.graph().isWide(set.vertex(member), side) ? set.next(member, side) : -1;
            const auto found = std::lower_bound(members.begin(), members.end(), other);
            const int sign = isVertical(side) ? 1 : -1;
            if (found != members.end() && *found == other) {
                if (other > member)
                    network.addArc(node, static_cast<int>(found - members.begin()), 1, 1);
            } else if (other < 0) {
                endsIfVerticalMore += sign;
            } else {
                endsIfVerticalMore += vertical[other] ? -1 : 1;
            }
        }
        if (endsIfVerticalMore > 0)
            network.addArc(node, network.sink(), endsIfVerticalMore);
        else if (endsIfVerticalMore < 0)
            network.addArc(network.source(), node, -endsIfVerticalMore);
    }
    const FlowNetwork::Result cut = network.maximumFlow(deadline);
    Directions alternative;
    for (int node = 0; node < sizeOf(members); ++node) {
        vertical[members[node]] = cut.sourceSide[node];
        alternative.push_back(!cut.sinkSide[node]);
    }
    return alternative;
}

} // namespace

LaneTree laneTree(const CellGraph& graph, const VertexSet& set, LaneEffort effort, const Deadline& deadline)
{
    const CellSubgraph subgraph(graph, set);
    const auto verticalEdges =
        std::count_if(subgraph.edges().begin(), subgraph.edges().end(),
                      [](const auto& edge) { return isVertical(CellGraph::heading(edge.edge)); });
    Directions vertical(set.size(), 2 * verticalEdges > sizeOf(subgraph.edges()));
    if (effort == LaneEffort::Quick)
        return joinLanes(subgraph, vertical).lanes;

    const bool whole = subgraph.vertexCount() <= kLargestWholeCut;
    std::map<Cell, std::vector<int>> tiles;
    for (int member = 0; member < subgraph.vertexCount(); ++member) {
        const Cell cell = graph.cell(subgraph.vertex(member));
        tiles[whole ? Cell{} : Cell{cell.x / kLaneTileSide, cell.y / kLaneTileSide}].push_back(member);
    }
    Directions alternative;
    for (const auto& tile : tiles) {
        deadline.check();
        alternative = cutLanes(subgraph, tile.second, vertical, deadline);
    }
    JoinedLanes best = joinLanes(subgraph, vertical);
    if (whole && alternative != vertical)
        if (JoinedLanes other = joinLanes(subgraph, alternative); other.turns < best.turns)
            best = std::move(other);
    return std::move(best.lanes);
}

LaneRoutes laneRoutes(const GridProblem& problem, const VertexSets& sets, LaneEffort effort, int threads,
                      const Deadline& deadline)
{
    LaneRoutes result{GridRoutes(sets.size()), std::vector<std::uint8_t>(problem.graph().vertexCount())};
    std::vector<LaneTree> trees(sets.size());
    std::vector<std::optional<Circumnavigator>> drivers(threads);
    parallelFor(sizeOf(sets), threads, [&](int robot, int worker) {
        deadline.check();
        trees[robot] = laneTree(problem.graph(), sets[robot], effort, deadline);
        if (!drivers[worker])
            drivers[worker].emplace(problem);
        result.routes[robot] = drivers[worker]->route(robot, trees[robot].tree);
    });
    for (const LaneTree& lanes : trees)
        for (int member = 0; member < sizeOf(lanes.vertical); ++member)
            result.vertical[lanes.tree.vertices[member]] = lanes.vertical[member] ? 1 : 0;
    return result;
}

} // namespace canopy
