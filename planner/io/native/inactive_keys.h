#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// Notes on keys that mean something from version 2 of the formats on, and stand in a version 1 file. There
/// they are kept like any unknown key, and have no effect.
std::vector<std::string> inactiveKeyNotes(const Map& map);
std::vector<std::string> inactiveKeyNotes(const Plan& plan);

} // namespace canopy
