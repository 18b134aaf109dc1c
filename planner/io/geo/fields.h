#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/readers/import.h"

namespace canopy {

/// Polygons as a site whose floor is their inside. Its scan keeps within them, so a plan does too.
/// Throws `InputError` without a tool width.
Imported importFields(Boundaries boundaries, const ImportOptions& options);

/// Polygons in the local metres of a map that is already there, such as those to keep out of. Notes are added
/// to the boundaries' own.
Shapes shapesOnMap(Boundaries& boundaries, const Map& map);

/// A note for the fields in which no robot starts, and which therefore are not covered.
std::optional<std::string> unreachedFieldsNote(const Imported& imported);

} // namespace canopy
