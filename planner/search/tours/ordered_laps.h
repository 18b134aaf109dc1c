#pragma once

#include "planner/search/tours/site_search.h"

namespace canopy {

/// Finds tours in which each lap is driven whole, and each robot's laps come before all its lanes, or after
/// them.
///
/// The laps are dealt out first, each to the robot that would be done with it soonest. The search then shares
/// out the lanes among robots that begin where their laps end. A tour with its laps last is one of these,
/// driven backwards.
class OrderedLapSearch {
public:
    /// `site` has all the sweeps, and must outlive this. Throws `Interrupted` if the deadline passes before
    /// there are tours.
    OrderedLapSearch(const Problem& problem, const SiteRoadmap& site, const SearchSettings& settings,
                     const Deadline& deadline);

    /// Closed tours, on the places of `site`.
    std::vector<Itinerary> best() const;
    void run(const Effort& effort, const std::function<void()>& improved) { m_search.run(effort, improved); }

private:
    const SiteRoadmap& m_site;
    std::vector<std::vector<Place>> m_laps; ///< By robot: its start, and its laps in driving order.
    std::vector<Place> m_lanes; ///< The even places of `m_site` that `m_laneRoadmap` has, in order.
    SiteRoadmap m_laneRoadmap;
    SiteSearch m_search;
};

} // namespace canopy
