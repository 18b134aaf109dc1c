#include "planner/site/steering/pose_router.h"

#include <queue>

namespace canopy {
namespace {

/// Of the headings at a base, so many of the most promising are tried.
constexpr int kHeadingsTried = 8;
/// The search takes the rest of the way to be this much longer than the straight line, which makes it quick.
constexpr double kPoseGreed = 1.15;

} // namespace

std::optional<Polyline> PoseRouter::find(const Departure& from, const Departure& to)
{
    if (from.region() != to.region())
        return std::nullopt;
    if (auto curve = oneCurve(from, to))
        return std::move(curve->line);
    auto stages = followLinks(from, to);
    if (!stages)
        return std::nullopt;
    Polyline line{from.poses().front().at};
    for (const Stage& stage :
         shortened(shortened(std::move(*stages), from.gears(), to.gears()), from.gears(), to.gears()))
        line.insert(line.end(), stage.manoeuvre.line.begin() + 1, stage.manoeuvre.line.end());
    return line;
}

bool PoseRouter::mayBeWithin(const Departure& from, const Departure& to, double limit) const
{
    return !from.hasHeading() || !to.hasHeading() ||
           m_graph.steering().openCost(from.poses().front(), to.poses().front().turnedRound(), Gears::Any,
                                       limit) <= limit;
}

std::optional<Manoeuvre> PoseRouter::oneCurve(const Departure& from, const Departure& to) const
{
    const Steering& steering = m_graph.steering();
    if (from.hasHeading() && to.hasHeading())
        return steering.connect(from.poses().front(), to.poses().front().turnedRound());
    std::multimap<double, std::pair<Pose, Pose>> choices;
    for (const Pose& leaving : from.poses())
        for (const Pose& arriving : to.poses())
            choices.emplace(steering.openCost(leaving, arriving.turnedRound(), Gears::Forwards),
                            std::pair(leaving, arriving.turnedRound()));
    for (int tried = 0; const auto& [cost, ends] : choices)
        if (auto curve = tried++ < kHeadingsTried ? steering.connect(ends.first, ends.second, Gears::Forwards)
                                                  : std::nullopt)
            return curve;
    return std::nullopt;
}

std::optional<PoseRouter::Stages> PoseRouter::followLinks(const Departure& from, const Departure& to)
{
    ++m_search;
    const Position goal = to.poses().front().at;
    // A negative number −1 − n stands for arriving by exit n.
    std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> open;
    const auto reach = [&](int junction, double cost, int parent, int by) {
        Label& label = m_labels[junction];
        if (label.search == m_search && (label.isSettled || label.cost <= cost))
            return;
        label = {cost, m_search, false, parent, by};
        open.emplace(cost + kPoseGreed * distance(m_graph.pose(junction).at, goal), junction);
    };
    for (int index = 0; const PoseGraph::Exit& exit : from.exits())
        reach(exit.junction, exit.manoeuvre.cost, -1, index++);
    const std::vector<PoseGraph::Exit>& arrivals = to.exits();
    while (!open.empty()) {
        const int junction = open.top().second;
        open.pop();
        if (junction < 0)
            return stagesTo(from, arrivals[-1 - junction]);
        if (std::exchange(m_labels[junction].isSettled, true))
            continue;
        const double cost = m_labels[junction].cost;
        for (int index = 0; index < sizeOf(arrivals); ++index)
            if (arrivals[index].junction == PoseGraph::turnedRound(junction))
                open.emplace(cost + arrivals[index].manoeuvre.cost, -1 - index);
        for (int index = 0; const PoseGraph::Link& link : m_graph.linksOf(junction))
            reach(link.to, cost + link.cost, junction, index++);
    }
    return std::nullopt;
}

PoseRouter::Stages PoseRouter::stagesTo(const Departure& from, const PoseGraph::Exit& arrival) const
{
    Stages stages{{arrival.manoeuvre, arrival.from.turnedRound()}};
    std::ranges::reverse(stages.front().manoeuvre.line);
    int junction = PoseGraph::turnedRound(arrival.junction);
    for (; m_labels[junction].parent >= 0; junction = m_labels[junction].parent) {
        const PoseGraph::Link& link = m_graph.linksOf(m_labels[junction].parent)[m_labels[junction].by];
        stages.push_back({{m_graph.lineOf(link), link.cost}, m_graph.pose(junction)});
    }
    const PoseGraph::Exit& exit = from.exits()[m_labels[junction].by];
    stages.push_back({exit.manoeuvre, m_graph.pose(junction)});
    stages.push_back({{{exit.from.at}}, exit.from});
    std::ranges::reverse(stages);
    return stages;
}

PoseRouter::Stages PoseRouter::shortened(Stages stages, Gears first, Gears last) const
{
    const int end = sizeOf(stages) - 1;
    std::vector<double> costUpTo{0};
    for (int stage = 1; stage <= end; ++stage)
        costUpTo.push_back(costUpTo.back() + stages[stage].manoeuvre.cost);
    Stages kept{stages.front()};
    for (int at = 0; at < end;) {
        const auto shortCutTo = [&](int stage) {
            const Gears gears = std::min(at == 0 ? first : Gears::Any, stage == end ? last : Gears::Any);
            const double cost = costUpTo[stage] - costUpTo[at];
            auto curve = m_graph.steering().connect(stages[at].ends, stages[stage].ends, gears, cost);
            return curve && curve->cost <= cost ? curve : std::nullopt;
        };
        // From the farthest stage back, in ever smaller steps.
        int reached = end;
        std::optional<Manoeuvre> curve;
        while (reached > at + 1 && !(curve = shortCutTo(reached)))
            reached -= 1 + (reached - at) / 4;
        reached = std::max(reached, at + 1);
        kept.push_back(
            {curve ? std::move(*curve) : std::move(stages[reached].manoeuvre), stages[reached].ends});
        at = reached;
    }
    return kept;
}

} // namespace canopy
