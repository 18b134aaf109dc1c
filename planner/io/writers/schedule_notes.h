#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// Whether the robots of a vehicle's missions stay apart, at the speed and the altitudes of an export.
Messages scheduleNotes(const Plan& plan, const Trajectories& exported, const ExportOptions& options);

/// Names two robots that would take off from one spot at once, which no altitudes keep apart.
std::optional<Message> sharedLaunchNote(const Plan& plan, const ExportOptions& options);

} // namespace canopy
