#include "planner/io/geo/autopilot_files.h"
#include "planner/io/geo/json_shapes.h"
#include "planner/model/limits.h"

namespace canopy {
namespace {

using MowerShape = BoundaryCollector::Kind;

constexpr double kDegreesInRadian = 180 / std::numbers::pi;

Position mowerPoint(const JsonValue& point)
{
    return {point.at("x").coordinate(), point.at("y").coordinate()};
}

Position olderMowerPoint(const JsonValue& point)
{
    return {point.at("X").coordinate(), point.at("Y").coordinate()};
}

bool isSwitchedOn(const std::optional<JsonValue>& properties, const char* key)
{
    const auto value = properties ? properties->find(key) : std::nullopt;
    return !value || value->boolean();
}

std::optional<double> degreesIn(const std::optional<JsonValue>& object, const char* key)
{
    const auto radians = numberIn(object, key, -2 * std::numbers::pi, 2 * std::numbers::pi);
    return radians ? std::optional(std::round(100 * kDegreesInRadian * *radians) / 100) : std::nullopt;
}

/// The form that was written from ROS messages.
Boundaries olderMapIn(const JsonValue& root)
{
    BoundaryCollector shapes;
    const auto add = [&](const JsonValue& polygon, const std::string& name, StatedRole role) {
        shapes.add(
            MowerShape::Polygon,
            {"", {cornersIn(polygon.at("Points").elements(), olderMowerPoint, shapes)}, "", name, role});
    };
    for (const auto& [key, role] :
         {std::pair("WorkingArea", StatedRole::Cover), {"NavigationAreas", StatedRole::Drive}}) {
        for (const JsonValue& area : listIn(root, key)) {
            add(area.at("Area"), textIn(area, "Name"), role);
            for (const JsonValue& obstacle : listIn(area, "Obstacles"))
                add(obstacle, "", StatedRole::KeepOut);
        }
    }
    if (root.find("DockX"))
        shapes.add(MowerShape::Point, {"",
                                       {{{root.at("DockX").coordinate(), root.at("DockY").coordinate()}}},
                                       "",
                                       "",
                                       StatedRole::Dock});
    Boundaries found = shapes.finish();
    if (const auto heading = degreesIn(root, "DockHeading"); heading && root.find("DockX"))
        found.job.dockHeadings = {*heading};
    return found;
}

/// A plan has one pattern, which is that of the first lawn.
void takePatternOf(const std::vector<std::optional<JsonValue>>& lawns, Boundaries& found)
{
    const auto patternOf = [](const std::optional<JsonValue>& lawn) {
        return std::pair(degreesIn(lawn, "angle"), numberIn(lawn, "outline_count", 0, Pattern::kMostLaps));
    };
    if (lawns.empty())
        return;
    const auto first = patternOf(lawns.front());
    found.job.laneAngle = first.first;
    found.job.laps = first.second ? std::optional(static_cast<int>(*first.second)) : std::nullopt;
    if (std::ranges::any_of(lawns, [&](const auto& lawn) { return patternOf(lawn) != first; }))
        found.notes.push_back(Message::warning(
            "lawns-differ",
            "the lawns differ in their angle or their laps; those of the first are used for all"));
    if (std::ranges::any_of(lawns, [](const auto& lawn) {
            return numberIn(lawn, "outline_offset", -kInfinity, kInfinity).value_or(0) != 0;
        }))
        found.notes.push_back(Message::warning(
            "setting-skipped", "a lawn's outline_offset is not used; ⟨margin⟩ keeps the laps further in"));
}

Boundaries mapIn(const JsonValue& root)
{
    BoundaryCollector shapes;
    int inactive = 0;
    std::vector<std::optional<JsonValue>> lawns;
    for (const JsonValue& area : root.at("areas").elements()) {
        const auto properties = area.find("properties");
        StatedRole role = roleStatedBy(textIn(properties, "type"));
        // An obstacle stays one, whatever else the file says of it.
        if (role == StatedRole::None || (role != StatedRole::KeepOut && !isSwitchedOn(properties, "active")))
            role = StatedRole::LeftOut;
        if (role == StatedRole::Cover && !isSwitchedOn(properties, "mowable"))
            role = StatedRole::Drive;
        inactive += role == StatedRole::LeftOut ? 1 : 0;
        if (role == StatedRole::Cover)
            lawns.push_back(properties);
        shapes.add(MowerShape::Polygon, {"",
                                         {cornersIn(area.at("outline").elements(), mowerPoint, shapes)},
                                         "",
                                         textIn(properties, "name"),
                                         role});
    }
    std::vector<double> headings;
    for (const JsonValue& dock : listIn(root, "docking_stations")) {
        if (!isSwitchedOn(dock.find("properties"), "active"))
            continue;
        shapes.add(MowerShape::Point,
                   {"", {cornersIn({dock.at("position")}, mowerPoint, shapes)}, "", "", StatedRole::Dock});
        if (const auto heading = degreesIn(dock, "heading"))
            headings.push_back(*heading);
    }
    Boundaries found = shapes.finish();
    if (headings.size() == found.points.size())
        found.job.dockHeadings = headings;
    takePatternOf(lawns, found);
    if (inactive > 0)
        found.notes.push_back(Message::warning(
            "shapes-skipped", "{} area(s) are inactive, or of no known type, and are left out", inactive));
    return found;
}

} // namespace

bool looksLikeOpenMowerMap(std::string_view beginning)
{
    const auto has = [&](const char* key) { return beginning.find(key) != std::string_view::npos; };
    return (has(R"("areas")") && (has(R"("outline")") || has(R"("docking_stations")"))) ||
           ((has(R"("NavigationAreas")") || has(R"("WorkingArea")")) && has(R"("Points")"));
}

Boundaries parseOpenMowerMap(std::string_view text)
{
    const JsonDocument document(text);
    Boundaries found =
        document.root().find("WorkingArea") ? olderMapIn(document.root()) : mapIn(document.root());
    found.job.isInPlainMetres = found.job.outlinesAreTracks = true;
    return found;
}

} // namespace canopy
