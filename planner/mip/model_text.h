#pragma once

#include "planner/mip/linear_model.h"

namespace canopy {

/// The model in CPLEX LP format.
std::string lpText(const LinearModel& model);
/// The model in free MPS format.
std::string mpsText(const LinearModel& model);

} // namespace canopy
