#include "planner/search/relief.h"

#include "planner/model/timing.h"

namespace canopy {
namespace {

constexpr int kReliefAttempts = 12;
constexpr int kMostHelpersConsidered = 6;

/// How much work a hand-over may add, if the robots are to end up no slower: their slack, and a little that
/// annealing can win back.
double affordableDetour(const std::vector<double>& loads)
{
    constexpr double kRecoverableShare = 0.12;
    const double heaviest = *std::max_element(loads.begin(), loads.end());
    double slack = kRecoverableShare * heaviest;
    for (const double load : loads)
        slack += load > 0 ? (heaviest - load) / 2 : 0;
    return slack;
}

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

/// The path with a shortest drive in place of some of its sub-cells.
Path without(const Path& path, int first, int length, Router& router)
{
    Path shorter(path.begin(), path.begin() + first);
    router.extend(shorter, path[first + length]);
    shorter.insert(shorter.end(), path.begin() + first + length + 1, path.end());
    return shorter;
}

/// The path with a detour over a stretch, from where it comes closest. Empty if the stretch is out of its
/// reach.
Path withDetour(const Path& path, const Path& stretch, Router& router)
{
    const auto apart = [&](Subcell at) {
        return manhattan(at, stretch.front()) + manhattan(at, stretch.back());
    };
    const auto nearest =
        std::min_element(path.begin(), path.end(), [&](Subcell a, Subcell b) { return apart(a) < apart(b); });
    Path longer(path.begin(), nearest + 1);
    router.extend(longer, stretch.front());
    if (longer.back() != stretch.front())
        return {};
    longer.insert(longer.end(), stretch.begin() + 1, stretch.end());
    router.extend(longer, *nearest);
    longer.insert(longer.end(), nearest + 1, path.end());
    return longer;
}

} // namespace

void sendRelief(const SearchGraph& graph, VertexSets& sets, Freedom& freedom, Random& random)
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

void sendRelief(const Terrain& terrain, Team& team, Router& router, Random& random)
{
    Routes& routes = team.routes;
    const std::vector<double> times = timesOf(routes);
    const auto slowest = static_cast<int>(std::max_element(times.begin(), times.end()) - times.begin());
    const auto driving = [&](const Path& path) { return timed(terrain, {path}, 0).time; };
    for (int attempt = 0; attempt < 4 * kReliefAttempts; ++attempt) {
        Path& giver = routes[random.chance(0.4) ? slowest : random.below(sizeOf(routes))].path;
        Path& taker = routes[random.below(sizeOf(routes))].path;
        if (&giver == &taker || giver.size() < 4)
            continue;
        const int length = std::max(1, static_cast<int>((sizeOf(giver) - 2) * random.logUniform(0.05, 0.6)));
        const int first = random.between(1, sizeOf(giver) - 1 - length);
        const Path stretch(giver.begin() + first, giver.begin() + first + length);
        const Path relieved = without(giver, first, length, router);
        const Path burdened = withDetour(taker, stretch, router);
        if (burdened.empty() ||
            driving(relieved) + driving(burdened) - driving(giver) - driving(taker) > affordableDetour(times))
            continue;
        giver = relieved;
        taker = burdened;
        team.anchors.push_back(stretch[length / 2]);
        return;
    }
}

} // namespace canopy
