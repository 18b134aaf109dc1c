#pragma once

#include "planner/search/common/rounds.h"
#include "planner/solve/solve.h"

namespace canopy {

/// One solve in progress: its clock, its bound and its best plan, which all stages share.
class Run {
public:
    Run(const Problem& problem, const Options& options, Observer& observer, const std::stop_token& stop);

    const Problem& problem() const { return m_problem; }
    const Options& options() const { return m_options; }
    Observer& observer() const { return m_observer; }
    SearchSettings searchSettings() const;

    /// All that the planning stages may spend. Scheduling, where it is asked for, comes after it.
    Effort effort() const;
    const Deadline& deadline() const { return m_deadline; }
    /// A little after the deadline, for work without which there would be no plan at all.
    const Deadline& lastCall() const { return m_lastCall; }

    void startStage(std::string stage);
    /// Spends a small share of the time on the full lower bound.
    void strengthenBound();
    double lowerBound() const { return m_lowerBound; }
    bool isOptimal() const { return m_best && !clearlyLess(m_lowerBound, m_best->coverageTime); }

    /// Empty before the first plan.
    const Routes& routes() const;
    /// Makes these the best routes, credited to the present stage, if they are better.
    void offer(Routes routes);
    /// Makes them the best routes in any case. Throws `std::logic_error` if they are not a valid plan.
    void adopt(Routes routes);

    /// Throws `NoPlanError` if there is none.
    Plan finish() const;

private:
    const Problem& m_problem;
    const Options& m_options;
    Observer& m_observer;

    Stopwatch m_watch;
    Deadline m_deadline;
    Deadline m_lastCall;
    Deadline m_planningDeadline;
    std::string m_stage;
    double m_lowerBound;
    SharedPlan m_best;
};

} // namespace canopy
