#include "tests/support/oracles.h"

#include <bit>
#include <queue>

namespace canopy {
namespace {

/// By set of places, as a bit mask.
using SetCosts = std::vector<double>;

/// The least maximum when each robot takes one set and together they take the required places.
double bestSplit(std::vector<SetCosts> robots, unsigned required)
{
    const unsigned all = robots.front().size() - 1;
    SetCosts together(all + 1, kInfinity);
    together[0] = 0;
    for (SetCosts& cost : robots) {
        for (unsigned set = all; set > 0; --set)
            for (unsigned bit = 1; bit <= set; bit <<= 1U)
                cost[set & ~bit] = std::min(cost[set & ~bit], cost[set]);
        for (unsigned set = all + 1; set-- > 0;) {
            double best = std::max(together[set], cost[0]);
            for (unsigned part = set; part > 0; part = (part - 1) & set)
                best = std::min(best, std::max(together[set ^ part], cost[part]));
            together[set] = best;
        }
    }
    return together[required];
}

/// Dijkstra's search over the places covered, the robot's place and heading, and the time since it set out.
void lowerToRoutes(const GridProblem& problem, const Robot& robot, const std::vector<Subcell>& places,
                   Subcell start, SetCosts& cost)
{
    constexpr int kOnCharge = 4; // In place of a heading: it has not set out yet.
    const Terrain& terrain = problem.terrain();
    const double speed = robot.speed.value_or(1);
    const Subcell dock = robot.dockSubcell().value_or(start);
    const auto number = [&](Subcell at) {
        return static_cast<unsigned>(std::find(places.begin(), places.end(), at) - places.begin());
    };
    using State =
        std::tuple<double, double, unsigned, unsigned, int>; // The time, and the charge left, negated.
    std::priority_queue<State, std::vector<State>, std::greater<>> open;
    std::vector<double> mostCharge((kOnCharge + 1) * cost.size() * places.size(), -1);
    open.emplace(0, -robot.firstEndurance(), 1U << number(start), number(start), kOnCharge);
    while (!open.empty()) {
        const auto [time, negatedCharge, set, place, facing] = open.top();
        open.pop();
        double& known = mostCharge[(kOnCharge + 1) * (set * places.size() + place) + facing];
        if (known >= -negatedCharge)
            continue;
        known = -negatedCharge;
        if (places[place] == dock || !robot.returns)
            cost[set] = std::min(cost[set], std::popcount(set) > 1 ? time : terrain.weight(start) / speed);
        if (places[place] == dock && robot.hasBattery())
            open.emplace(time + robot.rechargeTime, -robot.endurance, set, place, kOnCharge);
        for (const Heading heading : kHeadings) {
            if (!terrain.canStep(places[place], heading))
                continue;
            const Subcell to = neighbour(places[place], heading);
            const double taken =
                terrain.stepLength(places[place], to) / speed +
                (facing == kOnCharge
                     ? 0
                     : problem.costs().turnTime() * quarterTurns(static_cast<Heading>(facing), heading));
            if (taken <= -negatedCharge + 1e-9 * taken)
                open.emplace(time + taken, std::min(0.0, negatedCharge + taken), set | 1U << number(to),
                             number(to), problem.costs().turnTime() > 0 ? heading : East);
        }
    }
}

} // namespace

double bruteForceTau(const GridProblem& problem)
{
    const CellGraph& graph = problem.graph();
    std::vector<SetCosts> robots;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        const int root = problem.root(robot);
        // Every tree is a smaller one with a leaf added.
        SetCosts& cost = robots.emplace_back(1U << graph.vertexCount(), kInfinity);
        cost[1U << root] = 0;
        for (unsigned set = 0; set < cost.size(); ++set) {
            for (const int edge : graph.edges()) {
                const unsigned ends = 1U << graph.tail(edge) | 1U << graph.head(edge);
                if ((set & ends) != 0)
                    cost[set | ends] = std::min(cost[set | ends], cost[set] + problem.loadFactor(robot) *
                                                                                  graph.edgeWeight(edge));
            }
        }
    }
    unsigned required = 0;
    for (int vertex = 0; vertex < graph.vertexCount(); ++vertex)
        required |= problem.mustCover(vertex) ? 1U << vertex : 0;
    return bestSplit(std::move(robots), required);
}

double bruteForceCoverageTime(const GridProblem& problem)
{
    std::vector<Subcell> places;
    for (int index = 0; index < problem.roadmap().vertexCount(); ++index)
        if (problem.roadmap().isReachable(index))
            places.push_back(problem.roadmap().subcell(index));
    std::vector<SetCosts> robots;
    for (int robot = 0; robot < problem.robotCount(); ++robot) {
        SetCosts& cost = robots.emplace_back(1U << places.size(), kInfinity);
        // Every start that the file format allows, whichever of them the planner considers.
        for (const Subcell start : problem.map().startsOf(problem.map().robots[robot]))
            if (std::find(places.begin(), places.end(), start) != places.end())
                lowerToRoutes(problem, problem.map().robots[robot], places, start, cost);
    }
    unsigned required = 0;
    for (int place = 0; place < sizeOf(places); ++place)
        required |= problem.terrain().isRequired(places[place]) ? 1U << place : 0;
    return bestSplit(std::move(robots), required);
}

} // namespace canopy
