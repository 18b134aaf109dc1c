#include "planner/io/writers/earth_lines.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/text/text.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/waypoints.h"
#include "planner/io/writers/xml_writer.h"
#include "planner/model/site/camera.h"

#include <QColor>

namespace canopy {
namespace {

/// Nine decimals are a tenth of a millimetre. That is too coarse to tell the radius of a curve from its short
/// chords.
constexpr int kUsualDecimals = 9;
constexpr int kDecimalsOfCurves = 12;

void appendLonLat(std::string& text, Position at, const MapOnEarth& earth, int decimals = kUsualDecimals)
{
    const LatLon place = earth.place(at);
    text += fmt::format("[{:.{}f}, {:.{}f}]", place.longitude, decimals, place.latitude, decimals);
}

void appendGroundGeometry(std::string& text, const Shapes& ground, const MapOnEarth& earth)
{
    const auto appendPolygon = [&](std::string& list, const Shape& shape) {
        appendClosedRings(list, shape, [&](std::string& out, Position at) { appendLonLat(out, at, earth); });
    };
    ObjectWriter geometry(text, ObjectWriter::kOneLine);
    geometry.text("type", ground.size() == 1 ? "Polygon" : "MultiPolygon");
    if (ground.size() == 1)
        appendPolygon(geometry.key("coordinates"), ground.front());
    else
        appendArray(geometry.key("coordinates"), ground, appendPolygon);
    geometry.close();
}

std::string groundText(const Plan& plan, const MapOnEarth& earth)
{
    std::string text;
    ObjectWriter file(text, 0);
    file.text("type", "FeatureCollection");
    file.text("name", plan.map->name);
    file.lines("features", plan.robotCount(), [&](int robot) {
        ObjectWriter feature(text, 2);
        feature.text("type", "Feature");
        feature.key("properties") +=
            fmt::format(R"({{"name": {}, "robot": {}}})", jsonString(plan.map->labelOf(robot)),
                        plan.map->numberOf(robot));
        appendGroundGeometry(feature.key("geometry"), plan.grounds[robot], earth);
        feature.close();
    });
    file.close();
    return text + '\n';
}

std::string geoJsonText(const Plan& plan, const MapOnEarth& earth)
{
    const bool switches = switchesTool(plan);
    std::string text;
    ObjectWriter file(text, 0);
    file.text("type", "FeatureCollection");
    file.text("name", plan.map->name);
    file.lines("features", plan.robotCount(), [&](int robot) {
        const Vehicle& vehicle = plan.map->vehicleOf(plan.map->robots[robot]);
        const auto appendPlace = [&](std::string& out, const Waypoint& item) {
            appendLonLat(out, item.at, earth,
                         vehicle.type().drivesCurves ? kDecimalsOfCurves : kUsualDecimals);
        };
        const auto waypoints =
            waypointsOf(plan, robot,
                        plan.collisionFree || vehicle.isTimedAsAWhole() ? Detail::Schedule : Detail::Corners);
        ObjectWriter feature(text, 2);
        feature.text("type", "Feature");
        ObjectWriter properties(feature.key("properties"), ObjectWriter::kOneLine);
        properties.number("robot", plan.map->numberOf(robot));
        if (const std::string& name = plan.map->robots[robot].name; !name.empty())
            properties.text("name", name);
        properties.number("time", timesOf(plan.routes)[robot]);
        appendArray(properties.key("arrive"), waypoints,
                    [](std::string& out, const auto& item) { appendNumber(out, item.arrive); });
        appendArray(properties.key("depart"), waypoints,
                    [](std::string& out, const auto& item) { appendNumber(out, item.depart); });
        for (const auto& [key, flag, isListed] :
             {std::tuple("covering", &Waypoint::toolIsOn, switches),
              {"recharges", &Waypoint::recharges, std::ranges::any_of(waypoints, &Waypoint::recharges)},
              {"reversing", &Waypoint::inReverse, std::ranges::any_of(waypoints, &Waypoint::inReverse)}})
            if (isListed)
                appendArray(properties.key(key), waypoints,
                            [flag = flag](std::string& out, const auto& item) {
                                out += item.*flag ? "true" : "false";
                            });
        if (plan.map->vehicle().hasCamera())
            appendArray(properties.key("photos"), photosOf(plan.map->vehicle(), plan.trajectory(robot)),
                        [&](std::string& out, const Pose& photo) {
                            const LatLon place = earth.place(photo.at);
                            out += fmt::format("[{:.9f}, {:.9f}, {:.2f}]", place.longitude, place.latitude,
                                               earth.bearing(photo.at, photo.ahead(1).at));
                        });
        if (!plan.grounds.empty())
            appendGroundGeometry(properties.key("ground"), plan.grounds[robot], earth);
        properties.close();
        ObjectWriter geometry(feature.key("geometry"), ObjectWriter::kOneLine);
        geometry.text("type", waypoints.size() > 1 ? "LineString" : "Point");
        if (waypoints.size() > 1)
            appendArray(geometry.key("coordinates"), waypoints, appendPlace);
        else
            appendPlace(geometry.key("coordinates"), waypoints.front());
        geometry.close();
        feature.close();
    });
    file.close();
    return text + '\n';
}

/// KML writes colours as alpha, blue, green, red. Hues a golden angle apart stay distinct for any number of
/// robots.
QString kmlColour(int robot)
{
    constexpr int kGoldenAngle = 137;
    constexpr int kHues = 360;
    constexpr int kFirstHue = 200;
    constexpr int kFull = 255;
    const QColor colour = QColor::fromHsv((kFirstHue + kGoldenAngle * robot) % kHues, kFull, kFull);
    return QString::fromStdString(
        fmt::format("ff{:02x}{:02x}{:02x}", colour.blue(), colour.green(), colour.red()));
}

std::string kmlText(const Plan& plan, const MapOnEarth& earth)
{
    XmlWriter xml;
    const auto writeCoordinates = [&](const Polyline& line) {
        std::string text;
        for (const Position at : line) {
            const LatLon place = earth.place(at);
            text += fmt::format("{}{:.9f},{:.9f}", text.empty() ? "" : " ", place.longitude, place.latitude);
        }
        xml.text("coordinates", QString::fromStdString(text));
    };
    const auto writePolygon = [&](const Shape& shape) {
        for (const Ring& ring : shape)
            xml.element(&ring == &shape.front() ? "outerBoundaryIs" : "innerBoundaryIs", [&] {
                xml.element("LinearRing", [&] { writeCoordinates(withFirstCornerAgain(ring)); });
            });
    };
    const auto writeGround = [&](int robot) {
        xml.text("name", xmlText("Ground of " + plan.map->labelOf(robot)));
        xml.element("Style", [&] {
            xml.element("PolyStyle", [&] { xml.text("color", "40" + kmlColour(robot).mid(2)); });
        });
        xml.element("MultiGeometry", [&] {
            for (const Shape& shape : plan.grounds[robot])
                xml.element("Polygon", [&] { writePolygon(shape); });
        });
    };
    const auto writeRobot = [&](int robot) {
        Polyline waypoints;
        for (const Waypoint& waypoint : waypointsOf(plan, robot, Detail::Corners))
            waypoints.push_back(waypoint.at);
        if (!plan.grounds.empty() && !plan.grounds[robot].empty())
            xml.element("Placemark", [&] { writeGround(robot); });
        if (waypoints.size() > 1) {
            xml.element("Placemark", [&] {
                xml.text("name", xmlText('R' + plan.map->labelOf(robot).substr(1)));
                xml.element("Style", [&] {
                    xml.element("LineStyle", [&] {
                        xml.text("color", kmlColour(robot));
                        xml.text("width", "2");
                    });
                });
                xml.element("LineString", [&] {
                    xml.text("tessellate", "1"); // It follows the ground.
                    writeCoordinates(waypoints);
                });
            });
        }
        xml.element("Placemark", [&] {
            xml.text("name", xmlText("Start of " + plan.map->labelOf(robot)));
            xml.element("Point", [&] { writeCoordinates({waypoints.front()}); });
        });
    };
    xml.element("kml", {{"xmlns", "http://www.opengis.net/kml/2.2"}}, [&] {
        xml.element("Document", [&] {
            xml.text("name", xmlText(plan.map->name));
            for (int robot = 0; robot < plan.robotCount(); ++robot)
                writeRobot(robot);
        });
    });
    return xml.finish();
}

Export onEarth(std::string (*content)(const Plan&, const MapOnEarth&), const Plan& plan,
               const ExportOptions& options)
{
    const MapOnEarth earth(*plan.map, options.anchor);
    return {{{[content, &plan, earth] { return content(plan, earth); }}}, earth.notes()};
}

} // namespace

Export geoJsonExport(const Plan& plan, const ExportOptions& options)
{
    return onEarth(geoJsonText, plan, options);
}

Export groundExport(const Plan& plan, const ExportOptions& options)
{
    if (plan.grounds.empty())
        throw InputError("the robots of this plan have no ground of their own: plan a site with ⟨separate⟩");
    return onEarth(groundText, plan, options);
}

Export kmlExport(const Plan& plan, const ExportOptions& options)
{
    return onEarth(kmlText, plan, options);
}

} // namespace canopy
