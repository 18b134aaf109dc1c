#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

/// Whether the beginning of a CSV file is a list of corners, and not a grid of weights. It is one if a
/// heading names latitude and longitude, or easting and northing, or if it is two columns that can only be
/// degrees.
bool looksLikeCornerList(std::string_view beginning);

/// A corner in each row. A column headed "field", "polygon" or "name", one headed "role" or "type", and blank
/// rows may divide them among several shapes; see `groupCorners`.
Boundaries parseCornerList(std::string_view text);
Boundaries readCornerList(const QString& path);

} // namespace canopy
