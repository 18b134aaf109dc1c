#include "planner/io/writers/metric_exports.h"

#include "planner/base/errors.h"
#include "planner/io/writers/path_parts.h"
#include "planner/io/writers/turn_waypoints.h"
#include "planner/io/writers/waypoints.h"

#include <fmt/format.h>

#include <numbers>

namespace canopy {
namespace {

/// About 170 MB of text. The poses of a longer path are spaced more widely.
constexpr double kMostPoses = 1e6;

/// Calls `visit(waypoint, time)` on arrival at each waypoint, and again on leaving one after a stay.
template <typename Visit>
void forEachTimedPose(const std::vector<Waypoint>& waypoints, const Visit& visit)
{
    for (const Waypoint& waypoint : waypoints) {
        visit(waypoint, waypoint.arrive);
        if (clearlyLess(waypoint.arrive, waypoint.depart))
            visit(waypoint, waypoint.depart);
    }
}

struct TimedPose {
    Position at;
    double yaw;
    double time;
};

std::vector<TimedPose> cornersOf(const std::vector<Waypoint>& waypoints)
{
    std::vector<TimedPose> corners;
    forEachTimedPose(waypoints, [&](const Waypoint& waypoint, double time) {
        corners.push_back({waypoint.at, waypoint.yaw, time});
    });
    return corners;
}

std::vector<TimedPose> densePoses(const std::vector<TimedPose>& corners, double spacing)
{
    std::vector<TimedPose> poses{corners.front()};
    for (const TimedPose& corner : std::span(corners).subspan(1)) {
        const TimedPose from = poses.back();
        const auto steps =
            static_cast<int>(std::ceil(distance(from.at, corner.at) / spacing * (1 - kRelativeTolerance)));
        for (int step = 1; step < steps; ++step) {
            const double share = static_cast<double>(step) / steps;
            poses.push_back(
                {between(from.at, corner.at, share), from.yaw, std::lerp(from.time, corner.time, share)});
        }
        poses.push_back(corner);
    }
    return poses;
}

Polyline placesOf(const std::vector<TimedPose>& poses)
{
    Polyline places;
    for (const TimedPose& pose : poses)
        places.push_back(pose.at);
    return places;
}

std::string nav2Text(std::span<const Waypoint> waypoints)
{
    std::string text = "waypoints:\n";
    int index = 0;
    for (const Waypoint& waypoint : waypoints) {
        const Position at = waypoint.at;
        const double half = waypoint.yaw / 2;
        text += fmt::format(
            "  waypoint{}:\n    pose: [{:.6f}, {:.6f}, 0.0]\n    orientation: [{:.9f}, 0.0, 0.0, {:.9f}]\n",
            index++, at.x, at.y, std::cos(half), std::sin(half));
    }
    return text;
}

std::string rosPathText(std::span<const TimedPose> poses)
{
    constexpr double kNanoseconds = 1e9;
    std::string text = "header: {frame_id: map}\nposes:\n";
    for (const auto& [at, yaw, time] : poses) {
        const double stamp = std::round(time * kNanoseconds);
        text += fmt::format("- header: {{stamp: {{sec: {:.0f}, nanosec: {:.0f}}}, frame_id: map}}\n  pose:\n"
                            "    position: {{x: {:.6f}, y: {:.6f}, z: 0.0}}\n"
                            "    orientation: {{x: 0.0, y: 0.0, z: {:.9f}, w: {:.9f}}}\n",
                            std::floor(stamp / kNanoseconds), std::fmod(stamp, kNanoseconds), at.x, at.y,
                            std::sin(yaw / 2), std::cos(yaw / 2));
    }
    return text;
}

/// A sortie whole, or if a tool is to be switched, each stretch of it on which that stays on or off.
std::vector<std::vector<Waypoint>> stretchesOf(const std::vector<Waypoint>& sortie,
                                               const ExportOptions& options)
{
    std::vector<std::vector<Waypoint>> stretches(1);
    for (const Waypoint& waypoint : sortie) {
        stretches.back().push_back(waypoint);
        if (options.tool == MissionTool::None || &waypoint == &sortie.back() ||
            waypoint.toolIsOn == stretches.back().front().toolIsOn)
            continue;
        stretches.back().back().depart = waypoint.arrive;
        stretches.emplace_back(1, waypoint);
    }
    return stretches;
}

/// Calls `addFiles(robot, waypoints)` for each such stretch of a plan.
void forEachStretch(const Plan& plan, Detail detail, const ExportOptions& options, Export& prepared,
                    const std::function<void(int, std::vector<Waypoint>&)>& addFiles)
{
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        for (const std::vector<Waypoint>& sortie : waypointsBySortie(plan, robot, detail)) {
            prepared.beginSortie(robot);
            for (std::vector<Waypoint>& stretch : stretchesOf(sortie, options)) {
                const bool toolIsOn = stretch.front().toolIsOn;
                const std::size_t before = prepared.files.size();
                addFiles(robot, stretch);
                for (Export::File& file : std::span(prepared.files).subspan(before))
                    file.toolIsOn = toolIsOn;
            }
        }
    }
}

/// A file for each part of a stretch.
template <typename Pose>
void addParts(Export& prepared, int robot, std::vector<Pose> poses, const std::vector<PathPart>& parts,
              std::string (*content)(std::span<const Pose>))
{
    const auto shared = std::make_shared<const std::vector<Pose>>(std::move(poses));
    for (const PathPart part : parts)
        prepared.files.push_back({[shared, content, part] {
                                      return content(
                                          std::span(*shared).subspan(part.first, part.last - part.first + 1));
                                  },
                                  robot});
}

} // namespace

