#pragma once

#include "job/settings.h"

#include <QDir>

namespace canopy {

/// Texts by key, in the order in which they were given. A repeatable setting may come several times.
using Given = std::vector<std::pair<std::string, std::string>>;

/// One method on one map, with one value of each setting and one seed.
struct ExperimentRun {
    std::string map;    ///< Its name in tables.
    std::string method; ///< Likewise: one of Canopy's, or the name that the file gives.
    std::uint64_t seed = 0;
    QString mapFile{};
    Given settings{};
    Given ownValues{}; ///< Those that are no settings, for an outside command's placeholders.
    Given swept{};     ///< Those of both that tell it from other runs, and so get a column.
    /// Of those, as in " team-size=3": the ones that change the job, and the ones that change the method.
    std::string conditions{};
    std::string parameters{};
    QStringList command{}; ///< For an outside planner: its command, or else a file with its routes.
    QString routes{};
    std::string published{}; ///< The figure that the authors report for it.
    std::string id{};        ///< For the names of its files. It changes with its map and its settings.

    /// Runs of one job can be compared, and those of one variant differ only in their seeds.
    std::string job() const { return map + conditions; }
    std::string variant() const { return method + parameters; }
    bool isOutside() const { return !command.isEmpty() || !routes.isEmpty(); }
};

/// Maps × methods × parameters × seeds. docs/experiments.md describes its file.
struct Experiment {
    QString file;
    std::string title{};
    std::string about{};
    std::string measure = "coverage_time"; ///< The figure of its first table, and of what was published.
    std::vector<ExperimentRun> runs{};
    std::vector<std::string> sweptKeys{};
    /// By method and figure: the means over all maps that the authors report.
    std::map<std::string, std::map<std::string, std::string>> publishedMeans{};
    Messages notes{};

    QDir folder() const { return QFileInfo(file).absoluteDir(); }
    /// With the names of files counted from its folder.
    Settings settingsOf(const ExperimentRun& run) const;
    /// Those of outside planners, each once.
    std::vector<QStringList> commands() const;
};

/// What a user says beside the file.
struct ExperimentOverrides {
    QString mapFolder{}; ///< In place of the file's own.
    Given settings{};    ///< For every run.
};

/// It runs nothing. Throws `InputError`, naming the file and the line.
Experiment readExperiment(const QString& path, const ExperimentOverrides& overrides = {});

} // namespace canopy
