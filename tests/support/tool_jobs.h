#pragma once

#include "job/job.h"
#include "job/summary.h"
#include "tests/support/jobs.h"

namespace canopy {

/// From text such as "vehicle=tractor tool-width=4 crosshatch". A value may have spaces if it is a file's
/// path.
Settings settingsIn(unsigned uses, const QString& text);

/// A job on polygons in plain metres, which repeats exactly and takes a moment.
Job jobOn(const QStringList& polygons, const QString& settings);
/// Its plan, as it is after being saved and opened. Throws `std::logic_error` if that is not valid, or not
/// the same.
Plan planOf(Job job);
inline Plan planOn(const QStringList& polygons, const QString& settings)
{
    return planOf(jobOn(polygons, settings));
}

/// The summary as the command line prints it, and one of its figures.
QString summaryText(const Plan& plan);
double figureOf(const Plan& plan, const char* key);

/// Calls `visit(point, drive)` all over the ground that a robot's bar passes, worked out without the
/// planner's help.
void forEachPointOfBar(const Plan& plan, int robot,
                       const std::function<void(Position, const Segment&)>& visit);
/// The percentage of a box, without a hole, that some bar passes over while it is on. It counts squares of
/// half a metre.
double shareUnderBars(const Plan& plan, const Box& box, const std::optional<Box>& hole = {});

/// The text of each file of an export, with `settings` and an anchor.
QStringList exportedTexts(const Plan& plan, const char* format, const QString& settings = {},
                          QString* notes = nullptr);

} // namespace canopy
