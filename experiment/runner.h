#pragma once

#include "experiment/results_folder.h"
#include "job/job.h"

namespace canopy {

struct RunOutcome {
    RunRecord record;
    SharedPlan plan{}; ///< For routes with a fault, it serves only to be drawn.
    std::optional<Position> fault{};
};

/// Does an experiment's runs, and keeps each in a folder. Any threads may share it.
class ExperimentRunner {
public:
    /// So many `jobs` share this machine's cores. Throws `WriteError`.
    ExperimentRunner(Experiment experiment, const QString& folder, int jobs = 1);

    const Experiment& experiment() const { return m_experiment; }
    const ResultsFolder& folder() const { return m_folder; }
    RunRecords records() const;
    bool isComplete() const;
    /// Those of these runs that failed are then done again.
    void forgetFailed(const std::vector<int>& runs) const;

    /// Does a run. Nothing if it is done already, or another process is doing it. One that is stopped is not
    /// kept. Throws `Interrupted` if it is stopped without a plan, `WriteError`, and `InputError` if an
    /// outside command cannot be started.
    std::optional<RunOutcome> perform(int index, Observer& observer, const std::stop_token& stop) const;
    /// The same for many, several at a time. `done` hears of each that was kept, on any thread, one at a
    /// time.
    void performEach(const std::vector<int>& runs, const std::stop_token& stop,
                     const std::function<void(int, const RunRecord&)>& done) const;
    /// The map of a run, with its settings.
    Job jobOf(const ExperimentRun& run) const;

private:
    /// Adds the files that it depends on to `inputs`.
    RunOutcome outcomeOf(const ExperimentRun& run, int threads, Observer& observer,
                         const std::stop_token& stop, QStringList& inputs) const;
    RunOutcome outsideOutcomeOf(const ExperimentRun& run, Job job, const std::stop_token& stop,
                                QStringList& inputs) const;

    Experiment m_experiment;
    ResultsFolder m_folder;
    int m_jobs;
    int m_threads;
    std::string m_machine;
    mutable std::mutex m_mutex;
    /// Runs on one map follow each other, so the last that was read is kept, with what it was read from.
    mutable std::pair<std::string, std::shared_ptr<const Job>> m_lastJob;
};

} // namespace canopy
