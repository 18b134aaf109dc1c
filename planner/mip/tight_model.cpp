#include "planner/mip/tight_model.h"

#include "planner/graph/shortest_paths.h"

namespace canopy {

TightModel::TightModel(const CoverProblem& problem, double tauLimit)
    : CoverModel(problem), m_tauLimit(tauLimit * (1 + kRelativeTolerance))
{
}

LinearModel::Domain TightModel::tauDomain() const
{
    const int robots = (problem().features() & UnequalSpeeds) != 0 ? problem().robotCount() : 1;
    for (int robot = 0; robot < robots; ++robot)
        for (const int edge : problem().graph().edges())
            if (modelWeight(robot, edge) != std::floor(modelWeight(robot, edge)))
                return LinearModel::Domain::Continuous;
    return LinearModel::Domain::Integer;
}

VertexSet TightModel::usable(int robot, const VertexSet& residual) const
{
    const Subgraph graph(problem().graph(), residual);
    const auto distance = shortestPaths(graph, {graph.memberOf(problem().root(robot))}).distance;
    VertexSet near;
    for (int member = 0; member < graph.vertexCount(); ++member)
        if (distance[member] <= heaviestTreeOf(robot))
            near.push_back(graph.vertex(member));
    return near;
}

void TightModel::addTree(Block& block)
{
    // Deciding who passes the cells near the roots settles most of the rest, so those are branched on first.
    const auto hops = shortestPaths(Hops<Subgraph>{block.graph}, {block.root}).distance;
    for (int member = 0; member < block.graph.vertexCount(); ++member)
        block.holds.push_back(model().addVariable("y_" + label(block, member), LinearModel::Domain::Binary,
                                                  1 + static_cast<int>(hops[member])));
    addArcsAndCapacityRows(block, hops);
    addParentAndFlowRows(block);
    addEndpointRows(block);
}

void TightModel::addArcsAndCapacityRows(Block& block, const std::vector<double>& hops)
{
    const CoverGraph& graph = problem().graph();
    const auto distance = shortestPaths(block.graph, {block.root}).distance;
    double lightest = kInfinity;
    for (const auto& edge : block.graph.edges())
        lightest = std::min(lightest, graph.edgeWeight(edge.edge));

    for (const auto& edge : block.graph.edges()) {
        block.uses.push_back({-1, -1});
        block.flows.push_back({-1, -1});
        for (const int end : {0, 1}) {
            const int from = endOf(edge, end);
            const double spare = heaviestTreeOf(block.robot) - distance[from] - graph.edgeWeight(edge.edge);
            if (endOf(edge, 1 - end) == block.root || spare < 0)
                continue;
            const std::string name = label(block, edge, end);
            const int arc =
                model().addVariable("a_" + name, LinearModel::Domain::Binary, graph.vertexCount() + 1);
            const int flow = model().addVariable("g_" + name, LinearModel::Domain::Continuous);
            block.uses.back()[end] = arc;
            block.flows.back()[end] = flow;
            const double capacity =
                std::min(block.graph.vertexCount() - hops[from] - 1, 1 + std::floor(spare / lightest));
            model().addRow("capacity_" + name, {{flow, 1}, {arc, -std::max(1.0, capacity)}},
                           LinearModel::Sense::AtMost, 0);
        }
    }
}

void TightModel::addParentAndFlowRows(const Block& block)
{
    std::vector<LinearModel::Terms> parents;
    for (const int holds : block.holds)
        parents.push_back({{holds, -1}});
    std::vector<LinearModel::Terms> kept = parents;
    for (int index = 0; index < sizeOf(block.uses); ++index) {
        const auto& edge = block.graph.edges()[index];
        for (const int end : {0, 1}) {
            if (block.uses[index][end] < 0)
                continue;
            parents[endOf(edge, 1 - end)].push_back({block.uses[index][end], 1});
            kept[endOf(edge, 1 - end)].push_back({block.flows[index][end], 1});
            kept[endOf(edge, end)].push_back({block.flows[index][end], -1});
        }
    }
    for (int member = 0; member < sizeOf(parents); ++member) {
        if (member == block.root)
            continue;
        model().addRow("parent_" + label(block, member), parents[member], LinearModel::Sense::Equal, 0);
        model().addRow("flow_" + label(block, member), kept[member], LinearModel::Sense::Equal, 0);
    }
}

void TightModel::addEndpointRows(const Block& block)
{
    for (int index = 0; index < sizeOf(block.uses); ++index) {
        const auto& edge = block.graph.edges()[index];
        for (const int end : {0, 1}) {
            if (endOf(edge, end) == block.root)
                continue;
            LinearModel::Terms terms{{block.holds[endOf(edge, end)], -1}};
            for (const int arc : block.uses[index])
                if (arc >= 0)
                    terms.push_back({arc, 1});
            model().addRow("endpoint_" + label(block, edge, end), terms, LinearModel::Sense::AtMost, 0);
        }
    }
}

void TightModel::encodeBranch(const Block& block, const Branch& branch, std::vector<double>& values) const
{
    values[block.uses[branch.edge][1 - branch.childEnd]] = 1;
    values[block.flows[branch.edge][1 - branch.childEnd]] = branch.verticesBelow;
}

} // namespace canopy
