#pragma once

#include <string_view>
#include <vector>

namespace canopy {

using Fields = std::vector<std::string_view>;

/// The fields of a line, without their quotes. A space as the separator stands for any run of blanks. It
/// stops soon after the width of the widest grid.
Fields splitFields(std::string_view line, char separator);

} // namespace canopy
