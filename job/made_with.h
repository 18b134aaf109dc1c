#pragma once

#include "job/settings.h"

namespace canopy {

/// By key: the settings that bear on an operation, and all others that were given.
Json valuesOf(const Settings& settings, Use use = Solving);
/// One of those that is no list, as `Settings::set` takes it.
std::string textOfValue(const Json& value);
/// Notes those values and this version in a plan's `made_with`.
void recordSettings(Plan& plan, const Settings& settings, Use use = Solving);

/// The settings that solve a plan's map again as it was solved. Where `made_with` is absent, as in the files
/// of version 1.0.0, they are what the plan itself shows.
Settings settingsOf(const Plan& plan);
/// Some settings, with those for solving that were given to others.
Settings withGivenAgain(Settings settings, const Settings& others);

} // namespace canopy
