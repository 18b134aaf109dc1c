#pragma once

#include "planner/mip/cover_model.h"

namespace canopy {

/// Tang and Ma's formulation, row for row: each chosen edge splits one unit of flow between its ends, and no
/// vertex takes a whole unit, which rules out cycles.
class PaperModel : public CoverModel {
public:
    explicit PaperModel(const CoverProblem& problem) : CoverModel(problem) {}

    /// What `addTree` adds for a graph of this size.
    static ModelSize treeSize(std::int64_t vertices, std::int64_t edges)
    {
        return {vertices + 3 * edges, 1 + vertices + 3 * edges};
    }

private:
    void addTree(Block& block) override;
    void encodeBranch(const Block& block, const Branch& branch, std::vector<double>& values) const override;

    void addVariables(Block& block);
    void addTreeRow(const Block& block);
    void addEdgeFlowRows(const Block& block);
    void addVertexFlowRows(const Block& block);
    void addEndpointRows(const Block& block);
};

} // namespace canopy
