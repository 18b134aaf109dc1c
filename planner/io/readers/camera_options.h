#pragma once

#include "planner/io/readers/import.h"

namespace canopy {

/// Gives a vehicle the camera of the options, and the altitude that they ask of it. Throws `InputError`.
void applyCameraOptions(Vehicle& vehicle, const ImportOptions& options);

} // namespace canopy
