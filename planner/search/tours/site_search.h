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

    /// Finds the first tours. Throws `Interrupted` if the deadline passes before that.
    SiteSearch(const SiteRoadmap& site, const CostModel& costs, const SearchSettings& settings,
               const Deadline& deadline);

    const std::vector<Itinerary>& best() const { return m_pool.best().solution; }
    Lines bestLines();
    /// Anneals, and calls `improved` after each round that has found better tours. It ends early at the
    /// target.
    void run(const Effort& effort, const std::function<void()>& improved);

private:
    using Solutions = Pool<std::vector<Itinerary>>;

    SiteNavigation& navigation(int chain);
    Solutions::Member priced(std::vector<Itinerary> itineraries, int chain);

    const SiteRoadmap& m_site;
    const CostModel& m_costs;
    SearchSettings m_settings;
    Random m_random;
    std::vector<std::optional<SiteNavigation>> m_navigation;
    Solutions m_pool{true};
};

} // namespace canopy
