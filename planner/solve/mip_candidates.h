#pragma once

#include "planner/mip/cbc_solver.h"
#include "planner/mip_windows/window_search.h"
#include "planner/removal/removal.h"
#include "planner/solve/run.h"

namespace canopy {

/// As a factor on τ.
inline constexpr double kCloseToLeader = 1.15;

/// One model, and what is known of it so far.
struct Candidate {
    std::optional<Reduction> reduction;
    VertexSets residuals;
    MipReport report;
    TreeCover lightest{}; ///< The cover with the smallest τ.
    bool wasSearched = false;
    std::optional<WindowSearch> windows{};

    /// Nothing for the full model.
    const VertexSets* confinement() const { return reduction ? &residuals : nullptr; }
    bool fitsCbc() const { return report.variables <= kLargestCbcModel; }
    bool isSolved() const { return !lightest.empty() && !clearlyLess(report.bound, report.bestTau); }
};

/// The models that the run's method tries, each wide enough to hold the `start`, which may be empty. Without
/// windows they must fit CBC. Throws `InputError` if none does.
std::vector<Candidate> candidatesFor(Run& run, const CoverProblem& problem, const VertexSets& start,
                                     bool usesWindows);

/// The paper's rule picks the smallest bound. After a short trial, large models have no bound of their
/// own, and the smallest tends to have the lightest cover although it has the least to offer later. So
/// among equal bounds, the largest model that is close to the leader is chosen.
Candidate& mostPromising(std::vector<Candidate>& candidates, bool usesWindows);

} // namespace canopy
