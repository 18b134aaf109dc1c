#include "planner/io/readers/starts.h"

#include "planner/base/random.h"
#include "planner/io/readers/moving_ai.h"
#include "planner/io/text/files.h"
#include "planner/model/floor/clearance.h"
#include "planner/model/floor/floor.h"
#include "planner/model/reach.h"

#include <fmt/core.h>

namespace canopy {
namespace {

/// Units are counted from the bottom, where a ROS image and its grid of sub-cells meet.
Subcell subcellUnder(const Imported& imported, GridPoint point)
{
    const Imported::Grid& grid = imported.grid;
    const auto whole = [&](double units) {
        return static_cast<int>(std::floor(std::clamp(units * grid.subcellsPerUnit, -1e8, 1e8)));
    };
    return {whole(point.x + 0.5),
            imported.map.terrain.subcellHeight() - 1 - whole(grid.height - 0.5 - point.y)};
}

GridPoint pointOver(const Imported& imported, Subcell at)
{
    const Imported::Grid& grid = imported.grid;
    const double up = imported.map.terrain.subcellHeight() - at.y - 0.5;
    return {static_cast<int>((at.x + 0.5) / grid.subcellsPerUnit),
            grid.height - 1 - static_cast<int>(up / grid.subcellsPerUnit)};
}

template <typename Describe>
void addIfFree(Map& map, const Robot& robot, const std::string& given, const Describe& describe)
{
    if (!map.startsOf(robot).empty()) {
        map.robots.push_back(robot);
        return;
    }
    const Subcell wanted = robot.fixedStart.value_or(cornerOf(robot.cell, 3));
    const auto nearest = map.terrain.nearestFree(wanted);
    throw InputError(fmt::format("the start {} is {}; {}", given,
                                 !map.terrain.contains(wanted) ? "off the map"
                                 : map.source ? "on an obstacle or unknown space, or too close to one"
                                              : "on an obstacle",
                                 nearest ? "the nearest free place is " + describe(*nearest)
                                         : "the map has no free place"));
}

void addOnGrid(Imported& imported, GridPoint point)
{
    if (Map& map = imported.map; map.site)
        return map.robots.push_back(map.robotAt(map.centreOf({point.x, point.y})));
    const auto describe = [&](GridPoint on) {
        return fmt::format("{} {},{}", imported.grid.unit, on.x, on.y);
    };
    addIfFree(imported.map, robotOn(imported, point), "at " + describe(point),
              [&](Subcell at) { return describe(pointOver(imported, at)); });
}

void spreadOnSite(Imported& imported, int count)
{
    Map& map = imported.map;
    const std::vector<Robot> placed = std::exchange(map.robots, {});
    const Floor floor(map);
    map.robots = placed;
    std::vector<int> samples;
    for (int sample = 0; sample < floor.sampleCount(); ++sample)
        if (floor.kind(sample) == FloorKind::Coverable)
            samples.push_back(sample);
    Random random(1);
    // Robots stand clear of each other if there is room for that.
    const Clearance body(map, sideMargin(map) / 2);
    const int wanted = sizeOf(map.robots) + count;
    for (const double apart : {3 * map.bodyRadius(), 0.0}) {
        for (int index = 0; index < sizeOf(samples) && sizeOf(map.robots) < wanted; ++index) {
            std::swap(samples[index], samples[random.between(index, sizeOf(samples) - 1)]);
            const Position place = floor.positionOf(samples[index]);
            const Position world = map.frame->fromLocal(place);
            if (body.fits(place) && contains(floor.centreSpace().front(), place) &&
                std::all_of(map.robots.begin(), map.robots.end(),
                            [&](const Robot& other) { return distance(*other.position, world) >= apart; }))
                map.robots.push_back(map.robotAt(world));
        }
    }
    if (sizeOf(map.robots) < wanted)
        throw InputError(
            fmt::format("the map has no room for {} robots of radius {:g} m", count, map.bodyRadius()));
}

void spreadOnGrid(Imported& imported, int count)
{
    const Terrain& terrain = imported.map.terrain;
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

void addRobots(Imported& imported, const ImportOptions& options)
{
    Map& map = imported.map;
    for (const GridPoint point : options.robots)
        addOnGrid(imported, point);
    for (const Position place : options.robotsAt) {
        if (!map.frame)
            throw InputError(
                "--robot-at needs a map in metres; give --tool-width to set a scale, or use --robot");
        if (map.site) {
            map.robots.push_back(map.robotAt(place));
            continue;
        }
        addIfFree(map, Robot::startingAt(map.subcellAt(place)),
                  fmt::format("at {:g},{:g} m", place.x, place.y), [&](Subcell at) {
                      return fmt::format("{:.3f},{:.3f} m", map.centreOf(at).x, map.centreOf(at).y);
                  });
    }
    if (!options.robotCount)
        return;
    if (options.scenario.isEmpty()) {
        (map.site ? spreadOnSite : spreadOnGrid)(imported, *options.robotCount);
        return imported.notes.push_back(
            *options.robotCount == 1 ? "the start was chosen at random in the largest region"
                                     : fmt::format("{} starts were spread at random over the largest region",
                                                   *options.robotCount));
    }
    imported.files.append(options.scenario);
    namingFile(options.scenario, [&] {
        const auto width =
            static_cast<int>(std::lround(map.terrain.subcellWidth() / imported.grid.subcellsPerUnit));
        readScenario(TextFile(options.scenario).text(), *options.robotCount, {width, imported.grid.height},
                     [&](GridPoint start) { addOnGrid(imported, start); });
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

} // namespace canopy
