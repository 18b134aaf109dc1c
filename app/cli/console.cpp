#include "app/cli/console.h"

#include "app/cli/commands.h"
#include "planner/io/writers/site_summary.h"
#include "planner/io/writers/stage_names.h"
#include "planner/io/writers/team_notes.h"
#include "planner/model/drift.h"
#include "planner/model/site/site_measures.h"

#include <fmt/core.h>

#include <atomic>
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

/// Names and messages may come from files; their control characters must not reach the terminal.
std::string printable(std::string text)
{
    text = inFlags(std::move(text));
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
    const std::string size =
        map.isSite()
            ? fmt::format("{:.1f}×{:.1f} m", map.columns() * map.squareSize(), map.rows() * map.squareSize())
            : fmt::format("{}×{} cells", map.terrain().width(), map.terrain().height());
    printLine("map", fmt::format("{}: {}, {} robot{}", map.name, size, map.robots.size(),
                                 map.robots.size() == 1 ? "" : "s"));
    if (map.isSite())
        printLine("robot", fmt::format("tool {:g} m wide, radius {:g} m", map.toolWidth(), map.bodyRadius()));
    if (!map.vehicle().isIdeal())
        printLine("vehicle", vehicleText(map.vehicle()));
}

void printTimes(const Plan& plan)
{
    const bool site = plan.map->isSite();
    const auto timeText = [&](double time) {
        return plan.map->isInSeconds() ? durationText(time) : fmt::format("{:.8g}", time);
    };
    const std::string quality = plan.isOptimal() ? "optimal"
                                : plan.lowerBound <= 0
                                    ? "no bound is stated"
                                    : fmt::format("at most {:g}% above optimal", plan.gapPercent());
    printLine("coverage time", fmt::format("{} ({}{})", timeText(plan.coverageTime), quality,
                                           site && plan.lowerBound > 0 ? " for this roadmap" : ""));
    printLine("lower bound",
              timeText(plan.lowerBound) + (site ? ", on every plan that drives this roadmap's laps and lanes"
                                                : ", on every valid plan"));
}

void printLeftOut(const SiteMeasures& site)
{
    const char* label = "left out";
    for (const std::string& cause : leftOutFloor(site))
        printLine(std::exchange(label, ""), cause);
}

void printCoverableShare(double share)
{
    constexpr double kNearlyAll = 0.97;
    printLine("floor",
              fmt::format("about {:.0f}% of the coverable floor{}", 100 * share,
                          share < kNearlyAll
                              ? "; --cover floor also sweeps the edges, and the rooms that the grid shuts off"
                              : ""));
}

void printReach(int unreachable, const std::optional<double>& sweptShare)
{
    if (unreachable > 0)
        printLine("unreachable", fmt::format("{} free sub-cells that no robot can reach", unreachable));
    if (sweptShare)
        printLine("swept", fmt::format("{:.1f}% of the original free area", 100 * *sweptShare));
}

} // namespace

std::string inFlags(std::string text)
{
    return worded(std::move(text), [](std::string_view key, std::string_view value) {
        return fmt::format("--{}{}{}", key, value.empty() ? "" : " ", value);
    });
}

