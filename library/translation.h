#pragma once

#include "canopy/operations.h"
#include "job/job.h"
#include "job/summary.h"
#include "planner/base/errors.h"

#include <mutex>

namespace canopy {

struct api::Job::Data {
    canopy::Job job;
    api::Settings given;
};

struct api::Plan::Data {
    canopy::Plan plan;
    Messages notes{}; ///< Of its job.
    bool isKnownValid = false;
    QStringList inputs{};
    std::optional<double> leftToCover{};
    mutable std::mutex summaryMutex{};
    mutable std::optional<Summary> summary{};

    /// Throws unless it is.
    const canopy::Plan& validPlan() const;
};

std::string quotedSetting(std::string_view key, std::string_view value);
api::Message translated(const Message& message);
std::vector<api::Message> translated(const Messages& messages);
/// Some settings, after more have been given to an operation.
Settings withGiven(Settings settings, unsigned uses, const api::Settings& given);

inline QString textOfPath(const std::filesystem::path& path)
{
    return QString::fromStdString(path.string());
}

/// Does some work, and throws the interface's errors in place of the planner's.
auto translatingErrors(const auto& work)
{
    try {
        return work();
    } catch (const InputError& error) {
        throw api::InputError(translated(error.message()));
    } catch (const NoPlanError& error) {
        throw api::NoPlanError(translated(error.message()));
    } catch (const WriteError& error) {
        throw api::WriteError(translated(error.message()));
    }
}

} // namespace canopy
