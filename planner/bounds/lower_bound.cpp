#include "planner/bounds/lower_bound.h"

#include "planner/graph/flow_network.h"
#include "planner/graph/shortest_paths.h"

#include <bit>
#include <queue>
#include <unordered_map>

namespace canopy {
namespace {

/// The balls of all robots together hold at most this many sub-cells.
constexpr int kBallBudget = 60'000;
constexpr int kMostCuts = 6;

int regionAt(const Problem& problem, int subcell)
{
    return problem.regionOf(problem.graph().vertexAt(problem.roadmap().subcell(subcell)));
}

/// On a grid every closed path has an even number of steps. Only a plan in which all robots stay has none.
double roundedByParity(const Problem& problem, double bound)
{
    const double step = problem.roadmap().lightestWeight();
    if (!problem.roadmap().hasUniformEdges() || !clearlyLess(step, bound))
        return bound;
    return 2 * step * std::ceil(bound / (2 * step) * (1 - kRelativeTolerance));
}

/// The sub-cell graph with the weight of each step's far end as its length.
struct Visits {
    const Roadmap& graph;

    int vertexCount() const { return graph.vertexCount(); }
    bool hasUniformEdges() const { return graph.hasUniformEdges(); }

    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        graph.forEachNeighbour(vertex, [&](int other, double) { visit(other, graph.weight(other)); });
    }
};

/// The access bound for the sub-cells that are not `excluded`.
double accessBound(const Problem& problem, const std::vector<bool>& excluded, const Deadline& deadline)
{
    const Roadmap& graph = problem.roadmap();
    std::vector<double> weights(problem.regions().size());
    std::vector<int> rim;
    for (int subcell = 0; subcell < graph.vertexCount(); ++subcell) {
        if (!graph.isReachable(subcell) || excluded[subcell])
            continue;
        weights[regionAt(problem, subcell)] += graph.weight(subcell);
        bool onRim = false;
        graph.forEachNeighbour(subcell, [&](int other, double) { onRim = onRim || excluded[other]; });
        if (onRim)
            rim.push_back(subcell);
    }
    auto unseen = std::count(excluded.begin(), excluded.end(), true);
    const auto outside = shortestPaths(Visits{graph}, rim, deadline, [&](int subcell) {
                             return (unseen -= excluded[subcell] ? 1 : 0) > 0;
                         }).distance;
    double bound = 0;
    for (int region = 0; region < sizeOf(weights); ++region) {
        std::vector<double> costs;
        for (const int robot : problem.regions()[region].robots) {
            costs.push_back(kInfinity);
            for (const Subcell start : problem.startChoices(robot)) {
                const int at = graph.vertexAt(start);
                costs.back() = std::min(costs.back(), excluded[at] ? 2 * outside[at] - graph.weight(at) : 0);
            }
        }
        std::sort(costs.begin(), costs.end());
        double least = kInfinity;
        double work = weights[region];
        for (int helping = 1; helping <= sizeOf(costs) && weights[region] > 0; ++helping) {
            work += costs[helping - 1];
            least = std::min(least, work / helping);
        }
        if (least < kInfinity)
            bound = std::max(bound, least);
    }
    return bound;
}

/// The farthest round trip, and the access bound for the best radius that is common to all robots.
double distanceBound(const Problem& problem, const Deadline& deadline)
{
    const Roadmap& graph = problem.roadmap();
    std::vector<int> starts;
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (const Subcell start : problem.startChoices(robot))
            starts.push_back(graph.vertexAt(start));
    std::vector<int> order;
    const auto distance = shortestPaths(graph, starts, deadline, [&](int subcell) {
                              order.push_back(subcell);
                              return true;
                          }).distance;
    int ballSize = 0;
    double bestGain = 0;
    double inside = 0;
    for (int size = 0; size < sizeOf(order); inside += graph.weight(order[size++])) {
        if (const double gain = 2 * distance[order[size]] * problem.robotCount() - inside; gain > bestGain) {
            bestGain = gain;
            ballSize = size;
        }
    }
    std::vector<bool> excluded(graph.vertexCount());
    for (int i = 0; i < ballSize; ++i)
        excluded[order[i]] = true;
    return std::max(2 * distance[order.back()], accessBound(problem, excluded, deadline));
}

/// The sub-cells nearest to a robot, each with the time spent elsewhere on a round trip to it, in rising
/// order.
using Ball = std::vector<std::pair<double, int>>;

Ball ballOf(const Problem& problem, int robot, int size)
{
    const Roadmap& graph = problem.roadmap();
    std::priority_queue<std::pair<double, int>, Ball, std::greater<>> open;
    std::unordered_map<int, double> known;
    const auto reach = [&](int subcell, double cost) {
        if (known.emplace(subcell, cost).second)
            open.emplace(cost, subcell);
    };
    for (const Subcell start : problem.startChoices(robot))
        reach(graph.vertexAt(start), 0);
    Ball ball;
    while (!open.empty() && sizeOf(ball) < size) {
        ball.push_back(open.top());
        open.pop();
        const double onward =
            ball.back().first + (ball.back().first > 0 ? 2 : 1) * graph.weight(ball.back().second);
        graph.forEachNeighbour(ball.back().second, [&](int other, double) { reach(other, onward); });
    }
    return ball;
}

/// The union of balls that most exceeds, in time spent getting out of it, its own weight, for plans of
/// `time`. That is a maximum closure: a layer of a ball needs the layer before it, and its own sub-cells.
std::vector<bool> dearestBalls(const Problem& problem, const std::vector<Ball>& balls, double time,
                               const Deadline& deadline)
{
    const Roadmap& graph = problem.roadmap();
    const auto capacity = [&](double value) {
        return static_cast<FlowNetwork::Capacity>(1e6 * value / graph.meanWeight());
    };
    std::unordered_map<int, int> nodeOf;
    int layers = 0;
    for (const Ball& ball : balls) {
        layers += sizeOf(ball);
        for (const auto& entry : ball)
            nodeOf.emplace(entry.second, sizeOf(nodeOf));
    }
    FlowNetwork network(sizeOf(nodeOf) + layers);
    int layer = sizeOf(nodeOf);
    for (const Ball& ball : balls) {
        for (int i = 0; i < sizeOf(ball) && ball[i].first < time; ++i) {
            network.addArc(layer, nodeOf[ball[i].second], FlowNetwork::kUnlimited);
            if (i + 1 == sizeOf(ball) || ball[i + 1].first == ball[i].first)
                continue;
            network.addArc(network.source(), layer,
                           capacity(std::min(ball[i + 1].first, time) - ball[i].first));
            network.addArc(layer + 1, layer, FlowNetwork::kUnlimited);
            ++layer;
        }
        ++layer;
    }
    for (const auto& [subcell, node] : nodeOf)
        network.addArc(node, network.sink(), capacity(graph.weight(subcell)));
    const FlowNetwork::Result cut = network.maximumFlow(deadline);
    std::vector<bool> excluded(graph.vertexCount());
    for (const auto& [subcell, node] : nodeOf)
        excluded[subcell] = cut.sourceSide[node];
    return excluded;
}

} // namespace

