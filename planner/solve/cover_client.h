#pragma once

#include "planner/mip_windows/window.h"
#include "planner/search/common/effort.h"

namespace canopy {

/// What the paper's methods need from a kind of map, beyond its `CoverProblem`.
class CoverClient {
public:
    virtual ~CoverClient() = default;

    /// A lower bound on τ in every model. It is asked for once, when the models are known.
    virtual double leastTau() = 0;
    /// What each robot covers in the plan that the run starts from. It may be empty.
    virtual VertexSets setsOfStart() = 0;
    /// Looks for a warm start by local search, within the residual graphs if there are any. `model` tells the
    /// models apart, so that a second call for one can go on where the first ended.
    virtual void searchForCover(int model, const VertexSets* residuals, const Effort& effort,
                                const std::function<void(const VertexSets&)>& found) = 0;
    virtual void windowChosen(const Window& window) = 0;
    /// Hears of each cover that is found. Returns whether the plan is now to come from this one.
    virtual bool take(const TreeCover& cover) = 0;
};

} // namespace canopy
