#include "planner/search/cells/perturbation.h"

#include "planner/search/common/load_balance.h"

namespace canopy {
namespace {

constexpr int kReliefAttempts = 12;
constexpr int kMostHelpersConsidered = 6;

/// A breadth-first search over the vertices that pass a test.
struct Spread {
    std::vector<int> order;
    std::vector<int> parent; ///< -2 where not reached.

    /// Ends once `found(vertex)` holds; that vertex is then the last of `order`.
    template <typename Passable, typename Found>
    Spread(const SearchGraph& graph, const VertexSet& sources, const Passable& passable, const Found& found)
        : order(sources), parent(graph.vertexCount(), -2)
    {
        for (const int source : sources)
            parent[source] = -1;
        for (int next = 0; next < sizeOf(order); ++next) {
            const int vertex = order[next];
            if (found(vertex)) {
                order.resize(next + 1);
                return;
            }
            for (const auto& arc : graph.arcsOf(vertex)) {
                if (parent[arc.to] == -2 && passable(arc.to)) {
                    parent[arc.to] = vertex;
                    order.push_back(arc.to);
                }
            }
        }
    }
};

/// A subtree, without the root, of about `wanted` weight.
VertexSet pickBranch(const SearchGraph& graph, const Ownership& owners, int robot, double wanted,
                     Random& random)
{
    const Spread tree(
        graph, {graph.roots[robot]}, [&](int vertex) { return owners.has(vertex, robot); },
        [](int) { return false; });
    if (tree.order.size() < 2)
        return {};
    std::vector<double> below(graph.vertexCount());
    for (auto vertex = tree.order.rbegin(); vertex + 1 != tree.order.rend(); ++vertex)
        below[tree.parent[*vertex]] += below[*vertex] += graph.weights[*vertex];
    int top = tree.order[random.between(1, sizeOf(tree.order) - 1)];
    while (below[top] < wanted && tree.parent[top] != graph.roots[robot])
        top = tree.parent[top];
    VertexSet branch{top};
    for (int next = 0; next < sizeOf(branch); ++next)
        for (const auto& arc : graph.arcsOf(branch[next]))
            if (tree.parent[arc.to] == branch[next])
                branch.push_back(arc.to);
    return branch;
}

/// The lightest robot of all, or one of the first few that a search from the branch meets, or -1.
int pickHelper(const SearchGraph& graph, const Ownership& owners, const std::vector<double>& loads, int robot,
               const VertexSet& branch, Random& random)
{
    if (const auto idlest = static_cast<int>(std::min_element(loads.begin(), loads.end()) - loads.begin());
        idlest != robot && random.chance(0.25))
        return idlest;
    const int wanted = random.between(1, kMostHelpersConsidered);
    std::vector<int> met;
    const Spread search(
        graph, branch, [](int) { return true; },
        [&](int vertex) {
            if (const int other = owners.randomOwner(vertex, random);
                other != robot && std::find(met.begin(), met.end(), other) == met.end())
                met.push_back(other);
            return sizeOf(met) >= wanted;
        });
    if (met.empty())
        return -1;
    return random.chance(0.5)
               ? met.back()
               : *std::min_element(met.begin(), met.end(), [&](int a, int b) { return loads[a] < loads[b]; });
}

} // namespace

void perturbSets(const SearchGraph& graph, VertexSets& sets, Freedom& freedom, Random& random)
{
    Ownership owners(graph.vertexCount(), sets);
    std::vector<double> loads = freedom.counted(graph.loadsOf(sets));
    const auto heaviest = static_cast<int>(std::max_element(loads.begin(), loads.end()) - loads.begin());
    const double affordable = affordableDetour(loads);
    std::replace(loads.begin(), loads.end(), 0.0, kInfinity);
    for (int attempt = 0; attempt < kReliefAttempts; ++attempt) {
        const int robot = random.chance(0.5) ? heaviest : random.below(sizeOf(sets));
        if (!freedom.moves(robot))
            continue;
        const VertexSet branch =
            pickBranch(graph, owners, robot, loads[robot] * random.logUniform(0.05, 0.6), random);
        const int helper = branch.empty() ? -1 : pickHelper(graph, owners, loads, robot, branch, random);
        const auto mayHold = [&](int vertex) { return freedom.mayGain(vertex, helper); };
        if (helper < 0 || !std::all_of(branch.begin(), branch.end(), mayHold))
            continue;
        const Spread corridor(graph, branch, mayHold, [&](int vertex) { return owners.has(vertex, helper); });
        double detour = 0;
        for (int vertex = corridor.order.back(); vertex >= 0; vertex = corridor.parent[vertex])
            detour += graph.weights[vertex];
        if (!owners.has(corridor.order.back(), helper) || detour > affordable + 2 * graph.unit())
            continue;
        for (int vertex = corridor.order.back(); vertex >= 0; vertex = corridor.parent[vertex])
            if (!owners.has(vertex, helper))
                owners.add(vertex, helper);
        for (const int vertex : branch) {
            owners.remove(vertex, robot);
            if (!owners.has(vertex, helper))
                owners.add(vertex, helper);
        }
        sets = owners.sets();
        freedom.anchors.emplace_back(branch.back(), helper);
        return;
    }
}

} // namespace canopy
