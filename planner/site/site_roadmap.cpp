#include "planner/site/site_roadmap.h"

#include "planner/base/parallel.h"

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

SiteRoadmap::SiteRoadmap(const Problem& problem, const LinkGraph& links, const std::vector<Sweep>& sweeps,
                         const Deadline& deadline, int threads, const std::vector<Polyline>& openings)
    : Roadmap(Places::Directed), m_map(problem.map()), m_costs(problem.costs()), m_links(links),
      m_toolWidth(m_map.toolWidth())
{
    const Map& map = m_map;
    std::set<int> regions;
    const auto addBase = [&] {
        m_entries.insert(m_entries.end(), 2, links.startOf(sizeOf(m_sweeps)));
        m_sweeps.push_back({{m_entries.back().at}});
        return sizeOf(m_entries) - 2;
    };
    for (int robot = 0; robot < robotCount(); ++robot)
        regions.insert(regionOf(addBase()));
    for (int robot = 0; robot < robotCount(); ++robot)
        m_docks.push_back(map.dockOf(map.robots[robot]) != map.startOf(map.robots[robot]) ? addBase()
                                                                                          : startOf(robot));
    m_firstSweep = sizeOf(m_entries);
    for (int robot = 0; robot < sizeOf(openings); ++robot) {
        if (openings[robot].size() > 1) {
            m_sweeps[robot].line = openings[robot];
            m_entries[reversed(startOf(robot))] = links.terminalAt(openings[robot].back());
        }
    }
    std::vector<std::pair<Terminal, Terminal>> terminals(sweeps.size());
    parallelFor(sizeOf(sweeps), threads, [&](int index, int) {
        deadline.check();
        terminals[index] = {links.terminalAt(sweeps[index].line.front()),
                            links.terminalAt(sweeps[index].line.back())};
    });
    for (int index = 0; const Sweep& sweep : sweeps) {
        const auto& [first, last] = terminals[index++];
        if (!regions.contains(links.regionOf(first)) || links.regionOf(first) != links.regionOf(last))
            continue;
        m_entries.insert(m_entries.end(), {first, last});
        m_sweeps.push_back(sweep);
    }
    for (const Sweep& sweep : m_sweeps) {
        const Polyline& line = sweep.line;
        m_turns.push_back(m_costs.turnsAlong(line));
        const double length = m_costs.slowGround().weightOf(line);
        m_courses.insert(m_courses.end(),
                         {{line.front(), line.back(), length}, {line.back(), line.front(), length}});
    }
    m_nearby = findNearby(deadline, threads);
}

std::vector<std::vector<Place>> SiteRoadmap::findNearby(const Deadline& deadline, int threads) const
{
    std::vector<Position> ends;
    Box box;
    for (const Terminal& entry : m_entries)
        box.include(ends.emplace_back(entry.at));
    const double firstRadius = kFirstLookRadius * m_toolWidth;
    const PointIndex index(ends, firstRadius);
    std::vector<std::vector<Place>> nearby(m_sweeps.size());
    const auto listEndsNear = [&](Place place) {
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
    };
    parallelFor(sizeOf(nearby), threads, [&](int sweep, int) {
        listEndsNear(2 * sweep);
        listEndsNear(2 * sweep + 1);
    });
    return nearby;
}

Leg SiteRoadmap::legOutOf(Place place) const
{
    return siteLeg(weight(place) / 2, turnsOf(place) / 2);
}

Position SiteRoadmap::headingInto(Place place) const
{
    const Polyline& line = sweepOf(place).line;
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
    return siteLeg(halves + m_costs.slowGround().weightOf(*drive),
                   (turnsOf(from) + turnsOf(to)) / 2 +
                       m_costs.turnsAlong(*drive, -1 * headingInto(reversed(from)), headingInto(to)));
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
        const Polyline& sweep = sweepOf(place).line;
        if (place % 2 == 0)
            line.insert(line.end(), sweep.begin() + 1, sweep.end());
        else
            line.insert(line.end(), sweep.rbegin() + 1, sweep.rend());
    }
    return line;
}

Polyline SiteRoadmap::lineToParking(const std::vector<Place>& places, int robot, SiteRouter& router) const
{
    Polyline line = lineThrough(places, router);
    const Terminal& exit = m_entries[reversed(places.back())];
    const Position parking = m_map.frame->toLocal(m_map.robots[robot].parking.value());
    auto drive = router.find(exit, m_links.terminalAt(parking));
    if (!drive) {
        // The straight way there from the dock is always clear.
        drive = router.find(exit, m_entries[dockOf(robot)]).value();
        drive->push_back(parking);
    }
    line.insert(line.end(), drive->begin() + 1, drive->end());
    return line;
}

} // namespace canopy
