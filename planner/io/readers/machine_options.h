#pragma once

#include "planner/io/readers/vehicle_options.h"

namespace canopy {

/// Once the robots are placed: gives each the battery and the tank of its vehicle's file, and where they
/// differ, its own machine. `before` are the machines that the map had when it was read. `options` are the
/// user's, and `first` is the file that the map's vehicle came from. Throws `InputError`.
void applyMachineOptions(Imported& imported, const std::vector<Machine>& before, const ImportOptions& options,
                         const std::optional<VehicleFile>& first);

} // namespace canopy
