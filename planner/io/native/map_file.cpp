#include "planner/io/native/map_file.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/io/native/robot_file.h"
#include "planner/io/native/shape_file.h"
#include "planner/io/native/site_file.h"
#include "planner/model/limits.h"

namespace canopy {
namespace {

constexpr const char* kUsualTurnTimeKey = "usual_turn_time";

Terrain readGround(const JsonValue& object, int version)
{
    const auto subcellRows = object.find("subcell_rows");
    if (subcellRows && object.find("rows"))
        object.fail(R"(give either "rows" or "subcell_rows", not both)");
    const JsonValue all = subcellRows ? *subcellRows : object.at("rows");
    const std::vector<JsonValue> rows = all.elements();
    const int scale = subcellRows ? 1 : 2;
    const int width = rows.empty() ? 0 : sizeOf(trimmed(rows.front().text()));
    try {
        checkTerrainSize(std::int64_t{scale} * width, std::int64_t{scale} * sizeOf(rows));
    } catch (const InputError& error) {
        all.fail(error.what());
    }
    Terrain terrain(scale * width, scale * sizeOf(rows));
    for (int y = 0; y < sizeOf(rows); ++y) {
        const std::string_view row = trimmed(rows[y].text());
        if (const auto x = row.find_first_not_of(version >= 2 ? ".#~" : ".#"); x != std::string_view::npos)
            rows[y].fail(fmt::format("column {} must be '.' or '#'{}, but the row goes on {}", x,
                                     version >= 2    ? " or '~'"
                                     : row[x] == '~' ? " ('~' needs version 2)"
                                                     : "",
                                     excerpt(row.substr(x))));
        if (sizeOf(row) != width)
            rows[y].fail(fmt::format("the row has {} characters, but the first has {}", row.size(), width));
        for (int x = 0; x < width; ++x)
            for (int part = 0; part < scale * scale && row[x] != '.'; ++part)
                terrain.setGround({scale * x + part % scale, scale * y + part / scale},
                                  row[x] == '#' ? Ground::Blocked : Ground::Passable);
    }
    return terrain;
}

void readWeights(const JsonValue& weights, Terrain& terrain)
{
    const NumberTable& table = weights.table();
    if (sizeOf(table.rowEnds) != terrain.height())
        weights.fail(
            fmt::format("{} rows, but the map is {} cells high", table.rowEnds.size(), terrain.height()));
    for (int y = 0; y < terrain.height(); ++y) {
        const int first = y * terrain.width();
        if (const int count = table.rowEnds[y] - first; count != terrain.width())
            weights.failAt(fmt::format("[{}]", y),
                           fmt::format("{} numbers, but the map is {} cells wide", count, terrain.width()));
        for (int x = 0; x < terrain.width(); ++x) {
            const double weight = table.numbers[first + x];
            if (isValidWeight(weight))
                terrain.setWeight({x, y}, weight);
            else if (terrain.freeCorners({x, y}) != 0)
                weights.failAt(fmt::format("[{}][{}]", y, x), invalidWeightMessage(weight));
        }
    }
}

std::optional<std::string> edgeFault(const Terrain& terrain, const CellEdge& edge)
{
    if (terrain.contains(edge.a) && terrain.contains(edge.b) && manhattan(edge.a, edge.b) == 1)
        return std::nullopt;
    return fmt::format("[{}, {}] and [{}, {}] are not adjacent cells of the map", edge.a.x, edge.a.y,
                       edge.b.x, edge.b.y);
}

void readWalls(const JsonValue& walls, Terrain& terrain)
{
    int index = 0;
    for (const CellEdge& wall : walls.table().edges()) {
        if (const auto fault = edgeFault(terrain, wall))
            walls.failAt(fmt::format("[{}]", index), *fault);
        terrain.setWall(wall.a, headingOf(wall.a, wall.b), true);
        ++index;
    }
}

double weightIn(const JsonValue& entry)
{
    const JsonValue weight = entry.at("weight");
    if (!isValidWeight(weight.number()))
        weight.fail(invalidWeightMessage(weight.number()));
    return weight.number();
}

void readEdgeWeight(const JsonValue& entry, Map& map)
{
    const auto cells = entry.at("cells").elements(2);
    const CellEdge edge{cells[0].point<Cell>(), cells[1].point<Cell>()};
    if (const auto fault = edgeFault(map.terrain(), edge))
        entry.fail(*fault);
    map.terrain().setEdgeWeight(edge, weightIn(entry));
    if (UnknownKeys unknown = entry.keysOtherThan({"cells", "weight"}); !unknown.empty())
        map.grid()->unknownOnEdges[edge.sorted()] = std::move(unknown);
}

void readStepWeight(const JsonValue& entry, Map& map)
{
    const auto ends = entry.at("subcells").elements(2);
    const auto from = ends[0].point<Subcell>();
    const auto to = ends[1].point<Subcell>();
    if (!map.terrain().contains(from) || !map.terrain().contains(to) || manhattan(from, to) != 1)
        entry.fail(fmt::format("[{}, {}] and [{}, {}] are not adjacent sub-cells of the map", from.x, from.y,
                               to.x, to.y));
    map.terrain().setStepWeight(from, to, weightIn(entry));
    if (UnknownKeys unknown = entry.keysOtherThan({"subcells", "weight"}); !unknown.empty())
        map.grid()->unknownOnSteps[std::minmax(from, to)] = std::move(unknown);
}

/// A key that was added to version 1 after its release. One that holds anything but a positive number is the
/// user's own, and stays among the unknown keys.
std::optional<double> takeAddedNumber(const JsonValue& object, const char* key, double most,
                                      UnknownKeys& unknown)
{
    const auto value = object.find(key);
    if (!value || !value->isNumber() || value->number() <= 0 || value->number() > most)
        return std::nullopt;
    unknown.erase(key);
    return value->number();
}

void closeWithAddedNumber(ObjectWriter& object, const char* key, std::optional<double> value,
                          UnknownKeys unknown)
{
    if (value) {
        object.number(key, *value);
        unknown.erase(key);
    }
    object.close(unknown);
}

void readFrame(const JsonValue& object, Map& map)
{
    map.frame = readPose(object.at("origin"), readLength(object.at("subcell_size")));
    map.frame->unknown = object.keysOtherThan({"subcell_size", "origin"});
    takeCoordinateSystem(object, *map.frame, map.frame->unknown);
    map.robotRadius = takeAddedNumber(object, "robot_radius", limits::kLongestLength, map.frame->unknown);
}

SourceArea readSourceArea(const JsonValue& object, const Terrain& terrain)
{
    SourceArea source{object.at("free").number()};
    for (const JsonValue& entry : object.at("partly_free").elements()) {
        const auto parts = entry.elements(3);
        const Subcell at{parts[0].integer(), parts[1].integer()};
        if (!terrain.contains(at) || parts[2].number() < 0 || parts[2].number() > 1)
            entry.fail("expected a sub-cell of the map and a share from 0 to 1");
        source.partlyFree[at] = parts[2].number();
    }
    source.unknown = object.keysOtherThan({"free", "partly_free"});
    source.coverable = takeAddedNumber(object, "coverable", kInfinity, source.unknown);
    return source;
}

bool hasMixedCells(const Terrain& terrain)
{
    for (int y = 0; y < terrain.subcellHeight(); ++y)
        for (int x = 0; x < terrain.subcellWidth(); ++x)
            if (terrain.ground({x, y}) != terrain.ground({x / 2 * 2, y / 2 * 2}))
                return true;
    return false;
}

void writeGround(ObjectWriter& object, std::string& text, const Terrain& terrain)
{
    const bool fine =
        hasMixedCells(terrain) || terrain.subcellWidth() % 2 != 0 || terrain.subcellHeight() % 2 != 0;
    const int stride = fine ? 1 : 2;
    object.lines(fine ? "subcell_rows" : "rows", terrain.subcellHeight() / stride, [&](int row) {
        text += '"';
        for (int x = 0; x < terrain.subcellWidth(); x += stride)
            text += terrain.isRequired({x, row * stride}) ? '.'
                    : terrain.isFree({x, row * stride})   ? '~'
                                                          : '#';
        text += '"';
    });

    const auto [lightest, heaviest] = terrain.weightRange();
    if (lightest != 1 || heaviest != 1) {
        object.lines("weights", terrain.height(), [&](int y) {
            for (int x = 0; x < terrain.width(); ++x) {
                const Cell cell{x, y};
                text += x == 0 ? "[" : ", ";
                appendNumber(text, terrain.freeCorners(cell) != 0 ? terrain.weight(cell) : 0.0);
            }
            text += ']';
        });
    }
    if (const auto walls = terrain.walls(); !walls.empty())
        object.lines("walls", sizeOf(walls), [&](int index) { appendEdge(text, walls[index]); });
}

/// Of edges between cells, or between sub-cells.
void writeEdgeWeights(ObjectWriter& object, std::string& text, const char* key, const char* endsKey,
                      const auto& given, const auto& unknownKeys)
{
    if (given.empty())
        return;
    auto next = given.begin();
    object.lines(key, sizeOf(given), [&](int) {
        const auto& [edge, weight] = *next++;
        const auto& [from, to] = edge;
        ObjectWriter entry(text, ObjectWriter::kOneLine);
        entry.key(endsKey) += fmt::format("[[{}, {}], [{}, {}]]", from.x, from.y, to.x, to.y);
        entry.number("weight", weight);
        const auto unknown = unknownKeys.find(edge);
        entry.close(unknown == unknownKeys.end() ? UnknownKeys() : unknown->second);
    });
}

/// It was added to versions 1 and 2 after their release. One that holds anything but shapes is the user's
/// own, and stays among the unknown keys.
constexpr const char* kSourceShapesKey = "source_shapes";

void takeSourceShapes(const JsonValue& object, int version, Map& grid)
{
    try {
        if (const auto shapes = object.find(kSourceShapesKey); shapes && grid.frame)
            grid.setShapes(readShapes(*shapes, version));
    } catch (const InputError&) {
        return;
    }
    if (!grid.shapes().empty())
        grid.unknown.erase(kSourceShapesKey);
}

Map readGrid(const JsonValue& object, int version)
{
    Map map{"", readGround(object, version)};
    if (const auto weights = object.find("weights"))
        readWeights(*weights, map.terrain());
    if (const auto walls = object.find("walls"))
        readWalls(*walls, map.terrain());
    if (const auto edges = object.find("edge_weights"))
        for (const JsonValue& entry : edges->elements())
            readEdgeWeight(entry, map);
    if (const auto steps = version >= 4 ? object.find(kStepWeightsKey) : std::nullopt)
        for (const JsonValue& entry : steps->elements())
            readStepWeight(entry, map);
    if (const auto frame = object.find("frame"))
        readFrame(*frame, map);
    if (const auto source = object.find("source_area"))
        map.grid()->source = readSourceArea(*source, map.terrain());
    return map;
}

} // namespace

int versionOf(const Map& map)
{
    if (map.hasLeastAltitudes())
        return kVersionOfLeastAltitudes;
    if (std::ranges::any_of(map.robots, needsVersionFour) || needsToolKeys(map))
        return 4;
    if (map.isSite())
        return needsVersionThree(*map.site()) || map.hasQueues() ? 3 : 2;
    if (map.terrain().hasStepWeights() || map.grid()->usualTurnTime)
        return 4;
    return std::ranges::any_of(map.robots, needsVersionTwo) || map.hasDriveOnlyGround() ? 2 : 1;
}

Map readMap(const JsonValue& object)
{
    const std::initializer_list<const char*> gridKeys{"rows",         "subcell_rows", "weights",    "walls",
                                                      "edge_weights", "frame",        "source_area"};
    const int version = checkFormat(object, "canopy-map", kNewestMapVersion);
    const auto site = version >= 2 ? object.find("site") : std::nullopt;
    Map map = site ? readSite(*site, version) : readGrid(object, version);
    if (const auto name = object.find("name"))
        map.name = name->text();
    if (const auto robots = object.find("robots"))
        readRobots(*robots, version, site && holdsTools(*site, version), map);
    for (const char* key : gridKeys)
        if (site && object.find(key))
            object.fail(fmt::format(R"(give either "site" or "{}", not both)", key));
    map.unknown = object.keysOtherThan({"format", "version", "name", "rows", "subcell_rows", "weights",
                                        "walls", "edge_weights", "robots", "frame", "source_area"});
    if (version >= 2)
        map.unknown.erase("site");
    if (site)
        return map;
    takeSourceShapes(object, version, map);
    if (version < 4)
        return map;
    map.unknown.erase(kStepWeightsKey);
    map.grid()->usualTurnTime =
        takeAddedNumber(object, kUsualTurnTimeKey, limits::kHeaviestWeight, map.unknown);
    return map;
}

Map parseMap(std::string_view text)
{
    return readMap(JsonDocument(text).root());
}

void appendMap(std::string& text, const Map& map, int depth)
{
    const int version = versionOf(map);
    checkFitsVersion(map, version);
    ObjectWriter object(text, depth);
    object.text("format", "canopy-map");
    object.number("version", version);
    object.text("name", map.name);
    const auto writeRobots = [&] {
        object.lines("robots", sizeOf(map.robots), [&](int index) { appendRobot(text, map.robots[index]); });
    };
    if (map.isSite()) {
        appendSite(object.key("site"), map, depth + 1);
        writeRobots();
        return object.close(map.unknown);
    }
    writeGround(object, text, map.terrain());
    writeEdgeWeights(object, text, "edge_weights", "cells", map.terrain().givenEdgeWeights(),
                     map.grid()->unknownOnEdges);
    writeEdgeWeights(object, text, kStepWeightsKey, "subcells", map.terrain().givenStepWeights(),
                     map.grid()->unknownOnSteps);
    writeRobots();
    if (map.frame) {
        ObjectWriter frame(object.key("frame"), ObjectWriter::kOneLine);
        frame.number("subcell_size", map.frame->subcellSize);
        appendPose(frame.key("origin"), *map.frame);
        closeWithAddedNumber(frame, "robot_radius", map.robotRadius,
                             withCoordinateSystem(map.frame->unknown, *map.frame));
    }
    if (const auto& area = map.grid()->source) {
        ObjectWriter source(object.key("source_area"), ObjectWriter::kOneLine);
        source.number("free", area->free);
        appendArray(source.key("partly_free"), area->partlyFree, [](std::string& out, const auto& entry) {
            out += fmt::format("[{}, {}, {}]", entry.first.x, entry.first.y, entry.second);
        });
        closeWithAddedNumber(source, "coverable", area->coverable, area->unknown);
    }
    if (!map.shapes().empty())
        writeShapes(object, text, kSourceShapesKey, map.shapes());
    closeWithAddedNumber(object, kUsualTurnTimeKey, map.grid()->usualTurnTime, map.unknown);
}

std::string mapText(const Map& map)
{
    std::string text;
    appendMap(text, map, 0);
    return text + '\n';
}

} // namespace canopy
