#pragma once

#include "planner/base/random.h"
#include "planner/search/tours/tours.h"

#include <functional>

namespace canopy {

/// Cuts a team into bands that run across the map at a random angle, so that each thread can anneal a group
/// of neighbours. Returns the robots of each band.
std::vector<std::vector<int>> randomBands(const std::vector<Itinerary>& itineraries, int count,
                                          const std::function<Position(Place)>& positionOf, Random& random);

} // namespace canopy
