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

int countTurns(const Route& route)
{
    const Path& path = route.path;
    double turns = 0;
    for (int i = 2; i < sizeOf(path); ++i)
        if (!route.rechargesAt(i - 1))
            turns += quarterTurns(headingOf(path[i - 2], path[i - 1]), headingOf(path[i - 1], path[i]));
    std::optional<Position> heading;
    for (int i = 1; i < sizeOf(route.track); ++i) {
        if (route.rechargesAt(i - 1))
            heading.reset();
        if (const Position way = route.track[i].at - route.track[i - 1].at; way != Position())
            turns += quarterTurns(std::exchange(heading, way).value_or(way), way);
    }
    return std::isfinite(turns) ? static_cast<int>(std::lround(turns)) : 0;
}

CostModel::CostModel(const Map& map, double turnTime) : m_map(&map), m_turnTime(turnTime)
{
    double totalSpeed = 0;
    for (const Robot& robot : map.robots)
        totalSpeed += 1 / m_paces.emplace_back(paceOf(map, robot));
    if (totalSpeed > 0) {
        m_typicalPace = sizeOf(m_paces) / totalSpeed;
        m_slowestPace = std::ranges::max(m_paces);
    }
}

Route CostModel::timed(int robot, Route route) const
{
    route.turns = countTurns(route);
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

Route CostModel::routeOf(Track track, std::vector<int> recharges)
{
    const double time = track.back().time;
    Route route{.path = {}, .time = time, .track = std::move(track), .recharges = std::move(recharges)};
    route.turns = countTurns(route);
    return route;
}

Route CostModel::routeOfSorties(int robot, const std::vector<Polyline>& lines) const
{
    Track whole;
    std::vector<int> recharges;
    for (const Polyline& line : lines) {
        Track track{{line.front(), whole.empty() ? 0 : whole.back().time + rechargeTime(robot)}};
        for (int i = 1; i < sizeOf(line); ++i)
            extend(robot, track, line[i]);
        appendSortie(whole, recharges, track);
    }
    return routeOf(std::move(whole), std::move(recharges));
}

} // namespace canopy
