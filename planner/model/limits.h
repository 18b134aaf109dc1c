#pragma once

#include <cstdint>

/// What Canopy accepts. Readers check these before they allocate. docs/formats.md lists them.
namespace canopy::limits {

inline constexpr int kSide = 8192; ///< Cells along one side.
inline constexpr std::int64_t kCells = std::int64_t{2048} * 2048;
inline constexpr int kRobots = 1024;
inline constexpr std::int64_t kPixels = 40'000'000; ///< Of a site's scan, or of a raster of heights.
inline constexpr int kKeptHeights = 1'000'000;      ///< Of a site, for its missions.
inline constexpr int kCorners = 500'000;            ///< Of all the polygons in a file.

/// Within this range, the lightest step still registers in the sum of a whole path.
inline constexpr double kLightestWeight = 1e-6;
inline constexpr double kHeaviestWeight = 1e9;

/// In metres per second.
inline constexpr double kSlowestSpeed = 1e-6;
inline constexpr double kFastestSpeed = 1e6;

/// Of a battery, in the map's unit of time.
inline constexpr double kShortestEndurance = 1e-9;
inline constexpr double kLongestTime = 1e15;
/// In litres.
inline constexpr double kSmallestTank = 1e-3;
inline constexpr double kLargestTank = 1e6;

/// Of a site: from one end to the other, and all its ground in squares of the tool's width.
inline constexpr double kSpanInToolWidths = 1e7;
inline constexpr double kAreaInToolSquares = 2e7;

/// In metres.
inline constexpr double kShortestLength = 1e-6;
inline constexpr double kLongestLength = 1e9;

/// In degrees, either way.
inline constexpr double kLargestAngle = 360;

} // namespace canopy::limits
