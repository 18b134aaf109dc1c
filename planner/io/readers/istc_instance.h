#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// An instance of MIP-MCPP: a pickled networkx graph of cells, and the starts. Nothing in it is run.
Imported parseIstcInstance(std::string_view bytes);
Imported readIstcInstance(const QString& path, const ImportOptions& options);

} // namespace canopy
