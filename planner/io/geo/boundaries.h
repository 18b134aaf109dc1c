#pragma once

#include "planner/model/site/shapes.h"

#include <QStringList>

namespace canopy {

/// One polygon of a file, as it is written there: its rings may wind either way, and may cross.
struct Boundary {
    std::string label;  ///< For messages, such as `polygon 2 ("north")`.
    Shape rings;        ///< In the file's coordinates, with the easting or the longitude as x.
    std::string system; ///< Empty if it is unknown.
};

struct Boundaries {
    std::vector<Boundary> polygons{};
    std::vector<std::string> notes{};
    QStringList files{}; ///< Any that were read besides the one that was named.
};

/// The polygons in all layers of a file. If it has none, its lines are taken for outlines. These throw
/// `InputError`.
Boundaries parseGeoJson(std::string_view text);
Boundaries parseKml(std::string_view text);
Boundaries readGeoJson(const QString& path);
/// KML, or KMZ.
Boundaries readKml(const QString& path);
/// A `.shp` with the files beside it, or a zip archive of them.
Boundaries readShapefile(const QString& path);
Boundaries readGeoPackage(const QString& path);

/// Whether the beginning of a JSON file is GeoJSON's, and not that of a map or a plan.
bool looksLikeGeoJson(std::string_view beginning);

} // namespace canopy
