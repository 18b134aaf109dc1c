#include "planner/site/steering/departure.h"

#include "planner/base/errors.h"
#include "planner/model/site/steering_rules.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr int kExitsOfPose = 12;
constexpr int kExitsPerHeading = 3;

/// The largest that one of them leads to.
int regionAmong(const std::vector<PoseGraph::Exit>& exits, const PoseGraph& graph)
{
    const auto regionOf = [&](const PoseGraph::Exit& exit) { return graph.regionOf(exit.junction); };
    return exits.empty() ? -1 : regionOf(*std::ranges::min_element(exits, {}, regionOf));
}

BaseDepartures throughPose(const PoseGraph& graph, const Pose& pose)
{
    return {std::make_shared<const Departure>(graph, pose),
            std::make_shared<const Departure>(graph, pose.turnedRound())};
}

bool isPassable(const BaseDepartures& base)
{
    return base.leaving->region() >= 0 && base.leaving->region() == base.arriving->region();
}

/// With the heading that has the most ways in and out.
BaseDepartures throughPoint(const PoseGraph& graph, Position point)
{
    std::vector<BaseDepartures> choices;
    for (const Pose& pose : graph.posesAt(point))
        choices.push_back(throughPose(graph, pose));
    return std::ranges::max(choices, {}, [](const BaseDepartures& base) {
        return std::tuple(isPassable(base), -base.leaving->region(),
                          base.leaving->exits().size() * base.arriving->exits().size());
    });
}

BaseDepartures baseAt(const Map& map, const PoseGraph& graph, Position world, std::optional<double> degrees,
                      bool recharges)
{
    const Position at = map.frame->toLocal(world);
    if (degrees)
        return throughPose(graph, {at, *degrees * std::numbers::pi / 180 - map.frame->yaw});
    if (recharges)
        return throughPoint(graph, at);
    const auto anyWay = std::make_shared<const Departure>(graph, at);
    return {anyWay, anyWay};
}

[[noreturn]] void refuse(const Map& map, int robot, const char* what, Position at,
                         std::optional<double> degrees)
{
    throw InputError(fmt::format(
        "robot {} has no room to {} at {:g},{:g} m{}, with a turning radius of {:g} m. {}", robot, what, at.x,
        at.y, degrees ? fmt::format(", facing {:g}°", *degrees) : "", map.vehicle().turnRadius,
        fmt::format("Move it into the open{}{}", degrees ? ", or give another ⟨heading⟩" : "",
                    map.vehicle().reverses ? "" : ", or allow ⟨reverse⟩")));
}

} // namespace

Departure::Departure(const PoseGraph& graph, const Pose& pose)
    : m_graph(graph), m_poses{pose}, m_region(regionAmong(graph.exitsFrom(pose, Gears::Any, 1), graph))
{
    // A small region may be one that is cut off only for want of links.
    if (m_region > 0)
        m_region = regionAmong(exits(), graph);
}

Departure::Departure(const PoseGraph& graph, Position point) : m_graph(graph), m_poses(graph.posesAt(point))
{
    m_region = regionAmong(exits(), graph);
}

const std::vector<PoseGraph::Exit>& Departure::exits() const
{
    std::call_once(m_looksForExits, [&] {
        for (const Pose& pose : m_poses)
            std::ranges::move(
                m_graph.exitsFrom(pose, gears(), hasHeading() ? kExitsOfPose : kExitsPerHeading),
                std::back_inserter(m_exits));
    });
    return m_exits;
}

std::vector<BaseDepartures> departuresOfBases(const Map& map, const PoseGraph& graph)
{
    std::vector<BaseDepartures> starts;
    std::vector<BaseDepartures> docks;
    for (int index = 0; index < sizeOf(map.robots); ++index) {
        const Robot& robot = map.robots[index];
        const bool startsOnDock = map.dockOf(robot) == map.startOf(robot);
        BaseDepartures& start = starts.emplace_back(baseAt(
            map, graph, map.startOf(robot), robot.headingAtStart(), startsOnDock && robot.makesSorties()));
        if (start.leaving->region() < 0 && (robot.headingAtStart() || !robot.makesSorties()))
            refuse(map, index, "drive off and turn round from its start", map.startOf(robot),
                   robot.headingAtStart());
        BaseDepartures& dock = startsOnDock
                                   ? start
                                   : docks.emplace_back(baseAt(map, graph, map.dockOf(robot),
                                                               robot.headingOnDock(), robot.makesSorties()));
        if (dock.arriving->region() != start.leaving->region() && mayEndTurnedRound(map, robot))
            dock.arriving = dock.leaving;
        // A drive that never happens need only be possible.
        if (!startsOnDock && !robot.makesSorties())
            dock.leaving = dock.arriving;
        if (!startsOnDock || (!robot.returns && !robot.makesSorties()))
            start.arriving = start.leaving;
        if (!isPassable(dock))
            refuse(map, index, robot.makesSorties() ? "drive onto and off its dock" : "drive onto its dock",
                   map.dockOf(robot), robot.headingOnDock());
    }
    starts.insert(starts.end(), docks.begin(), docks.end());
    return starts;
}

} // namespace canopy
