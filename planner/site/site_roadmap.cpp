#include "planner/site/site_roadmap.h"

#include "planner/base/errors.h"
#include "planner/base/parallel.h"
#include "planner/site/nearby_sweeps.h"

#include <fmt/format.h>

#include <set>

namespace canopy {
namespace {

Leg siteLeg(double length, double turns)
{
    return {static_cast<float>(length), static_cast<float>(turns), Bearing::none(), Bearing::none()};
}

} // namespace

SiteRoadmap::SiteRoadmap(const Problem& problem, const LinkGraph& links, const std::vector<Sweep>& sweeps,
                         const Deadline& deadline, int threads, const std::vector<Polyline>& openings)
    : Roadmap(problem.map().vehicle().toolLeft != 0 ? Places::OneWay : Places::Directed),
      m_map(problem.map()), m_costs(problem.costs()), m_links(links), m_toolWidth(m_map.toolWidth())
{
    const Map& map = m_map;
    std::set<int> regions;
    const auto addBase = [&] {
        m_entries.insert(m_entries.end(),
                         {links.arrivalAt(sizeOf(m_sweeps)), links.startOf(sizeOf(m_sweeps))});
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
        const Sweep& sweep = sweeps[index];
        terminals[index] =
            map.vehicle().steers()
                ? std::pair(links.terminalAt(Pose{sweep.line.front(), sweep.headings.front()}.turnedRound()),
                            links.terminalAt(Pose{sweep.line.back(), sweep.headings.back()}))
                : std::pair(links.terminalAt(sweep.line.front()), links.terminalAt(sweep.line.back()));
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
        const double length = m_costs.weightOf(line);
        const Course forwards{line.front(), line.back(), length};
        m_courses.insert(m_courses.end(),
                         {forwards, isOneWay() ? forwards : Course{line.back(), line.front(), length}});
        addWorkedLine(line, sweep.runUps);
    }
    for (const Polyline& round : links.docksInUse().rounds)
        addWorkedLine(round, {});
    m_nearby = findNearbySweeps(*this, deadline, threads);
    if (map.vehicle().steers() && map.site()->lapOrder() != LapOrder::Any)
        putLapsInOrder();
}

void SiteRoadmap::putLapsInOrder()
{
    const bool lapsComeLast = m_map.site()->lapOrder() == LapOrder::Last;
    std::vector<std::uint8_t> phases(vertexCount());
    for (Place place = m_firstSweep; place < vertexCount(); ++place)
        phases[place] = sweepOf(place).isLap == lapsComeLast ? 1 : 0;
    setPhases(std::move(phases));
}

void SiteRoadmap::addWorkedLine(const Polyline& line, std::array<double, 2> runUps)
{
    for (int i = 1; m_map.vehicle().liftsTool() && i < sizeOf(line); ++i) {
        const auto [from, to] = std::pair(line[i - 1], line[i]);
        const auto [before, after] = std::pair(i == 1 ? runUps[0] : 0, i + 1 == sizeOf(line) ? runUps[1] : 0);
        m_workedLines[{from.x, from.y, to.x, to.y}] = {before, after};
        if (!isOneWay())
            m_workedLines[{to.x, to.y, from.x, from.y}] = {after, before};
    }
}

std::optional<std::array<double, 2>> SiteRoadmap::runUpsBetween(Position from, Position to) const
{
    const auto found = m_workedLines.find({from.x, from.y, to.x, to.y});
    return found != m_workedLines.end() ? std::optional(found->second) : std::nullopt;
}

Leg SiteRoadmap::legOutOf(Place place) const
{
    return siteLeg(weight(place) / 2, turnsOf(place) / 2);
}

Position SiteRoadmap::headingInto(Place place) const
{
    const Polyline& line = sweepOf(place).line;
    if (const SharedDeparture& departure = m_entries[place].departure)
        return departure->hasHeading() ? -1 * departure->poses().front().facing() : Position();
    if (place < m_firstSweep)
        return {};
    return place % 2 == 0 ? line[1] - line[0] : line[line.size() - 2] - line.back();
}

std::optional<Polyline> SiteRoadmap::driveBetween(Place from, Place to, double limit,
                                                  SiteRouter& router) const
{
    // A drive is always found in the same direction, so that it is the same whichever way it is driven.
    const Terminal& exit = m_entries[reversed(driven(from))];
    const Terminal& entry = m_entries[driven(to)];
    if (from / 2 < to / 2)
        return router.find(exit, entry, limit);
    auto drive = router.find(entry, exit, limit);
    if (drive)
        std::reverse(drive->begin(), drive->end());
    return drive;
}

std::optional<Leg> SiteRoadmap::findLeg(Place from, Place to, double limit, SiteRouter& router) const
{
    if (router.poseRouter() == nullptr)
        return searchLeg(from, to, limit, router);
    // This comes first, so that the answer does not depend on what other threads have asked.
    if (!router.poseRouter()->mayBeWithin(*m_entries[reversed(driven(from))].departure,
                                          *m_entries[driven(to)].departure,
                                          limit - (weight(from) + weight(to)) / 2))
        return std::nullopt;
    return m_steeredLegs.between(from, to, [&] { return searchLeg(from, to, kInfinity, router); });
}

std::optional<Leg> SiteRoadmap::searchLeg(Place from, Place to, double limit, SiteRouter& router) const
{
    const double halves = (weight(from) + weight(to)) / 2;
    const auto drive = driveBetween(from, to, limit - halves, router);
    if (!drive)
        return std::nullopt;
    const Position leaving = -1 * headingInto(reversed(driven(from)));
    return siteLeg(halves + m_costs.weightOf(*drive, leaving),
                   (turnsOf(from) + turnsOf(to)) / 2 +
                       m_costs.turnsAlong(*drive, leaving, headingInto(driven(to))));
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
        if (driven(place) % 2 == 0)
            line.insert(line.end(), sweep.begin() + 1, sweep.end());
        else
            line.insert(line.end(), sweep.rbegin() + 1, sweep.rend());
    }
    return line;
}

Polyline SiteRoadmap::lineToParking(const std::vector<Place>& places, int robot, SiteRouter& router) const
{
    Polyline line = lineThrough(places, router);
    const Terminal& exit = m_entries[reversed(driven(places.back()))];
    const Position parking = m_map.frame->toLocal(m_map.robots[robot].parking.value());
    auto drive = router.find(exit, m_links.arrivalAt(parking));
    if (!drive && m_map.machine().hasHeading)
        throw InputError(fmt::format(
            "robot {} has no room to turn onto its place beside the dock that it shares; move the "
            "dock into the open, or give each robot its own",
            robot));
    if (!drive) {
        // The straight way there from the dock is always clear.
        drive = router.find(exit, m_entries[dockOf(robot)]).value();
        drive->push_back(parking);
    }
    line.insert(line.end(), drive->begin() + 1, drive->end());
    return line;
}

} // namespace canopy
