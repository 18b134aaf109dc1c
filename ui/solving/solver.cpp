#include "ui/solving/solver.h"

#include "job/job.h"
#include "planner/base/errors.h"

#include <sys/resource.h>
#include <unistd.h>

#include <mutex>

namespace canopy {
namespace {

constexpr int kUsualIntervalMs = 60;
constexpr int kCloseIntervalMs = 15;

/// Lowers the priority of this thread and of those that it starts, so that the window's thread gets most of a
/// core whenever it wants one. Qt's own priorities offer only the same, or none at all beside a busy program.
void giveWayToWindow()
{
    constexpr int kNicer = 5;
    setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, getpid()) + kNicer);
}

} // namespace

/// The solver writes here as fast as it likes, and the window reads at its own pace.
class Solver::Mailbox : public Observer {
public:
    void stageStarted(const std::string& stage) override
    {
        const std::scoped_lock lock(m_mutex);
        m_history.stages.append({m_watch.seconds(), QString::fromStdString(stage)});
        m_history.window.clear();
    }

    void planImproved(const SharedPlan& plan) override
    {
        const std::scoped_lock lock(m_mutex);
        record(m_history.coverageTime, plan->coverageTime);
        m_history.reduction = m_reduction;
        m_plan = plan;
    }

    void lowerBoundRaised(double bound) override
    {
        const std::scoped_lock lock(m_mutex);
        record(m_history.lowerBound, bound);
    }

    void modelChosen(const std::optional<Reduction>& reduction) override
    {
        const std::scoped_lock lock(m_mutex);
        m_reduction = reduction;
        for (Series* series : {&m_history.tau, &m_history.tauBound})
            if (!series->isEmpty())
                record(*series, std::nan(""));
    }

    void windowChosen(const std::vector<int>& /*robots*/, const std::vector<Cell>& cells) override
    {
        const std::scoped_lock lock(m_mutex);
        m_history.window = cells;
    }

    void divisionChanged(const std::shared_ptr<const Division>& division) override
    {
        const std::scoped_lock lock(m_mutex);
        m_history.division = division;
    }

    void tauChanged(double tau, double bound) override
    {
        const std::scoped_lock lock(m_mutex);
        if (tau < kInfinity)
            record(m_history.tau, tau);
        record(m_history.tauBound, bound);
    }

    /// The history so far, and the newest plan if it has not been taken yet.
    std::pair<History, SharedPlan> take()
    {
        const std::scoped_lock lock(m_mutex);
        m_history.seconds = m_watch.seconds();
        return {m_history, std::exchange(m_plan, nullptr)};
    }

private:
    void record(Series& series, double value) const
    {
        constexpr double kResolution = 1e-3;
        const double now = m_watch.seconds();
        if (series.size() > 1 && now - series.back().x() < kResolution &&
            !std::isnan(value + series.back().y()))
            series.back().setY(value);
        else if (series.isEmpty() || series.back().y() != value)
            series.append({now, value});
    }

    std::mutex m_mutex;
    Stopwatch m_watch;
    History m_history;
    std::optional<Reduction> m_reduction;
    SharedPlan m_plan;
};

Solver::Solver() : m_worker([this](const QString& message) { fail({{}, message.toStdString()}); })
{
    connect(&m_timer, &QTimer::timeout, this, &Solver::collect);
}

void Solver::start(std::shared_ptr<const Map> map, Revision revision, const Options& options, Watch watch)
{
    Result blank{.options = options, .revision = revision, .map = map};
    start(
        std::move(blank),
        [map = std::move(map), options](Observer& observer, const std::stop_token& stop) {
            giveWayToWindow();
            return std::make_shared<const Plan>(solve(Job{*map, {.solving = options}}, observer, stop));
        },
        watch);
}

void Solver::start(Result blank, std::function<SharedPlan(Observer&, const std::stop_token&)> work,
                   Watch watch)
{
    abandon();
    m_result = std::move(blank);
    m_result.running = true;
    m_mailbox = std::make_shared<Mailbox>();
    m_stop = std::stop_source();
    m_worker.start([this, work = std::move(work), mailbox = m_mailbox,
                    stop = m_stop](const std::stop_token& abandoned) mutable -> BackgroundTask::Completion {
        const std::stop_callback relay(abandoned, [&] { stop.request_stop(); });
        SharedPlan plan;
        try {
            plan = work(*mailbox, stop.get_token());
        } catch (const Error& error) {
            return [this, message = error.message()] { fail(message); };
        }
        return
            [this, figure = !plan || abandoned.stop_requested() ? nullptr
                                                                : std::make_shared<const PlanFigure>(plan)] {
                m_result.figure = figure;
                if (figure && !figure->plan().error.empty())
                    emit failed(tr("Internal error: %1. The best valid plan was kept.")
                                    .arg(QString::fromStdString(figure->plan().error)));
                finish();
            };
    });
    m_timer.start(watch == Watch::Closely ? kCloseIntervalMs : kUsualIntervalMs);
    emit progressed();
}

void Solver::stop()
{
    m_stop.request_stop();
}

void Solver::abandon()
{
    m_timer.stop();
    m_worker.abandon();
    m_figureMaker.abandon();
    m_result = {};
}

void Solver::collect()
{
    SharedPlan plan;
    std::tie(m_result.history, plan) = m_mailbox->take();
    if (plan)
        m_figureMaker.start([this, plan](const std::stop_token&) {
            return [this, figure = std::make_shared<const PlanFigure>(plan)] { m_result.figure = figure; };
        });
    emit progressed();
}

void Solver::fail(const Message& error)
{
    m_result.error = QString::fromStdString(error.text);
    m_result.errorPlace = error.place;
    m_result.figure = nullptr;
    finish();
}

void Solver::finish()
{
    m_timer.stop();
    m_figureMaker.abandon();
    m_result.history = m_mailbox->take().first;
    m_result.history.window.clear();
    m_result.running = false;
    emit progressed();
    emit finished();
}

} // namespace canopy
