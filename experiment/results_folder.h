#pragma once

#include "experiment/experiment.h"
#include "experiment/run_record.h"

#include <mutex>

namespace canopy {

/// Of its content; empty if it cannot be read.
std::string hashOfFile(const QString& path);

/// Where an experiment's runs are kept. Each has files of its own, which are replaced whole, so threads and
/// processes may share the folder, and be killed at any moment.
class ResultsFolder {
public:
    /// The inputs of runs are named from `home`. Throws `WriteError` if the folder cannot be made.
    ResultsFolder(const QString& path, const QDir& home);

    QString pathOf(const QString& name) const { return m_folder + '/' + name; }
    /// From the folder.
    static QString planNameOf(const ExperimentRun& run)
    {
        return "plans/" + QString::fromStdString(run.id) + ".json";
    }
    /// One of the run's other files, such as ".log".
    QString fileOf(const ExperimentRun& run, const char* ending) const
    {
        return pathOf("runs/" + QString::fromStdString(run.id) + ending);
    }

    /// Nothing if the run is not done, its plan is gone, or a file that it depends on has changed.
    std::optional<RunRecord> recordOf(const ExperimentRun& run) const;
    /// Adds the hashes of its inputs to the record. There is no plan for a run that failed.
    void keep(const ExperimentRun& run, RunRecord& record, const QStringList& inputs, const Plan* plan) const;

private:
    std::string hashOf(const QString& path) const;

    QString m_folder;
    QString m_home;
    mutable std::mutex m_mutex;
    mutable std::map<QString, std::string> m_hashes;
};

} // namespace canopy
