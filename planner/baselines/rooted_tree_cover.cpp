#include "planner/baselines/rooted_tree_cover.h"

#include "planner/graph/flow_network.h"
#include "planner/graph/shortest_paths.h"
#include "planner/graph/subgraph.h"

#include <numeric>
#include <queue>

namespace canopy {
namespace {

/// The bounds tried are spread evenly in the logarithm between these multiples of the even share.
constexpr int kBoundsTried = 48;
constexpr double kSmallestBound = 0.25;
/// A subtree looks no farther than this many robots, which keeps its search local on large maps.
constexpr int kRobotsPerSubtree = 16;

/// A minimum spanning tree of the graph with its roots contracted, expanded again.
struct Forest {
    std::vector<int> order; ///< Parents before their children.
    std::vector<int> parent;
};

Forest spanningForest(const CoverProblem& problem)
{
    const CoverGraph& graph = problem.graph();
    Forest forest{{}, std::vector<int>(graph.vertexCount(), -1)};
    // Prim's method. Equal edges leave in the order they came, so the trees grow at the same pace.
    using Entry = std::tuple<double, int, int>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
    std::vector<double> cheapest(graph.vertexCount(), kInfinity);
    int arrivals = 0;
    for (const int root : problem.roots()) {
        cheapest[root] = 0;
        open.emplace(0, arrivals++, root);
    }
    while (!open.empty()) {
        const int vertex = std::get<2>(open.top());
        open.pop();
        if (std::exchange(cheapest[vertex], -1) < 0)
            continue;
        forest.order.push_back(vertex);
        graph.forEachNeighbour(vertex, [&](int other, double weight) {
            if (weight < cheapest[other]) {
                cheapest[other] = weight;
                forest.parent[other] = vertex;
                open.emplace(weight, arrivals++, other);
            }
        });
    }
    return forest;
}

struct Decomposition {
    VertexSets subtrees;
    VertexSets leftovers; ///< By robot.
};

Decomposition decompose(const CoverProblem& problem, const Forest& forest, double bound)
{
    const CoverGraph& graph = problem.graph();
    // What still hangs below each vertex: its weight, and its vertices as a chain that starts there.
    std::vector<double> hanging(graph.vertexCount());
    std::vector<int> next(graph.vertexCount(), -1);
    std::vector<int> last(graph.vertexCount());
    std::iota(last.begin(), last.end(), 0);
    const auto cutOff = [&](int top) {
        VertexSet set;
        for (int vertex = top; vertex >= 0; vertex = next[vertex])
            set.push_back(vertex);
        next[top] = -1;
        last[top] = top;
        hanging[top] = 0;
        return set;
    };

    Decomposition pieces;
    for (auto at = forest.order.rbegin(); at != forest.order.rend(); ++at) {
        const int vertex = *at;
        const int parent = forest.parent[vertex];
        if (parent < 0)
            continue;
        const double branch = hanging[vertex] + graph.edgeWeight(graph.edgeBetween(vertex, parent));
        if (branch >= bound) {
            pieces.subtrees.push_back(cutOff(vertex));
            pieces.subtrees.back().push_back(parent);
            continue;
        }
        next[last[parent]] = vertex;
        last[parent] = last[vertex];
        hanging[parent] += branch;
        if (hanging[parent] >= bound)
            pieces.subtrees.push_back(cutOff(parent));
    }
    for (const int root : problem.roots())
        pieces.leftovers.push_back(cutOff(root));
    return pieces;
}

/// A robot that could take a subtree, by this path, and then carry about this load.
struct Offer {
    int subtree;
    int robot;
    double load;
    VertexSet path;
};

std::vector<Offer> offersFor(const CoverProblem& problem, const Decomposition& pieces, double bound,
                             const Deadline& deadline)
{
    const CoverGraph& graph = problem.graph();
    std::multimap<int, int> robotsAtRoot;
    std::vector<int> leftoverRoot(graph.vertexCount(), -1);
    std::vector<double> leftoverWeight;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        robotsAtRoot.emplace(problem.root(robot), robot);
        leftoverWeight.push_back(setWeight(graph, pieces.leftovers[robot]));
        for (const int vertex : pieces.leftovers[robot])
            leftoverRoot[vertex] = problem.root(robot);
    }
    std::vector<Offer> offers;
    for (int subtree = 0; subtree < sizeOf(pieces.subtrees); ++subtree) {
        std::map<int, int> contacts; // By root: the nearest vertex of its leftover tree.
        const int wanted = std::min(kRobotsPerSubtree, problem.robotCount());
        const ShortestPaths paths = shortestPaths(graph, pieces.subtrees[subtree], deadline, [&](int vertex) {
            if (leftoverRoot[vertex] >= 0)
                contacts.emplace(leftoverRoot[vertex], vertex);
            return sizeOf(contacts) < wanted;
        });
        const double weight = setWeight(graph, pieces.subtrees[subtree]);
        for (const auto& [root, contact] : contacts) {
            for (auto [at, end] = robotsAtRoot.equal_range(root); at != end; ++at) {
                const int robot = at->second;
                const int entry =
                    pieces.leftovers[robot].size() > 1 || paths.distance[root] == kInfinity ? contact : root;
                if (paths.distance[entry] > bound)
                    continue;
                VertexSet path = paths.pathFrom(entry);
                const double load = weight + paths.distance[entry] + leftoverWeight[robot];
                offers.push_back({subtree, robot, load, std::move(path)});
            }
        }
    }
    return offers;
}

/// A matching of every subtree that uses only the first `count` offers.
std::optional<std::vector<int>> matchAll(const std::vector<Offer>& offers, int count, int subtrees,
                                         int robots)
{
    FlowNetwork network(subtrees + robots);
    for (int offer = 0; offer < count; ++offer)
        network.addArc(offers[offer].subtree, subtrees + offers[offer].robot, 1);
    for (int subtree = 0; subtree < subtrees; ++subtree)
        network.addArc(network.source(), subtree, 1);
    for (int robot = 0; robot < robots; ++robot)
        network.addArc(subtrees + robot, network.sink(), 1);
    const FlowNetwork::Result result = network.maximumFlow();
    if (result.value < subtrees)
        return std::nullopt;
    std::vector<int> matched;
    for (int offer = 0; offer < count; ++offer)
        if (result.flow[offer] > 0)
            matched.push_back(offer);
    return matched;
}

/// Nothing if the bound is too small.
std::optional<VertexSets> coverWithBound(const CoverProblem& problem, const Forest& forest, double bound,
                                         const Deadline& deadline)
{
    Decomposition pieces = decompose(problem, forest, bound);
    const int subtrees = sizeOf(pieces.subtrees);
    if (subtrees > problem.robotCount())
        return std::nullopt;
    std::vector<Offer> offers = offersFor(problem, pieces, bound, deadline);
    std::stable_sort(offers.begin(), offers.end(),
                     [](const Offer& a, const Offer& b) { return a.load < b.load; });

    // Any full matching would do for the guarantee; this finds the one whose heaviest load is least.
    std::optional<std::vector<int>> matching;
    for (int low = 0, high = sizeOf(offers); low <= high;) {
        const int count = (low + high) / 2;
        if (auto found = matchAll(offers, count, subtrees, problem.robotCount())) {
            matching = std::move(found);
            high = count - 1;
        } else {
            low = count + 1;
        }
    }
    if (!matching)
        return std::nullopt;
    for (const int index : *matching) {
        const Offer& offer = offers[index];
        VertexSet& set = pieces.leftovers[offer.robot];
        if (set.size() == 1) // A robot that shares its root may enter by way of another's leftover tree.
            for (int vertex = offer.path.front(); vertex >= 0; vertex = forest.parent[vertex])
                set.push_back(vertex);
        set.insert(set.end(), offer.path.begin(), offer.path.end());
        set.insert(set.end(), pieces.subtrees[offer.subtree].begin(), pieces.subtrees[offer.subtree].end());
        std::sort(set.begin(), set.end());
        set.erase(std::unique(set.begin(), set.end()), set.end());
    }
    return std::move(pieces.leftovers);
}

} // namespace

