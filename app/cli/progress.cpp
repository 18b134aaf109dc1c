#include "app/cli/progress.h"

#include "app/cli/commands.h"
#include "planner/base/errors.h"
#include "planner/io/writers/stage_names.h"

#include <condition_variable>
#include <csignal>
#include <unistd.h>

namespace canopy::cli {
namespace {

/// A signal handler may touch nothing else.
std::atomic<bool> interruptArrived = false;

void handleInterrupts(void (*handler)(int))
{
    std::signal(SIGINT, handler);
    std::signal(SIGTERM, handler);
}

} // namespace

InterruptWatcher::InterruptWatcher(Report& report)
    : m_watcher([this, &report](const std::stop_token& done) {
          for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
              if (interruptArrived && !m_isSolving) {
                  std::fputs(isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", stderr);
                  report.fail(NoPlanError("stopped before any plan was found").message());
                  report.finish();
                  std::_Exit(Failed);
              }
              if (interruptArrived)
                  m_stop.request_stop();
          }
      })
{
    handleInterrupts([](int) { interruptArrived = true; });
}

InterruptWatcher::~InterruptWatcher()
{
    handleInterrupts(SIG_DFL);
}

ProgressLine::ProgressLine() : m_shown(isatty(STDERR_FILENO) != 0)
{
    if (!m_shown)
        return;
    m_ticker = std::jthread([this](const std::stop_token& done) {
        constexpr std::chrono::milliseconds kTick(250);
        std::condition_variable_any never;
        std::unique_lock lock(m_mutex);
        while (!never.wait_for(lock, done, kTick, [&] { return done.stop_requested(); }))
            show();
    });
}

ProgressLine::~ProgressLine()
{
    m_ticker = {};
    if (m_shown)
        std::fputs("\r\033[K", stderr);
}

void ProgressLine::stageStarted(const std::string& stage)
{
    const std::scoped_lock lock(m_mutex);
    m_stage = wordsForStage(stage).brief;
    show();
}

void ProgressLine::planImproved(const SharedPlan& plan)
{
    const std::scoped_lock lock(m_mutex);
    m_time = fmt::format("{:.6g}", plan->coverageTime);
    show();
}

void ProgressLine::lowerBoundRaised(double bound)
{
    const std::scoped_lock lock(m_mutex);
    m_bound = bound;
}

void ProgressLine::tauChanged(double tau, double bound)
{
    const std::scoped_lock lock(m_mutex);
    m_tau = fmt::format("  τ {:.5g} ≥ {:.5g}", tau, bound);
    show();
}

void ProgressLine::show() const
{
    if (m_shown && m_time.empty() && m_tau.empty())
        fmt::print(stderr, "\r\033[K{:5.1f} s  {}", m_watch.seconds(), m_stage);
    else if (m_shown)
        fmt::print(stderr, "\r\033[K{:5.1f} s  {:<15} time {}  bound {:.6g}{}", m_watch.seconds(), m_stage,
                   m_time.empty() ? "none yet" : m_time, m_bound, m_tau);
}

} // namespace canopy::cli
