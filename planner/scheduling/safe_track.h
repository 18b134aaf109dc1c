#pragma once

#include "planner/base/deadline.h"
#include "planner/model/cost_model.h"
#include "planner/scheduling/traffic.h"

namespace canopy {

struct SafeTrack {
    SiteRoute route;
    /// The time that is added to a plan's when schedules are compared, for the floor that this route passes
    /// by.
    double penalty = 0;
};

/// A route along the line of a given one that keeps clear of the traffic, by safe-interval path planning.
///
/// The robot may wait, back up along its line, and pull over to one side. As a last resort it drives beside
/// the line for a while, as past a parked robot, which leaves that bit of the line unswept. Nothing if the
/// search finds no way.
std::optional<SafeTrack> safeTrack(const Map& map, const CostModel& costs, int robot,
                                   const Trajectory& planned, std::span<const double> wishes,
                                   const Traffic& traffic, const Deadline& deadline);

} // namespace canopy
