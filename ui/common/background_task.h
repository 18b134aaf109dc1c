#pragma once

#include <QFutureWatcher>
#include <QThreadPool>

#include <functional>
#include <optional>
#include <stop_token>

namespace canopy {

/// Runs work off the window's thread, through Qt Concurrent, one piece at a time.
///
/// Work returns what is to be done with its outcome, and that is run on the window's thread. Of the pieces
/// that are started while one is running, only the last is kept. Destroying the task stops its work and waits
/// for it.
class BackgroundTask {
public:
    using Completion = std::function<void()>;
    using Work = std::function<Completion(const std::stop_token&)>;

    /// `failed` hears, on the window's thread, the message of any exception from the work other than
    /// `Interrupted`. If the work has been abandoned nobody is waiting for it, so its error is logged
    /// instead.
    explicit BackgroundTask(std::function<void(const QString&)> failed);
    ~BackgroundTask();

    void start(Work work);
    /// Asks the running work to end soon. Its completion still runs.
    void requestStop() { m_stop.request_stop(); }
    /// Stops the running work, and drops its completion and any work that waits.
    void abandon();
    /// Abandons the work and blocks until it has ended.
    void abandonAndWait();
    bool isBusy() const { return m_busy; }
    /// Whether any work is running or waiting that has not been abandoned.
    bool isAwaited() const { return m_waiting || (m_busy && !m_abandoned); }

private:
    struct Outcome {
        Completion completion;
        std::optional<QString> error{};
    };

    void launch();

    std::function<void(const QString&)> m_failed;
    QThreadPool m_pool; ///< Its own, so that a long solve cannot starve the short tasks.
    QFutureWatcher<Outcome> m_watcher;
    std::stop_source m_stop;
    Work m_waiting;
    bool m_busy = false;
    bool m_abandoned = false;
};

} // namespace canopy
