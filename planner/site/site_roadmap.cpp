#include "planner/site/site_roadmap.h"

#include <set>

namespace canopy {
namespace {

/// Each end of a sweep lists this many other ends as nearby, and the closest few of them twice.
constexpr int kNearbyEnds = 8;
constexpr int kClosestEnds = 3;
/// An end that is not in plain sight counts as this many times further away.
constexpr double kHiddenFactor = 3;
/// In tool widths: how far to look for ends at first.
constexpr double kFirstLookRadius = 4;

Leg siteLeg(double length, double turns)
{
    return {static_cast<float>(length), static_cast<float>(turns), Bearing::none(), Bearing::none()};
}

} // namespace

SiteRoadmap::SiteRoadmap(const Map& map, const LinkGraph& links, const std::vector<Sweep>& sweeps,
                         const Deadline& deadline)
    : Roadmap(Places::Directed), m_map(map), m_links(links), m_toolWidth(map.toolWidth())
{
    std::set<int> regions;
    const auto addBase = [&] {
        m_entries.insert(m_entries.end(), 2, links.startOf(sizeOf(m_lines)));
        m_lines.push_back({m_entries.back().at});
        m_earlierRobots.push_back(-1);
        return sizeOf(m_entries) - 2;
    };
    for (int robot = 0; robot < robotCount(); ++robot)
        regions.insert(regionOf(addBase()));
    for (int robot = 0; robot < robotCount(); ++robot)
        m_docks.push_back(map.dockOf(map.robots[robot]) != map.startOf(map.robots[robot]) ? addBase()
                                                                                          : startOf(robot));
    m_firstSweep = sizeOf(m_entries);
    for (const Sweep& sweep : sweeps) {
        deadline.check();
        const Terminal first = links.terminalAt(sweep.line.front());
        const Terminal last = links.terminalAt(sweep.line.back());
        if (!regions.contains(links.regionOf(first)) || links.regionOf(first) != links.regionOf(last))
            continue;
        m_entries.insert(m_entries.end(), {first, last});
        m_lines.push_back(sweep.line);
        m_earlierRobots.push_back(sweep.earlierRobot);
    }
    for (const Polyline& line : m_lines) {
        m_turns.push_back(quarterTurnsOf(line));
        const double length = lengthOf(line);
        m_courses.insert(m_courses.end(),
                         {{line.front(), line.back(), length}, {line.back(), line.front(), length}});
    }
    m_nearby = findNearby(deadline);
}

std::vector<std::vector<Place>> SiteRoadmap::findNearby(const Deadline& deadline) const
{
    std::vector<Position> ends;
    Box box;
    for (const Terminal& entry : m_entries)
        box.include(ends.emplace_back(entry.at));
    const double firstRadius = kFirstLookRadius * m_toolWidth;
    const PointIndex index(ends, firstRadius);
    std::vector<std::vector<Place>> nearby(m_lines.size());
    for (Place place = 0; place < sizeOf(ends); ++place) {
        deadline.check();
        auto found = index.within(ends[place], firstRadius);
        for (double radius = firstRadius;
             sizeOf(found) < 2 * kNearbyEnds && radius < distance(box.low, box.high);)
            found = index.within(ends[place], radius *= 2);
        std::erase_if(found, [&](const auto& end) {
            return end.second / 2 == place / 2 || regionOf(end.second) != regionOf(place);
        });
        found.resize(std::min(sizeOf(found), 2 * kNearbyEnds));
        for (auto& [apart, other] : found)
            apart *= m_links.body().isClear(ends[place], ends[other]) ? 1 : kHiddenFactor;
        std::sort(found.begin(), found.end());
        std::vector<Place>& list = nearby[place / 2];
        for (int rank = 0; rank < std::min(sizeOf(found), kNearbyEnds); ++rank)
            list.insert(list.end(), rank < kClosestEnds ? 2 : 1, found[rank].second / 2 * 2);
        if (list.empty())
            list.push_back(place / 2 * 2);
    }
    return nearby;
}

Leg SiteRoadmap::legOutOf(Place place) const
{
    return siteLeg(weight(place) / 2, turnsOf(place) / 2);
}

Position SiteRoadmap::headingInto(Place place) const
{
    const Polyline& line = m_lines[place / 2];
    if (place < m_firstSweep)
        return {};
    return place % 2 == 0 ? line[1] - line[0] : line[line.size() - 2] - line.back();
}

std::optional<Polyline> SiteRoadmap::driveBetween(Place from, Place to, double limit,
                                                  SiteRouter& router) const
{
    // A drive is always found in the same direction, so that it is the same whichever way it is driven.
    const Terminal& exit = m_entries[reversed(from)];
    if (from / 2 < to / 2)
        return router.find(exit, m_entries[to], limit);
    auto drive = router.find(m_entries[to], exit, limit);
    if (drive)
        std::reverse(drive->begin(), drive->end());
    return drive;
}

std::optional<Leg> SiteRoadmap::findLeg(Place from, Place to, double limit, SiteRouter& router) const
{
    const double halves = (weight(from) + weight(to)) / 2;
    const auto drive = driveBetween(from, to, limit - halves, router);
    if (!drive)
        return std::nullopt;
    double turns = (turnsOf(from) + turnsOf(to)) / 2;
    Position heading = -1 * headingInto(reversed(from));
    const auto turnTo = [&](Position next) {
        turns += heading == Position() || next == Position() ? 0 : quarterTurns(heading, next);
        heading = next;
    };
    for (int i = 1; i < sizeOf(*drive); ++i)
        turnTo((*drive)[i] - (*drive)[i - 1]);
    turnTo(headingInto(to));
    return siteLeg(halves + lengthOf(*drive), turns);
}

Polyline SiteRoadmap::lineThrough(const std::vector<Place>& places, SiteRouter& router) const
{
    Polyline line{entryOf(places.front())};
    for (int index = 1; index < sizeOf(places); ++index) {
        const Place place = places[index];
        if (place == places[index - 1])
            continue;
        const Polyline drive = driveBetween(places[index - 1], place, kInfinity, router).value();
        line.insert(line.end(), drive.begin() + 1, drive.end());
        const Polyline& sweep = m_lines[place / 2];
        if (place % 2 == 0)
            line.insert(line.end(), sweep.begin() + 1, sweep.end());
        else
            line.insert(line.end(), sweep.rbegin() + 1, sweep.rend());
    }
    return line;
}

} // namespace canopy
