#pragma once

#include "planner/model/cover/tree_cover.h"
#include "planner/model/problem.h"

namespace canopy {

/// A connected part of the reachable ground, which its own robots must cover alone.
struct Region {
    std::vector<int> robots; ///< Those that the planner starts here.
    /// Those that a valid plan may start here, which is what a bound must allow for. It has more only where a
    /// robot's cell lies across the border of two regions.
    std::vector<int> possibleRobots;
    double weight = 0;
};

/// A job as the paper's min-max rooted tree cover: a graph, and a root in it for each robot. The models, the
/// removal heuristics and MFC are written against this, and so serve grids and sites alike.
class CoverProblem : public Problem {
public:
    virtual ~CoverProblem() = default;

    virtual const CoverGraph& graph() const = 0;
    virtual bool mustCover(int vertex) const = 0;
    /// The reachable weight divided among all robots.
    virtual double evenShare() const = 0;

    /// The part of the map on which a vertex is shown: its cell, or its piece of a site.
    virtual int partOf(int vertex) const { return vertex; }
    virtual int partCount() const { return graph().vertexCount(); }

    int root(int robot) const { return m_roots[robot]; }
    const std::vector<int>& roots() const { return m_roots; }

    /// What a unit of a robot's tree counts for in τ: 1 for the slowest robot, and less for faster ones.
    double loadFactor(int robot) const { return costs().pace(robot) / costs().slowestPace(); }
    double load(int robot, const Tree& tree) const { return loadFactor(robot) * treeWeight(graph(), tree); }
    /// The τ that the models minimise. With equal speeds it is the weight of the heaviest tree.
    double heaviestLoad(const TreeCover& cover) const;

    const std::vector<Region>& regions() const { return m_regions; }
    int regionOf(int vertex) const { return (*m_regionOf)[vertex]; }
    std::vector<std::vector<int>> regionVertices() const;

protected:
    explicit CoverProblem(const Problem& problem) : Problem(problem) {}

    /// Finds the regions too. Some root must reach each vertex of the graph.
    void setRoots(const CoverGraph& graph, std::vector<int> roots);
    /// Robots must be given in their order.
    void allowStart(int robot, int vertex);

private:
    std::vector<int> m_roots;
    std::vector<Region> m_regions;
    std::shared_ptr<const std::vector<int>> m_regionOf;
};

} // namespace canopy
