#pragma once

#include "planner/io/readers/import.h"

#include <numbers>

namespace canopy {

inline QString textOf(const Messages& notes)
{
    QStringList lines;
    for (const Message& note : notes)
        lines.append(QString::fromStdString(note.text));
    return lines.join('\n');
}

inline QString notesOf(const Imported& imported)
{
    return textOf(imported.notes);
}

/// Metres east and north of a nearby origin, by the radii of the WGS84 ellipsoid and without PROJ.
inline Position offsetFrom(LatLon origin, LatLon place)
{
    constexpr double kRadian = std::numbers::pi / 180;
    const double latitude = kRadian * (origin.latitude + place.latitude) / 2;
    const double flattened = 1 - 0.00669437999 * std::pow(std::sin(latitude), 2);
    return 6378137 * kRadian *
           Position{std::remainder(place.longitude - origin.longitude, 360) * std::cos(latitude) /
                        std::sqrt(flattened),
                    (place.latitude - origin.latitude) * (1 - 0.00669437999) / std::pow(flattened, 1.5)};
}

inline double metresBetween(LatLon a, LatLon b)
{
    return distance(offsetFrom(a, b), {});
}

} // namespace canopy
