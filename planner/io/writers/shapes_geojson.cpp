#include "planner/io/writers/shapes_geojson.h"

#include "planner/base/errors.h"
#include "planner/io/geo/attributes.h"
#include "planner/io/geo/projection.h"
#include "planner/io/json/json_writer.h"

namespace canopy {
namespace {

class FeatureWriter {
public:
    explicit FeatureWriter(const Map& site)
    {
        if (!site.frame->coordinateSystem.empty())
            m_earth.emplace(site.frame->coordinateSystem);
    }

    bool isOnEarth() const { return m_earth.has_value(); }
    const std::vector<std::string>& features() const { return m_features; }

    void addShape(const NamedShape& shape)
    {
        if (!shape.areas.empty())
            add(shape, nameOf(shape.role), "MultiPolygon", [&](std::string& out) {
                appendArray(out, shape.areas,
                            [&](std::string& list, const Shape& area) { appendPolygon(list, area); });
            });
        for (const Polyline& line : shape.lines)
            addLine(shape, nameOf(shape.role), line);
    }

    void addLine(const NamedShape& shape, const char* role, const Polyline& line)
    {
        add(shape, role, line.size() > 1 ? "LineString" : "Point", [&](std::string& out) {
            line.size() > 1 ? appendLine(out, line) : appendCorner(out, line.front());
        });
    }

private:
    void add(const NamedShape& shape, const char* role, const char* type,
             const std::function<void(std::string&)>& appendCoordinates)
    {
        ObjectWriter feature(m_features.emplace_back(), ObjectWriter::kOneLine);
        feature.text("type", "Feature");
        ObjectWriter properties(feature.key("properties"), ObjectWriter::kOneLine);
        properties.text("name", shape.name);
        properties.text("role", role);
        if (shape.role == Role::Slow)
            properties.number(kFactorColumn, shape.slowness);
        if (shape.height)
            properties.number(kObstacleHeightColumn, *shape.height);
        if (shape.leastAltitude)
            properties.number(kLeastAltitudeColumn, *shape.leastAltitude);
        properties.close();
        ObjectWriter geometry(feature.key("geometry"), ObjectWriter::kOneLine);
        geometry.text("type", type);
        appendCoordinates(geometry.key("coordinates"));
        geometry.close();
        feature.close();
    }

    void appendCorner(std::string& text, Position at) const
    {
        const LatLon place = m_earth ? m_earth->toEarth(at) : LatLon{at.y, at.x};
        appendPoint(text, Position{place.longitude, place.latitude});
    }

    void appendLine(std::string& text, const Polyline& line) const
    {
        appendArray(text, line, [&](std::string& out, Position at) { appendCorner(out, at); });
    }

    void appendPolygon(std::string& text, const Shape& area) const
    {
        appendClosedRings(text, area, [&](std::string& out, Position at) { appendCorner(out, at); });
    }

    std::optional<EarthFrame> m_earth;
    std::vector<std::string> m_features;
};

} // namespace

std::string shapesGeoJson(const Map& site)
{
    if (site.asSite().shapes.all().empty())
        throw InputError("this map has no shapes to write as GeoJSON; only a site has those");
    FeatureWriter writer(site);
    for (const NamedShape& shape : site.shapes())
        writer.addShape(shape);
    for (const Robot& robot : site.robots)
        writer.addLine({}, "dock", {site.dockOf(robot)});
    std::string text;
    ObjectWriter file(text, 0);
    file.text("type", "FeatureCollection");
    file.text("name", site.name);
    if (!writer.isOnEarth())
        file.key("crs") += fmt::format(
            R"({{"type": "name", "properties": {{"name": "LOCAL_CS[\"{}\",UNIT[\"metre\",1]]"}}}})",
            kPlainMetresName);
    file.lines("features", sizeOf(writer.features()), [&](int index) { text += writer.features()[index]; });
    file.close();
    return text + '\n';
}

} // namespace canopy
