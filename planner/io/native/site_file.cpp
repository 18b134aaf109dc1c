#include "planner/io/native/site_file.h"

#include "planner/base/errors.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/heights_file.h"
#include "planner/io/native/shape_file.h"
#include "planner/io/native/vehicle_file.h"
#include "planner/model/limits.h"
#include "planner/model/site/extent.h"

#include <fmt/ranges.h>

namespace canopy {
namespace {

constexpr const char* kCoordinateSystemKey = "coordinate_system";
/// The keys for tools joined version 4 after its release. They count only beside this one, so that a key of
/// the user's own in an earlier file stays what it was.
constexpr const char* kToolsKey = "canopy_tools";

constexpr std::array<std::pair<char, Ground>, 5> kScanLetters{{{'.', Ground::Required},
                                                               {'#', Ground::Blocked},
                                                               {'?', Ground::Unknown},
                                                               {'x', Ground::KeptOut},
                                                               {'~', Ground::Passable}}};

/// Calls `visit(ground, count)` for each run of a row such as "12?#40.#", and returns the row's width.
template <typename Visit>
std::int64_t forEachRun(const JsonValue& row, const Visit& visit)
{
    const std::string_view text = trimmed(row.text());
    const char* end = text.data() + text.size();
    std::int64_t width = 0;
    for (const char* at = text.data(); at != end; ++at) {
        int count = 1;
        const auto [letter, error] = std::from_chars(at, end, count);
        const auto* known = std::find_if(
            kScanLetters.begin(), kScanLetters.end(),
            [found = letter != end ? *letter : ' '](const auto& entry) { return entry.first == found; });
        if (known == kScanLetters.end() || count < 1 || error == std::errc::result_out_of_range)
            row.fail(fmt::format("expected a count and one of . # ? x ~, but the row goes on {}",
                                 excerpt({at, end})));
        visit(known->second, count);
        width += count;
        at = letter;
    }
    return width;
}

Terrain readScan(const JsonValue& scan)
{
    const std::vector<JsonValue> rows = scan.elements();
    const auto widthOf = [](const JsonValue& row) { return forEachRun(row, [](Ground, int) {}); };
    const std::int64_t width = rows.empty() ? 0 : widthOf(rows.front());
    try {
        checkScanSize(width, sizeOf(rows));
    } catch (const InputError& error) {
        scan.fail(error.what());
    }
    for (const JsonValue& row : rows)
        if (widthOf(row) != width)
            row.fail(fmt::format("the row has {} pixels, but the first has {}", widthOf(row), width));
    Terrain terrain = Terrain::ofPixels(static_cast<int>(width), sizeOf(rows));
    for (int y = 0; y < sizeOf(rows); ++y) {
        int x = 0;
        forEachRun(rows[y], [&](Ground ground, int count) {
            for (const int end = x + count; x < end; ++x)
                terrain.setGround({x, y}, ground);
        });
    }
    return terrain;
}

void appendScanRow(std::string& text, const Terrain& terrain, int y)
{
    text += '"';
    for (int x = 0, first = 0; x < terrain.subcellWidth(); ++x) {
        const Ground ground = terrain.ground({x, y});
        if (x + 1 < terrain.subcellWidth() && terrain.ground({x + 1, y}) == ground)
            continue;
        if (x > first)
            appendNumber(text, x + 1 - first);
        text += std::find_if(kScanLetters.begin(), kScanLetters.end(), [&](const auto& entry) {
                    return entry.second == ground;
                })->first;
        first = x + 1;
    }
    text += '"';
}

void readPattern(const JsonValue& object, Pattern& pattern)
{
    if (const auto laps = object.find("laps")) {
        pattern.laps = laps->integer();
        if (pattern.laps < 0 || pattern.laps > Pattern::kMostLaps)
            laps->fail(fmt::format("must be from 0 to {}", Pattern::kMostLaps));
    }
    if (const auto order = object.find("laps_order"))
        pattern.lapOrder = static_cast<LapOrder>(readChoice(*order, kLapOrderNames));
    if (const auto through = object.find("lane_through"))
        pattern.laneThrough = through->position();
}

Machine readMachine(const JsonValue& object)
{
    const auto radius = object.find("robot_radius");
    return {readVehicle(object.at("vehicle"), true), readLength(object.at("tool_width")),
            radius ? std::optional(readLength(*radius)) : std::nullopt};
}

void appendMachine(std::string& text, const Machine& machine)
{
    ObjectWriter object(text, ObjectWriter::kOneLine);
    object.number("tool_width", machine.toolWidth);
    if (machine.radius)
        object.number("robot_radius", *machine.radius);
    appendVehicle(object.key("vehicle"), machine.vehicle, ObjectWriter::kOneLine);
    object.close();
}

/// All that version 3 added, but for the shapes.
void readMachineAndPattern(const JsonValue& object, bool hasTools, Site& site)
{
    readPattern(object, site.pattern);
    if (const auto vehicle = object.find("vehicle"))
        site.vehicle = readVehicle(*vehicle, hasTools);
    if (const auto airspace = object.find("airspace");
        airspace && !site.vehicle.type().isOnGround && !site.scan)
        for (Box& box = site.airspace.emplace(); const JsonValue& corner : airspace->elements(2))
            box.include(corner.position());
    if (const auto heights = object.find("heights"))
        site.heights = readHeights(*heights);
    for (const char* key : kVersionThreeSiteKeys)
        site.unknown.erase(key);
    if (!hasTools)
        return;
    if (const auto crosshatch = object.find("crosshatch"))
        site.pattern.crosshatch = crosshatch->boolean();
    if (const auto machines = object.find("other_machines"))
        std::ranges::transform(machines->elements(), std::back_inserter(site.otherMachines), readMachine);
    if (const auto lanes = object.find("lanes"))
        site.pattern.lanes = static_cast<LaneShape>(readChoice(*lanes, kLaneShapeNames));
    if (const auto guide = object.find("lane_guide"))
        std::ranges::transform(guide->elements(), std::back_inserter(site.pattern.guide),
                               &JsonValue::position);
    if (const auto wind = object.find("wind")) {
        site.wind = {wind->at("speed").coordinate(), wind->at("from").coordinate()};
        if (site.wind.speed < 0)
            wind->at("speed").fail("must not be negative");
    }
    for (const char* key : kToolSiteKeys)
        site.unknown.erase(key);
    fitToolToCamera(site);
}

void writePattern(ObjectWriter& object, const Pattern& pattern)
{
    if (pattern.laps)
        object.number("laps", *pattern.laps);
    if (pattern.lapOrder != LapOrder::Any)
        object.text("laps_order", kLapOrderNames.at(static_cast<int>(pattern.lapOrder)));
    if (pattern.laneThrough)
        appendPoint(object.key("lane_through"), *pattern.laneThrough);
    if (pattern.lanes != LaneShape::Straight)
        object.text("lanes", kLaneShapeNames.at(static_cast<int>(pattern.lanes)));
    if (!pattern.guide.empty())
        appendArray(object.key("lane_guide"), pattern.guide, appendPoint<Position>);
    if (pattern.crosshatch)
        object.key("crosshatch") += "true";
}

} // namespace

bool needsVersionThree(const Site& site)
{
    return !site.scan || !site.shapes.all().empty() || !site.vehicle.isIdeal() || site.pattern != Pattern() ||
           site.heights;
}

bool needsToolKeys(const Map& map)
{
    const Site& site = map.asSite();
    return map.isMixed() || site.vehicle.isEquipped() || site.vehicle.photoSpacing > 0 ||
           site.pattern.crosshatch || !site.pattern.guide.empty() ||
           site.pattern.lanes != LaneShape::Straight || site.wind.speed > 0 ||
           std::ranges::any_of(
               site.shapes.all(),
               [](const NamedShape& shape) { return shape.role == Role::NoSpray || shape.height; }) ||
           std::ranges::any_of(map.robots, &Robot::hasTank);
}

bool holdsTools(const JsonValue& object, int version)
{
    return version >= 4 && object.find(kToolsKey);
}

int readChoice(const JsonValue& word, std::span<const char* const> names)
{
    const auto name = std::ranges::find(names, word.text());
    if (name == names.end())
        word.fail(fmt::format("{} is none of {}", excerpt(word.text()), fmt::join(names, ", ")));
    return static_cast<int>(name - names.begin());
}

double readLength(const JsonValue& value)
{
    if (value.number() < limits::kShortestLength || value.number() > limits::kLongestLength)
        value.fail(fmt::format("must be from {:g} to {:g} metres, not {}", limits::kShortestLength,
                               limits::kLongestLength, value.number()));
    return value.number();
}

Frame readPose(const JsonValue& origin, double subcellSize)
{
    const auto parts = origin.elements(3);
    return {subcellSize, {parts[0].coordinate(), parts[1].coordinate()}, parts[2].coordinate()};
}

void appendPose(std::string& text, const Frame& frame)
{
    appendArray(text, std::array{frame.origin.x, frame.origin.y, frame.yaw}, appendNumber<double>);
}

void takeCoordinateSystem(const JsonValue& object, Frame& frame, UnknownKeys& unknown)
{
    if (const auto system = object.find(kCoordinateSystemKey);
        system && system->isText() && !system->text().empty()) {
        frame.coordinateSystem = system->text();
        unknown.erase(kCoordinateSystemKey);
    }
}

UnknownKeys withCoordinateSystem(UnknownKeys keys, const Frame& frame)
{
    if (!frame.coordinateSystem.empty())
        keys[kCoordinateSystemKey] = jsonString(frame.coordinateSystem);
    return keys;
}

Map readSite(const JsonValue& object, int version)
{
    Map map{.name = "", .ground = Site(), .frame = Frame()};
    Site& site = *map.site();
    const bool hasTools = holdsTools(object, version);
    const auto shapes = version >= 3 ? object.find("shapes") : std::nullopt;
    if (!shapes || object.find("scan")) {
        site.scan = readScan(object.at("scan"));
        map.frame = readPose(object.at("origin"), readLength(object.at("resolution")));
    }
    site.toolWidth = readLength(object.at("tool_width"));
    if (const auto radius = object.find("robot_radius"))
        map.robotRadius = readLength(*radius);
    if (const auto angle = object.find("lane_angle"))
        site.laneAngle = angle->coordinate();
    site.unknown = object.keysOtherThan({"tool_width", "robot_radius", "lane_angle", "scan"});
    if (site.scan) {
        site.unknown.erase("resolution");
        site.unknown.erase("origin");
    }
    takeCoordinateSystem(object, *map.frame, site.unknown);
    if (hasTools)
        site.unknown.erase(kToolsKey);
    if (version >= 3)
        readMachineAndPattern(object, hasTools, site);
    if (!shapes)
        return map;

    map.setShapes(readShapes(*shapes, version, hasTools));
    if (site.scan && site.shapes.has(Role::Cover))
        shapes->fail(
            R"(the floor of a scan is covered already; to cover only a part of it, use the role "zone")");
    try {
        fitFrameToDrawing(map);
    } catch (const InputError& error) {
        shapes->fail(error.what());
    }
    return map;
}

void appendSite(std::string& text, const Map& map, int depth)
{
    ObjectWriter object(text, depth);
    object.number("tool_width", map.site()->toolWidth);
    if (map.robotRadius)
        object.number("robot_radius", *map.robotRadius);
    if (map.site()->laneAngle)
        object.number("lane_angle", *map.site()->laneAngle);
    const Site& site = *map.site();
    if (needsToolKeys(map))
        object.number(kToolsKey, 1);
    writePattern(object, site.pattern);
    if (!site.vehicle.isIdeal())
        appendVehicle(object.key("vehicle"), site.vehicle, depth + 1);
    if (map.isMixed())
        appendArray(object.key("other_machines"), site.otherMachines, appendMachine);
    if (site.wind.speed > 0)
        object.key("wind") += fmt::format(R"({{"speed": {}, "from": {}}})", site.wind.speed, site.wind.from);
    if (site.airspace)
        appendArray(object.key("airspace"), std::array{site.airspace->low, site.airspace->high},
                    appendPoint<Position>);
    if (const Terrain* scan = map.raster()) {
        object.number("resolution", map.frame->subcellSize);
        appendPose(object.key("origin"), *map.frame);
        object.lines("scan", scan->subcellHeight(), [&](int y) { appendScanRow(text, *scan, y); });
    }
    if (!map.shapes().empty() || !site.scan)
        writeShapes(object, text, "shapes", map.shapes());
    if (site.heights)
        appendHeights(object.key("heights"), *site.heights, depth + 1);
    object.close(withCoordinateSystem(map.site()->unknown, *map.frame));
}

} // namespace canopy
