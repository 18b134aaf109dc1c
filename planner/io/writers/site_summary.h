#pragma once

#include "planner/model/measures.h"
#include "planner/model/site/floor.h"

namespace canopy {

/// Such as "42.5 s", "12 min 10 s" or "1 h 02 min 10 s".
std::string durationText(double seconds);
/// Such as "skid-steer, margin 0.2 m, overlap 10%".
std::string vehicleText(const Vehicle& vehicle);
/// If robots cannot sweep much of a site's ground, a sentence that says how much, why, and what helps. It
/// belongs before any other figure. It may take several times as long as the floor did.
std::optional<Message> lostGroundWarning(const Map& site, const Floor& floor, const Deadline& deadline = {});
/// The same for a grid.
std::optional<Message> lostGroundWarning(const Map& grid, int unreachableSubcells);

/// For a vehicle that steers: if its layout was hurried, or much ground has no room for a turn.
Messages steeringWarnings(const Plan& plan, const SiteMeasures& measures);

/// The floor that a plan leaves out, as an area and its cause for each kind that there is.
std::vector<std::string> leftOutFloor(const SiteMeasures& site);

/// How early or late the robots of a plan without conflicts may be; see `driftBorne`.
std::string driftText(double percent);
/// For a site that a tree cover divided: how long the first tours of the warm start took, what CBC's division
/// gained on those, and what better tours then did. Empty for any other plan.
std::string gainsText(const Plan& plan);

} // namespace canopy
