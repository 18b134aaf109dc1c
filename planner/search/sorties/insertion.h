#pragma once

#include "planner/search/sorties/fleet.h"

namespace canopy {

/// Gives stops that no sortie has to those that pass nearest, whatever their batteries allow. Stops that
/// follow each other closely stay together. With `onlyRobot`, they go to that robot wherever it can get to
/// them.
void insertWhereNearest(const Fleet& fleet, Sorties& sorties, std::span<const Place> stops,
                        std::optional<int> onlyRobot = {});

} // namespace canopy
