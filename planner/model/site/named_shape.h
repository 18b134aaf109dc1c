#pragma once

#include "planner/model/robot.h"
#include "planner/model/site/shapes.h"

namespace canopy {

/// What a shape means for the ground under it. Where shapes overlap, a keep-out always wins.
enum class Role {
    Cover,   ///< A field: ground to be covered.
    Drive,   ///< Ground that may be crossed. Where it overlaps a field, that is still to be covered.
    KeepOut, ///< No robot may touch it.
    Zone,    ///< If there are any, only the ground within one is to be covered. A zone adds no ground.
    Skip,    ///< Whatever ground is there need not be covered, as when it has been already.
    Slow,    ///< Driving on whatever ground is there takes longer.
    LeftOut, ///< A field that is not part of today's job. It counts for nothing.
    NoSpray, ///< It may be crossed, but no tool may be on over it.
};

/// In files and in messages, in the order of `Role`.
inline constexpr std::array<const char*, 8> kRoleNames{"cover", "drive", "keep-out", "zone",
                                                       "skip",  "slow",  "left-out", "no-spray"};

inline const char* nameOf(Role role)
{
    return kRoleNames.at(static_cast<int>(role));
}

/// Part of a map as its user gave it, in the map's frame.
struct NamedShape {
    std::string name;
    Role role = Role::Cover;
    Shapes areas{};
    /// Only of a keep-out: fences, and as lines of one point, posts.
    std::vector<Polyline> lines{};
    UnknownKeys unknown{};
    /// Only of slow ground: how many times as long it takes. From 1 to `kGreatestSlowness`.
    double slowness = 1;
    /// Only of a keep-out that is an obstacle: its metres above the ground. See `Overflight`.
    std::optional<double> height{};
    /// In metres: no mission is lower over it. See `LeastAltitudes`.
    std::optional<double> leastAltitude{};

    static constexpr double kLowestAltitude = 2;
    static constexpr double kHighestAltitude = 10'000;
    static constexpr double kGreatestSlowness = 1000;

    bool isEmpty() const { return areas.empty() && lines.empty(); }
    bool operator==(const NamedShape&) const = default;
};

using NamedShapes = std::vector<NamedShape>;

} // namespace canopy
