#include "planner/io/writers/map_on_earth.h"

#include "planner/base/errors.h"

namespace canopy {

MapOnEarth::MapOnEarth(const Map& map, std::optional<LatLon> anchor)
{
    if (map.isOnEarth()) {
        try {
            m_earth.emplace(map.frame->coordinateSystem);
            if (anchor)
                m_notes.push_back(Message::note(
                    "no-effect", "the anchor is not used, since the map has its own coordinate system"));
            return;
        } catch (const InputError& error) {
            if (!anchor)
                throw InputError(std::string("the map's own place cannot be used, so ⟨anchor⟩ is needed: ") +
                                 error.what());
        }
    }
    if (!anchor)
        throw InputError("latitudes and longitudes need ⟨anchor LAT,LON⟩: where on Earth the map's origin "
                         "lies. Or import the map with ⟨crs⟩");
    m_earth.emplace(CoordinateSystem::around(*anchor));
    constexpr double kFarthestLocalOrigin = 100e3;
    if (map.frame && distance(map.frame->origin, {}) > kFarthestLocalOrigin) {
        m_anchored = map.frame->origin;
        m_notes.push_back(Message::note(
            "anchor-at-corner",
            "the map lies far from its frame's origin, so the anchor is taken as its bottom left corner, and "
            "its y axis as true north. In UTM that can be 3° off; ⟨crs⟩ at import avoids it"));
    }
}

double MapOnEarth::bearing(Position from, Position to) const
{
    // A degree of latitude and one of longitude are not quite those of a sphere.
    constexpr double kEccentricitySquared = 6.69438e-3;
    constexpr double kRadians = std::numbers::pi / 180;
    const auto [first, last] = std::pair(place(from), place(to));
    const double sine = std::sin(kRadians * first.latitude);
    const double east = std::remainder(last.longitude - first.longitude, 360) *
                        std::cos(kRadians * first.latitude) * (1 - kEccentricitySquared * sine * sine) /
                        (1 - kEccentricitySquared);
    return std::fmod(std::atan2(east, last.latitude - first.latitude) / kRadians + 360, 360);
}

} // namespace canopy
