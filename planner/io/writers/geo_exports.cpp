#include "planner/io/writers/geo_exports.h"

#include "planner/base/numbers.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/writers/map_on_earth.h"
#include "planner/io/writers/waypoints.h"

#include <numbers>

namespace canopy {
namespace {

/// MAVLink's numbers.
constexpr int kNavigateToWaypoint = 16;
constexpr int kAboveHome = 3;

struct GeoWaypoint {
    Waypoint waypoint;
    LatLon place;
    double bearing; ///< Degrees clockwise from north.
};

std::vector<GeoWaypoint> geoWaypoints(const Plan& plan, int robot, Detail detail,
                                      const ExportOptions& options)
{
    const MapOnEarth earth(*plan.map, options.anchor);
    std::vector<GeoWaypoint> placed;
    for (const Waypoint& waypoint : waypointsOf(plan, robot, detail)) {
        const LatLon place = earth.place(waypoint.at);
        placed.push_back({waypoint, place, std::fmod(450 - waypoint.yaw * 180 / std::numbers::pi, 360)});
    }
    return placed;
}

} // namespace

std::string qgcText(const Plan& plan, int robot, const ExportOptions& options)
{
    const auto waypoints = geoWaypoints(plan, robot, Detail::Corners, options);
    std::string text;
    ObjectWriter file(text, 0);
    file.text("fileType", "Plan");
    file.number("version", 1);
    file.text("groundStation", "Canopy");
    file.key("geoFence") += R"({"version": 2, "circles": [], "polygons": []})";
    file.key("rallyPoints") += R"({"version": 2, "points": []})";
    ObjectWriter mission(file.key("mission"), 1);
    mission.number("version", 2);
    mission.number("firmwareType", 0); // Any autopilot.
    mission.number("vehicleType", 0);
    mission.number("cruiseSpeed", 15); // QGroundControl uses the speeds only for its estimates.
    mission.number("hoverSpeed", 5);
    mission.number("globalPlanAltitudeMode", 1); // Relative to home.
    mission.key("plannedHomePosition") +=
        fmt::format("[{:.9f}, {:.9f}, 0]", waypoints[0].place.latitude, waypoints[0].place.longitude);
    mission.lines("items", sizeOf(waypoints), [&](int index) {
        const GeoWaypoint& item = waypoints[index];
        text += fmt::format(
            R"({{"type": "SimpleItem", "command": {}, "frame": {}, "autoContinue": true, "doJumpId": {}, )"
            R"("params": [{:.9g}, 0, 0, {:.3f}, {:.9f}, {:.9f}, {}]}})",
            kNavigateToWaypoint, kAboveHome, index + 1, item.waypoint.wait, item.bearing, item.place.latitude,
            item.place.longitude, options.altitude);
    });
    mission.close();
    file.close();
    return text + '\n';
}

std::string wplText(const Plan& plan, int robot, const ExportOptions& options)
{
    const auto waypoints = geoWaypoints(plan, robot, Detail::Corners, options);
    std::string text =
        fmt::format("QGC WPL 110\n0\t1\t0\t{}\t0\t0\t0\t0\t{:.9f}\t{:.9f}\t0\t1\n", kNavigateToWaypoint,
                    waypoints[0].place.latitude, waypoints[0].place.longitude);
    int index = 0;
    for (const GeoWaypoint& item : waypoints)
        text += fmt::format("{}\t0\t{}\t{}\t{:.9g}\t0\t0\t{:.3f}\t{:.9f}\t{:.9f}\t{}\t1\n", ++index,
                            kAboveHome, kNavigateToWaypoint, item.waypoint.wait, item.bearing,
                            item.place.latitude, item.place.longitude, options.altitude);
    return text;
}

std::string geoJsonText(const Plan& plan, int, const ExportOptions& options)
{
    const auto appendPlace = [](std::string& out, const GeoWaypoint& item) {
        out += fmt::format("[{:.9f}, {:.9f}]", item.place.longitude, item.place.latitude);
    };
    std::string text;
    ObjectWriter file(text, 0);
    file.text("type", "FeatureCollection");
    file.text("name", plan.map->name);
    file.lines("features", sizeOf(plan.routes), [&](int robot) {
        const auto waypoints =
            geoWaypoints(plan, robot, plan.collisionFree ? Detail::Schedule : Detail::Corners, options);
        ObjectWriter feature(text, 2);
        feature.text("type", "Feature");
        ObjectWriter properties(feature.key("properties"), ObjectWriter::kOneLine);
        properties.number("robot", robot);
        properties.number("time", plan.routes[robot].time);
        appendArray(properties.key("arrive"), waypoints,
                    [](std::string& out, const auto& item) { appendNumber(out, item.waypoint.arrive); });
        appendArray(properties.key("depart"), waypoints,
                    [](std::string& out, const auto& item) { appendNumber(out, item.waypoint.depart); });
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

} // namespace canopy
