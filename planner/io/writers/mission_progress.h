#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// Where a mission stopped, as a ground station shows it.
struct ReachedItem {
    int robot;               ///< Its number.
    std::optional<int> part; ///< As in its file's name.
    int item;
};

/// From "ROBOT:ITEM" or "ROBOT:PART:ITEM". Throws `InputError`.
ReachedItem parseReachedItem(const std::string& text);

/// The part of a robot's route that is surely driven once its mission, exported with these options, is on an
/// item: all up to the waypoint before that. Throws `InputError`.
Trajectory drivenBefore(const Plan& plan, const ReachedItem& reached, const ExportOptions& options);

} // namespace canopy
