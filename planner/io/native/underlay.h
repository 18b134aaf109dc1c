#pragma once

#include "planner/model/map.h"

namespace canopy {

/// A picture that the window shows under a site. It has no effect on a plan.
struct Underlay {
    std::string picture; ///< The file's path.
    /// Three corners of the picture, in the map's frame.
    Position topLeft{};
    Position topRight{};
    Position bottomLeft{};

    Position bottomRight() const { return topRight + bottomLeft - topLeft; }
    bool operator==(const Underlay&) const = default;
};

// The planner has no use for it, so it is kept among a site's unknown keys, as "underlay".

/// Nothing if there is no such key, or it holds something of the user's own.
std::optional<Underlay> underlayOf(const Map& map);
void setUnderlay(Map& site, const std::optional<Underlay>& underlay);

} // namespace canopy
