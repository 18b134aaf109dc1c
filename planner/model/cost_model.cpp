#include "planner/model/cost_model.h"

namespace canopy {
namespace {

double paceOf(const Map& map, const Robot& robot)
{
    if (map.site)
        return 1 / robot.speed.value_or(Site::kDefaultSpeed);
    if (!robot.speed)
        return 1;
    // A step over ground of weight 1 has the length 1/4, and crosses one sub-cell.
    const double metresPerLength = map.frame ? 4 * map.frame->subcellSize : 1;
    return metresPerLength / *robot.speed;
}

} // namespace

int countTurns(const Path& path)
{
    int turns = 0;
    for (int i = 2; i < sizeOf(path); ++i)
        turns += quarterTurns(headingOf(path[i - 2], path[i - 1]), headingOf(path[i - 1], path[i]));
    return turns;
}

CostModel::CostModel(const Map& map, double turnTime) : m_map(&map), m_turnTime(turnTime)
{
    double totalSpeed = 0;
    for (const Robot& robot : map.robots)
        totalSpeed += 1 / m_paces.emplace_back(paceOf(map, robot));
    if (totalSpeed > 0)
        m_typicalPace = sizeOf(m_paces) / totalSpeed;
}

Route CostModel::timed(int robot, Route route) const
{
    route.turns = countTurns(route.path);
    route.time = drive(robot, route, [](const Step&) {});
    return route;
}

void CostModel::extend(int robot, Track& track, Position to, double notBefore) const
{
    const TrackPoint here = track.back();
    const auto before = std::find_if(track.rbegin(), track.rend(),
                                     [&](const TrackPoint& point) { return point.at != here.at; });
    const double quarters = before == track.rend() ? 0 : quarterTurns(here.at - before->at, to - here.at);
    const double depart = std::max(here.time + turning(quarters), notBefore);
    if (depart > here.time)
        track.push_back({here.at, depart});
    track.push_back({to, depart + driving(robot, distance(here.at, to))});
}

Route CostModel::routeOf(Track track)
{
    Route route{.path = {},
                .time = track.back().time,
                .turns = static_cast<int>(std::lround(quarterTurnsOf(lineOf(track))))};
    route.track = std::move(track);
    return route;
}

Route CostModel::routeThrough(int robot, const Polyline& points) const
{
    Track track{{points.front()}};
    for (int i = 1; i < sizeOf(points); ++i)
        extend(robot, track, points[i]);
    return routeOf(std::move(track));
}

} // namespace canopy
