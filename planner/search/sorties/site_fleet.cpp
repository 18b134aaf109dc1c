#include "planner/search/sorties/site_fleet.h"

#include "planner/base/errors.h"
#include "planner/model/site/flight_heights.h"
#include "planner/model/site/tank.h"
#include "planner/model/sorties.h"
#include "planner/search/sorties/insertion.h"
#include "planner/search/tours/schedules.h"
#include "planner/site/path.h"

#include <fmt/format.h>

namespace canopy {

SiteFleet::SiteFleet(const Problem& problem, const SiteRoadmap& site, int chains)
    : Fleet(problem), m_site(site), m_navigation(chains)
{
    for (int index = 0; index < site.robotCount(); ++index)
        if (const Position dock = problem.map().dockOf(robot(index));
            site.regionOf(site.dockOf(index)) != site.regionOf(SiteRoadmap::startOf(index)))
            throw InputError(
                fmt::format("robots[{}]: it cannot get to its dock at {:g},{:g} m", index, dock.x, dock.y));
    const double perTank = metresPerTank(problem.map());
    for (Place place = site.firstSweep(); place < site.vertexCount(); place += 2)
        if (site.sweepOf(place).workedLength() > perTank)
            throw InputError(
                fmt::format("a tank lasts for only {:.3g} m at this rate; check ⟨tank⟩ and ⟨rate⟩", perTank));
    for (int index = 0; index < site.robotCount(); ++index) {
        constexpr double kLargestShareOfCharge = 0.5;
        constexpr double kTurnsIntoSortie = 2;
        const Position start = site.entryOf(SiteRoadmap::startOf(index));
        const Polyline round = site.links().docksInUse().roundFrom(start);
        const double time = costs().time(index, costs().slowGround().weightOf(round),
                                         costs().turnsAlong(round) + kTurnsIntoSortie);
        const bool drivesIt =
            round.size() > 1 && time < kLargestShareOfCharge * robot(index).firstEndurance();
        m_rounds.emplace_back(drivesIt ? round : Polyline{start}, drivesIt ? time : 0);
    }
}

double SiteFleet::timeBesideLegs(int robot, bool isFirstSortie) const
{
    // The search ends each sortie at the dock, and the last one then goes to the parking place instead.
    const Robot& settings = this->robot(robot);
    const Map& map = problem().map();
    return costs().driving(robot, distance(map.dockOf(settings), map.endOf(settings))) +
           (isFirstSortie ? m_rounds[robot].second : 0) + climbTime(robot);
}

double SiteFleet::climbTime(int robot) const
{
    constexpr double kLargestShareOfBattery = 0.07;
    const Robot& settings = this->robot(robot);
    return m_climbs && !settings.charge ? std::min(transitTime(problem().map().vehicle(), robot),
                                                   kLargestShareOfBattery * settings.endurance)
                                        : 0;
}

std::pair<double, double> SiteFleet::timesRoundLegs(int robot, bool isFirstSortie) const
{
    const auto [settingOut, stopping] = costs().endsOfSortie(robot, isFirstSortie);
    return {settingOut + (isFirstSortie ? m_rounds[robot].second : 0) + climbTime(robot) / 2,
            stopping + climbTime(robot) / 2};
}

Sorties SiteFleet::earlierSorties() const
{
    Sorties sorties;
    for (int robot = 0; robot < m_site.robotCount(); ++robot)
        sorties.push_back({robot, {SiteRoadmap::startOf(robot)}});
    std::vector<Place> unowned;
    for (Place place = m_site.firstSweep(); place < roadmap().vertexCount(); place += 2) {
        const int robot = m_site.sweepOf(place).earlierRobot;
        const bool keeps =
            robot >= 0 && robot < m_site.robotCount() && areJoined(place, SiteRoadmap::startOf(robot));
        (keeps ? sorties[robot].stops : unowned).push_back(place);
    }
    insertWhereNearest(*this, sorties, unowned);
    return sorties;
}

double SiteFleet::remoteness(Place place) const
{
    double least = kInfinity;
    for (Place base = 0; base < m_site.firstSweep(); base += 2)
        least = std::min({least, roadmap().leastLength(base, place), roadmap().leastLength(place, base)});
    return least;
}

std::string SiteFleet::describe(Place place) const
{
    const Position at = problem().map().frame->fromLocal(m_site.entryOf(place));
    return fmt::format("the floor at {:.2f},{:.2f} m", at.x, at.y);
}

TourSchedule SiteFleet::randomSchedule(double coverageTime, Random& random) const
{
    TourSchedule schedule =
        randomSiteSchedule(heatForTurns(costs(), m_site), coverageTime / stepTime(costs(), m_site), random);
    schedule.neighbours = m_neighbours;
    schedule.borderFactor = m_borderFactor;
    return schedule;
}

Routes SiteFleet::drive(const Sorties& sorties, int chain)
{
    SiteRoutes routes;
    forEachRobot(sorties, [&](int robot, std::span<const Itinerary> own) {
        std::vector<Polyline> lines;
        const Robot& settings = this->robot(robot);
        for (const Itinerary& sortie : own)
            lines.push_back(&sortie == &own.back() && settings.returns && settings.parking
                                ? m_site.lineToParking(sortie.stops, robot, navigation(chain).router)
                                : m_site.lineThrough(sortie.places(), navigation(chain).router));
        const Polyline& round = m_rounds[robot].first;
        lines.front().insert(lines.front().begin(), round.begin(), round.end() - 1);
        routes.push_back(routeAlong(m_site, robot, lines));
        // A robot that starts elsewhere sweeps round its dock last, if its battery allows.
        const Polyline last = m_site.links().docksInUse().roundFrom(m_site.entryOf(m_site.dockOf(robot)));
        if (last.size() == 1 || last.front() == round.front() || !settings.endsOnDock())
            return;
        lines.back().insert(lines.back().end(), last.begin() + 1, last.end());
        SiteRoute longer = routeAlong(m_site, robot, lines);
        if (const Sortie sortie = sortiesOf(longer.trajectory, settings).back();
            sortie.duration() < usableShare() * sortie.endurance)
            routes.back() = std::move(longer);
    });
    return routes;
}

} // namespace canopy
