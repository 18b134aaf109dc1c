#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// What a user should know of how a plan's robots work together: which stay parked, how they share a dock,
/// and whether a timetable would be clearly faster.
Messages teamNotes(const Plan& plan);

} // namespace canopy
