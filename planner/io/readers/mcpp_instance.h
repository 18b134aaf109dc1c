#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// An instance of LS-MCPP: YAML that names a Moving AI grid, lists the starts, and says how the weights of
/// the steps are drawn. `gridText` gives the grid of a name.
Imported parseMcppInstance(std::string_view text, const std::function<std::string(const QString&)>& gridText);
Imported readMcppInstance(const QString& path, const ImportOptions& options);

} // namespace canopy
