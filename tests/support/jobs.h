#pragma once

#include "planner/io/readers/import.h"
#include "planner/solve/solve.h"
#include "tests/support/scratch.h"

namespace canopy {

/// Where the origin of the frame of these jobs lies, for exports.
inline constexpr LatLon kJobAnchor{47.4, 8.5};

/// A rectangle as the ring of a GeoJSON polygon.
QString ringText(const Box& box);
/// Writes polygons in plain metres, each given as its rings with commas between them. Returns the path.
QString writePolygons(const Scratch& scratch, const QString& name, const QStringList& polygons);
/// Writes an ESRI grid of heights over a box, with pixels of 2 m. Returns the path.
QString writeHeights(const Scratch& scratch, const Box& box, const std::function<double(Position)>& heightAt);

/// Reads polygons in plain metres.
Imported importPolygons(const QStringList& polygons, ImportOptions options);

/// A lawn of 20 × 12 m with this bed in it. Unless the options say otherwise, it has one robot near a corner,
/// with a tool of 1 m.
Map lawnWith(ImportOptions options);
inline constexpr Box kLawn{{0, 0}, {20, 12}};
inline constexpr Box kBed{{8, 5}, {11, 7}};

/// It repeats exactly, and takes a moment.
Plan planQuickly(const Map& map, Options options = {});

/// From a point to a box; 0 inside it.
double distanceToBox(Position point, const Box& box);
/// Calls `visit(point, drive)` every 5 cm along each drive of a plan.
void forEachPointOf(const Plan& plan, const std::function<void(Position, const Segment&)>& visit);

} // namespace canopy