InterruptWatcher::InterruptWatcher()
    : m_watcher([this](const std::stop_token& done) {
          for (; !done.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(5))) {
              if (interruptArrived && !m_isSolving) {
                  std::fputs(isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "", stderr);
                  printError("stopped before any plan was found");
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

void printLostGround(const Map& map, const Floor* floor, int unreachableSubcells)
{
    if (map.robots.empty())
        return;
    if (const auto warning =
            floor != nullptr ? lostGroundWarning(map, *floor) : lostGroundWarning(map, unreachableSubcells))
        printLine("warning", warning->text);
}

void printSummary(const Plan& plan, std::optional<double> leftToCover)
{
    const Measures measures = measure(plan);
    printLostGround(*plan.map, floorOf(plan).get(), plan.unreachableSubcells);
    if (const auto warning = measures.site ? noRoomToTurnWarning(*plan.map, *measures.site) : std::nullopt)
        printLine("warning", warning->text);
    printMapLine(*plan.map);
    printLine("method",
              fmt::format("{}, {:.2f} s{}", plan.method, plan.seconds,
                          plan.stage.empty() ? "" : "; found by " + wordsForStage(plan.stage).finder));
    printTimes(plan);
    if (const auto& site = measures.site) {
        const bool isPart = leftToCover.value_or(0) > site->coverable;
        printLine("floor", fmt::format("{} swept: {:.1f}% of the {} that {}", areaText(site->swept),
                                       isPart ? 100 * site->swept / *leftToCover : site->percentCovered(),
                                       areaText(isPart ? *leftToCover : site->coverable),
                                       isPart ? "was left to cover" : "is coverable"));
        printLeftOut(*site);
        printLine("driven", fmt::format("{:.1f} m", site->metres));
    }
    if (const auto& mip = plan.mip) {
        printLine("model", fmt::format("{}, {} variables: {}", mip->model, mip->variables, mip->status));
        const char* best = (featuresOf(*plan.map) & UnequalSpeeds) != 0
                               ? "allowing for speeds, the best cover"
                               : "a slower cover";
        printLine("tau", fmt::format("{:.8g}{}; bound {:.8g}, on τ in this model", mip->tau,
                                     clearlyLess(mip->bestTau, mip->tau)
                                         ? fmt::format(" ({} has {:.8g})", best, mip->bestTau)
                                         : "",
                                     mip->bound));
        if (const std::string gains = gainsText(plan); !gains.empty())
            printLine("gains", gains);
    } else if (measures.tau) {
        printLine("tau", fmt::format("{:.8g}", *measures.tau));
    }
    printLine("turns", fmt::format("{} quarter turns{}", measures.turns,
                                   plan.turnTime > 0 && !plan.map->vehicle().hasInertia()
                                       ? fmt::format(", {:g}{} each", plan.turnTime,
                                                     plan.map->isInSeconds() ? " s" : "")
                                       : ""));

    if (std::ranges::any_of(plan.map->robots, &Robot::hasBattery))
        printLine("recharges", std::to_string(rechargesOf(plan)));
    printLine("overlap", fmt::format("{:.2f}% of {}", measures.overlapPercent(),
                                     measures.site ? "the floor" : "sub-cells"));
    printLine("conflicts",
              fmt::format("{}{}", measures.conflicts,
                          plan.isTimetable()       ? " (collision-free, by a timetable)"
                          : plan.collisionFree     ? " (collision-free)"
                          : measures.conflicts > 0 ? " (--collision-free or --timetable schedules them away)"
                                                   : ""));
    if (plan.robotCount() > 1)
        printLine("drift",
                  measures.conflicts > 0 ? "none: the robots meet as it is" : driftText(driftBorne(plan)));
    printReach(plan.unreachableSubcells, measures.sweptShare);
    if (measures.coverableShare)
        printCoverableShare(*measures.coverableShare);
    printNotes(teamNotes(plan));
}

void printLines(const std::vector<std::pair<std::string, std::string>>& lines)
{
    for (const auto& [label, value] : lines)
        printLine(label.c_str(), value);
}

void printMapSummary(const Map& map)
{
    const auto floor = map.isSite() ? std::make_unique<const Floor>(map) : nullptr;
    const SubcellMask reachable = floor ? SubcellMask() : reachableSubcells(map);
    const int unreachable = floor ? 0 : countUnreachable(map.terrain(), reachable);
    printLostGround(map, floor.get(), unreachable);
    printMapLine(map);
    if (floor) {
        printLine("floor", areaText(floor->area(FloorKind::Coverable)) + " is coverable");
        printLeftOut(unplannedMeasures(*floor));
    } else if (map.frame) {
        printLine("sub-cell", fmt::format("{:g} m", map.frame->subcellSize));
    }
    if (map.robots.empty())
        return printLine("robots",
                         "none yet: add them in the editor, or with --robot, --robot-at or --robots");
    if (floor)
        return;
    const auto share = sweptShare(map, reachable);
    printReach(unreachable, share);
    if (share && map.grid()->source->coverable)
        printCoverableShare(
            std::min(1.0, *share * map.grid()->source->free / *map.grid()->source->coverable));
}

void printResultHeading()
{
    fmt::print("{:<20} {:<10} {:>10} {:>10} {:>7} {:>9} {:>9} {:>7} {:>9} {:>8}\n", "map", "method", "time",
               "bound", "gap %", "tau", "variables", "turns", "conflicts", "seconds");
}

void printResult(const ResultRow& row)
{
    fmt::print("{:<20} {:<10} ", printable(row.map) + (row.robots ? fmt::format(" ×{}", *row.robots) : ""),
               row.method);
    if (!row.error.empty())
        fmt::print("{}\n", row.error);
    else
        fmt::print("{:>10.2f} {:>10.2f} {:>7.2f} {:>9} {:>9} {:>7} {:>9} {:>8.2f}{}\n", row.coverageTime,
                   row.lowerBound, row.gapPercent, row.tau ? fmt::format("{:.2f}", *row.tau) : "-",
                   row.variables ? std::to_string(*row.variables) : "-", row.turns, row.conflicts,
                   row.seconds,
                   row.site ? fmt::format("  {:.1f}% of the floor, {:.0f} m", row.site->percentCovered(),
                                          row.site->metres)
                            : "");
    std::fflush(stdout);
}

void printTimeAgainstRobots(const std::vector<ResultRow>& rows)
{
    constexpr double kLongestBar = 50;
    std::map<std::string, std::vector<const ResultRow*>> plots;
    for (const ResultRow& row : rows)
        if (row.error.empty())
            plots[printable(row.map) + ", " + row.method].push_back(&row);
    for (const auto& [title, bars] : plots) {
        fmt::print("\nrobots  coverage time ({})\n", title);
        const double longest = std::ranges::max(bars, {}, &ResultRow::coverageTime)->coverageTime;
        for (const ResultRow* bar : bars)
            fmt::print("{:>6}  {:█<{}} {:.6g}\n", bar->robots.value_or(0), "",
                       longest > 0 ? std::lround(kLongestBar * bar->coverageTime / longest) : 0,
                       bar->coverageTime);
    }
}

void printNotes(const Messages& notes)
{
    for (const Message& note : notes)
        printLine("note", note.text);
}

void printNotesAside(const Messages& notes)
{
    for (const Message& note : notes)
        printError("note: " + note.text);
}

void printError(const std::string& message)
{
    fmt::print(stderr, "canopy-cli: {}\n", printable(message));
}

} // namespace canopy::cli
