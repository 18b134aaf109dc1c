#pragma once

#include "app/cli/report.h"
#include "planner/solve/solve.h"

#include <mutex>
#include <thread>

namespace canopy::cli {

/// While it lives, Ctrl+C and SIGTERM end the process at once, with a message. From the first call of `token`
/// on, there may be a plan to keep, so they request a stop instead.
class InterruptWatcher {
public:
    explicit InterruptWatcher(Report& report);
    ~InterruptWatcher();

    std::stop_token token() const
    {
        m_isSolving = true;
        return m_stop.get_token();
    }

private:
    mutable std::atomic<bool> m_isSolving = false;
    std::stop_source m_stop;
    std::jthread m_watcher;
};

/// Keeps one line of progress on stderr, if that is a terminal.
class ProgressLine : public Observer {
public:
    ProgressLine();
    ~ProgressLine() override;

    void stageStarted(const std::string& stage) override;
    void planImproved(const SharedPlan& plan) override;
    void lowerBoundRaised(double bound) override;
    void tauChanged(double tau, double bound) override;

private:
    /// The mutex must be held.
    void show() const;

    std::mutex m_mutex;
    bool m_shown;
    Stopwatch m_watch;
    std::string m_stage;
    std::string m_time;
    std::string m_tau;
    double m_bound = 0;
    std::jthread m_ticker; ///< It keeps the clock going while the solve has no news.
};

} // namespace canopy::cli
