#pragma once

#include "planner/solve/cover_client.h"
#include "planner/solve/run.h"

namespace canopy {

/// The paper's methods: `mip`, `mip-prh`, `mip-srh` and `mip-auto`. Returns the report on the model that the
/// best plan came from, if there is a plan. Throws `InputError` at once if the model is too large for CBC.
std::optional<MipReport> runMipMethod(Run& run, const CoverProblem& problem, CoverClient& client,
                                      const Effort& effort);

} // namespace canopy
