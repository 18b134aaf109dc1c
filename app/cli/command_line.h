#pragma once

#include "app/cli/commands.h"

namespace canopy::cli {

/// Parses the arguments and runs their command. `--help` and `--version` print and return `Done`.
/// Bad usage is an `InputError`.
ExitStatus runCommandLine(int argc, const char* const* argv, Report& report);

} // namespace canopy::cli
