#include "planner/io/readers/starts.h"

#include "planner/base/random.h"
#include "planner/io/geo/projection.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/text/files.h"
#include "planner/model/grid/reach.h"
#include "planner/model/site/clearance.h"
#include "planner/model/site/floor.h"

#include <fmt/format.h>
#include <set>
#include <thread>

namespace canopy {
namespace {

/// A start that is further than this from the map is most likely mistyped.
constexpr double kFurthestDegrees = 3;
constexpr double kDegreesRound = 360;

/// Units are counted from the bottom, where a ROS image and its grid of sub-cells meet.
Subcell subcellUnder(const Imported& imported, GridPoint point)
{
    const Imported::Grid& grid = imported.grid;
    if (grid.placeOf)
        return imported.map.subcellAt(grid.placeOf(point));
    const auto whole = [&](double units) {
        return static_cast<int>(std::floor(std::clamp(units * grid.subcellsPerUnit, -1e8, 1e8)));
    };
    return {whole(point.x + 0.5), imported.map.rows() - 1 - whole(grid.height - 0.5 - point.y)};
}

GridPoint pointOver(const Imported& imported, Subcell at)
{
    const Imported::Grid& grid = imported.grid;
    const double up = imported.map.rows() - at.y - 0.5;
    return {static_cast<int>((at.x + 0.5) / grid.subcellsPerUnit),
            grid.height - 1 - static_cast<int>(up / grid.subcellsPerUnit)};
}

std::string inMetres(Position at)
{
    return fmt::format("{:.3f},{:.3f} m", at.x, at.y);
}

template <typename Describe>
void addIfFree(Map& map, const Robot& robot, const std::string& given, const Describe& describe)
{
    if (!map.startsOf(robot).empty()) {
        map.robots.push_back(robot);
        return;
    }
    const Subcell wanted = robot.fixedStart().value_or(cornerOf(robot.cell(), 3));
    const auto nearest = map.terrain().nearestFree(wanted);
    throw InputError(fmt::format("the start {} is {}; {}", given,
                                 !map.terrain().contains(wanted) ? "off the map"
                                 : map.grid()->source ? "on an obstacle or unknown space, or too close to one"
                                                      : "on an obstacle",
                                 nearest ? "the nearest free place is " + describe(*nearest)
                                         : "the map has no free place"));
}

std::string inDegrees(LatLon place)
{
    return fmt::format("{:.7f},{:.7f}", place.latitude, place.longitude);
}

void addOnUnitOfGrid(Imported& imported, GridPoint point)
{
    const auto describe = [&](GridPoint on) {
        return fmt::format("{} {},{}", imported.grid.unit, on.x, on.y);
    };
    addIfFree(imported.map, robotOn(imported, point), "at " + describe(point), [&](Subcell at) {
        return imported.grid.placeOf ? inMetres(imported.map.centreOf(at))
                                     : describe(pointOver(imported, at));
    });
}

void addOnEarthToSite(Map& map, const EarthFrame& earth, LatLon place)
{
    const Position at = earth.fromEarth(place);
    if (!startNear(map, at)) {
        const auto clear = nearestClearPlace(map, at);
        throw InputError(fmt::format("the start at {} is not on ground where {} fits; {}{}", inDegrees(place),
                                     robotText(map),
                                     clear ? "the nearest clear place is " + inDegrees(earth.toEarth(*clear))
                                           : "there is no clear place near it",
                                     adviceOnStart(map, at)));
    }
    map.robots.push_back(Robot{at});
}

void spreadOnSite(Imported& imported, int count)
{
    Map& map = imported.map;
    const std::vector<Robot> placed = std::exchange(map.robots, {});
    const Floor floor(map, static_cast<int>(std::thread::hardware_concurrency()));
    map.robots = placed;
    std::vector<std::pair<int, int>> samples;
    for (const SampleRun& run : floor.samples(FloorKind::Coverable).runs())
        for (int column = run.first; column < run.end; ++column)
            samples.emplace_back(column, run.row);
    Random random(1);
    // Robots stand clear of each other if there is room for that.
    const Clearance body(map, sideMargin(map) / 2);
    const int wanted = sizeOf(map.robots) + count;
    for (const double apart : {3 * map.keptRadius(), 0.0}) {
        for (int index = 0; index < sizeOf(samples) && sizeOf(map.robots) < wanted; ++index) {
            std::swap(samples[index], samples[random.between(index, sizeOf(samples) - 1)]);
            const Position place =
                floor.mesh().fromSamples({samples[index].first + 0.0, samples[index].second + 0.0});
            const Position world = map.frame->fromLocal(place);
            if (body.fits(place) && contains(floor.centreSpace().front(), place) &&
                std::all_of(map.robots.begin(), map.robots.end(),
                            [&](const Robot& other) { return distance(map.startOf(other), world) >= apart; }))
                map.robots.push_back(Robot{world});
        }
    }
    if (sizeOf(map.robots) < wanted)
        throw InputError(
            fmt::format("the map has no room for {} robots of radius {:g} m", count, map.bodyRadius()));
}

void spreadOnGrid(Imported& imported, int count)
{
    const Terrain& terrain = imported.map.terrain();
    const SubcellMask region = largestRegion(terrain);
    std::vector<int> places;
    for (int index = 0; index < sizeOf(region); ++index)
        if (region[index] != 0)
            places.push_back(index);
    if (places.empty())
        throw InputError("the map has no free place for a robot");
    Random(1).shuffle(places);
    for (int robot = 0; robot < count; ++robot) {
        const Subcell at = terrain.subcellAt(places[robot % places.size()]);
        imported.map.robots.push_back(imported.grid.fixesStarts ? Robot::startingAt(at) : Robot{cellOf(at)});
    }
}

/// How robots are put on a kind of map. On a site, a start that is too near an obstacle is moved later.
struct Placing {
    void (*addOnUnit)(Imported&, GridPoint);
    void (*addAt)(Map&, Position);
    void (*addOnEarth)(Map&, const EarthFrame&, LatLon);
    void (*spread)(Imported&, int count);
    bool (*hasRoomAt)(const Map&, Position);
    bool (*isBlocked)(const Imported&, GridPoint);
};

constexpr Placing kOnGrid{
    addOnUnitOfGrid,
    [](Map& map, Position at) {
        addIfFree(map, Robot::startingAt(map.subcellAt(at)), fmt::format("at {:g},{:g} m", at.x, at.y),
                  [&](Subcell free) { return inMetres(map.centreOf(free)); });
    },
    [](Map& map, const EarthFrame& earth, LatLon place) {
        addIfFree(map, Robot::startingAt(map.subcellAt(earth.fromEarth(place))), "at " + inDegrees(place),
                  [&](Subcell free) { return inDegrees(earth.toEarth(map.centreOf(free))); });
    },
    spreadOnGrid,
    [](const Map& map, Position at) { return map.terrain().isFree(map.subcellAt(at)); },
    [](const Imported& imported, GridPoint point) {
        return imported.map.contains(subcellUnder(imported, point)) &&
               imported.map.startsOf(robotOn(imported, point)).empty();
    }};

constexpr Placing kOnSite{[](Imported& imported, GridPoint point) {
                              imported.map.robots.push_back({imported.map.centreOf({point.x, point.y})});
                          },
                          [](Map& map, Position at) { map.robots.push_back({at}); },
                          addOnEarthToSite,
                          spreadOnSite,
                          [](const Map& map, Position at) {
                              return Clearance(map, 2 * sideMargin(map)).fits(map.frame->toLocal(at));
                          },
                          [](const Imported&, GridPoint) { return false; }};

const Placing& placingOn(const Map& map)
{
    return map.isSite() ? kOnSite : kOnGrid;
}

void addOnEarth(Map& map, const std::vector<LatLon>& places)
{
    if (!map.isOnEarth())
        throw InputError(
            "⟨robot-geo⟩ needs to know where on Earth the map lies; give ⟨crs⟩, or use ⟨robot-at⟩");
    const EarthFrame earth(map.frame->coordinateSystem);
    for (const LatLon place : places) {
        const LatLon corner = earth.toEarth(map.frame->origin);
        if (std::abs(place.latitude - corner.latitude) > kFurthestDegrees ||
            std::abs(std::remainder(place.longitude - corner.longitude, kDegreesRound)) *
                    std::cos(corner.latitude * 2 * std::numbers::pi / kDegreesRound) >
                kFurthestDegrees)
            throw InputError(
                fmt::format("the start at {} is far off the map, which is near {}; the latitude comes first",
                            inDegrees(place), inDegrees(corner)));
        placingOn(map).addOnEarth(map, earth, place);
    }
}

/// A random place in a field where a robot fits, clear of the others if there is room for that.
std::optional<Robot> randomStartIn(const Shape& field, const Map& map, Random& random)
{
    constexpr int kTries = 20'000;
    const Box box = boxRound(field.front());
    for (int attempt = 0; attempt < 2 * kTries; ++attempt) {
        const Position at{std::lerp(box.low.x, box.high.x, random.unit()),
                          std::lerp(box.low.y, box.high.y, random.unit())};
        const double apart = attempt < kTries ? 3 * map.keptRadius() : 0;
        if (placingOn(map).hasRoomAt(map, at) && contains(field, at) &&
            std::all_of(map.robots.begin(), map.robots.end(),
                        [&](const Robot& other) { return distance(map.startOf(other), at) >= apart; }))
            return Robot{map.spotAt(at)};
    }
    return std::nullopt;
}

/// Each field gets a robot, the largest first, and further ones go where each robot has the most to do.
void spreadOverFields(Imported& imported, int count)
{
    Map& map = imported.map;
    Random random(1);
    std::set<std::tuple<bool, double, int>> neediest;
    std::vector<int> robotsIn;
    const auto enlist = [&](int field) {
        neediest.emplace(robotsIn[field] > 0,
                         -signedArea(imported.fields[field].front()) / std::max(1, robotsIn[field]), field);
    };
    for (const Shape& field : imported.fields) {
        robotsIn.push_back(
            static_cast<int>(std::count_if(map.robots.begin(), map.robots.end(), [&](const Robot& robot) {
                return contains(field, map.startOf(robot));
            })));
        enlist(sizeOf(robotsIn) - 1);
    }
    for (const int wanted = sizeOf(map.robots) + count; sizeOf(map.robots) < wanted;) {
        if (neediest.empty())
            throw InputError(
                fmt::format("the map has no room for {} robots of radius {:g} m", count, map.bodyRadius()));
        const int field = std::get<int>(neediest.extract(neediest.begin()).value());
        if (const auto robot = randomStartIn(imported.fields[field], map, random)) {
            map.robots.push_back(*robot);
            ++robotsIn[field];
            enlist(field);
        }
    }
}

void addRobots(Imported& imported, const ImportOptions& options)
{
    Map& map = imported.map;
    const Placing& placing = placingOn(map);
    for (const GridPoint point : options.robots)
        placing.addOnUnit(imported, point);
    for (const Position place : options.robotsAt) {
        if (!map.frame)
            throw InputError(
                "⟨robot-at⟩ needs a map in metres; give ⟨tool-width⟩ to set a scale, or use ⟨robot⟩");
        placing.addAt(map, place);
    }
    if (!options.robotsOnEarth.empty())
        addOnEarth(map, options.robotsOnEarth);
    if (!options.robotCount)
        return;
    if (options.scenario.isEmpty() && !imported.fields.empty()) {
        spreadOverFields(imported, *options.robotCount);
        return imported.notes.push_back(
            Message::note("random-starts", "{} start(s) were chosen at random", *options.robotCount));
    }
    if (options.scenario.isEmpty()) {
        placing.spread(imported, *options.robotCount);
        return imported.notes.push_back(Message{
            "random-starts", *options.robotCount == 1
                                 ? "the start was chosen at random in the largest region"
                                 : fmt::format("{} starts were spread at random over the largest region",
                                               *options.robotCount)});
    }
    imported.files.append(options.scenario);
    namingFile(options.scenario, [&] {
        const auto width = static_cast<int>(std::lround(map.columns() / imported.grid.subcellsPerUnit));
        const auto addUnlessBlocked = [&](GridPoint start) {
            const bool isBlocked = placing.isBlocked(imported, start);
            if (!isBlocked)
                placing.addOnUnit(imported, start);
            return !isBlocked;
        };
        if (const int skipped = readScenario(TextFile(options.scenario).text(), *options.robotCount,
                                             {width, imported.grid.height}, addUnlessBlocked))
            imported.notes.push_back(Message::note(
                "starts-skipped", "{} start(s) of the scenario are blocked on this map, and were skipped",
                skipped));
    });
}

} // namespace

Robot robotOn(const Imported& imported, GridPoint point)
{
    const Subcell at = subcellUnder(imported, point);
    return imported.grid.fixesStarts ? Robot::startingAt(at) : Robot{cellOf(at)};
}

void addStarts(Imported& imported, const ImportOptions& options)
{
    addRobots(imported, options);
    // Speeds are given for all robots or none, so new robots drive like the first.
    for (Robot& robot : imported.map.robots)
        robot.speed = robot.speed ? robot.speed : imported.map.robots.front().speed;
}

Messages applyRobotSettings(Map& map, const ImportOptions& options)
{
    const auto giveOut = [&](const std::vector<double>& values, const char* option, auto setting) {
        if (!values.empty() &&
            (map.robots.empty() || (values.size() != 1 && values.size() != map.robots.size())))
            throw InputError(fmt::format(
                "{} has {} value(s), but the map has {} robot(s); give one for all, or one for each", option,
                values.size(), map.robots.size()));
        for (int robot = 0; robot < sizeOf(map.robots) && !values.empty(); ++robot)
            map.robots[robot].*setting = values[values.size() == 1 ? 0 : robot];
    };
    giveOut(options.speeds, "⟨speed⟩", &Robot::speed);
    const auto hasHeading = [&](const Robot& robot) { return map.vehicleOf(robot).type().hasHeading; };
    if (!options.headings.empty() && !map.machine().hasHeading &&
        std::ranges::none_of(map.robots, hasHeading))
        throw InputError(
            "⟨heading⟩ is for a vehicle that steers: give ⟨turn-radius⟩, or ⟨vehicle⟩ car or tractor");
    giveOut(options.headings, "⟨heading⟩", &Robot::heading);
    giveOut(options.endurances, "⟨endurance⟩", &Robot::endurance);
    giveOut(options.rechargeTimes, "⟨recharge-time⟩", &Robot::rechargeTime);
    giveOut(options.tanks, "⟨tank⟩", &Robot::tank);
    giveOut(options.refillTimes, "⟨refill-time⟩", &Robot::refillTime);
    if (!options.tanks.empty() && map.vehicle().rate == 0)
        throw InputError("⟨tank⟩ needs ⟨rate⟩, the litres that the tool puts on a hectare");
    for (Robot& robot : map.robots) {
        robot.returns = robot.returns && !options.endsAnywhere;
        robot.heading = hasHeading(robot) || options.headings.empty() ? robot.heading : std::nullopt;
        robot.litresLeft = robot.litresLeft < robot.tank ? robot.litresLeft : std::nullopt;
        // An option replaces the key that had no effect in a version 1 file.
        for (const auto& [given, key] : {std::pair(!options.speeds.empty(), "speed"),
                                         {!options.endurances.empty(), "endurance"},
                                         {!options.rechargeTimes.empty(), "recharge_time"},
                                         {options.endsAnywhere, "returns"}})
            if (given)
                robot.unknown.erase(key);
    }
    if (!options.refillTimes.empty() && std::ranges::none_of(map.robots, &Robot::hasTank))
        return {Message::note("no-effect", "⟨refill-time⟩ has no effect without ⟨tank⟩")};
    if (!options.rechargeTimes.empty() && std::ranges::none_of(map.robots, &Robot::hasBattery))
        return {Message::note("no-effect",
                              "⟨recharge-time⟩ has no effect without a battery; ⟨endurance⟩ gives one")};
    return {};
}

} // namespace canopy
