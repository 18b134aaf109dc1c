#pragma once

#include "planner/model/validation.h"
#include "planner/search/common/rounds.h"
#include "planner/solve/background_bound.h"
#include "planner/solve/solve.h"

#include <functional>

namespace canopy {

/// One solve in progress: its clock, its bound and its best plan, which all stages share.
class Run {
public:
    Run(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop);
    virtual ~Run() = default;

    const Problem& problem() const { return m_problem; }
    const Options& options() const { return m_options; }
    Observer& observer() const { return m_observer; }
    SearchSettings searchSettings() const;

    /// All that the planning stages may spend. Scheduling, where it is asked for, comes after it.
    Effort effort();
    const Deadline& deadline() const { return m_deadline; }
    /// A little after the deadline, for work without which there would be no plan at all.
    /// It does not pass while the run `waitsForFirstPlan`.
    const Deadline& graceDeadline() const { return m_graceDeadline; }
    /// Whether it has no plan yet, and is to go on until it has one. A solve within this one must then do the
    /// same.
    bool waitsForFirstPlan() const { return *m_waitsForFirstPlan; }
    /// If it waits for a first plan and may do better with more time, this gives it twice as much as the last
    /// time, from now.
    bool tryAgain();

    const std::stop_token& stopToken() const { return m_stop; }

    void startStage(std::string stage);
    const std::string& stage() const { return m_stage; }
    /// Runs some work, so that nothing that it found is lost. If its deadline interrupts it, that is its
    /// normal end. If it fails and there is a plan, the error is kept for the user and the solve goes on.
    void attempt(const std::function<void()>& work);
    bool hasFailed() const { return !m_error.empty(); }
    /// Whether it was the count of iterations, and not the clock, that ended the planning.
    bool ranOutOfIterations() const { return m_options.iterations && !m_planningDeadline.expired(); }

    /// A bound above a valid plan, now or later, is false: it is then
    /// withdrawn for the rest of the solve, and reported as an error.
    void raiseBound(double bound);

    /// Works on a bound for up to so many moves, or until the deadline, and reports it as it rises.
    using SlowBound = std::function<void(double, const Deadline&, const BackgroundBound::Report&)>;
    /// Works a slow bound out beside the solve. It does so at once if the bound `isQuick`, or if the run is
    /// counted, has one thread, or is a baseline, which would end first.
    void startSlowBound(const SlowBound& work, bool isQuick);
    /// Stops that work, and takes up what it has reached.
    void endSlowBound();
    double lowerBound() const { return m_lowerBound; }
    /// The bound without the passage bound. It ignores turns, so searches on cells can aim at it.
    double drivingBound() const { return m_drivingBound; }
    bool isOptimal() const { return m_best && !clearlyLess(m_lowerBound, m_best->coverageTime); }

    /// Null before the first plan.
    const SharedPlan& best() const { return m_best; }
    /// Makes these the best routes, credited to the present stage, if they are better.
    void offer(Routes routes);
    /// Makes them the best routes in any case. Throws `std::logic_error` if they are not a valid plan.
    void adopt(Routes routes);

    /// The best plan with these claims added, once it has been validated with them. Claims that fail are left
    /// out and reported as an error. Throws `NoPlanError` if there is no plan.
    Plan finish(std::optional<MipReport> mip, bool collisionFree);

protected:
    /// Fills in what a new plan states about the ground that it covers.
    virtual void stateCoverage(Plan& plan) const = 0;
    /// Work that is done for the final plan alone. It changes no place and no time.
    virtual void complete(Plan& /*plan*/) const {}
    virtual Fault faultOf(const Plan& plan) const = 0;

private:
    void setDeadlines();
    /// Takes up whatever the slow bound has reached by now.
    void collectSlowBound();
    void raiseStatedBound(double bound);
    void noteError(const std::string& message);
    void withdrawBoundIfAbove(double time);
    std::string whyNoPlan() const;

    const Problem& m_problem;
    const Options& m_options;
    Observer& m_observer;

    std::stop_token m_stop;

    Stopwatch m_watch;
    double m_timeLimit;
    std::shared_ptr<std::atomic<bool>> m_waitsForFirstPlan;
    Deadline m_deadline;
    Deadline m_graceDeadline;
    Deadline m_planningDeadline;
    std::string m_stage;
    std::string m_error; ///< The first one.
    double m_lowerBound = 0;
    double m_drivingBound = 0;
    bool m_boundWithdrawn = false;
    SharedPlan m_best;
    std::optional<BackgroundBound> m_slowBound;
};

} // namespace canopy
