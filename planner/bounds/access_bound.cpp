#include "planner/bounds/access_bound.h"

#include "planner/graph/flow_network.h"
#include "planner/graph/shortest_paths.h"

#include <queue>
#include <unordered_map>

namespace canopy {
namespace {

/// The balls of all robots together hold at most this many places.
constexpr int kBallBudget = 60'000;
/// Each cut uses the bound that the one before it gave. After a few, they seldom raise it.
constexpr int kMostCuts = 6;
/// The flow network takes whole numbers. This many stand for the mean weight of a place.
constexpr double kCapacityPerWeight = 1e6;

int regionAt(const GridProblem& problem, int place)
{
    return problem.regionOf(problem.graph().vertexAt(problem.roadmap().subcell(place)));
}

/// A view of the roadmap in which a link is as long as the weight of the place that it leads to.
struct Visits {
    const GridRoadmap& roadmap;

    int vertexCount() const { return roadmap.vertexCount(); }
    bool hasUniformEdges() const { return roadmap.hasUniformEdges(); }

    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        roadmap.forEachNeighbour(vertex,
                                 [&](int other, double) { visit(other, roadmap.leastWeight(other)); });
    }
};

/// The access bound, where the set A is every place that is not `excluded`.
double boundOutside(const GridProblem& problem, const std::vector<bool>& excluded, const Deadline& deadline)
{
    const GridRoadmap& roadmap = problem.roadmap();
    std::vector<double> weights(problem.regions().size());
    std::vector<int> rim;
    for (int place = 0; place < roadmap.vertexCount(); ++place) {
        if (!roadmap.isReachable(place) || excluded[place])
            continue;
        weights[regionAt(problem, place)] += roadmap.leastWeight(place);
        bool onRim = false;
        roadmap.forEachNeighbour(place, [&](int other, double) { onRim = onRim || excluded[other]; });
        if (onRim)
            rim.push_back(place);
    }
    auto unseen = std::count(excluded.begin(), excluded.end(), true);
    const auto outside = shortestPaths(Visits{roadmap}, rim, deadline, [&](int place) {
                             return (unseen -= excluded[place] ? 1 : 0) > 0;
                         }).distance;
    double bound = 0;
    for (int region = 0; region < sizeOf(weights); ++region) {
        std::vector<double> costs;
        for (const int robot : problem.regions()[region].possibleRobots) {
            costs.push_back(kInfinity);
            for (const Subcell start : problem.possibleStarts(robot)) {
                const int at = roadmap.placeAt(start);
                costs.back() =
                    std::min(costs.back(), excluded[at] ? 2 * outside[at] - roadmap.leastWeight(at) : 0);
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

/// The larger of two bounds: the round trip to the farthest place, and the access bound where all places
/// within one distance of any start are excluded.
double commonRadiusBound(const GridProblem& problem, const Deadline& deadline)
{
    const GridRoadmap& roadmap = problem.roadmap();
    std::vector<int> starts;
    for (int robot = 0; robot < problem.robotCount(); ++robot)
        for (const Subcell start : problem.possibleStarts(robot))
            starts.push_back(roadmap.placeAt(start));
    std::vector<int> order;
    const auto distance = shortestPaths(roadmap, starts, deadline, [&](int place) {
                              order.push_back(place);
                              return true;
                          }).distance;
    int ballSize = 0;
    double bestGain = 0;
    double inside = 0;
    for (int size = 0; size < sizeOf(order); inside += roadmap.leastWeight(order[size++])) {
        if (const double gain = 2 * distance[order[size]] * problem.robotCount() - inside; gain > bestGain) {
            bestGain = gain;
            ballSize = size;
        }
    }
    std::vector<bool> excluded(roadmap.vertexCount());
    for (int i = 0; i < ballSize; ++i)
        excluded[order[i]] = true;
    return std::max(2 * distance[order.back()], boundOutside(problem, excluded, deadline));
}

/// The places nearest to a robot, each with the length driven elsewhere on a round trip to it, in rising
/// order.
using Ball = std::vector<std::pair<double, int>>;

Ball ballOf(const GridProblem& problem, int robot, int size)
{
    const GridRoadmap& roadmap = problem.roadmap();
    std::priority_queue<std::pair<double, int>, Ball, std::greater<>> open;
    std::unordered_map<int, double> known;
    const auto reach = [&](int place, double cost) {
        if (known.emplace(place, cost).second)
            open.emplace(cost, place);
    };
    for (const Subcell start : problem.possibleStarts(robot))
        reach(roadmap.placeAt(start), 0);
    Ball ball;
    while (!open.empty() && sizeOf(ball) < size) {
        ball.push_back(open.top());
        open.pop();
        const double onward =
            ball.back().first + (ball.back().first > 0 ? 2 : 1) * roadmap.leastWeight(ball.back().second);
        roadmap.forEachNeighbour(ball.back().second, [&](int other, double) { reach(other, onward); });
    }
    return ball;
}

/// Chooses how much of each robot's ball to exclude. Excluding a place loses its weight from the bound, but
/// robots then drive further before they reach any place that counts. The best trade, for routes of at most
/// `length`, is a maximum closure, which a minimum cut finds: each ring of a ball needs the ring inside it.
std::vector<bool> costliestBalls(const GridProblem& problem, const std::vector<Ball>& balls, double length,
                                 const Deadline& deadline)
{
    const GridRoadmap& roadmap = problem.roadmap();
    const auto capacity = [&](double value) {
        return static_cast<FlowNetwork::Capacity>(kCapacityPerWeight * value / roadmap.meanWeight());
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
        for (int i = 0; i < sizeOf(ball) && ball[i].first < length; ++i) {
            network.addArc(layer, nodeOf[ball[i].second], FlowNetwork::kUnlimited);
            if (i + 1 == sizeOf(ball) || ball[i + 1].first == ball[i].first)
                continue;
            network.addArc(network.source(), layer,
                           capacity(std::min(ball[i + 1].first, length) - ball[i].first));
            network.addArc(layer + 1, layer, FlowNetwork::kUnlimited);
            ++layer;
        }
        ++layer;
    }
    for (const auto& [place, node] : nodeOf)
        network.addArc(node, network.sink(), capacity(roadmap.leastWeight(place)));
    const FlowNetwork::Result cut = network.maximumFlow(deadline);
    std::vector<bool> excluded(roadmap.vertexCount());
    for (const auto& [place, node] : nodeOf)
        excluded[place] = cut.sourceSide[node];
    return excluded;
}

} // namespace

double accessBound(const GridProblem& problem, double known, const Deadline& deadline)
{
    double bound = known;
    if (problem.robotCount() == 1)
        return bound;
    try {
        bound = std::max(bound, commonRadiusBound(problem, deadline));
        std::vector<Ball> balls;
        for (int robot = 0; robot < problem.robotCount(); ++robot)
            balls.push_back(ballOf(problem, robot, kBallBudget / problem.robotCount()));
        for (int cut = 0; cut < kMostCuts; ++cut) {
            const double raised =
                boundOutside(problem, costliestBalls(problem, balls, bound, deadline), deadline);
            if (!clearlyLess(bound, raised))
                break;
            bound = raised;
        }
    } catch (const Interrupted&) {
        // The best bound so far stands.
    }
    return bound;
}

} // namespace canopy
