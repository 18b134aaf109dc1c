#include "planner/division/piece_problem.h"

#include "planner/graph/disjoint_sets.h"
#include "planner/graph/shortest_paths.h"
#include "planner/graph/subgraph.h"

#include <set>

namespace canopy {

PieceProblem::PieceProblem(const Problem& site, const SiteRoadmap& roadmap, const SweepNeighbours& neighbours)
    : CoverProblem(site), m_graph(roadmap, neighbours, site.costs()), m_lines(m_graph.vertexCount())
{
    setRoots(m_graph, m_graph.roots());
    for (int robot = 0; robot < robotCount(); ++robot)
        allowStart(robot, root(robot));
    for (int piece = 0; piece < m_graph.vertexCount(); ++piece)
        for (const int sweep : m_graph.piece(piece).sweeps)
            m_lines[piece].push_back(roadmap.sweepOf(2 * sweep).line);
}

double PieceProblem::evenShare() const
{
    double weight = 0;
    for (const Region& region : regions())
        weight += region.weight;
    return weight / robotCount();
}

void PieceProblem::grow(PieceOwners& owners, const std::function<bool(int, int)>& mayTake) const
{
    std::vector<double> loads(robotCount());
    std::vector<std::deque<int>> beside(robotCount());
    const auto give = [&](int piece, int robot) {
        owners[piece] = robot;
        loads[robot] += loadFactor(robot) * m_graph.weight(piece);
        m_graph.forEachNeighbour(piece, [&](int near, double) { beside[robot].push_back(near); });
    };
    for (int piece = 0; piece < sizeOf(owners); ++piece)
        if (owners[piece] >= 0)
            give(piece, owners[piece]);
    std::set<std::pair<double, int>> lightestFirst;
    for (int robot = 0; robot < robotCount(); ++robot) {
        lightestFirst.emplace(loads[robot], robot);
        if (beside[robot].empty())
            beside[robot].push_back(root(robot));
    }
    while (!lightestFirst.empty()) {
        const int robot = lightestFirst.extract(lightestFirst.begin()).value().second;
        if (beside[robot].empty())
            continue;
        const int piece = beside[robot].front();
        beside[robot].pop_front();
        if (owners[piece] < 0 && mayTake(robot, piece))
            give(piece, robot);
        lightestFirst.emplace(loads[robot], robot);
    }
}

PieceOwners PieceProblem::ownersIn(const TreeCover& cover) const
{
    std::vector<std::vector<int>> holders(m_graph.vertexCount());
    for (int robot = 0; robot < sizeOf(cover); ++robot)
        for (const int piece : cover[robot].vertices)
            holders[piece].push_back(robot);
    PieceOwners owners;
    for (const std::vector<int>& robots : holders)
        owners.push_back(robots.size() == 1 ? robots.front() : -1);
    grow(owners, [&](int robot, int piece) { return std::ranges::count(holders[piece], robot) > 0; });
    grow(owners, [](int, int) { return true; });
    return owners;
}

PieceOwners PieceProblem::connected(PieceOwners owners) const
{
    DisjointSets parts(sizeOf(owners));
    for (const int edge : m_graph.edges())
        if (owners[m_graph.tail(edge)] == owners[m_graph.head(edge)])
            parts.unite(m_graph.tail(edge), m_graph.head(edge));
    std::vector<double> weights(owners.size());
    std::vector<std::pair<double, int>> heaviest(robotCount(), {-1, -1});
    for (int piece = 0; piece < sizeOf(owners); ++piece)
        if (const int part = parts.find(piece); owners[piece] >= 0)
            heaviest[owners[piece]] =
                std::max(heaviest[owners[piece]], {weights[part] += m_graph.weight(piece), part});
    for (int piece = 0; piece < sizeOf(owners); ++piece)
        if (owners[piece] >= 0 && heaviest[owners[piece]].second != parts.find(piece))
            owners[piece] = -1;
    grow(owners, [](int, int) { return true; });
    return owners;
}

VertexSets PieceProblem::setsFor(const PieceOwners& owners, const VertexSets* residuals) const
{
    const VertexSets whole = regionVertices();
    std::vector<Subgraph> allowed;
    for (int robot = 0; robot < robotCount(); ++robot)
        allowed.emplace_back(m_graph,
                             residuals != nullptr ? (*residuals)[robot] : whole[regionOf(root(robot))]);
    const auto mayTake = [&](int robot, int piece) { return allowed[robot].memberOf(piece) >= 0; };
    PieceOwners kept = owners;
    for (int piece = 0; piece < sizeOf(kept); ++piece)
        kept[piece] = mayTake(kept[piece], piece) ? kept[piece] : -1;
    grow(kept, mayTake);
    VertexSets sets;
    for (int robot = 0; robot < robotCount(); ++robot) {
        const Subgraph& graph = allowed[robot];
        const ShortestPaths paths = shortestPaths(graph, {graph.memberOf(root(robot))});
        std::vector<int> nearestFirst;
        for (int member = 0; member < graph.vertexCount(); ++member)
            if (int& owner = kept[graph.vertex(member)]; (owner = owner < 0 ? robot : owner) == robot)
                nearestFirst.push_back(member);
        std::ranges::stable_sort(nearestFirst, {}, [&](int member) { return paths.distance[member]; });
        std::set<int> joined{root(robot)};
        for (std::vector<int> open; const int first : nearestFirst) {
            for (int member = first; joined.insert(graph.vertex(member)).second;
                 member = paths.parent[member])
                open.push_back(graph.vertex(member));
            for (open.push_back(graph.vertex(first)); !open.empty();) {
                const int piece = open.back();
                open.pop_back();
                m_graph.forEachNeighbour(piece, [&](int near, double) {
                    if (kept[near] == robot && joined.insert(near).second)
                        open.push_back(near);
                });
            }
        }
        sets.emplace_back(joined.begin(), joined.end());
    }
    return sets;
}

Owners PieceProblem::bySweep(const PieceOwners& owners) const
{
    Owners sweeps(m_graph.sweepCount(), -1);
    for (int piece = 0; piece < sizeOf(owners); ++piece)
        for (const int sweep : m_graph.piece(piece).sweeps)
            sweeps[sweep] = owners[piece];
    return sweeps;
}

} // namespace canopy
