#pragma once

#include "planner/model/map.h"

#include <span>

namespace canopy {

// Choosing among the fields of a site that has no scan. A field that is left out stays in the list of shapes,
// but empty, so that the others keep their numbers. `starts` are points of the frame. Each returns notes for
// the user.

/// Keeps only the fields with these names or numbers. Any other that holds a start becomes a way. Throws
/// `InputError`, listing the fields, if one is not there.
Messages keepNamedFields(Map& site, const std::vector<std::string>& wanted, std::span<const Position> starts);

/// Leaves out the fields that hold no start, and are not joined to one that does, by touching it or by ways.
/// It leaves out none if no start is on the ground, or if the vehicle may fly anywhere.
Messages keepFieldsWithStart(Map& site, std::span<const Position> starts);

/// Takes the empty shapes out of the list, and fits the frame to the rest.
void forgetLeftOutFields(Map& site);

/// The starts and docks of a map's robots.
std::vector<Position> basesInFrame(const Map& map);

/// The first few of some shapes of a map, such as `2 ("north"), 5 and 31 more`.
std::string briefListOf(const NamedShapes& shapes, const std::vector<int>& numbers);

} // namespace canopy
