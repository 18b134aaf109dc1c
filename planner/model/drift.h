#pragma once

#include "planner/model/plan.h"
#include "planner/model/track.h"

namespace canopy {

/// A robot that *drifts* by p percent may be up to p percent early or late, since its start. Two such robots
/// can be at one place together if the later one is due there within this factor of the earlier one's time.
inline double driftFactor(double percent)
{
    return (100 + percent) / (100 - percent);
}

/// A straight piece of a track. One that stands still may last from or until an infinite time.
struct Stride {
    TrackPoint from;
    TrackPoint to;
};

/// Whether robots on two strides can come closer than `apart`, if each drifts. The factor is above 1.
bool mayMeet(const Stride& one, const Stride& other, double apart, double factor);

/// The largest drift, in percent, with which a plan stays collision-free. It is 0 if it has conflicts, and
/// 100 if no two robots ever come near one place.
double driftBorne(const Plan& plan);

} // namespace canopy
