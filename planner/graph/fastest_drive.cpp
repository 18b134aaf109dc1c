#include "planner/graph/fastest_drive.h"

#include "planner/graph/shortest_paths.h"

#include <queue>
#include <unordered_set>

namespace canopy {
namespace {

/// A robot's steps as a graph whose weights are times. A vertex is a place with the heading that led to it.
struct PoseGraph {
    const GridRoadmap& roadmap;
    const CostModel& costs;
    int robot;

    static int vertexOf(Place place, Heading heading) { return sizeOf(kHeadings) * place + heading; }
    static Place placeOf(int vertex) { return vertex / sizeOf(kHeadings); }
    /// With every heading, since the first is free.
    static std::vector<int> startsOn(Place place)
    {
        return {vertexOf(place, East), vertexOf(place, South), vertexOf(place, West), vertexOf(place, North)};
    }

    int vertexCount() const { return sizeOf(kHeadings) * roadmap.vertexCount(); }
    bool hasUniformEdges() const { return false; }

    template <typename Visit>
    void forEachNeighbour(int vertex, const Visit& visit) const
    {
        const Place place = placeOf(vertex);
        const Heading facing = kHeadings[vertex % kHeadings.size()];
        for (const Heading heading : kHeadings)
            if (const Place next = roadmap.next(place, heading); roadmap.canStep(place, heading))
                visit(vertexOf(next, heading),
                      costs.time(robot, roadmap.linkLength(place, next), quarterTurns(facing, heading)));
    }
};

/// A* on a `PoseGraph`, one leg at a time. A leg sets out from every useful arrival of the one
/// before.
class DriveSearch {
public:
    DriveSearch(const PoseGraph& graph, Place start, const Deadline& deadline)
        : m_graph(graph), m_deadline(deadline)
    {
        for (const int vertex : PoseGraph::startsOn(start)) {
            m_arrivals.push_back(sizeOf(m_settled));
            m_settled.push_back({0, vertex, -1});
        }
    }

    /// Returns whether the goal can be reached within the limit.
    bool goOnTo(Place goal, double limit)
    {
        constexpr int kPosesPerPoll = 1 << 14;
        std::priority_queue<std::pair<double, Pose>, std::vector<std::pair<double, Pose>>, std::greater<>>
            open;
        const auto offer = [&](const Pose& pose) {
            const double left = m_graph.roadmap.leastLength(PoseGraph::placeOf(pose.vertex), goal);
            const double estimate = pose.time + m_graph.costs.driving(m_graph.robot, left);
            if (estimate <= limit)
                open.emplace(estimate, pose);
        };
        for (const int arrival : std::exchange(m_arrivals, {}))
            offer(m_settled[arrival]);
        std::unordered_set<int> seen;
        while (!open.empty() && open.top().first <= limit) {
            const Pose pose = open.top().second;
            open.pop();
            if (!seen.insert(pose.vertex).second)
                continue;
            const int index = sizeOf(m_settled);
            m_settled.push_back(pose);
            if (index % kPosesPerPoll == 0)
                m_deadline.check();
            if (PoseGraph::placeOf(pose.vertex) == goal) {
                m_arrivals.push_back(index);
                // No other heading saves more than a half turn on the next leg.
                limit = std::min(limit, pose.time + m_graph.costs.turning(2));
                continue;
            }
            m_graph.forEachNeighbour(pose.vertex, [&](int next, double time) {
                offer({pose.time + time, next, index});
            });
        }
        return !m_arrivals.empty();
    }

    /// To the last goal.
    TimedDrive fastest() const
    {
        TimedDrive drive{{}, m_settled[m_arrivals.front()].time};
        for (int index = m_arrivals.front(); index >= 0; index = m_settled[index].previous)
            drive.path.push_back(m_graph.roadmap.subcell(PoseGraph::placeOf(m_settled[index].vertex)));
        std::ranges::reverse(drive.path);
        return drive;
    }

private:
    struct Pose {
        double time;
        int vertex;
        int previous; ///< Among the settled poses.

        auto operator<=>(const Pose&) const = default;
    };

    PoseGraph m_graph;
    const Deadline& m_deadline;
    std::vector<Pose> m_settled;
    std::vector<int> m_arrivals; ///< The settled poses on the last goal, the earliest first.
};

} // namespace

std::optional<TimedDrive> fastestDrive(const GridRoadmap& roadmap, const CostModel& costs, int robot,
                                       std::span<const Place> places, double limit, const Deadline& deadline)
{
    DriveSearch search({roadmap, costs, robot}, places.front(), deadline);
    for (const Place place : places.subspan(1))
        if (!search.goOnTo(place, limit))
            return std::nullopt;
    return search.fastest();
}

std::vector<bool> placesInRange(const GridRoadmap& roadmap, const CostModel& costs, int robot, Place from,
                                std::optional<Place> end, double limit, const Deadline& deadline)
{
    const PoseGraph graph{roadmap, costs, robot};
    const auto timesFrom = [&](Place base) {
        return shortestPaths(graph, PoseGraph::startsOn(base), deadline).distance;
    };
    const std::vector<double> out = timesFrom(from);
    // A drive takes as long in reverse.
    const std::vector<double> back = !end          ? std::vector<double>(out.size())
                                     : end == from ? out
                                                   : timesFrom(*end);
    std::vector<bool> inRange(roadmap.vertexCount());
    for (Place place = 0; place < roadmap.vertexCount(); ++place)
        for (const Heading in : kHeadings)
            for (const Heading onward : kHeadings)
                if (out[PoseGraph::vertexOf(place, in)] + costs.turning(quarterTurns(in, onward)) +
                        back[PoseGraph::vertexOf(place, opposite(onward))] <=
                    limit)
                    inRange[place] = true;
    return inRange;
}

} // namespace canopy
