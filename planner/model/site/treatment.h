#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// What the tools of a plan do beyond their job, where they really are while they are on. In square metres.
struct Treatment {
    double twice = 0;   ///< Passed over more than once, by one robot or by several.
    double outside = 0; ///< Beyond the fields, their zones or a scan's floor, or in a keep-out.
};

Treatment treatmentOf(const Plan& plan, const Floor& floor);

} // namespace canopy