std::string csvText(const Plan& plan)
{
    const Map& map = *plan.map;
    const bool switches = switchesTool(plan);
    const bool reverses = everReverses(plan);
    std::string text = fmt::format("robot,index,x,y,yaw,time{}{}\n", switches ? ",covering" : "",
                                   reverses ? ",reversing" : "");
    const auto flag = [](bool isListed, bool value) { return !isListed ? "" : value ? ",1" : ",0"; };
    for (int robot = 0; robot < plan.robotCount(); ++robot) {
        const int number = map.numberOf(robot);
        int index = 0;
        forEachTimedPose(
            waypointsOf(plan, robot, Detail::EveryStep), [&](const Waypoint& waypoint, double time) {
                text += fmt::format("{},{},", number, index++);
                if (map.frame) {
                    text += fmt::format("{:.6f},{:.6f},{:.6f},", waypoint.at.x, waypoint.at.y, waypoint.yaw);
                } else {
                    // Sub-cells count downwards, so there the angle from x towards y is the other way round.
                    const Subcell at = map.subcellAt(waypoint.at);
                    const bool vertical = std::abs(waypoint.yaw) == std::numbers::pi / 2;
                    text += fmt::format("{},{},{:.6f},", at.x, at.y, vertical ? -waypoint.yaw : waypoint.yaw);
                }
                text += fmt::format("{:.12g}{}{}\n", time, flag(switches, waypoint.toolIsOn),
                                    flag(reverses, waypoint.inReverse));
            });
    }
    return text;
}

Export nav2Export(const Plan& plan, const ExportOptions& options)
{
    if (everReverses(plan))
        throw InputError("this plan reverses, and Nav2's waypoints cannot say where to back up: export it as "
                         "ros-path, or plan without ⟨reverse⟩");
    Export prepared;
    forEachStretch(
        plan, Detail::Corners, options, prepared, [&](int robot, std::vector<Waypoint>& waypoints) {
            if (plan.map->machine().drivesCurves)
                waypoints = withFewPosesOnCurves(waypoints, plan.map->vehicle());
            const auto parts =
                equalParts(sizeOf(waypoints), options.maxWaypoints.value_or(std::numeric_limits<int>::max()));
            addParts(prepared, robot, std::move(waypoints), parts, nav2Text);
        });
    if (plan.collisionFree)
        prepared.notes.push_back(
            Message::warning("schedule-lost", "this format holds no times, so it cannot keep robots apart; "
                                              "csv and ros-path carry the schedule"));
    return prepared;
}

Export rosPathExport(const Plan& plan, const ExportOptions& options)
{
    Export prepared;
    const bool split = options.openParts || options.maxWaypoints;
    bool anyIsClosed = false;
    double widestSpacing = options.poseSpacing;
    const Detail detail =
        plan.collisionFree || plan.map->machine().drivesCurves ? Detail::Schedule : Detail::Corners;
    forEachStretch(plan, detail, options, prepared, [&](int robot, const std::vector<Waypoint>& waypoints) {
        std::vector<TimedPose> corners = cornersOf(waypoints);
        const double spacing = std::max(options.poseSpacing, lengthOf(placesOf(corners)) / kMostPoses);
        widestSpacing = std::max(widestSpacing, spacing);
        anyIsClosed = anyIsClosed || corners.front().at == corners.back().at;
        if (split) {
            std::vector<TimedPose> poses = densePoses(corners, spacing);
            const auto parts =
                openParts(placesOf(poses), options.maxWaypoints.value_or(std::numeric_limits<int>::max()));
            addParts(prepared, robot, std::move(poses), parts, rosPathText);
            return;
        }
        prepared.files.push_back(
            {[corners = std::move(corners), spacing] { return rosPathText(densePoses(corners, spacing)); },
             robot});
    });
    if (widestSpacing > options.poseSpacing)
        prepared.notes.push_back(Message::note(
            "wide-poses", "a path is so long that its poses are {:.3g} m apart", widestSpacing));
    if (!split && anyIsClosed)
        prepared.notes.push_back(
            Message::note("closed-path", "each path ends where it begins, so Nav2's FollowPath may take it "
                                         "as done at once; ⟨open-parts⟩ splits it to avoid that"));
    if (everReverses(plan))
        prepared.notes.push_back(
            Message::note("path-reverses", "where the vehicle backs up, the poses face away from its way; "
                                           "the controller must allow reversing"));
    if (plan.collisionFree && plan.robotCount() > 1)
        prepared.notes.push_back(Message::note(
            "schedule-in-stamps", "the schedule is in the stamps, which Nav2's controllers ignore, so it "
                                  "survives only with a follower that keeps to them"));
    return prepared;
}

} // namespace canopy
