#pragma once

#include "planner/base/message.h"

namespace canopy {

// What GDAL does not tell of GeoJSON, found from the text itself.

/// Whether the beginning of a JSON file is GeoJSON's, and not that of a map or a plan.
bool looksLikeGeoJson(std::string_view beginning);

/// GDAL drops a hole, or a part of a feature, without a word if one of its corners holds null, is a single
/// number, or lies at another depth than the rest. This is a note on the first such corner, if there is one.
std::optional<Message> brokenCornerNote(std::string_view geoJson);

/// Gives the type "Feature" to each feature of a collection that lacks it. GDAL would read its shape without
/// its properties, and so take a keep-out for a field.
std::string withFeatureTypes(std::string_view geoJson);

} // namespace canopy
