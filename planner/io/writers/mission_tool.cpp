#include "planner/io/writers/mission_tool.h"

#include "planner/model/site/camera.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/site/tool_limits.h"

namespace canopy {
namespace {

/// In metres. A drive is not divided closer to one of its ends.
constexpr double kShortestCommandedLeg = 0.1;

Trajectory withToolAhead(const Trajectory& planned, double seconds, double longestWhole)
{
    std::map<double, bool> switches{{-kInfinity, false}}; // From each moment on.
    double lastDriveEnded = 0;
    for (const Segment& drive : planned.segments()) {
        if (drive.kind != Segment::Drive)
            continue;
        if (drive.toolIsOn != switches.rbegin()->second)
            switches[(drive.toolIsOn ? drive.begins : lastDriveEnded) - seconds] = drive.toolIsOn;
        lastDriveEnded = drive.ends;
    }
    switches[lastDriveEnded - seconds] = false;
    const auto isOnAt = [&](double time) { return std::prev(switches.upper_bound(time))->second; };
    Trajectory commanded(planned.start(), planned.begins(), planned.startHeight());
    for (Segment segment : planned.segments()) {
        const auto last = switches.lower_bound(segment.ends);
        for (auto next = switches.lower_bound(segment.begins);
             next != last && distance(segment.from, segment.to) > longestWhole; ++next) {
            const Position at = segment.positionAt(next->first);
            if (std::min(distance(commanded.end(), at), distance(at, segment.to)) < kShortestCommandedLeg)
                continue;
            segment.toolIsOn = isOnAt((commanded.ends() + next->first) / 2);
            commanded.driveLike(segment, at, next->first);
            commanded.climbTo(segment.heightAt(next->first));
        }
        segment.toolIsOn = segment.kind != Segment::Drive || isOnAt((commanded.ends() + segment.ends) / 2);
        commanded.follow(segment, segment.ends);
    }
    return commanded;
}

Map withDocksSpared(Map site)
{
    constexpr double kTolerance = 0.05;
    constexpr double kUsualDockRadius = 0.25; // In metres.
    const double radius = std::min(kUsualDockRadius, site.ownRadius());
    std::vector<Polyline> docks;
    for (const Robot& robot : site.robots)
        docks.push_back({site.dockOf(robot)});
    site.addShapes({{"docks", Role::NoSpray, shapesRound(docks, radius, kTolerance * radius)}});
    return site;
}

std::optional<Message> mownWaysNote(const Map& site)
{
    const ShapeLayers& layers = site.site()->shapes;
    // Ways overlap their fields a little, so that they join up. One that reaches further in crosses the
    // field.
    const Shapes inner = offsetShapes(layers.toCover().areas(), -2 * site.distanceApart(), site.toolWidth());
    if (intersectShapes(inner, layers.layer(Role::Drive).areas()).empty())
        return std::nullopt;
    return Message::note(
        "way-is-worked",
        "{} of the ways lie on a field, and the tool is on there. To spare them, plan with ⟨no-spray FILE⟩ "
        "for them too",
        areaText(areaOf(intersectShapes(layers.toCover().areas(), layers.layer(Role::Drive).areas()))));
}

} // namespace

double photoDistanceOf(const Map& map, const ExportOptions& options)
{
    const Vehicle& vehicle = map.vehicle();
    return options.photoSpacing.value_or(vehicle.hasCamera()        ? Photography(vehicle).photoDistance
                                         : vehicle.photoSpacing > 0 ? vehicle.photoSpacing
                                                                    : map.laneSpacing());
}

Plan withToolAsCommanded(Plan plan, const ExportOptions& options, Messages& notes)
{
    const Map& map = *plan.map;
    auto* routes = std::get_if<SiteRoutes>(&plan.routes);
    if (options.toolDelay > 0 && (routes == nullptr || options.tool == MissionTool::None))
        notes.push_back(Message::note("no-effect", "⟨tool-delay⟩ has no effect without a site and a ⟨tool⟩"));
    if (routes == nullptr || options.tool == MissionTool::None)
        return plan;
    if (options.tool == MissionTool::Sprayer && !map.vehicle().implement)
        notes.push_back(Message::warning("sprays-outside",
                                         "this plan has the tool on in turns and beyond the edge. One with "
                                         "⟨implement overhang⟩ sprays only within the fields"));
    if (options.tool == MissionTool::Relay && map.machine().isOnGround) {
        const Map spared = withDocksSpared(map);
        for (SiteRoute& route : *routes)
            route.trajectory = withToolWithinLimits(spared, route.trajectory);
        notes.push_back(Message::note(
            "off-over-docks",
            "the relay is off wherever the tool would touch a dock, which leaves a patch round each"));
        if (const auto note = map.site()->shapes.has(Role::Drive) ? mownWaysNote(map) : std::nullopt)
            notes.push_back(*note);
    }
    for (SiteRoute& route : options.toolDelay > 0 ? std::span(*routes) : std::span<SiteRoute>())
        route.trajectory = withToolAhead(route.trajectory, options.toolDelay, longestChord(map.vehicle()));
    return plan;
}

} // namespace canopy
