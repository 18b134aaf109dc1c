#pragma once

#include "planner/io/readers/log_formats.h"

namespace canopy {

/// The tracks in an autopilot's own log: ArduPilot's `.bin`, PX4's `.ulg`, or a ground station's `.tlog`. A
/// log that is cut short is read as far as it goes. Throws `InputError`.
TrackLog parseFlightLog(std::string_view bytes);
bool looksLikeFlightLog(std::string_view beginning);

} // namespace canopy
