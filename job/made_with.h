#pragma once

#include "job/settings.h"

namespace canopy {

/// Notes in a plan's `made_with` this version, the settings of its solve, and all others that were given.
void recordSettings(Plan& plan, const Settings& settings);

/// The settings that solve a plan's map again as it was solved. Where `made_with` is absent, as in the files
/// of version 1.0.0, they are what the plan itself shows.
Settings settingsOf(const Plan& plan);

} // namespace canopy
