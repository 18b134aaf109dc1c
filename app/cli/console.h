#pragma once

#include "planner/io/writers/results_table.h"
#include "planner/solve/solve.h"

#include <mutex>
#include <thread>

namespace canopy::cli {

/// A message's text, with its settings as flags.
std::string inFlags(std::string text);

/// While it lives, Ctrl+C and SIGTERM end the process at once, with a message. From the first call of `token`
/// on, there may be a plan to keep, so they request a stop instead.
class InterruptWatcher {
public:
    InterruptWatcher();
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

/// `leftToCover` is for a replan with new zones: the ground that its share is then a share of.
void printSummary(const Plan& plan, std::optional<double> leftToCover = {});
/// Each has a label and a value.
void printLines(const std::vector<std::pair<std::string, std::string>>& lines);
void printMapSummary(const Map& map);
void printResultHeading();
void printResult(const ResultRow& row);
/// A bar for each row that has a plan and a number of robots.
void printTimeAgainstRobots(const std::vector<ResultRow>& rows);
void printNotes(const Messages& notes);
/// For a command whose output is read by programs.
void printNotesAside(const Messages& notes);
/// If much of a map's ground cannot be covered. A site needs its floor.
void printLostGround(const Map& map, const Floor* floor, int unreachableSubcells);
void printError(const std::string& message);

} // namespace canopy::cli
