#include "planner/removal/root_distances.h"

#include "planner/base/errors.h"
#include "planner/graph/shortest_paths.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// About 200 MB of tables.
constexpr std::int64_t kLargestRootTable = 16'000'000;

} // namespace

bool RootDistances::fits(const CoverProblem& problem)
{
    return std::int64_t{problem.robotCount()} * problem.graph().vertexCount() <= kLargestRootTable;
}

RootDistances::RootDistances(const CoverProblem& problem, const Deadline& deadline)
    : m_problem(problem), m_grounds(problem.regionVertices()), m_boundaries(m_grounds)
{
    const CoverGraph& graph = problem.graph();
    if (!fits(problem))
        throw InputError(
            fmt::format("the map is too large for PRH and SRH: {} cells × {} robots, where the limit "
                        "is {}; use the method auto or search instead",
                        graph.vertexCount(), problem.robotCount(), kLargestRootTable));
    for (VertexSet& boundary : m_boundaries)
        std::erase_if(boundary, [&](int vertex) { return !graph.isBoundary(vertex); });
    for (const int root : problem.roots()) {
        ShortestPaths paths = shortestPaths(graph, {root}, deadline);
        Table& table = m_tables.emplace_back();
        for (const double distance : paths.distance)
            table.distance.push_back(static_cast<float>(distance));
        table.parent = std::move(paths.parent);
        for (const double hops : shortestPaths(Hops<CoverGraph>{graph}, {root}, deadline).distance)
            table.hops.push_back(hops < kInfinity ? static_cast<int>(hops) : -1);
    }
}

int RootDistances::farVertex(int robot, int other, Tie tie) const
{
    // Rounded, so that ties survive the summing of weights in different orders.
    const auto rank = [&](int vertex) {
        const double lead = distance(robot, vertex) - distance(other, vertex);
        return std::pair(std::round(1e4 * lead / distance(robot, m_problem.root(other))),
                         tie == Tie::Farthest ? hops(other, vertex) : 0);
    };
    const VertexSet& boundary = m_boundaries[m_problem.regionOf(m_problem.root(robot))];
    return *std::max_element(boundary.begin(), boundary.end(),
                             [&](int a, int b) { return rank(a) < rank(b); });
}

} // namespace canopy
