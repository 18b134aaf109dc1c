#pragma once

#include "planner/mip_windows/window.h"
#include "planner/search/common/rounds.h"

#include <functional>

namespace canopy {

/// Lowers a cover's τ by having CBC solve one window of the model after another, several at a time. The
/// windows grow as their gains dry up. Nothing that it finds is a bound.
class WindowSearch {
public:
    struct Listener {
        std::function<void(const Window&)> solving;
        /// τ has fallen, or no cover so far had a lighter heaviest set.
        std::function<void(const TreeCover&)> improved;
    };

    /// The problem must outlive it.
    WindowSearch(const CoverProblem& problem, const VertexSets* residuals, const TreeCover& start,
                 const SearchSettings& settings);

    double tau() const { return m_cover.tau(); }
    /// It ends early once τ is down to `target`, or if even the largest windows have long gained nothing.
    /// The moves that it makes are taken out of the effort.
    void run(Effort& effort, double target, const Listener& listener);

private:
    struct Job {
        Window window;
        int grain;
        double unit;
        LoadCost cost;
        Random random;
        std::vector<SetChange> changes{};
    };

    Job nextJob();
    void solve(Job& job, const Deadline& deadline) const;
    bool hasDriedUp() const;

    WorkingCover m_cover;
    int m_threads;
    Random m_random;
    double m_lightestHeaviestSet = kInfinity;
    int m_solved = 0;
    int m_solvedAtLastGain = 0;
};

} // namespace canopy
