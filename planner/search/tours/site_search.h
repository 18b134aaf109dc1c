#pragma once

#include "planner/search/common/pool.h"
#include "planner/search/common/rounds.h"
#include "planner/search/tours/tour_annealer.h"
#include "planner/site/site_roadmap.h"

namespace canopy {

/// What each chain of runs on a site keeps from run to run.
struct SiteNavigation {
    explicit SiteNavigation(const SiteRoadmap& site) : router(site.links()), legs(site, router) {}

    SiteRouter router;
    LegCache legs;
};

/// Shares out a site's sweeps among its robots and orders them, to make the slowest robot as fast as it can.
class SiteSearch {
public:
    /// Each robot's line in local metres, from its start and back.
    using Lines = std::vector<Polyline>;

    /// Finds the first tours, over each robot's own sweeps if there are `owners`. Throws `Interrupted` if the
    /// deadline passes before that.
    SiteSearch(const SiteRoadmap& site, const CostModel& costs, const SearchSettings& settings,
               const Deadline& deadline, const Owners* owners = nullptr);

    /// Forgets all tours, and finds first ones for another division.
    void startFrom(const Owners& owners, const Deadline& deadline);
    /// The same, but the tours so far are kept as rivals, which half of the threads go on with at first.
    /// Where corridors are best shared lengthwise, tours that were cut from one long tour can beat any
    /// division.
    void challengeWith(const Owners& owners, const Deadline& deadline);
    /// From now on robots trade sweeps only along their borders, and each one's ground stays connected.
    void keepGroundsTogether(const SweepNeighbours& neighbours, double borderFactor = 1)
    {
        m_neighbours = &neighbours;
        m_borderFactor = borderFactor;
    }
    /// Anneals each robot's tour by itself, several at a time.
    void improveEachTour(const Effort& effort);

    const std::vector<Itinerary>& best() const { return m_pool.best().solution; }
    Lines bestLines();
    /// Hands the legs that each chain has found to another search.
    std::vector<std::optional<SiteNavigation>> takeNavigation()
    {
        return std::exchange(m_navigation, std::vector<std::optional<SiteNavigation>>(m_navigation.size()));
    }
    /// Anneals, and calls `improved` after each round that has found better tours. It ends early at the
    /// target.
    void run(const Effort& effort, const std::function<void()>& improved);

private:
    using Solutions = Pool<std::vector<Itinerary>>;

    /// Each thread makes whole runs of its own, from the best few tours so far.
    void runSideBySide(const Effort& effort, const std::function<void()>& improved);
    /// One run, in slices. In each slice each thread takes a band of neighbours.
    void runInBands(Effort effort, int bands, const std::function<void()>& improved);
    /// Calls `work(robot, chain)` for each robot, on several threads.
    void forEachRobot(bool isCounted, const std::function<void(int, int)>& work) const;
    TourSchedule scheduleFor(double time, Random& random) const;
    void collect(Solutions::Member found, const std::function<void()>& improved);
    std::vector<double> timesOf(const std::vector<Itinerary>& itineraries, int chain);
    SiteNavigation& navigation(int chain);
    Solutions::Member priced(std::vector<Itinerary> itineraries, int chain);

    const SiteRoadmap& m_site;
    const CostModel& m_costs;
    SearchSettings m_settings;
    Random m_random;
    const SweepNeighbours* m_neighbours = nullptr;
    double m_borderFactor = 1;
    std::vector<std::optional<SiteNavigation>> m_navigation;
    Solutions m_pool{true};
    std::optional<Solutions> m_rivals;
};

} // namespace canopy
