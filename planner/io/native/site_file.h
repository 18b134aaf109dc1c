#pragma once

#include "planner/model/map.h"

namespace canopy {

class JsonValue;

/// A map's key "site", as a map without a name or robots. Throws `InputError`, naming the place.
Map readSite(const JsonValue& object, int version);
/// Appends that object, with its closing brace `depth` steps in.
void appendSite(std::string& text, const Map& map, int depth);

/// The keys of that object which mean nothing in an earlier version.
inline constexpr std::array kVersionThreeSiteKeys{"shapes",  "laps",     "laps_order", "lane_through",
                                                  "vehicle", "airspace", "heights"};
inline constexpr std::array kToolSiteKeys{"crosshatch", "lanes", "lane_guide", "other_machines", "wind"};
bool needsVersionThree(const Site& site);
/// Whether a map needs the keys for tools, which only version 4 has, and whether that object says it has
/// them.
bool needsToolKeys(const Map& map);
bool holdsTools(const JsonValue& object, int version);

/// The index of a word among some.
int readChoice(const JsonValue& word, std::span<const char* const> names);
/// A number of metres within the limits.
double readLength(const JsonValue& value);
/// A frame whose origin is given as [x, y, yaw].
Frame readPose(const JsonValue& origin, double subcellSize);
void appendPose(std::string& text, const Frame& frame);

/// The key "coordinate_system" was added to both versions after their release. One that holds anything but
/// text is the user's own, and stays among the unknown keys.
void takeCoordinateSystem(const JsonValue& object, Frame& frame, UnknownKeys& unknown);
/// The keys with which to close the object that holds a frame.
UnknownKeys withCoordinateSystem(UnknownKeys keys, const Frame& frame);

} // namespace canopy
