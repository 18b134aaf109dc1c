#pragma once

#include "planner/model/given_route.h"
#include "planner/model/validation.h"
#include "planner/solve/options.h"

namespace canopy {

/// The verdict on routes that were made elsewhere.
struct Score {
    /// With a fault, it has only as much of each route as can be driven, and serves only to be drawn.
    Plan plan;
    Fault fault{};
};

/// Times routes by Canopy's own cost model and judges them. A robot never does a thing sooner than it can,
/// nor leaves a place sooner than its route says. Of the options, only the turn time and staying apart count.
Score scoreRoutes(const Problem& problem, const GivenRoutes& routes, const Options& options);
/// The same for the routes of a plan, whose own map plays no part.
Score scoreRoutes(const Problem& problem, const Plan& plan, const Options& options);

} // namespace canopy
