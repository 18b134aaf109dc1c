#pragma once

#include "planner/model/plan.h"
#include "planner/model/problem.h"
#include "planner/solve/options.h"

#include <stop_token>

namespace canopy {

/// Hears of a solve as it goes, on the thread that called `solve`.
class Observer {
public:
    virtual ~Observer() = default;

    virtual void stageStarted(const std::string& /*stage*/) {}
    /// Each plan is valid, and better than the one before. None is collision-free before the scheduling
    /// stage.
    virtual void planImproved(const SharedPlan& /*plan*/) {}
    /// A bound on the coverage time of every valid plan. It drops to 0 if it turns out to be false.
    virtual void lowerBoundRaised(double /*bound*/) {}
    /// CBC turns to a model. The reduction determines its inferior graphs.
    virtual void modelChosen(const std::optional<Reduction>& /*reduction*/) {}
    /// CBC turns to a window of that model: these cells, for these robots. Where it solves several at once,
    /// this is one of them.
    virtual void windowChosen(const std::vector<int>& /*robots*/, const std::vector<Cell>& /*cells*/) {}
    /// On a site: there is a lighter tree cover of its pieces. A plan for it may come only later.
    virtual void divisionChanged(const std::shared_ptr<const Division>& /*division*/) {}
    /// The smallest τ found in that model (infinite before the first), and the bound on τ there.
    virtual void tauChanged(double /*tau*/, double /*bound*/) {}
};

/// Plans a problem. A stop request or the time limit ends it with the best plan so far. So does an error
/// once there is a plan, which then carries it in `Plan::error`.
/// Throws `InputError` for bad options or a model too large for CBC, and `NoPlanError` if it has no plan by
/// then.
Plan solve(const Problem& problem, const Options& options, Observer& observer,
           const std::stop_token& stop = {});
Plan solve(const Problem& problem, const Options& options);

} // namespace canopy