double quickLowerBound(const Problem& problem)
{
    const CellGraph& graph = problem.graph();
    // A closed path alternates between the two colours of a chessboard, so the commoner colour sets the pace.
    std::vector<int> surplus(problem.regions().size());
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        surplus[problem.regionOf(vertex)] +=
            std::popcount(graph.corners(vertex) & 0b0101U) - std::popcount(graph.corners(vertex) & 0b1010U);
    const double step = problem.roadmap().lightestWeight();
    double bound = 0;
    for (int index = 0; index < sizeOf(surplus); ++index) {
        const Region& region = problem.regions()[index];
        const int robots = sizeOf(region.robots);
        const bool someoneMoves =
            problem.roadmap().hasUniformEdges() && clearlyLess(step * robots, region.weight);
        bound =
            std::max(bound, (region.weight + (someoneMoves ? std::abs(surplus[index]) * step : 0)) / robots);
    }
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        bound = std::max(bound, problem.terrain().weight(problem.start(robot)));
    return roundedByParity(problem, bound);
}

double lowerBound(const Problem& problem, const Deadline& deadline)
{
    double bound = quickLowerBound(problem);
    if (problem.robotCount() == 1)
        return bound;
    try {
        bound = std::max(bound, distanceBound(problem, deadline));
        std::vector<Ball> balls;
        for (int robot = 0; robot < problem.robotCount(); ++robot)
            balls.push_back(ballOf(problem, robot, kBallBudget / problem.robotCount()));
        for (int cut = 0; cut < kMostCuts; ++cut) {
            const double raised =
                accessBound(problem, dearestBalls(problem, balls, bound, deadline), deadline);
            if (!clearlyLess(bound, raised))
                break;
            bound = raised;
        }
    } catch (const Interrupted&) {
        // The best bound so far stands.
    }
    return roundedByParity(problem, bound);
}

} // namespace canopy
