#pragma once

#include "experiment/samples.h"
#include "render/plot.h"

namespace canopy {

/// The median of a figure against whichever of these swept keys a run has, with a curve for each method and
/// mix of other values.
Plot sweepPlot(const Findings& findings, const RunGroup& runs, const std::vector<std::string>& keys,
               const std::string& figure, const QString& label);

/// Each job's objective against time, each map's quality against each swept number, and the gaps over all
/// jobs. Each has a name for its files. Of very many maps, only the first have their own.
std::vector<std::pair<QString, Plot>> plotsOf(const Findings& findings);

} // namespace canopy
