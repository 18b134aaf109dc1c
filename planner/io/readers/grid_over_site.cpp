#include "planner/io/readers/grid_over_site.h"

#include "planner/base/errors.h"
#include "planner/io/readers/occupancy.h"
#include "planner/model/limits.h"
#include "planner/model/overlay.h"
#include "planner/model/site/floor.h"
#include "planner/model/site/floor_samples.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>

namespace canopy {
namespace {

/// A grid's coverable floor is worked out only for scans whose outline has at most this many pixel sides.
constexpr int kLongestMeasuredOutline = 400'000;

/// A sub-cell of a grid is to be covered if any pixel under it is.
void copyZones(const Map& site, const Terrain& pixels, Map& grid)
{
    Terrain& terrain = grid.terrain();
    std::vector<bool> wanted(terrain.subcellCount());
    for (int index = 0; index < pixels.subcellCount(); ++index)
        if (const Subcell pixel = pixels.subcellAt(index); pixels.isRequired(pixel))
            if (const Subcell at = grid.subcellAt(site.centreOf(pixel)); terrain.contains(at))
                wanted[terrain.indexOf(at)] = true;
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        const Subcell at = terrain.subcellAt(index);
        if (terrain.isFree(at) && !wanted[index] && !pixels.isRequired(site.subcellAt(grid.centreOf(at))))
            terrain.setGround(at, Ground::Passable);
    }
}

int outlineLength(const Terrain& pixels)
{
    int sides = 0;
    for (int y = 0; y < pixels.subcellHeight(); ++y)
        for (int x = 0; x < pixels.subcellWidth(); ++x)
            for (const Heading side : {East, South})
                sides += pixels.isFree({x, y}) != pixels.isFree(neighbour(Subcell{x, y}, side)) ? 1 : 0;
    return sides;
}

/// In the site's local metres: the corner of a sub-cell of the earlier grid that is at or just beyond the
/// site's own.
Position cornerInLine(const Map& site, const std::optional<Frame>& earlier)
{
    if (!earlier || earlier->yaw != site.frame->yaw)
        return {};
    const Position at = earlier->toGrid(site.frame->origin);
    constexpr double kRounding = 1e-6;
    const auto back = [&](double subcells) {
        const double beyond = subcells - std::floor(subcells + kRounding);
        return beyond < kRounding ? 0 : -beyond * earlier->subcellSize;
    };
    return {back(at.x), back(at.y)};
}

} // namespace

Map gridOver(const Map& site, const std::optional<Frame>& earlierGrid)
{
    const Terrain pixels = rasterOf(site);
    Occupancy occupancy{pixels.subcellWidth(), pixels.subcellHeight()};
    occupancy.blocked.reserve(pixels.subcellCount());
    for (int y = pixels.subcellHeight() - 1; y >= 0; --y)
        for (int x = 0; x < pixels.subcellWidth(); ++x)
            occupancy.blocked.push_back(pixels.isFree({x, y}) ? 0 : 1);
    const double pixel = site.squareSize();
    const Position corner = cornerInLine(site, earlierGrid);
    Map grid = coarsen(occupancy, site.toolWidth() / pixel, site.bodyRadius() / pixel, 1 / pixel * corner);
    if (!grid.terrain().nearestFree({}))
        throw InputError(fmt::format("a robot of radius {:g} m fits nowhere on a grid of {:g} m; give a "
                                     "smaller ⟨robot-radius⟩ or ⟨tool-width⟩",
                                     site.bodyRadius(), site.toolWidth()));
    grid.name = site.name;
    grid.frame =
        Frame{site.toolWidth(), site.frame->fromLocal(corner), site.frame->yaw, site.frame->coordinateSystem};
    if (2 * site.bodyRadius() > site.toolWidth())
        grid.robotRadius = site.bodyRadius();
    if (pixels.has(Ground::Passable))
        copyZones(site, pixels, grid);
    NamedShapes limits = site.shapes();
    std::erase_if(limits, [](const NamedShape& shape) {
        return shape.role != Role::KeepOut && shape.role != Role::Zone;
    });
    if (site.raster() != nullptr && site.raster()->has(Ground::KeptOut))
        limits.push_back({"", Role::KeepOut, outlineOf(*site.raster(), Ground::KeptOut, *site.frame)});
    grid.addShapes(limits);
    NamedShapes slow = site.shapes();
    std::erase_if(slow, [](const NamedShape& shape) { return shape.role != Role::Slow; });
    if (!slow.empty())
        layShapes(grid, slow);
    for (Robot robot : site.robots) {
        if (robot.dock)
            robot.dock = grid.subcellAt(site.dockOf(robot));
        robot.start = grid.subcellAt(site.startOf(robot));
        robot.parking.reset();
        grid.robots.push_back(std::move(robot));
    }
    return grid;
}

void recordCoverableFloor(Map& grid, Map site)
{
    const double samplesPerPixel = std::max(
        1.0, std::pow(std::ceil(kFewestSamplesPerToolWidth * site.squareSize() / site.toolWidth()), 2));
    if (samplesPerPixel * site.columns() * site.rows() > limits::kPixels ||
        (site.raster() != nullptr && outlineLength(*site.raster()) > kLongestMeasuredOutline))
        return;
    site.robots.clear();
    for (const Robot& robot : grid.robots)
        site.robots.push_back({grid.startOf(robot)});
    if (const double area = Floor(site).area(FloorKind::Coverable); area > 0)
        grid.grid()->source.value().coverable = area / (site.toolWidth() * site.toolWidth());
}

} // namespace canopy
