#pragma once

#include "planner/search/tours/tours.h"
#include "planner/site/sweep_neighbours.h"

namespace canopy {

/// For each region of a site, one tour over all of its sweeps, from the start of one of its robots. It always
/// goes on to the sweep that it can begin soonest.
std::vector<Itinerary> greedyTours(const SiteRoadmap& site, const CostModel& costs, LegCache& legs,
                                   const Deadline& deadline);

/// The same kind of tour for one robot, over the sweeps that it owns.
Itinerary greedyTour(const SiteRoadmap& site, const CostModel& costs, int robot, const Owners& owners,
                     LegCache& legs, const Deadline& deadline);

/// Cuts each tour of a region into one stretch for each robot of its region, in proportion to their speeds,
/// and returns an itinerary for every robot. Of some random places to cut, it takes those closest to the
/// starts.
std::vector<Itinerary> splitTours(const SiteRoadmap& site, const CostModel& costs,
                                  const std::vector<Itinerary>& tours, LegCache& legs, Random& random);

} // namespace canopy
