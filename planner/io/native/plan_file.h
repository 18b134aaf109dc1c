#pragma once

#include "planner/model/plan.h"

#include <string_view>

namespace canopy {

class JsonValue;

/// Reads a `canopy-plan` object. Throws `InputError`, naming the place, if it has the wrong shape.
/// Whether it is a valid plan is for `findFault` to say.
Plan readPlan(const JsonValue& object);
Plan parsePlan(std::string_view text);

std::string planText(const Plan& plan);

} // namespace canopy
