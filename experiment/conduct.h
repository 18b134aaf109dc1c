#pragma once

#include "experiment/runner.h"
#include "render/figure.h"

namespace canopy {

/// How the command line or a library is to run an experiment.
struct Conduct {
    int jobs = 1;
    /// The one run to do, from 0. The count of runs stands for 0 too, so that an array may count from 1.
    std::optional<int> only{};
    bool retriesFailed = false;
    double plotWidth = kColumnWidth;
    /// Hears of each run that has been done.
    std::function<void(int index, const RunRecord&)> done{};
};

struct Conducted {
    int performed = 0; ///< This time.
    /// Of all runs, if there is a report: there is none after one run alone, unless that was the last.
    std::optional<RunRecords> records{};
    Messages notes{};
};

/// Does the runs that are not done yet, and writes the report. It throws as `ExperimentRunner` does, but a
/// stop just ends it.
Conducted conduct(const Experiment& experiment, const QString& folder, const Conduct& how,
                  const std::stop_token& stop);

} // namespace canopy
