#pragma once

#include "planner/search/tours/teams.h"
#include "planner/search/tours/tours.h"

namespace canopy {

/// A team's routes on a grid as itineraries. Each sub-cell that no robot outside the team covers becomes a
/// stop of one robot that passes it, chosen at random.
std::vector<Itinerary> itinerariesOf(const GridProblem& problem, const Team& team, Random& random);

/// The routes that drive the itineraries, by shortest legs.
GridRoutes routesOf(const GridProblem& problem, const std::vector<Itinerary>& itineraries, Router& router);

} // namespace canopy
