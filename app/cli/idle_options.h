#pragma once

#include "app/cli/commands.h"

namespace canopy::cli {

/// A note for each option that was given, and that none of these methods takes any notice of.
Messages idleOptionNotes(const Arguments& arguments, const std::vector<Method>& methods);

} // namespace canopy::cli
