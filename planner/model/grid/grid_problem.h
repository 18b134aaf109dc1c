#pragma once

#include "planner/model/grid/cell_graph.h"
#include "planner/model/grid/grid_roadmap.h"
#include "planner/model/grid/tree_cover.h"
#include "planner/model/problem.h"

#include <memory>

namespace canopy {

/// A connected part of the reachable ground, which its own robots must cover alone.
struct Region {
    std::vector<int> robots; ///< Those that the planner starts here.
    /// Those that a valid plan may start here, which is what a bound must allow for. It has more only where a
    /// robot's cell lies across the border of two regions.
    std::vector<int> possibleRobots;
    double weight = 0;
};

/// A problem on a grid, with its graphs. Copies share those.
class GridProblem : public Problem {
public:
    /// Throws `InputError` if a weight is invalid, or a robot cannot get to its dock.
    explicit GridProblem(const Problem& problem);
    explicit GridProblem(Map map) : GridProblem(Problem(std::move(map))) {}

    GridProblem withTurnTime(double turnTime) const;

    const Terrain& terrain() const { return map().terrain(); }
    int unreachableSubcells() const { return m_unreachable; }
    const CellGraph& graph() const { return *m_graph; }
    const GridRoadmap& roadmap() const { return *m_roadmap; }

    int root(int robot) const { return m_roots[robot]; }
    const std::vector<int>& roots() const { return m_roots; }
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
    bool mustCover(int vertex) const;
    /// What a unit of a robot's tree counts for in τ: 1 for the slowest robot, and less for faster ones.
    double loadFactor(int robot) const { return costs().pace(robot) / costs().slowestPace(); }
    double load(int robot, const Tree& tree) const { return loadFactor(robot) * treeWeight(graph(), tree); }
    /// The τ that the models minimise. With equal speeds it is the weight of the heaviest tree.
    double heaviestLoad(const TreeCover& cover) const;

    const std::vector<Region>& regions() const { return m_regions; }
    int regionOf(int vertex) const { return (*m_regionOf)[vertex]; }
    std::vector<std::vector<int>> regionVertices() const;
    /// The terrain's answer, which takes a pass over the whole map.
    bool hasPartialCells() const { return m_hasPartialCells; }
    /// The reachable weight divided among all robots.
    double evenShare() const;

private:
    void placeRobots();
    void findRegions();

    bool m_hasPartialCells;
    std::shared_ptr<const CellGraph> m_graph;
    std::shared_ptr<const GridRoadmap> m_roadmap;
    int m_unreachable = 0;
    std::vector<int> m_roots;
    std::vector<std::vector<Subcell>> m_startChoices;
    std::vector<Subcell> m_starts;
    std::vector<Region> m_regions;
    std::shared_ptr<const std::vector<int>> m_regionOf;
};

} // namespace canopy
