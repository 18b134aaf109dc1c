#include "app/cli/console.h"

#include <fmt/core.h>

#include <atomic>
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

/// Names and messages may come from files; their control characters must not reach the terminal.
std::string printable(std::string text)
{
    std::replace_if(
        text.begin(), text.end(), [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
    return text;
}

void printLine(const char* label, const std::string& value)
{
    fmt::print("{:<15}{}\n", label, printable(value));
}

void printMapLine(const Map& map)
{
    printLine("map", fmt::format("{}: {}×{} cells, {} robot{}", map.name, map.terrain.width(),
                                 map.terrain.height(), map.robots.size(), map.robots.size() == 1 ? "" : "s"));
}

void printReach(int unreachable, const std::optional<double>& sweptShare)
{
    if (unreachable > 0)
        printLine("unreachable", fmt::format("{} free sub-cells that no robot can reach", unreachable));
    if (sweptShare)
        printLine("swept", fmt::format("{:.1f}% of the original free area", 100 * *sweptShare));
}

} // namespace

InterruptWatcher::InterruptWatcher()
    : m_watcher([this](const std::stop_token& done) {
          for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(5)))
              if (interruptArrived)
                  m_stop.request_stop();
      })
{
    handleInterrupts([](int) { interruptArrived = true; });
}

InterruptWatcher::~InterruptWatcher()
{
    handleInterrupts(SIG_DFL);
}

ProgressLine::ProgressLine() : m_shown(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine()
{
    if (m_shown)
        std::fputs("\r\033[K", stderr);
}

void ProgressLine::stageStarted(const std::string& stage)
{
    m_stage = stage;
    show();
}

void ProgressLine::planImproved(const SharedPlan& plan)
{
    m_time = fmt::format("{:.6g}", plan->coverageTime);
    show();
}

void ProgressLine::lowerBoundRaised(double bound)
{
    m_bound = bound;
}

void ProgressLine::tauChanged(double tau, double bound)
{
    m_tau = fmt::format("  τ {:.5g} ≥ {:.5g}", tau, bound);
    show();
}

void ProgressLine::show() const
{
    if (m_shown)
        fmt::print(stderr, "\r\033[K{:5.1f} s  {:<11} time {}  bound {:.6g}{}", m_watch.seconds(), m_stage,
                   m_time, m_bound, m_tau);
}

void printSummary(const Plan& plan)
{
    const Measures measures = measure(plan);
    printMapLine(*plan.map);
    printLine("method", fmt::format("{}, {:.2f} s{}", plan.method, plan.seconds,
                                    plan.stage.empty() ? "" : "; found by the stage " + plan.stage));
    printLine("coverage time", fmt::format("{:.8g} ({})", plan.coverageTime,
                                           plan.isOptimal()       ? "optimal"
                                           : plan.lowerBound <= 0 ? "no bound is stated"
                                                                  : fmt::format("at most {:g}% above optimal",
                                                                                plan.gapPercent())));
    printLine("lower bound", fmt::format("{:.8g}, on every valid plan", plan.lowerBound));
    if (const auto& mip = plan.mip) {
        printLine("model", fmt::format("{}, {} variables: {}", mip->model, mip->variables, mip->status));
        printLine("tau", fmt::format("{:.8g}{}; bound {:.8g}, on τ in this model", mip->tau,
                                     clearlyLess(mip->bestTau, mip->tau)
                                         ? fmt::format(" (a slower cover has {:.8g})", mip->bestTau)
                                         : "",
                                     mip->bound));
    } else if (measures.tau) {
        printLine("tau", fmt::format("{:.8g}", *measures.tau));
    }
    printLine("turns", fmt::format("{} quarter turns{}", measures.turns,
                                   plan.turnTime > 0 ? fmt::format(", {:g} each", plan.turnTime) : ""));
    printLine("overlap", fmt::format("{:.2f}% of sub-cells", measures.overlapPercent()));
    printLine("conflicts", fmt::format("{}{}", measures.conflicts,
                                       plan.collisionFree       ? " (collision-free)"
                                       : measures.conflicts > 0 ? " (--collision-free schedules them away)"
                                                                : ""));
    printReach(plan.unreachableSubcells, measures.sweptShare);
}

void printMapSummary(const Map& map)
{
    printMapLine(map);
    if (map.frame)
        printLine("sub-cell", fmt::format("{:g} m", map.frame->subcellSize));
    if (map.robots.empty())
        return printLine("robots",
                         "none yet: add them in the editor, or with --robot, --robot-at or --robots");
    const SubcellMask reachable = reachableSubcells(map);
    printReach(countUnreachable(map.terrain, reachable), sweptShare(map, reachable));
}

void printResultHeading()
{
    fmt::print("{:<20} {:<10} {:>10} {:>10} {:>7} {:>9} {:>9} {:>7} {:>9} {:>8}\n", "map", "method", "time",
               "bound", "gap %", "tau", "variables", "turns", "conflicts", "seconds");
}

void printResult(const ResultRow& row)
{
    fmt::print("{:<20} {:<10} ", printable(row.map), row.method);
    if (!row.error.empty())
        fmt::print("{}\n", row.error);
    else
        fmt::print("{:>10.2f} {:>10.2f} {:>7.2f} {:>9} {:>9} {:>7} {:>9} {:>8.2f}\n", row.coverageTime,
                   row.lowerBound, row.gapPercent, row.tau ? fmt::format("{:.2f}", *row.tau) : "-",
                   row.variables ? std::to_string(*row.variables) : "-", row.turns, row.conflicts,
                   row.seconds);
    std::fflush(stdout);
}

void printNotes(const std::vector<std::string>& notes)
{
    for (const std::string& note : notes)
        printLine("note", note);
}

void printError(const std::string& message)
{
    fmt::print(stderr, "canopy-cli: {}\n", printable(message));
}

} // namespace canopy::cli
