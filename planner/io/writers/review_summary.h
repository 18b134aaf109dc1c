#pragma once

#include "planner/review/vehicle_fit.h"

namespace canopy {

/// Lines for people, each a label and a value. A line that goes on from the one before has no label.
using SummaryLines = std::vector<std::pair<std::string, std::string>>;

/// The coverage, the time and the farthest stray, and then a line for each track.
SummaryLines reviewSummary(const Plan& plan, const Review& review);
/// The settings that a fit has changed, and how well it explains the tracks.
SummaryLines fitSummary(const Plan& plan, const VehicleFit& fit);

} // namespace canopy
