#pragma once

#include "planner/model/cover/cover_problem.h"
#include "planner/model/grid/cell_graph.h"
#include "planner/model/grid/grid_roadmap.h"

#include <memory>

namespace canopy {

/// A problem on a grid, with its graphs. Copies share those.
class GridProblem final : public CoverProblem {
public:
    /// Throws `InputError` if a weight is invalid, or a robot cannot get to its dock.
    explicit GridProblem(const Problem& problem);
    explicit GridProblem(Map map) : GridProblem(Problem(std::move(map))) {}

    GridProblem withTurnTime(double turnTime) const;

    const Terrain& terrain() const { return map().terrain(); }
    int unreachableSubcells() const { return m_unreachable; }
    const CellGraph& graph() const override { return *m_graph; }
    const GridRoadmap& roadmap() const { return *m_roadmap; }

    /// The reachable sub-cells on which a valid plan may start the robot.
    std::vector<Subcell> possibleStarts(int robot) const;
    /// Those, and its dock.
    std::vector<Subcell> possibleBases(int robot) const;
    /// The starts among which the planner picks.
    const std::vector<Subcell>& startChoices(int robot) const { return m_startChoices[robot]; }
    /// One of its choices; robots in one cell get different ones as far as those go.
    Subcell start(int robot) const { return m_starts[robot]; }
    /// How many robots start in this one's cell, itself included.
    int robotsInCellOf(int robot) const;

    /// Whether a vertex has a sub-cell that must be covered.
    bool mustCover(int vertex) const override;
    /// The terrain's answer, which takes a pass over the whole map.
    bool hasPartialCells() const { return m_hasPartialCells; }
    /// Whether paths round trees are far from the best: some cells are partly blocked, or steps have weights
    /// of their own.
    bool isRagged() const { return m_hasPartialCells || terrain().hasStepWeights(); }
    double evenShare() const override;
    int partOf(int vertex) const override { return terrain().indexOf(m_graph->cell(vertex)); }
    int partCount() const override { return terrain().width() * terrain().height(); }

private:
    void placeRobots();

    bool m_hasPartialCells;
    std::shared_ptr<const CellGraph> m_graph;
    std::shared_ptr<const GridRoadmap> m_roadmap;
    int m_unreachable = 0;
    std::vector<std::vector<Subcell>> m_startChoices;
    std::vector<Subcell> m_starts;
};

} // namespace canopy
