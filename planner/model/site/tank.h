#pragma once

#include "planner/model/map.h"
#include "planner/model/trajectory.h"

namespace canopy {

/// What a site's tool uses while it is on. Ground that it treats twice counts twice.
double litresPerMetre(const Map& site);
/// How far the smallest tank of a site's robots lasts; infinite without one.
double metresPerTank(const Map& site);

/// For each sortie that moves.
std::vector<double> litresOfSorties(const Map& site, const Trajectory& trajectory);
/// What is left in a robot's tank at the end of a trajectory.
double litresLeftAfter(const Map& site, const Robot& robot, const Trajectory& trajectory);
/// The most that a sortie uses beyond what its tank holds; 0 if none does.
double litresOverdrawn(const Map& site, const Robot& robot, const Trajectory& trajectory);

} // namespace canopy
