#pragma once

#include "planner/mip/cover_model.h"

namespace canopy {

/// The same tree covers with a stronger relaxation. Trees point away from their root, every vertex that a
/// robot holds has one parent, and the root sends it one unit of flow. An arc carries no more than the robot
/// could still cover beyond it, which makes doors and corridors count.
class TightModel : public CoverModel {
public:
    TightModel(const CoverProblem& problem, double tauLimit);

    /// What `addTree` adds for a graph of this size, without a limit on τ.
    static ModelSize treeSize(std::int64_t vertices, std::int64_t edges, int rootDegree)
    {
        const std::int64_t arcs = 2 * edges - rootDegree;
        return {vertices + 2 * arcs, 2 * (vertices - 1) + 2 * arcs};
    }

private:
    LinearModel::Domain tauDomain() const override;
    VertexSet usable(int robot, const VertexSet& residual) const override;
    void addTree(Block& block) override;
    void encodeBranch(const Block& block, const Branch& branch, std::vector<double>& values) const override;
    bool ordersTwins() const override { return true; }

    double heaviestTreeOf(int robot) const { return m_tauLimit / problem().loadFactor(robot); }
    void addArcsAndCapacityRows(Block& block, const std::vector<double>& hops);
    void addParentAndFlowRows(const Block& block);
    void addEndpointRows(const Block& block);

    double m_tauLimit;
};

} // namespace canopy
