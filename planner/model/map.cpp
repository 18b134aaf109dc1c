#include "planner/model/map.h"

#include "planner/base/errors.h"
#include "planner/base/numbers.h"
#include "planner/model/limits.h"
#include "planner/model/map_kind.h"
#include "planner/model/site/machines.h"
#include "planner/model/site/tool_shape.h"

#include <fmt/format.h>

namespace canopy {

const Terrain* Map::raster() const
{
    if (!isSite())
        return &terrain();
    const std::optional<Terrain>& scan = site()->scan;
    return scan ? &*scan : nullptr;
}

const Site& Map::asSite() const
{
    static const Site kEmpty;
    return isSite() ? *site() : kEmpty;
}

double Map::bodyRadius() const
{
    if (vehicle().implement != Implement::Rigid)
        return ownRadius();
    const ToolShape tool(*this);
    return std::max(ownRadius(), vehicle().steers() ? tool.reachAside() : tool.reach());
}

double Map::distanceApart() const
{
    double apart = asSite().leastApart;
    if (!isMixed() && !vehicle().implement)
        return std::max(apart, 2 * keptRadius());
    for (const Machine& machine : machinesOf(*this)) {
        const ToolShape tool(machine);
        // A boom that passes over a fence still meets another boom.
        const Vehicle& vehicle = machine.vehicle;
        const bool toolCounts =
            vehicle.implement == Implement::Rigid || (vehicle.implement && vehicle.type().isOnGround);
        apart = std::max(apart,
                         2 * (std::max(machine.ownRadius(), toolCounts ? tool.reach() : 0) + vehicle.margin));
    }
    return apart;
}

void Map::setShapes(NamedShapes shapes)
{
    if (isSite())
        site()->shapes = ShapeLayers(std::move(shapes), frame.value(), &site()->shapes, site()->airspace,
                                     Overflight(vehicle()));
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

const MapKind& Map::kind() const
{
    return isSite() ? siteKind() : gridKind();
}

Ground Map::groundAt(Position world) const
{
    return kind().groundAt(*this, world);
}

bool Map::hasDriveOnlyGround() const
{
    return kind().hasDriveOnlyGround(*this);
}

Spot Map::spotAt(Position world) const
{
    return kind().spotAt(*this, world);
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
    for (int index = 0; index < sizeOf(map.robots); ++index)
        map.kind().checkStart(map, index);
}

} // namespace canopy
