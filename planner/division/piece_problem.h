#pragma once

#include "planner/division/piece_graph.h"
#include "planner/model/cover/cover_problem.h"

namespace canopy {

/// By piece: the robot that covers it.
using PieceOwners = std::vector<int>;

/// Dividing a site among its robots, as a tree cover of its pieces. It does not refer to the roadmap, and so
/// may outlive it.
class PieceProblem final : public CoverProblem {
public:
    PieceProblem(const Problem& site, const SiteRoadmap& roadmap, const SweepNeighbours& neighbours);

    const PieceGraph& graph() const override { return m_graph; }
    bool mustCover(int vertex) const override { return !m_graph.piece(vertex).sweeps.empty(); }
    double evenShare() const override;

    /// The lines of a piece's sweeps, in local metres.
    const std::vector<Polyline>& linesOf(int piece) const { return m_lines[piece]; }

    /// Each piece goes to one of the trees that hold it. The lightest robot chooses first, so trees that
    /// share pieces end up evenly loaded.
    PieceOwners ownersIn(const TreeCover& cover) const;
    /// Each robot keeps the heaviest connected part of its pieces, and its neighbours get the rest.
    PieceOwners connected(PieceOwners owners) const;
    /// The other way round: each robot's pieces with the way to its root, within its residual graph if there
    /// is one. Pieces that are not in that go to another robot.
    VertexSets setsFor(const PieceOwners& owners, const VertexSets* residuals) const;
    Owners bySweep(const PieceOwners& owners) const;

private:
    /// Gives out the pieces that have no owner, each to a robot that may take it and has a piece beside it.
    void grow(PieceOwners& owners, const std::function<bool(int robot, int piece)>& mayTake) const;

    PieceGraph m_graph;
    std::vector<std::vector<Polyline>> m_lines;
};

} // namespace canopy
