#pragma once

#include "planner/model/map.h"

#include <string_view>

namespace canopy {

class JsonValue;

inline constexpr int kNewestMapVersion = 5;

/// The lowest version that can hold a map, which is the one that it is written in.
int versionOf(const Map& map);

/// Reads a `canopy-map` object. Throws `InputError`, naming the place. Starts are not checked against the
/// ground.
Map readMap(const JsonValue& object);
Map parseMap(std::string_view text);

/// Appends the map as an object whose closing brace is `depth` steps in.
void appendMap(std::string& text, const Map& map, int depth);
std::string mapText(const Map& map);

} // namespace canopy
