#include "planner/search/tours/ordered_laps.h"

namespace canopy {
namespace {

/// In tool widths: a lap counts as this much further away for each lap outside it, so that the outer ones
/// come first.
constexpr double kDistancePerDepth = 3;

std::vector<std::vector<Place>> dealLaps(const SiteRoadmap& site, const CostModel& costs,
                                         const Deadline& deadline)
{
    std::map<int, std::vector<Place>> laps;
    for (Place place = site.firstSweep(); place < site.vertexCount(); place += 2)
        if (site.sweepOf(place).isLap)
            laps[site.sweepOf(place).lap].push_back(place);
    std::vector<std::vector<Place>> dealt;
    for (int robot = 0; robot < site.robotCount(); ++robot)
        dealt.push_back({SiteRoadmap::startOf(robot)});
    std::vector<double> times(dealt.size());
    while (!laps.empty()) {
        deadline.check();
        // When it would be there, the robot, and the piece at which it would join the lap.
        std::tuple<double, int, Place> soonest{kInfinity, 0, laps.begin()->second.front()};
        for (int robot = 0; robot < site.robotCount(); ++robot) {
            const Position here = site.entryOf(site.reversed(dealt[robot].back()));
            for (const auto& [number, pieces] : laps) {
                const double depth =
                    kDistancePerDepth * site.typicalStep() * site.sweepOf(pieces.front()).depth;
                for (const Place piece : pieces)
                    if (site.regionOf(piece) == site.regionOf(dealt[robot].front()))
                        soonest = std::min(
                            soonest,
                            {times[robot] + costs.driving(robot, distance(here, site.entryOf(piece)) + depth),
                             robot, piece});
            }
        }
        const auto [arrives, robot, first] = soonest;
        std::vector<Place> pieces = std::move(laps.extract(site.sweepOf(first).lap).mapped());
        std::rotate(pieces.begin(), std::ranges::find(pieces, first), pieces.end());
        times[robot] = arrives;
        for (const Place piece : pieces) {
            dealt[robot].push_back(piece);
            times[robot] += costs.time(robot, site.weight(piece), site.turnsOf(piece));
        }
    }
    return dealt;
}

std::vector<Place> lanePlacesOf(const SiteRoadmap& site)
{
    std::vector<Place> lanes;
    for (Place place = site.firstSweep(); place < site.vertexCount(); place += 2)
        if (!site.sweepOf(place).isLap)
            lanes.push_back(place);
    return lanes;
}

SiteRoadmap laneRoadmapOf(const Problem& problem, const SiteRoadmap& site,
                          const std::vector<std::vector<Place>>& laps, const std::vector<Place>& lanes,
                          const Deadline& deadline)
{
    SiteRouter router(site.links());
    std::vector<Polyline> openings;
    for (const std::vector<Place>& places : laps)
        openings.push_back(site.lineThrough(places, router));
    std::vector<Sweep> sweeps;
    for (const Place lane : lanes)
        sweeps.push_back(site.sweepOf(lane));
    return {problem, site.links(), sweeps, deadline, 1, openings};
}

} // namespace

OrderedLapSearch::OrderedLapSearch(const Problem& problem, const SiteRoadmap& site,
                                   const SearchSettings& settings, const Deadline& deadline)
    : m_site(site), m_laps(dealLaps(site, problem.costs(), deadline)), m_lanes(lanePlacesOf(site)),
      m_laneRoadmap(laneRoadmapOf(problem, site, m_laps, m_lanes, deadline)),
      m_search(m_laneRoadmap, problem.costs(), settings, deadline)
{
}

std::vector<Itinerary> OrderedLapSearch::best() const
{
    std::vector<Itinerary> tours;
    for (const Itinerary& lanes : m_search.best()) {
        std::vector<Place> stops = m_laps[lanes.robot];
        for (const Place place : std::span(lanes.stops).subspan(1))
            stops.push_back(m_lanes[(place - m_laneRoadmap.firstSweep()) / 2] + place % 2);
        if (m_site.map().site()->pattern.lapOrder == LapOrder::Last) {
            std::reverse(stops.begin() + 1, stops.end());
            for (Place& place : std::span(stops).subspan(1))
                place = m_site.reversed(place);
        }
        tours.push_back({lanes.robot, std::move(stops)});
    }
    return tours;
}

} // namespace canopy
