#include "planner/model/map.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/model/limits.h"
#include "planner/model/site/clearance.h"

#include <fmt/core.h>

namespace canopy {

const Terrain* Map::raster() const
{
    if (!isSite())
        return &terrain();
    const std::optional<Terrain>& scan = site()->scan;
    return scan ? &*scan : nullptr;
}

const Vehicle& Map::vehicle() const
{
    static const Vehicle kIdeal;
    return isSite() ? site()->vehicle : kIdeal;
}

double Map::bodyRadius() const
{
    return robotRadius.value_or(machine().usualRadius.value_or(toolWidth() / 2));
}

void Map::setShapes(NamedShapes shapes)
{
    if (isSite())
        site()->shapes = ShapeLayers(std::move(shapes), frame.value(), &site()->shapes, site()->airspace);
    else
        grid()->sourceShapes = std::move(shapes);
}

void Map::addShapes(const NamedShapes& more)
{
    NamedShapes all = shapes();
    for (const NamedShape& shape : more)
        if (!shape.isEmpty() && std::ranges::find(shapes(), shape) == shapes().end())
            all.push_back(shape);
    setShapes(std::move(all));
}

Ground Map::groundAt(Position world) const
{
    if (!isSite())
        return terrain().ground(subcellAt(world));
    const ShapeLayers& layers = site()->shapes;
    const Position at = frame->toLocal(world);
    const Ground plain = raster() != nullptr                      ? raster()->ground(subcellAt(world))
                         : layers.layer(Role::Cover).contains(at) ? Ground::Required
                         : layers.ground().contains(at)           ? Ground::Passable
                                                                  : Ground::Blocked;
    if (plain > Ground::Passable)
        return plain;
    if (layers.layer(Role::KeepOut).contains(at))
        return Ground::KeptOut;
    const bool isSkipped = std::ranges::any_of(site()->skippedLayers(),
                                               [&](const ShapeLayer* layer) { return layer->contains(at); });
    return isSkipped || (layers.has(Role::Zone) && !layers.layer(Role::Zone).contains(at)) ? Ground::Passable
                                                                                           : plain;
}

bool Map::hasDriveOnlyGround() const
{
    const auto has = [&](Role role) { return isSite() && site()->shapes.has(role); };
    return has(Role::Drive) || has(Role::Zone) || has(Role::Skip) || (isSite() && site()->airspace) ||
           (raster() != nullptr && raster()->has(Ground::Passable));
}

Position Map::centreOf(Subcell at) const
{
    const double right = at.x + 0.5;
    const double up = rows() - at.y - 0.5;
    return frame ? frame->toWorld(right, up) : Position{right, up};
}

Subcell Map::subcellAt(Position world) const
{
    const Position grid = frame ? frame->toGrid(world) : world;
    const auto whole = [](double value) {
        return static_cast<int>(std::floor(std::clamp(value, -1e8, 1e8)));
    };
    return {whole(grid.x), rows() - 1 - whole(grid.y)};
}

int Map::numberOf(int robot) const
{
    int number = -1;
    for (int index = 0; index <= robot; ++index)
        number = std::max(number + 1, index < sizeOf(robots) ? robots[index].number.value_or(0) : 0);
    return number;
}

std::string Map::labelOf(int robot) const
{
    const std::string& own = robots[robot].name;
    return fmt::format("robot {}{}", numberOf(robot), own.empty() ? "" : " (" + own + ")");
}

Position Map::positionOf(const Spot& spot) const
{
    if (const auto* point = std::get_if<Position>(&spot))
        return *point;
    const auto* cell = std::get_if<Cell>(&spot);
    return centreOf(cell != nullptr ? cornerOf(*cell, 0) : std::get<Subcell>(spot));
}

std::vector<Subcell> Map::startsOf(const Robot& robot) const
{
    std::vector<Subcell> starts;
    for (const int corner : {3, 0, 1, 2}) {
        const Subcell at = cornerOf(robot.cell(), corner);
        if (terrain().isFree(at) && robot.fixedStart().value_or(at) == at)
            starts.push_back(at);
    }
    return starts;
}

Map Map::resized(int subcellWidth, int subcellHeight) const
{
    Map result = *this;
    result.terrain() = terrain().resized(subcellWidth, subcellHeight);
    std::erase_if(result.robots, [&](const Robot& robot) { return result.startsOf(robot).empty(); });
    for (Robot& robot : result.robots)
        if (const auto dock = robot.dockSubcell(); dock && !result.terrain().contains(*dock))
            robot.dock.reset();
    if (frame)
        result.frame->origin = frame->toWorld(0, rows() - subcellHeight);
    if (auto& source = result.grid()->source)
        std::erase_if(source->partlyFree,
                      [&](const auto& entry) { return !result.terrain().contains(entry.first); });
    return result;
}

void checkStarts(const Map& map)
{
    if (sizeOf(map.robots) > limits::kRobots)
        throw InputError(
            fmt::format("robots: {} robots, where the limit is {}", map.robots.size(), limits::kRobots));
    for (int i = 0; i < sizeOf(map.robots); ++i) {
        const Robot& robot = map.robots[i];
        if (map.isSite()) {
            for (const auto& [at, where] :
                 {std::pair(map.startOf(robot), "at"), {map.dockOf(robot), "on its dock at"}})
                if (!Clearance(map).fits(map.frame->toLocal(at)))
                    throw InputError(Message::note("start-blocked",
                                                   "robots[{}]: {} does not fit {} {:g},{:g} m", i,
                                                   robotText(map), where, at.x, at.y)
                                         .at(at)
                                         .with("robot", i));
            continue;
        }
        if (const auto dock = robot.dockSubcell(); dock && !map.terrain().isFree(*dock))
            throw InputError(fmt::format("robots[{}]: its dock, sub-cell [{}, {}], is {}", i, dock->x,
                                         dock->y,
                                         map.terrain().contains(*dock) ? "on an obstacle" : "off the map"));
        if (!map.startsOf(robot).empty())
            continue;
        const auto describe = [&](Subcell at) {
            return robot.fixedStart() ? fmt::format("sub-cell [{}, {}]", at.x, at.y)
                                      : fmt::format("cell [{}, {}]", cellOf(at).x, cellOf(at).y);
        };
        const Subcell start = robot.fixedStart().value_or(cornerOf(robot.cell(), 3));
        const auto nearest = map.terrain().nearestFree(start);
        throw InputError(Message::note("start-blocked", "robots[{}]: {} is {}; {}", i, describe(start),
                                       map.terrain().contains(start) ? "on an obstacle" : "off the map",
                                       nearest ? "the nearest free place is " + describe(*nearest)
                                               : "the map has no free place")
                             .at(map.centreOf(start))
                             .with("robot", i));
    }
}

} // namespace canopy
