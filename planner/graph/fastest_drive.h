#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cost_model.h"
#include "planner/model/grid/grid_roadmap.h"

#include <span>

namespace canopy {

struct TimedDrive {
    Path path;
    double time;
};

/// The fastest drive through some places in order, turns included, unless it takes longer than `limit`. Its
/// first heading is free. A `Router` is far quicker, but it finds each leg alone and by its length, so its
/// drives may turn more. Throws `Interrupted` once the deadline has passed.
std::optional<TimedDrive> fastestDrive(const GridRoadmap& roadmap, const CostModel& costs, int robot,
                                       std::span<const Place> places, double limit,
                                       const Deadline& deadline = {});

/// By place: whether some drive from `from` through it keeps to `limit`, turns included. The drive goes on to
/// `end`, if there is one.
std::vector<bool> placesInRange(const GridRoadmap& roadmap, const CostModel& costs, int robot, Place from,
                                std::optional<Place> end, double limit, const Deadline& deadline = {});

} // namespace canopy
