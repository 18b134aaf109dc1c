#pragma once

#include "planner/io/geo/boundaries.h"

namespace canopy {

/// In lower case, and without hyphens, underscores and spaces, so that "No-Go" and "no_go" are one word.
std::string keywordOf(std::string_view text);

/// For a column that may hold a feature's name, its place in the order of preference, from 0.
std::optional<int> rankAsNameColumn(std::string_view heading);
/// The same for a column that may state a feature's role.
std::optional<int> rankAsRoleColumn(std::string_view heading);
/// What a value in such a column states. `None` for any word that is not known.
StatedRole roleStatedBy(std::string_view value);

/// Such as `polygon 2 ("north")`, or `line 0` for a shape without a name.
std::string shapeLabel(std::string_view kind, int index, std::string_view name);

} // namespace canopy
