#pragma once

#include "experiment/results_folder.h"

namespace canopy {

/// Writes runs.csv, tables.md, tables.tex, figures/ and report.html, of the runs that are done. Its plots are
/// so many millimetres wide. Throws `WriteError`.
void writeReport(const Experiment& experiment, const RunRecords& records, const ResultsFolder& folder,
                 double width);

} // namespace canopy
