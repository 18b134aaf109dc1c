#include "planner/io/native/shape_file.h"

#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/robot_file.h"
#include "planner/io/native/site_file.h"
#include "planner/model/limits.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

/// Not "height", which users keep there for their own ends, and which must not open a keep-out.
constexpr const char* kObstacleHeightKey = "obstacle_height";

Polyline readCorners(const JsonValue& list, int fewest)
{
    Polyline corners;
    for (const JsonValue& corner : list.elements())
        corners.push_back(corner.position());
    if (sizeOf(corners) < fewest)
        list.fail(fmt::format("expected at least {} point(s), each [x, y]", fewest));
    return corners;
}

NamedShape readShape(const JsonValue& entry, int version, bool hasTools)
{
    const auto name = entry.find("name");
    NamedShape shape{name ? name->text() : "", static_cast<Role>(readChoice(entry.at("role"), kRoleNames))};
    const auto listUnder = [&](const char* key) {
        const auto list = entry.find(key);
        return list ? list->elements() : std::vector<JsonValue>();
    };
    if (const auto polygons = entry.find("polygons"))
        shape.areas = readPolygons(*polygons);
    for (const JsonValue& line : listUnder("lines"))
        shape.lines.push_back(readCorners(line, 1));
    if (shape.isEmpty())
        entry.fail(R"(a shape needs "polygons" or "lines")");
    if (!shape.lines.empty() && shape.role != Role::KeepOut)
        entry.at("lines").fail("only a keep-out may have lines");
    shape.unknown = entry.keysOtherThan({"name", "role", "polygons", "lines"});
    if (shape.role == Role::Slow) {
        shape.slowness = entry.at("factor").number();
        if (!(shape.slowness >= 1 && shape.slowness <= NamedShape::kGreatestSlowness))
            entry.at("factor").fail(fmt::format("must be from 1 to {:g}", NamedShape::kGreatestSlowness));
        shape.unknown.erase("factor");
    }
    if (hasTools && shape.role == Role::KeepOut) {
        shape.height = numberWithin(entry, kObstacleHeightKey, 0, limits::kLongestLength);
        shape.unknown.erase(kObstacleHeightKey);
    }
    if (version >= kVersionOfLeastAltitudes) {
        shape.leastAltitude =
            numberWithin(entry, kLeastAltitudeKey, NamedShape::kLowestAltitude, NamedShape::kHighestAltitude);
        shape.unknown.erase(kLeastAltitudeKey);
    }
    return shape;
}

void appendLines(std::string& text, const std::vector<Polyline>& lines)
{
    appendArray(text, lines, [](std::string& out, const Polyline& line) {
        appendArray(out, line, appendPoint<Position>);
    });
}

} // namespace

Shapes readPolygons(const JsonValue& list)
{
    Shapes polygons;
    for (const JsonValue& polygon : list.elements()) {
        Shape& area = polygons.emplace_back();
        for (const JsonValue& ring : polygon.elements())
            area.push_back(readCorners(ring, 3));
        if (area.empty())
            polygon.fail("a polygon needs an outer ring");
    }
    return polygons;
}

void appendPolygons(std::string& text, const Shapes& polygons)
{
    appendArray(text, polygons, appendLines);
}

NamedShapes readShapes(const JsonValue& list, int version, bool hasTools)
{
    NamedShapes shapes;
    for (const JsonValue& entry : list.elements())
        shapes.push_back(readShape(entry, version, hasTools));
    return shapes;
}

void writeShapes(ObjectWriter& object, std::string& text, const char* key, const NamedShapes& shapes)
{
    object.lines(key, sizeOf(shapes), [&](int index) {
        const NamedShape& shape = shapes[index];
        ObjectWriter entry(text, ObjectWriter::kOneLine);
        entry.text("name", shape.name);
        entry.text("role", nameOf(shape.role));
        if (shape.role == Role::Slow)
            entry.number("factor", shape.slowness);
        if (shape.height)
            entry.number(kObstacleHeightKey, *shape.height);
        if (shape.leastAltitude)
            entry.number(kLeastAltitudeKey, *shape.leastAltitude);
        if (!shape.areas.empty())
            appendPolygons(entry.key("polygons"), shape.areas);
        if (!shape.lines.empty())
            appendLines(entry.key("lines"), shape.lines);
        entry.close(shape.unknown);
    });
}

} // namespace canopy
