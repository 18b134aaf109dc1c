#include "tests/support/oracles.h"

#include <queue>

namespace canopy {
namespace {

/// By set of places, as a bit mask.
using SetCosts = std::vector<double>;

/// The least maximum when each robot takes one set and together they take all places.
double bestSplit(std::vector<SetCosts> robots)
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
    return together[all];
}

void lowerToClosedPaths(const Terrain& terrain, const std::vector<Subcell>& places, Subcell start,
                        double speed, double turnTime, SetCosts& cost)
{
    const auto number = [&](Subcell at) {
        return static_cast<unsigned>(std::find(places.begin(), places.end(), at) - places.begin());
    };
    using State = std::tuple<double, unsigned, unsigned, Heading>;
    std::priority_queue<State, std::vector<State>, std::greater<>> open;
    std::vector<bool> done(4 * cost.size() * places.size());
    for (const Heading first : kHeadings)
        open.emplace(0, 1U << number(start), number(start), first);
    while (!open.empty()) {
        const auto [time, set, place, facing] = open.top();
        open.pop();
        const std::size_t state = 4 * (set * places.size() + place) + (turnTime > 0 ? facing : East);
        if (done[state])
            continue;
        done[state] = true;
        if (places[place] == start)
            cost[set] = std::min(cost[set], time > 0 ? time : terrain.weight(start) / speed);
        for (const Heading heading : kHeadings)
            if (const Subcell to = neighbour(places[place], heading); terrain.canStep(places[place], heading))
                open.emplace(time + terrain.stepLength(places[place], to) / speed +
                                 turnTime * quarterTurns(facing, heading),
                             set | 1U << number(to), number(to), heading);
    }
}

} // namespace

double bruteForceTau(const Problem& problem)
{
    const CellGraph& graph = problem.graph();
    std::vector<SetCosts> robots;
    for (const int root : problem.roots()) {
        // Every tree is a smaller one with a leaf added.
        SetCosts& cost = robots.emplace_back(1U << graph.vertexCount(), kInfinity);
        cost[1U << root] = 0;
        for (unsigned set = 0; set < cost.size(); ++set) {
            for (const int edge : graph.edges()) {
                const unsigned ends = 1U << CellGraph::tail(edge) | 1U << graph.head(edge);
                if ((set & ends) != 0)
                    cost[set | ends] = std::min(cost[set | ends], cost[set] + graph.edgeWeight(edge));
            }
        }
    }
    return bestSplit(std::move(robots));
}

double bruteForceCoverageTime(const Problem& problem)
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
                lowerToClosedPaths(problem.terrain(), places, start,
                                   problem.map().robots[robot].speed.value_or(1), problem.costs().turnTime(),
                                   cost);
    }
    return bestSplit(std::move(robots));
}

} // namespace canopy
