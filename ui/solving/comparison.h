#pragma once

#include "ui/solving/solver.h"

namespace canopy {

/// Solves one map in several ways, one after another, so that each has the machine to itself.
class Comparison : public QObject {
    Q_OBJECT

public:
    Comparison();

    /// Replaces any earlier results. With `countsRobots`, the first run has one robot, the second two, and so
    /// on.
    void start(const Map& map, Revision revision, const std::vector<Options>& runs,
               bool countsRobots = false);
    /// The running solve keeps its best plan, and those that wait are not run.
    void stop();

    bool isRunning() const { return m_running >= 0; }

    const std::vector<Result>& results() const { return m_results; }
    /// Of the compared map. Null before the first start.
    const Survey* survey() const { return m_survey ? &*m_survey : nullptr; }
    /// The variables of the full model, where a MIP method is among the results.
    std::int64_t fullVariables() const { return m_fullVariables; }

signals:
    void started();
    void changed();
    void failed(const QString& message);

private:
    void runNext();

    std::vector<Result> m_results;
    std::optional<Survey> m_survey;
    std::int64_t m_fullVariables = 0;
    int m_running = -1;
    bool m_stopping = false;
    BackgroundTask m_counter{[this](const QString& message) { emit failed(message); }};
    Solver m_solver;
};

} // namespace canopy
