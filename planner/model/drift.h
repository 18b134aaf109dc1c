#pragma once

#include "planner/model/plan.h"
#include "planner/model/track.h"

namespace canopy {

/// Whether robots on two strides can come closer than `apart`. They must not be exactly punctual.
bool mayMeet(const Stride& one, const Stride& other, double apart, const Punctuality& punctuality);
/// The same at any times.
bool comeNear(const Stride& one, const Stride& other, double apart);

/// The largest drift, in percent, with which a plan stays collision-free, and the robots of a timetable are
/// ready for their departures. It is 0 if the plan has conflicts, and 100 if nothing limits it.
double driftBorne(const Plan& plan);

/// Whether a plan's robots stay apart, with the drift and the timetable that it states.
bool keepsItsSchedule(const Plan& plan);

} // namespace canopy
