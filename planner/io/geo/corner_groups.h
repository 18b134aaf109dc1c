#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

/// A row of a list of corners.
struct CornerRow {
    Position corner;
    std::string_view name;
    std::optional<StatedRole> role; ///< Empty if its cell is blank.
    bool followsBlankRow = false;
};

/// Divides the rows among shapes. A new one begins where the name or the role changes, and after a blank row.
/// A name or a role that is given on a shape's first row carries on over the blank cells below it.
///
/// Names that would leave a polygon with under three corners are those of single corners, and do not divide.
/// Beside polygons, though, a keep-out or a dock may be a point or a line. Guesses are noted.
Boundaries groupCorners(const std::vector<CornerRow>& rows, const std::string& system);

} // namespace canopy
