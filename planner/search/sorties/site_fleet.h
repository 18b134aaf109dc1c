#pragma once

#include "planner/search/sorties/fleet.h"
#include "planner/search/tours/site_search.h"

namespace canopy {

/// A fleet on a site, where each sweep is a stop.
class SiteFleet final : public Fleet {
public:
    /// Throws `InputError` if a robot cannot get to its dock.
    SiteFleet(const Problem& problem, const SiteRoadmap& site, int chains);

    const SiteRoadmap& roadmap() const override { return m_site; }

    /// Each robot keeps the sweeps that it had in an earlier plan, and the rest are put in where they lie
    /// nearest.
    Sorties earlierSorties() const;

    /// It goes on with the legs that a search has found.
    void takeLegsOf(SiteSearch& search) { m_navigation = search.takeNavigation(); }
    void keepGroundsTogether(const SweepNeighbours& neighbours, double borderFactor = 1)
    {
        m_neighbours = &neighbours;
        m_borderFactor = borderFactor;
    }
    bool keepsGroundsTogether() const override { return m_neighbours != nullptr; }

    Place dockOf(int robot, Place) const override { return m_site.dockOf(robot); }
    bool mustCover(Place place) const override { return place >= m_site.firstSweep(); }
    bool areJoined(Place a, Place b) const override { return m_site.regionOf(a) == m_site.regionOf(b); }
    double workAt(Place place) const override
    {
        return costs().typicalPace() * m_site.sweepOf(place).workedLength();
    }
    double remoteness(Place place) const override;
    std::string describe(Place place) const override;
    TourSchedule randomSchedule(double coverageTime, Random& random) const override;
    LegCache& legs(int chain) override { return navigation(chain).legs; }
    Routes drive(const Sorties& sorties, int chain) override;

    /// Sorties are planned to leave multicopters time to climb to their transit heights.
    void allowForTransitHeights() { m_climbs = true; }
    /// What a sortie takes before its legs begin, and after they end.
    std::pair<double, double> timesRoundLegs(int robot, bool isFirstSortie) const;

private:
    SiteNavigation& navigation(int chain)
    {
        return m_navigation[chain] ? *m_navigation[chain] : m_navigation[chain].emplace(m_site);
    }

    double climbTime(int robot) const;
    double timeBesideLegs(int robot, bool isFirstSortie) const override;

    const SiteRoadmap& m_site;
    /// By robot: what it drives round its start before its first sortie's legs, and how long that takes.
    std::vector<std::pair<Polyline, double>> m_rounds;
    const SweepNeighbours* m_neighbours = nullptr;
    double m_borderFactor = 1;
    bool m_climbs = false;
    std::vector<std::optional<SiteNavigation>> m_navigation;
};

} // namespace canopy
