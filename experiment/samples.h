#pragma once

#include "experiment/experiment.h"
#include "experiment/run_record.h"

namespace canopy {

/// Indices of runs.
using RunGroup = std::vector<int>;
/// Groups under their names, in the order in which each first occurs.
using RunGroups = std::vector<std::pair<std::string, RunGroup>>;

/// One figure of some runs that are done.
struct Sample {
    std::vector<double> values; ///< In rising order.
    int failed = 0;

    /// A run that failed counts as the worst, so there is none if half of them did.
    std::optional<double> median() const;
};

/// An experiment with its records, for tables and plots. The experiment must outlive it.
class Findings {
public:
    /// It adds two figures to each record, which depend on the other runs of its job. "best_gap_percent" is
    /// to the best bound that any has on a grid. "tau_bound_loss_percent" is how far a reduced model's bound
    /// lies above the whole model's.
    Findings(const Experiment& experiment, RunRecords records);

    const Experiment& experiment() const { return m_experiment; }
    const ExperimentRun& run(int index) const { return m_experiment.runs[index]; }
    const std::optional<RunRecord>& record(int index) const { return m_records[index]; }

    RunGroup all() const;
    RunGroups grouped(const RunGroup& runs,
                      const std::function<std::string(const ExperimentRun&)>& nameOf) const;
    Sample sample(const RunGroup& runs, const std::string& key) const;
    bool hasAny(const std::string& key) const { return !sample(all(), key).values.empty(); }
    /// The highest lower bound of runs of one job, if that is a grid.
    std::optional<double> boundOn(const RunGroup& job) const;

private:
    const Experiment& m_experiment;
    RunRecords m_records;
};

} // namespace canopy