TreeCover rootedTreeCover(const CoverProblem& problem, const Deadline& deadline)
{
    const CoverGraph& graph = problem.graph();
    const Forest forest = spanningForest(problem);
    VertexSets best = decompose(problem, forest, kInfinity).leftovers;
    double bestTime = heaviestSet(graph, best);

    double meanEdge = 0;
    for (const int edge : graph.edges())
        meanEdge += graph.edgeWeight(edge) / sizeOf(graph.edges());
    const double smallest = kSmallestBound * meanEdge * graph.vertexCount() / problem.robotCount();
    const double range = bestTime / problem.evenShare() / kSmallestBound;
    try {
        for (int trial = 0; trial < kBoundsTried && smallest > 0; ++trial) {
            deadline.check();
            // The golden ratio spreads any number of trials evenly, should the deadline cut them short.
            const double place = std::fmod(0.5 + trial * 0.618033988749895, 1.0);
            auto sets = coverWithBound(problem, forest, smallest * std::pow(range, place), deadline);
            if (sets && heaviestSet(graph, *sets) < bestTime) {
                best = std::move(*sets);
                bestTime = heaviestSet(graph, best);
            }
        }
    } catch (const Interrupted&) {
        // The best cover so far stands.
    }
    return minimumSpanningTrees(graph, best);
}

} // namespace canopy
