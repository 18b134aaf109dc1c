#pragma once

#include "planner/io/geo/boundaries.h"

#include <functional>

namespace canopy {

/// The numbers that ISO 11783-10 gives to the kinds of its polygons (PLN), lines (LSG), points (PNT) and
/// guidance patterns (GPN).
namespace isoxml {
enum PolygonType {
    FieldBoundary = 1,
    Water = 3,
    Building = 4,
    Road = 5,
    ObstacleArea = 6,
    BufferZone = 11,
    Windbreak = 12
};
enum LineType { Exterior = 1, Interior = 2, GuidanceLine = 5, Fence = 7, ObstacleLine = 9 };
enum PointType {
    OtherPoint = 2,
    ObstaclePoint = 5,
    PointA = 6,
    PointB = 7,
    GuidancePoint = 9,
    HomeBase = 11
};
enum PatternType { AbLine = 1, APlusLine = 2, CurveLine = 3 };
} // namespace isoxml

/// The fields of a TASKDATA.XML, with their obstacles and guidance lines. `readPart(name)` gives the text of
/// a file that it refers to, such as PFD00001.XML.
Boundaries parseIsoXml(std::string_view text,
                       const std::function<std::string(const QString&)>& readPart = {});
Boundaries readIsoXml(const QString& path);

} // namespace canopy
