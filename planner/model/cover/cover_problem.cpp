#include "planner/model/cover/cover_problem.h"

namespace canopy {

double CoverProblem::heaviestLoad(const TreeCover& cover) const
{
    double heaviest = 0;
    for (int robot = 0; robot < sizeOf(cover); ++robot)
        heaviest = std::max(heaviest, load(robot, cover[robot]));
    return heaviest;
}

void CoverProblem::setRoots(const CoverGraph& graph, std::vector<int> roots)
{
    m_roots = std::move(roots);
    std::vector<int> regions(graph.vertexCount(), -1);
    for (int robot = 0; robot < robotCount(); ++robot) {
        std::vector<int> open;
        const auto enter = [&](int vertex, double) {
            if (regions[vertex] >= 0)
                return;
            regions[vertex] = sizeOf(m_regions) - 1;
            m_regions.back().weight += graph.weight(vertex);
            open.push_back(vertex);
        };
        if (regions[root(robot)] < 0)
            m_regions.emplace_back();
        enter(root(robot), 0);
        while (!open.empty()) {
            const int vertex = open.back();
            open.pop_back();
            graph.forEachNeighbour(vertex, enter);
        }
        m_regions[regions[root(robot)]].robots.push_back(robot);
    }
    m_regionOf = std::make_shared<const std::vector<int>>(std::move(regions));
}

void CoverProblem::allowStart(int robot, int vertex)
{
    std::vector<int>& possible = m_regions[regionOf(vertex)].possibleRobots;
    if (possible.empty() || possible.back() != robot)
        possible.push_back(robot);
}

std::vector<std::vector<int>> CoverProblem::regionVertices() const
{
    std::vector<std::vector<int>> sets(m_regions.size());
    for (int vertex = 0; vertex < graph().vertexCount(); ++vertex)
        sets[regionOf(vertex)].push_back(vertex);
    return sets;
}

} // namespace canopy
