#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// For an export whose speeds or altitudes are not the plan's: a note that names the sorties which then
/// outlast their batteries, if any do. `speedFactor` is how much faster than planned it goes.
std::optional<Message> batteryNote(const Plan& plan, double speedFactor, const ExportOptions& options);

} // namespace canopy
