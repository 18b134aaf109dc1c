#include "planner/mip/paper_model.h"

namespace canopy {

void PaperModel::addTree(Block& block)
{
    addVariables(block);
    addTreeRow(block);
    addEdgeFlowRows(block);
    addVertexFlowRows(block);
    addEndpointRows(block);
}

void PaperModel::addVariables(Block& block)
{
    using enum LinearModel::Domain;
    for (int member = 0; member < block.graph.vertexCount(); ++member)
        block.holds.push_back(model().addVariable("y_" + label(block, member), Binary));
    for (const auto& edge : block.graph.edges()) {
        block.uses.push_back({model().addVariable("x_" + label(block, edge), Binary), -1});
        block.flows.push_back({model().addVariable("f_" + label(block, edge, 0), Continuous),
                               model().addVariable("f_" + label(block, edge, 1), Continuous)});
    }
}

void PaperModel::addTreeRow(const Block& block)
{
    LinearModel::Terms terms;
    for (const int holds : block.holds)
        terms.push_back({holds, 1});
    for (const auto& uses : block.uses)
        terms.push_back({uses[0], -1});
    model().addRow("tree_" + std::to_string(block.robot), terms, LinearModel::Sense::Equal, 1);
}

void PaperModel::addEdgeFlowRows(const Block& block)
{
    for (int edge = 0; edge < sizeOf(block.uses); ++edge)
        model().addRow("edge_flow_" + label(block, block.graph.edges()[edge]),
                       {{block.flows[edge][0], 1}, {block.flows[edge][1], 1}, {block.uses[edge][0], -1}},
                       LinearModel::Sense::Equal, 0);
}

void PaperModel::addVertexFlowRows(const Block& block)
{
    std::vector<LinearModel::Terms> taken(block.graph.vertexCount());
    for (int edge = 0; edge < sizeOf(block.flows); ++edge)
        for (const int end : {0, 1})
            taken[endOf(block.graph.edges()[edge], end)].push_back({block.flows[edge][end], 1});
    for (int member = 0; member < sizeOf(taken); ++member)
        model().addRow("vertex_flow_" + label(block, member), taken[member], LinearModel::Sense::AtMost,
                       1 - 1.0 / problem().graph().vertexCount());
}

void PaperModel::addEndpointRows(const Block& block)
{
    for (int index = 0; index < sizeOf(block.uses); ++index) {
        const auto& edge = block.graph.edges()[index];
        for (const int end : {0, 1})
            model().addRow("endpoint_" + label(block, edge, end),
                           {{block.uses[index][0], 1}, {block.holds[endOf(edge, end)], -1}},
                           LinearModel::Sense::AtMost, 0);
    }
}

void PaperModel::encodeBranch(const Block& block, const Branch& branch, std::vector<double>& values) const
{
    const double parentShare = static_cast<double>(branch.verticesBelow) / problem().graph().vertexCount();
    values[block.uses[branch.edge][0]] = 1;
    values[block.flows[branch.edge][branch.childEnd]] = 1 - parentShare;
    values[block.flows[branch.edge][1 - branch.childEnd]] = parentShare;
}

} // namespace canopy
