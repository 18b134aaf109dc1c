#pragma once

#include "planner/search/tours/annealing.h"

namespace canopy {

/// Each run draws its own settings, since no one choice suits every map. `heat` is from `heatForTurns`.
TourSchedule randomGridSchedule(const GridRoadmap& grid, double heat, Random& random);
/// `coverageSteps` is the coverage time in steps, the unit of the annealer.
TourSchedule randomSiteSchedule(double heat, double coverageSteps, Random& random);

} // namespace canopy
