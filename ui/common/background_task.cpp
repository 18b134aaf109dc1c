#include "ui/common/background_task.h"

#include "planner/base/deadline.h"

#include <QtConcurrentRun>

namespace canopy {

BackgroundTask::BackgroundTask(std::function<void(const QString&)> failed) : m_failed(std::move(failed))
{
    QObject::connect(&m_watcher, &QFutureWatcherBase::finished, &m_watcher, [this] {
        const Outcome outcome = m_watcher.future().takeResult();
        const bool wanted = !m_abandoned;
        m_busy = false;
        if (m_waiting)
            launch();
        if (outcome.error && wanted)
            m_failed(*outcome.error);
        else if (outcome.error)
            qWarning("Abandoned work ended with an error: %s", qUtf8Printable(*outcome.error));
        else if (wanted && outcome.completion)
            outcome.completion();
    });
}

BackgroundTask::~BackgroundTask()
{
    abandonAndWait();
}

void BackgroundTask::start(Work work)
{
    m_waiting = std::move(work);
    if (!m_busy)
        launch();
}

void BackgroundTask::abandon()
{
    m_waiting = nullptr;
    m_abandoned = true;
    requestStop();
}

void BackgroundTask::abandonAndWait()
{
    abandon();
    m_pool.waitForDone();
}

void BackgroundTask::launch()
{
    m_busy = true;
    m_abandoned = false;
    m_stop = std::stop_source();
    m_watcher.setFuture(QtConcurrent::run(
        &m_pool, [work = std::exchange(m_waiting, nullptr), stop = m_stop.get_token()]() -> Outcome {
            try {
                return {work(stop)};
            } catch (const Interrupted&) {
                return {};
            } catch (const std::exception& error) {
                return {nullptr, error.what()};
            } catch (...) {
                return {nullptr, "an error of an unknown kind"};
            }
        }));
}

} // namespace canopy
