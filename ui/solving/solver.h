#pragma once

#include "planner/solve/solve.h"
#include "ui/solving/result.h"

#include <QTimer>

namespace canopy {

/// Runs one solve at a time in the background, and keeps a `Result` up to date on the window's thread.
class Solver : public QObject {
    Q_OBJECT

public:
    Solver();

    /// How often the solver's progress is looked at. Of the plans found in between, only the last is seen.
    enum class Watch { Usually, Closely };

    /// A solve that is under way is abandoned.
    void start(std::shared_ptr<const Map> map, Revision revision, const Options& options,
               Watch watch = Watch::Usually);
    /// The same for any work that ends in a plan, or in none. Its progress is added to `blank`.
    void start(Result blank, std::function<SharedPlan(Observer&, const std::stop_token&)> work,
               Watch watch = Watch::Usually);
    /// Ends the solve soon, with its best plan.
    void stop();
    /// Ends it and forgets it.
    void abandon();

    bool isRunning() const { return m_result.running; }
    const Result& result() const { return m_result; }

signals:
    void progressed();
    void finished();
    /// Something went wrong that did not cost the plan. Why there is no plan is in the result instead.
    void failed(const QString& message);

private:
    class Mailbox;

    void collect();
    void fail(const Message& error);
    void finish();

    Result m_result;
    std::shared_ptr<Mailbox> m_mailbox;
    std::stop_source m_stop;
    QTimer m_timer;
    /// Prepares each new plan for drawing, so that neither the solver nor the window waits.
    BackgroundTask m_figureMaker{[this](const QString& message) { emit failed(message); }};
    BackgroundTask m_worker;
};

} // namespace canopy
