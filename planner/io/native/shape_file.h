#pragma once

#include "planner/model/site/named_shape.h"

namespace canopy {

class JsonValue;
class ObjectWriter;

inline constexpr int kVersionOfLeastAltitudes = 5;
inline constexpr const char* kLeastAltitudeKey = "least_altitude";

/// A list of polygons, each its outer ring and then its holes.
Shapes readPolygons(const JsonValue& list);
void appendPolygons(std::string& text, const Shapes& polygons);

/// A list of named shapes. Throws `InputError`, naming the place.
NamedShapes readShapes(const JsonValue& list, int version, bool hasTools = false);

/// Writes that list under a key, with a line for each shape. `text` is what the object appends to.
void writeShapes(ObjectWriter& object, std::string& text, const char* key, const NamedShapes& shapes);

} // namespace canopy
