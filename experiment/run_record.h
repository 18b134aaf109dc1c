#pragma once

#include "planner/model/measures.h"

namespace canopy {

/// A number that a run reports.
struct RunFigure {
    const char* key; ///< Its column in runs.csv.
    const char* heading;
    const char* meaning;
    int decimals;
};

// clang-format off
inline constexpr std::array<RunFigure, 17> kRunFigures{{
    {"coverage_time", "Time", "Coverage time", 2},
    {"lower_bound", "Bound", "Lower bound on the coverage time", 2},
    {"seconds", "Seconds", "Seconds spent planning", 2},
    {"gap_percent", "Gap %", "The most by which the coverage time can exceed the optimum, in percent", 2},
    {"removed_percent", "Removed %", "Variables of the whole model that the heuristic removed, in percent", 1},
    {"start_time", "Start", "Coverage time of the warm start", 2},
    {"cbc_gain_percent", "CBC gain %", "How much less time CBC's plan takes than the warm start, in percent", 1},
    {"tau", "τ", "τ, the weight of the heaviest tree", 2},
    {"tau_bound", "Bound on τ", "Bound on τ, in the model that the plan came from", 2},
    {"variables", "Variables", "Variables of that model", 0},
    {"overlap_percent", "Overlap %", "Ground that several robots visit, in percent", 1},
    {"turns", "Turns", "Quarter turns", 0},
    {"conflicts", "Conflicts", "How often two robots meet", 0},
    {"floor_covered", "Floor %", "Coverable floor that is swept, in percent", 1},
    {"metres", "Metres", "Metres driven by all robots", 0},
    {"robots", "Robots", "Robots", 0},
    {"threads", "Cores", "Cores that the run had to itself", 0}}};
// clang-format on

/// The figure of a key, which must be one of those.
const RunFigure& runFigure(std::string_view key);

/// What is kept of a run beside its plan, so that a report need not read any.
struct RunRecord {
    std::string error{}; ///< Why it has no plan.
    std::map<std::string, double> figures{};
    std::vector<std::pair<double, double>> improvements{}; ///< Seconds, and the coverage time from then on.
    std::string stage{};
    std::string model{};
    std::string machine{};
    std::string version{};
    /// By their paths from the experiment's folder: the hashes of the files that it depends on.
    std::map<std::string, std::string> inputs{};

    bool hasPlan() const { return error.empty(); }
    /// Nothing if it failed, or the figure does not apply.
    std::optional<double> figure(const std::string& key) const
    {
        return hasPlan() && figures.contains(key) ? std::optional(figures.at(key)) : std::nullopt;
    }
};

/// In the order of an experiment's runs. One that is not done yet has none.
using RunRecords = std::vector<std::optional<RunRecord>>;

RunRecord recordOf(const Plan& plan, const Measures& measures);

std::string recordText(const RunRecord& record);
/// Nothing if the text is no record.
std::optional<RunRecord> parseRecord(std::string_view text);

} // namespace canopy
