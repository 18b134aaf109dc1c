#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

/// A line of a timetable.
struct TimetableRow {
    int robot; ///< Its index.
    int sortie;
    SortieTimes times;
    std::string file; ///< The one that it begins with.
};

std::vector<SortieTimes> sortieTimesOf(const Trajectory& trajectory);

/// The sorties in the order in which they leave. `fileOf(robot, sortie)` names their files.
std::vector<TimetableRow> timetableRows(const TeamTimetable& times,
                                        const std::function<std::string(int, int)>& fileOf);

/// Such as "14:05:09", for some seconds after a start time.
std::string timeOfDayText(int startTime, double seconds);
/// The whole second after a start time at which a sortie is to leave.
int departureSecond(double leaves);
/// Throws `InputError` unless a job's times can be given as times of day.
void checkFitsClock(const TeamTimetable& times);

/// What people must do to keep to the times of a plan's missions, in sentences without their full stops.
std::vector<std::string> startingRules(const Plan& plan, const ExportOptions& options);

std::string timetableCsv(const Map& map, const std::vector<TimetableRow>& rows, std::optional<int> startTime);
/// A page to print.
std::string timetableHtml(const Plan& plan, const std::vector<TimetableRow>& rows,
                          const ExportOptions& options);

/// These name the files of the `wpl` export.
Export timetableExport(const Plan& plan, const ExportOptions& options);
Export timetablePageExport(const Plan& plan, const ExportOptions& options);

} // namespace canopy
