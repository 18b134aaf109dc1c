#pragma once

#include "canopy/plan.h"
#include "canopy/settings.h"

#include <functional>
#include <stop_token>

/// Each of these may throw `InputError`, `NoPlanError` or `WriteError`. Several can run at once.
namespace canopy::api {

/// Such as "2.0.0".
std::string version();

/// From a file in any format that Canopy reads. The settings may be those for solving too.
Job load(const std::filesystem::path& path, const Settings& settings = {});
/// The setting "robot" puts a robot on a cell, as in `{"robot", "0,0"}`.
Job loadGrid(const Grid& grid, const Settings& settings = {});

struct Progress {
    double seconds = 0;
    std::string stage;
    std::optional<double> coverageTime; ///< Of the best plan so far.
    double lowerBound = 0;
};

struct Watch {
    /// It is called at each new stage, plan or bound. If it throws, the solve ends and passes that on.
    std::function<void(const Progress&)> progress{};
    /// A request ends the solve with its best plan so far.
    std::stop_token stop{};
};

/// The settings add to the job's own, or replace them.
Plan solve(const Job& job, const Settings& settings = {}, const Watch& watch = {});
/// The same from a plan for the job's map. The result is never slower than that.
Plan solveFrom(const Job& job, const Plan& start, const Settings& settings = {}, const Watch& watch = {});
/// Plans what is left of a plan. The settings say what has happened, as in `{{"at", "5min"}, {"lose", 1}}`.
Plan replan(const Plan& plan, const Settings& settings, const Watch& watch = {});

/// Reads a plan file, whether or not the plan is valid.
Plan openPlan(const std::filesystem::path& path);
/// The first rule that a plan breaks, if any.
std::optional<Message> check(const Plan& plan);

/// Times and judges routes that were made elsewhere, in a file or as its text: the "csv" export, or JSON.
/// Throws `NoPlanError`, with the place, if they break a rule.
Plan scoreFile(const Job& job, const std::filesystem::path& routes, const Settings& settings = {});
Plan scoreText(const Job& job, const std::string& routes, const Settings& settings = {});

struct Experiment {
    std::filesystem::path file;
    std::filesystem::path mapFolder{}; ///< If the maps are not beside the file.
    Settings settings{};               ///< For solving. They hold for every run, whatever the file says.
    int jobs = 1;                      ///< How many runs share this machine, each on cores of its own.
    std::optional<int> only{};         ///< The one run to do, from 0.
};

int countRuns(const Experiment& experiment);
/// Does the runs that the folder lacks, and so runs any commands that the file names. Returns whether it
/// wrote the report, which after one run alone it does only if that was the last. `Progress::stage` names
/// each run that is done.
bool runExperiment(const Experiment& experiment, const std::filesystem::path& folder,
                   const Watch& watch = {});

struct Exported {
    std::vector<std::filesystem::path> files;
    std::vector<Message> messages;
};

/// The formats are those of the command line, such as "wpl". For one with a file per robot, the path is a
/// folder.
Exported exportPlan(const Plan& plan, const std::string& format, const std::filesystem::path& path,
                    const Settings& settings = {});

} // namespace canopy::api
