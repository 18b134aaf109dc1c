#pragma once

#include "job/settings.h"
#include "planner/solve/scoring.h"
#include "planner/solve/solve.h"

namespace canopy {

/// What a user asks for. The command line, the window and the library only translate to and from it.
struct Job {
    Map map;             ///< The ground, the robots with their machine, and how to cover it.
    Settings settings{}; ///< How the robots stay apart and how to solve, and how the map came to be.
    Messages notes{};    ///< Decisions that were taken in making it.
    QStringList files{}; ///< Those that it was read from. Errors name the first.
    SharedPlan plan{};   ///< If its file was a plan: that, which has not been checked.
    /// For a replan with new zones: the ground that was left to cover without them.
    std::optional<double> leftToCover{};

    /// Its notes, and one for each setting that has no effect.
    Messages allNotes() const;
};

// These throw `InputError`, `NoPlanError` or `WriteError`.

/// From a file in any format that Canopy reads.
Job loadJob(const QString& path, const Settings& settings);
/// From a grid that was made in memory.
Job loadJob(Map grid, const Settings& settings);
/// The job's map, which is moved out of it and checked.
Problem takeProblem(Job& job);

/// As the planner's `solve`. The plan records the job's settings.
Plan solve(Job job, Observer& observer, const std::stop_token& stop = {});

/// Judges routes that were made elsewhere, as text or in a file: the `csv` export, JSON, or a plan.
Score score(Job job, std::string_view routes);
Score scoreFile(Job job, const QString& path);
/// The error for a score with a fault.
inline Message errorFor(const Score& faulty)
{
    return errorFor(faulty.fault.value(), "the routes are not valid");
}

/// What a program holds of a plan's history, in place of files that `Events` would name.
struct InHand {
    QString planFile{};          ///< For messages.
    const Map* edited = nullptr; ///< The plan's own map after editing. Robots are known by their starts.
    LoggedTracks tracks{};
};
/// What is left of a valid plan after the settings' events. It stays as safe as the plan was.
Job replanJob(const Plan& plan, const Settings& settings, InHand inHand = {});
LoggedTracks readTracks(const Plan& plan, const QStringList& paths, const Settings& settings);

/// For a failure that is Canopy's own fault.
inline Message internalError(const std::string& what)
{
    return {"internal-error", "internal error: " + what, Severity::Error};
}

/// For a plan whose solve had such a failure.
inline Message internalError(const Plan& plan)
{
    return internalError(plan.error + "; the best valid plan was kept");
}

/// Reads a plan file, whether or not the plan is valid.
Plan openPlan(const QString& path);
Plan openValidPlan(const QString& path);
/// The first rule that a plan breaks, if any.
std::optional<Message> check(const Plan& plan);

/// Writes a valid plan in one of `exportFormats`, and never over one of `inputs`.
Export exportPlan(const Plan& plan, std::string_view format, const QString& path, const Settings& settings,
                  const QStringList& inputs = {});
/// Makes sure, before any time is spent on it, that a file can be written and is none of `inputs`.
void checkOutput(const QString& output, const QStringList& inputs);

} // namespace canopy
