#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/readers/import.h"

namespace canopy {

/// A file's shapes as a site, each with the role that the file states. Polygons without one are fields. The
/// shapes keep the numbers that the polygons have in the file, so one that was skipped is there but empty.
/// Throws `InputError` without a tool width.
Imported importFields(Boundaries boundaries, const ImportOptions& options);

/// A file's shapes in the frame of a map that is already there, all with one role, whatever the file states.
/// Notes are added to the boundaries' own.
///
/// A line that ends where it begins is an area. Any other is a fence if it is to be kept out of, a strip wide
/// enough for a robot if it is a way, and an outline that is left open if it is a zone.
NamedShapes shapesOnMap(Boundaries& boundaries, const Map& map, Role role, bool takesHeights = false);

} // namespace canopy
