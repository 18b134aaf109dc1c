#include "planner/model/site/site_measures.h"

#include "planner/model/site/clearance.h"

#include <fmt/core.h>

namespace canopy {

std::shared_ptr<const Floor> floorOf(const Plan& plan)
{
    return plan.floor ? plan.floor : std::make_shared<const Floor>(*plan.map);
}

std::vector<Contact> touchesOf(const Map& map, const Routes& routes)
{
    std::vector<Track> tracks;
    for (const Route& route : routes)
        tracks.push_back(route.track);
    return findContacts(tracks, 2 * map.bodyRadius() * (1 - kTouchTolerance));
}

SiteMeasures unplannedMeasures(const Floor& floor)
{
    using enum FloorKind;
    return {0,
            floor.area(Coverable),
            floor.area(Coverable),
            floor.area(CutOff),
            floor.area(Tight),
            floor.area(KeptOut)};
}

Measures measureTracks(const Plan& plan, const Floor& floor)
{
    const Map& map = *plan.map;
    const Routes& routes = plan.routes;
    constexpr std::int16_t kUnswept = -1;
    constexpr std::int16_t kSweptBySeveral = -2;
    Measures measures;
    SiteMeasures& site = measures.site.emplace(unplannedMeasures(floor));
    site.robotsGiveWay = plan.collisionFree && routes.size() > 1;
    std::vector<std::int16_t> sweeper(floor.sampleCount(), kUnswept);
    for (int robot = 0; robot < sizeOf(routes); ++robot) {
        Polyline line = lineOf(routes[robot].track);
        site.metres += lengthOf(line);
        for (Position& point : line)
            point = map.frame->toLocal(point);
        for (int i = 0; i < sizeOf(line); ++i) {
            floor.forEachSampleUnder(line[std::max(0, i - 1)], line[i], [&](int sample) {
                std::int16_t& seen = sweeper[sample];
                if (seen == robot || seen == kSweptBySeveral || floor.kind(sample) != FloorKind::Coverable)
                    return;
                ++(seen == kUnswept ? measures.coveredSubcells : measures.sharedSubcells);
                seen = seen == kUnswept ? static_cast<std::int16_t>(robot) : kSweptBySeveral;
            });
        }
    }
    site.swept = measures.coveredSubcells * floor.sampleArea();
    measures.turns = totalTurns(routes);
    for (const Contact& contact : touchesOf(map, routes))
        measures.conflictPlaces.push_back({map.subcellAt(contact.at), contact.time});
    measures.conflicts = sizeOf(measures.conflictPlaces);
    return measures;
}

std::optional<std::string> trackFault(const Map& map, const CostModel& costs, int robot, const Route& route)
{
    const Track& track = route.track;
    if (track.empty())
        return "the track is empty";
    const Robot& settings = map.robots[robot];
    const auto isAt = [&](Position at, Position wanted) {
        return distance(at, wanted) <= kStatedTolerance * map.toolWidth();
    };
    if (!isAt(track.front().at, map.startOf(settings)) || track.front().time != 0)
        return "the track does not begin at the robot's start at time 0";
    if (settings.returns && !isAt(track.back().at, map.dockOf(settings)))
        return settings.dock ? "the track does not end at the robot's dock"
                             : "the track does not return to its start";

    const Clearance body(map, -kStatedTolerance * map.bodyRadius());
    std::optional<Position> heading;
    double arrived = 0;
    for (int i = 0; i < sizeOf(track); ++i) {
        const TrackPoint& from = track[std::max(0, i - 1)];
        const TrackPoint& to = track[i];
        const auto isBefore = [&](double time, double earliest) {
            return time < earliest * (1 - kMomentTolerance);
        };
        if (!body.isClear(map.frame->toLocal(from.at), map.frame->toLocal(to.at)))
            return fmt::format("on the way to entry {}, at {:g},{:g} m, the robot touches an obstacle", i,
                               to.at.x, to.at.y);
        if (to.time < from.time ||
            isBefore(to.time, from.time + costs.driving(robot, distance(from.at, to.at))))
            return fmt::format("entry {} is reached at {} s, sooner than the robot's speed allows", i,
                               to.time);
        if (route.rechargesAt(i - 1))
            heading.reset();
        if (to.at == from.at)
            continue;
        if (heading && isBefore(from.time, arrived + costs.turning(quarterTurns(*heading, to.at - from.at))))
            return fmt::format("entry {} is left at {} s, before the robot has turned", i - 1, from.time);
        heading = to.at - from.at;
        arrived = to.time;
    }
    if (!agrees(route.time, track.back().time))
        return fmt::format("the time is {}, not the stated {}", track.back().time, route.time);
    return std::nullopt;
}

} // namespace canopy
