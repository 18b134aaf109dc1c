#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// Plain text that says which of an export's files to load where, what to set by hand, and what to beware of.
/// The options name an autopilot.
std::string setUpPage(const Export& prepared, const Map& map, const ExportOptions& options);

} // namespace canopy
