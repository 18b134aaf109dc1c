#include "planner/io/writers/mission_progress.h"

#include "planner/base/errors.h"
#include "planner/io/text/text.h"
#include "planner/io/writers/mission_items.h"
#include "planner/io/writers/mission_tool.h"
#include "planner/model/site/machines.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// The earliest moment by which a route can have passed all these waypoints in turn.
double timeOfPassing(const Trajectory& route, const Polyline& waypoints, double tolerance)
{
    double time = 0;
    auto drive = route.segments().begin();
    for (const Position waypoint : waypoints) {
        const auto passing = std::find_if(drive, route.segments().end(), [&](const Segment& segment) {
            return segment.kind == Segment::Drive &&
                   distanceToSegment(waypoint, segment.positionAt(time), segment.to) <= tolerance;
        });
        if (passing == route.segments().end())
            break;
        drive = passing;
        time = std::max(
            time, std::lerp(drive->begins, drive->ends, nearestShare(drive->from, drive->to, waypoint)));
    }
    return time;
}

std::vector<MissionPart> partsOfRobot(const Plan& plan, int robot, const ExportOptions& options)
{
    Messages notes;
    const Plan commanded = withToolAsCommanded(plan, options, notes);
    std::vector<MissionPart> parts;
    for (std::vector<MissionPart>& sortie :
         partsBySortie(plan, missionsOf(commanded, options), robot, options))
        std::ranges::move(sortie, std::back_inserter(parts));
    return parts;
}

} // namespace

ReachedItem parseReachedItem(const std::string& text)
{
    std::vector<int> numbers;
    for (const QString& word : QString::fromStdString(text).split(':'))
        numbers.push_back(parseInteger(word.toStdString()).value_or(-1));
    if (numbers.size() < 2 || numbers.size() > 3 || std::ranges::min(numbers) < 0)
        throw InputError("⟨reached⟩ takes a robot and an item, such as 0:57, and not " + excerpt(text));
    return {numbers.front(), numbers.size() == 3 ? std::optional(numbers[1]) : std::nullopt, numbers.back()};
}

Trajectory drivenBefore(const Plan& plan, const ReachedItem& reached, const ExportOptions& options)
{
    // In turning radii: how far a waypoint on the polygon round a curve may lie off it.
    constexpr double kOffCurve = 0.15;
    constexpr double kOffLine = 0.01;
    const Map& map = *plan.map;
    if (!map.isSite())
        throw InputError("⟨reached⟩ needs the plan of a site; for a grid, give ⟨at⟩");
    int robot = 0;
    while (robot < plan.robotCount() && map.numberOf(robot) != reached.robot)
        ++robot;
    if (robot == plan.robotCount())
        throw InputError(fmt::format("⟨reached⟩: the plan has no robot {}", reached.robot));
    const std::vector<MissionPart> parts = map.isMixed() ? partsOfRobot(planOfRobot(plan, robot), 0, options)
                                                         : partsOfRobot(plan, robot, options);
    const int part = reached.part.value_or(0);
    if (part >= sizeOf(parts) || (!reached.part && parts.size() > 1))
        throw InputError(fmt::format("robot {0} has {1} mission file(s), numbered from 0. Say which it was "
                                     "on, as in ⟨reached {0}:0:{2}⟩",
                                     reached.robot, parts.size(), reached.item));
    if (reached.item > sizeOf(parts[part].items))
        throw InputError(fmt::format(
            "the mission of robot {} has only {} items; give the ⟨tool⟩ that it was exported with",
            reached.robot, parts[part].items.size()));
    Polyline passed;
    for (int index = 0; index <= part; ++index)
        // Item 0 is home.
        for (const MissionItem& item :
             std::span(parts[index].items)
                 .first(index < part ? parts[index].items.size() : std::max(0, reached.item - 1)))
            if (item.command == MissionItem::Waypoint)
                passed.push_back(item.at);
    const Trajectory& route = plan.siteRoutes()[robot].trajectory;
    return route
        .cutAt(
            timeOfPassing(route, passed, kOffLine + kOffCurve * map.vehicleOf(map.robots[robot]).turnRadius))
        .first;
}

} // namespace canopy
