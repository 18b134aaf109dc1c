#pragma once

#include "planner/base/message.h"
#include "planner/model/position.h"

#include <memory>
#include <optional>
#include <string>

namespace canopy {

/// WGS84 degrees.
struct LatLon {
    double latitude = 0;
    double longitude = 0;

    bool isOnEarth() const
    {
        constexpr double kPole = 90;
        return std::abs(latitude) <= kPole && std::abs(longitude) <= 2 * kPole;
    }
};

/// A way of naming places on Earth. This is the one class that calls PROJ, which it keeps off the network. An
/// instance serves one thread.
///
/// Its points are in its own units, with the easting or the longitude as x.
class CoordinateSystem {
public:
    static constexpr const char* kWgs84 = "EPSG:4326";

    /// From a code such as EPSG:32632, a PROJ string or WKT. Throws `InputError` unless it is a geographic or
    /// a projected system.
    explicit CoordinateSystem(const std::string& definition);
    /// The definition of true metres east and north of a place, for a site of any size that Canopy can plan.
    static std::string around(LatLon centre);

    /// A form that names the same system, and is short if the system has a code.
    const std::string& definition() const { return m_definition; }
    const std::string& name() const { return m_name; }
    bool isGeographic() const { return m_metresPerUnit == 0; }
    /// Of a projected system.
    double metresPerUnit() const { return m_metresPerUnit; }
    /// Whether lengths and angles near a point are as on the ground, to within half a percent. That holds for
    /// UTM and national grids, but not for degrees or for the Mercator of web maps.
    bool isTrueToScaleAt(Position point) const;

    /// These throw `InputError` for a place that the system does not cover.
    LatLon toEarth(Position point) const;
    Position fromEarth(LatLon place) const;
    /// A warning if PROJ knows no shift from this system's datum to WGS84 at a point, and so applies none.
    std::optional<Message> ballparkNote(Position point) const;

private:
    struct Proj;

    std::shared_ptr<Proj> m_proj;
    std::string m_definition;
    std::string m_name;
    double m_metresPerUnit = 0;
};

} // namespace canopy
