#pragma once

#include "app/cli/option_kinds.h"

namespace canopy::cli {

/// All the options for reading a map, with a list of the formats for the help.
void addImportOptions(CLI::App& command, ImportOptions& options);
/// Only those that limit where robots drive and work: slow ground, zones and keep-outs.
void addLimitOptions(CLI::App& command, ImportOptions& options);

} // namespace canopy::cli
