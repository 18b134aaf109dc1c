#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/import.h"

namespace canopy {

/// Fills in the options that were not given from what a file says of its job, with a note on what it took.
/// Throws `InputError` for a flight that could not be at the heights that the file means.
void takeStatedJob(Boundaries& boundaries, ImportOptions& options, std::optional<VehicleFile>& vehicle);

} // namespace canopy
