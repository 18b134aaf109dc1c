#include "planner/io/writers/mission_texts.h"

#include "planner/io/json/json_writer.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// MAVLink's frames.
constexpr int kNoPlace = 2;
constexpr int kAboveHome = 3;

/// An item's seven parameters. Its heading is `unset`, which leaves that to the autopilot.
std::string parametersOf(const MissionItem& item, const MapOnEarth& earth, const char* separator,
                         const char* unset)
{
    const auto [first, second, third, fourth] = item.parameters;
    // The other outputs stay as they are.
    if (item.command == MissionItem::SetActuator)
        return fmt::format("{1:g}{0}{2}{0}{2}{0}{2}{0}{2}{0}{2}{0}0", separator, first, unset);
    if (!item.hasPlace())
        return fmt::format("{1:.9g}{0}{2:.9g}{0}{3:.9g}{0}{4:.9g}{0}0{0}0{0}0", separator, first, second,
                           third, fourth);
    const LatLon place = earth.place(item.at);
    return fmt::format("{1:.0f}{0}0{0}0{0}{2}{0}{3:.9f}{0}{4:.9f}{0}{5:.9g}", separator, first, unset,
                       place.latitude, place.longitude, item.altitude);
}

void appendGeofence(std::string& text, const Geofence& fence, const MapOnEarth& earth)
{
    ObjectWriter object(text, 1);
    object.number("version", 2);
    appendArray(
        object.key("circles"), fence.excludedCircles, [&](std::string& out, const Geofence::Circle& circle) {
            const LatLon place = earth.place(circle.centre);
            out += fmt::format(
                R"({{"version": 1, "inclusion": false, "circle": {{"center": [{:.9f}, {:.9f}], "radius": {:.3f}}}}})",
                place.latitude, place.longitude, circle.radius);
        });
    const int inclusions = fence.inclusion ? 1 : 0;
    object.lines("polygons", inclusions + sizeOf(fence.exclusions), [&](int index) {
        ObjectWriter polygon(text, ObjectWriter::kOneLine);
        polygon.number("version", 1);
        polygon.key("inclusion") += index < inclusions ? "true" : "false";
        appendArray(polygon.key("polygon"),
                    index < inclusions ? *fence.inclusion : fence.exclusions[index - inclusions],
                    [&](std::string& out, Position corner) {
                        const LatLon place = earth.place(corner);
                        out += fmt::format("[{:.9f}, {:.9f}]", place.latitude, place.longitude);
                    });
        polygon.close();
    });
    object.close();
}

} // namespace

std::string qgcText(const MissionPart& part, const Geofence& fence, const MapOnEarth& earth)
{
    std::string text;
    ObjectWriter file(text, 0);
    file.text("fileType", "Plan");
    file.number("version", 1);
    file.text("groundStation", "Canopy");
    appendGeofence(file.key("geoFence"), fence, earth);
    file.key("rallyPoints") += R"({"version": 2, "points": []})";
    ObjectWriter mission(file.key("mission"), 1);
    mission.number("version", 2);
    mission.number("firmwareType", 0); // Any autopilot.
    mission.number("vehicleType", 0);
    // QGroundControl uses these only for its estimates, and Mission Planner takes only whole numbers.
    for (const char* estimate : {"cruiseSpeed", "hoverSpeed"})
        mission.key(estimate) += fmt::format("{:.0f}", std::max(1.0, part.speed));
    mission.number("globalPlanAltitudeMode", 1); // Relative to home.
    const LatLon home = earth.place(part.home);
    mission.key("plannedHomePosition") += fmt::format("[{:.9f}, {:.9f}, 0]", home.latitude, home.longitude);
    mission.lines("items", sizeOf(part.items), [&](int index) {
        const MissionItem& item = part.items[index];
        text += fmt::format(
            R"({{"type": "SimpleItem", "command": {}, "frame": {}, "autoContinue": true, "doJumpId": {}, "params": [{}]}})",
            static_cast<int>(item.command), item.hasPlace() ? kAboveHome : kNoPlace, index + 1,
            parametersOf(item, earth, ", ", "null"));
    });
    mission.close();
    file.close();
    return text + '\n';
}

std::string wplText(const MissionPart& part, const MapOnEarth& earth)
{
    std::string text =
        fmt::format("QGC WPL 110\n0\t1\t0\t{}\t{}\t1\n", static_cast<int>(MissionItem::Waypoint),
                    parametersOf({MissionItem::Waypoint, {}, part.home}, earth, "\t", "0"));
    int index = 0;
    for (const MissionItem& item : part.items)
        text += fmt::format("{}\t0\t{}\t{}\t{}\t1\n", ++index, item.hasPlace() ? kAboveHome : kNoPlace,
                            static_cast<int>(item.command), parametersOf(item, earth, "\t", "NaN"));
    return text;
}

std::string fenceText(const Geofence& fence, Position home, const MapOnEarth& earth)
{
    enum FenceCommand { InclusionCorner = 5001, ExclusionCorner = 5002, ExclusionCircle = 5004 };
    std::string text = wplText({home, 0}, earth);
    int index = 0;
    const auto add = [&](int command, double size, Position at) {
        const LatLon place = earth.place(at);
        text += fmt::format("{}\t0\t{}\t{}\t{:g}\t0\t0\t0\t{:.9f}\t{:.9f}\t0\t1\n", ++index, kAboveHome,
                            command, size, place.latitude, place.longitude);
    };
    const auto addRing = [&](int command, const Ring& ring) {
        for (const Position corner : ring)
            add(command, sizeOf(ring), corner);
    };
    addRing(InclusionCorner, fence.inclusion.value_or(Ring()));
    for (const Ring& ring : fence.exclusions)
        addRing(ExclusionCorner, ring);
    for (const auto& [centre, radius] : fence.excludedCircles)
        add(ExclusionCircle, radius, centre);
    return text;
}

} // namespace canopy
