#include "planner/io/writers/timetable.h"

#include "planner/base/errors.h"
#include "planner/model/measures.h"
#include "planner/model/sorties.h"

#include <fmt/format.h>

namespace canopy {
namespace {

constexpr int kSecondsInDay = 24 * 60 * 60;

Export exportOfRows(const Plan& plan, const ExportOptions& options,
                    const std::function<std::string(const std::vector<TimetableRow>&)>& content)
{
    TeamTimetable times;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        times.push_back(sortieTimesOf(plan.trajectory(robot)));
    if (options.startTime && !plan.map->isInSeconds())
        throw InputError(
            "⟨start-time⟩ needs a plan whose times are seconds: plan with ⟨tool-width⟩ and ⟨speed⟩");
    if (options.startTime)
        checkFitsClock(times);
    const bool hasParts = std::ranges::any_of(times, [](const auto& own) { return own.size() > 1; });
    auto rows = timetableRows(times, [&](int robot, int sortie) {
        return fmt::format("robot-{}{}.waypoints", plan.map->numberOf(robot),
                           hasParts ? fmt::format("-part-{}", sortie) : "");
    });
    Export prepared{{{[content, rows = std::move(rows)] { return content(rows); }}}};
    if (!plan.isTimetable())
        prepared.notes.push_back(
            Message{"no-timetable", plan.collisionFree || plan.robotCount() == 1
                                        ? "the plan is no timetable, so these times do not allow for a robot "
                                          "that is back late; planning with ⟨timetable⟩ does"
                                        : "the plan is not collision-free, and these times do not keep its "
                                          "robots apart; planning with ⟨timetable⟩ does"});
    return prepared;
}

} // namespace

std::vector<SortieTimes> sortieTimesOf(const Trajectory& trajectory)
{
    std::vector<SortieTimes> times;
    for (const Sortie& sortie : sortiesOf(trajectory, Robot{}))
        if (sortie.first != sortie.last)
            times.push_back({sortie.setsOut, sortie.arrives});
    return times;
}

std::vector<TimetableRow> timetableRows(const TeamTimetable& times,
                                        const std::function<std::string(int, int)>& fileOf)
{
    std::vector<TimetableRow> rows;
    for (int robot = 0; robot < sizeOf(times); ++robot)
        for (int sortie = 0; sortie < sizeOf(times[robot]); ++sortie)
            rows.push_back({robot, sortie, times[robot][sortie], fileOf(robot, sortie)});
    std::ranges::stable_sort(rows, {}, [](const TimetableRow& row) { return row.times.leaves; });
    return rows;
}

int departureSecond(double leaves)
{
    return static_cast<int>(std::ceil(leaves * (1 - kStatedTolerance)));
}

std::string timeOfDayText(int startTime, double seconds)
{
    const int time = (startTime + departureSecond(seconds)) % kSecondsInDay;
    return fmt::format("{:02}:{:02}:{:02}", time / 3600, time / 60 % 60, time % 60);
}

void checkFitsClock(const TeamTimetable& times)
{
    for (const std::vector<SortieTimes>& own : times)
        if (!own.empty() && own.back().back >= kSecondsInDay)
            throw InputError("⟨start-time⟩ cannot be used for a job of a day or more, since an autopilot "
                             "knows only the time of day");
}

std::vector<std::string> startingRules(const Plan& plan, const ExportOptions& options)
{
    std::vector<std::string> rules;
    if (options.startTime) {
        rules.push_back(
            fmt::format("each {}mission waits for its departure by the autopilot's clock. Start it before "
                        "that time, and with a GPS fix: without a clock it leaves at once",
                        plan.isTimetable() ? "" : "first "));
        rules.emplace_back(
            "a mission that is started after its time waits until the next day, and then leaves. Stop such a "
            "robot, and the others, since they may count on its place being free; then plan the rest again");
    } else if (plan.isTimetable()) {
        rules.push_back(plan.punctuality().slack > 0
                            ? fmt::format("start each sortie at its time in the timetable: never before it, "
                                          "and at most {:g} s after",
                                          plan.punctuality().slack)
                            : "start each sortie at its time in the timetable");
    }
    if (!plan.isTimetable() && plan.collisionFree && plan.robotCount() > 1 && rechargesOf(plan) > 0)
        rules.emplace_back("start the first missions together, and each later one as soon as its robot is "
                           "charged. A mission that must leave later waits by itself");
    return rules;
}

std::string timetableCsv(const Map& map, const std::vector<TimetableRow>& rows, std::optional<int> startTime)
{
    std::string text =
        fmt::format("robot,sortie,leaves,back,file{}\n", startTime ? ",leaves_utc,back_utc" : "");
    for (const auto& [robot, sortie, times, file] : rows) {
        text += fmt::format("{},{},{:.10g},{:.10g},{}", map.numberOf(robot), sortie, times.leaves, times.back,
                            file);
        text += startTime ? fmt::format(",{},{}\n", timeOfDayText(*startTime, times.leaves),
                                        timeOfDayText(*startTime, times.back))
                          : "\n";
    }
    return text;
}

Export timetableExport(const Plan& plan, const ExportOptions& options)
{
    return exportOfRows(plan, options, [&plan, start = options.startTime](const auto& rows) {
        return timetableCsv(*plan.map, rows, start);
    });
}

Export timetablePageExport(const Plan& plan, const ExportOptions& options)
{
    return exportOfRows(plan, options,
                        [&plan, options](const auto& rows) { return timetableHtml(plan, rows, options); });
}

} // namespace canopy
