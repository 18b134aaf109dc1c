#pragma once

#include "planner/io/writers/mission.h"

namespace canopy {

/// A multicopter's always does, and the ideal robot's if it is asked to.
bool missionTakesOff(const Map& map, const ExportOptions& options);
/// A robot's altitude in an export, in metres. It is 0 for a vehicle that stays on the ground.
double altitudeOf(const Map& map, int robot, const ExportOptions& options);

/// One sortie with its altitudes above `home`. Where it follows the ground, it gains stops at which its climb
/// changes. Throws `InputError` if it would meet the ground, or is to follow ground whose heights the map
/// does not have.
Mission withAltitudes(const Mission& sortie, Position home, const Map& map, int robot,
                      const ExportOptions& options);

} // namespace canopy
