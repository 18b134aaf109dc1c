#include "planner/search/cells/perturbation.h"

#include "planner/search/common/load_balance.h"

namespace canopy {
namespace {

constexpr int kPerturbationAttempts = 12;
/// The share of the giver's set that is handed over.
constexpr Range kBranchShare{0.05, 0.6};
/// The helper is the robot with the least to do, wherever it is, or else one of the nearest few.
constexpr double kIdlestHelperChance = 0.25;
constexpr int kMostHelpersConsidered = 6;
/// The two ends of a corridor belong to the branch and to the helper already, so they are no detour.
constexpr int kCorridorEnds = 2;

/// A breadth-first search over the vertices that pass a test.
struct BreadthFirst {
    static constexpr int kUnreached = -2;

    std::vector<int> order;
    std::vector<int> parent; ///< -1 at a source.

    /// Ends once `found(vertex)` holds; that vertex is then the last of `order`.
    template <typename Passable, typename Found>
    BreadthFirst(const SearchGraph& graph, const VertexSet& sources, const Passable& passable,
                 const Found& found)
        : order(sources), parent(graph.vertexCount(), kUnreached)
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
                if (parent[arc.to] == kUnreached && passable(arc.to)) {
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
    const BreadthFirst tree(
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
        idlest != robot && random.chance(kIdlestHelperChance))
        return idlest;
    const int wanted = random.between(1, kMostHelpersConsidered);
    std::vector<int> met;
    const BreadthFirst search(
        graph, branch, [](int) { return true; },
        [&](int vertex) {
            if (const int other = owners.randomOwner(vertex, random);
                other != robot && std::find(met.begin(), met.end(), other) == met.end())
                met.push_back(other);
            return sizeOf(met) >= wanted;
        });
    if (met.empty())
        return -1;
    return random.coinFlip()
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
    for (int attempt = 0; attempt < kPerturbationAttempts; ++attempt) {
        const int robot = random.coinFlip() ? heaviest : random.below(sizeOf(sets));
        if (!freedom.moves(robot))
            continue;
        const VertexSet branch =
            pickBranch(graph, owners, robot,
                       loads[robot] / graph.costs->pace(robot) * random.logUniform(kBranchShare), random);
        const int helper = branch.empty() ? -1 : pickHelper(graph, owners, loads, robot, branch, random);
        const auto mayHold = [&](int vertex) { return freedom.mayGain(vertex, helper); };
        if (helper < 0 || !std::all_of(branch.begin(), branch.end(), mayHold))
            continue;
        const BreadthFirst corridor(graph, branch, mayHold,
                                    [&](int vertex) { return owners.has(vertex, helper); });
        double detour = 0;
        for (int vertex = corridor.order.back(); vertex >= 0; vertex = corridor.parent[vertex])
            detour += graph.load(vertex, helper);
        if (!owners.has(corridor.order.back(), helper) || detour > affordable + kCorridorEnds * graph.unit())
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
        freedom.pinned.emplace_back(branch.back(), helper);
        return;
    }
}

} // namespace canopy
