#pragma once

#include "planner/model/sorties.h"

#include <functional>
#include <span>

namespace canopy {

/// When one sortie may be driven. By default it is a robot's whole route.
struct SortieTiming {
    double standsFrom = -kInfinity; ///< Since when the robot has been on the sortie's first place.
    double charged = 0;
    double leavesAfter = 0;        ///< No sooner than `charged`.
    double staysAtEnd = kInfinity; ///< How long it must be able to stand where it ends.
    bool endsAnywhere = false;     ///< Then it may move on from there, to get out of the way.
    double since = 0;              ///< When its clock was last right; see `Punctuality`.
};

/// Finds a way through the traffic for a sortie, given by its number, with times from the start of the whole
/// plan.
using SortieScheduler = std::function<std::optional<Trajectory>(int, const SortieTiming&)>;

/// Schedules a robot's sorties in turn. Waiting on the way uses the battery, and waiting on the dock does
/// not, so a sortie that becomes too long is tried again later. A robot that shares its dock cannot wait
/// there for long, so it may also put off its start. The last way that was found for each is the one to take.
/// No sortie leaves before its wish, if there are any. Waits never spend the vehicle's battery reserve. False
/// if one finds no way.
bool scheduleSorties(const Map& map, int robot, const std::vector<Sortie>& sorties,
                     const Punctuality& punctuality, std::span<const double> wishes,
                     const SortieScheduler& schedule);

} // namespace canopy
