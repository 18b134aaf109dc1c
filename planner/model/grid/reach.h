#pragma once

#include "planner/model/map.h"

#include <functional>

namespace canopy {

/// One flag per sub-cell, by `Terrain::indexOf`.
using SubcellMask = std::vector<std::uint8_t>;

/// Marks the unmarked sub-cells that can be driven to from `start`, and returns how many they are.
/// It marks whole runs of a row at once, and tells `visitRun` the left end of each.
int flood(const Terrain& terrain, Subcell start, SubcellMask& marked,
          const std::function<void(Subcell)>& visitRun = {});

/// The sub-cells among which the planner picks a robot's start: all of `Map::startsOf`, unless two of them
/// touch only diagonally and no drive joins them. Then it is the one that opens onto more ground.
std::vector<Subcell> startChoices(const Map& map, const Robot& robot);

SubcellMask reachableFrom(const Terrain& terrain, const std::vector<Subcell>& starts);
/// The sub-cells that some robot can reach.
SubcellMask reachableSubcells(const Map& map);
/// The largest connected part of the free ground, whether or not a robot stands on it.
SubcellMask largestRegion(const Terrain& terrain);
/// The sub-cells that should be covered, but are not reachable.
int countUnreachable(const Terrain& terrain, const SubcellMask& reachable);

/// The share of the source map's free area that lies under `swept`, if the map has a source.
std::optional<double> sweptShare(const Map& map, const SubcellMask& swept);

} // namespace canopy
