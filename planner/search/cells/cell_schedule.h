#pragma once

#include "planner/search/common/load_balance.h"

namespace canopy {

/// The settings of one annealing run on cells. Temperatures and costs are multiples of `SearchGraph::unit()`.
struct CellSchedule {
    Ramp temperature;
    Pricing pricing;
    double perimeterCost = 0; ///< For each block side on a set's border. Compact sets are easier to change.
    double laneCost = 0;      ///< For each lane, where lanes are modelled.
};

/// An estimate of turns, for runs on single cells. Each cell is driven either vertically or horizontally, a
/// straight row of such cells is a lane, and each lane takes a fixed time for the turns at its ends.
struct LaneModel {
    std::vector<std::uint8_t> vertical;
    std::vector<double> loads; ///< Each robot's true time at the start. Changes to it are estimated.
    double laneTime = 0;
};

} // namespace canopy
