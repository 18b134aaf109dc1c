#pragma once

#include "planner/io/geo/boundary_collector.h"

namespace canopy {

/// Adds the shapes of one KML document to `shapes`, in the order that they are written, and returns the
/// addresses of its network links. Throws `InputError`, naming the line.
///
/// GDAL's driver is not used, because it drops without a word what bends the schema: a second ring in a
/// boundary, a second shape in a placemark, elements with a prefix. It also reads a bad number as 0.
QStringList readKmlDocument(std::string_view bytes, BoundaryCollector& shapes);

} // namespace canopy
