#pragma once

#include "planner/review/review.h"

namespace canopy {

struct VehicleFit {
    Vehicle vehicle;
    /// For the stretches that the fit rests on, together: the seconds that were logged, and those that the
    /// fitted vehicle takes.
    double loggedSeconds = 0;
    double fittedSeconds = 0;
};

/// The plan's vehicle, with the speed, acceleration and turning that best explain when the tracks passed the
/// middle of each leg. Its margin and overlap grow to allow for how far the tracks strayed. A plan for the
/// ideal robot is fitted as a skid-steer. Throws `InputError` if the tracks have no times, or follow too
/// little of the plan.
VehicleFit fitVehicle(const Plan& plan, const Review& review);

} // namespace canopy
