#include "planner/model/overlay.h"

#include "planner/base/errors.h"
#include "planner/model/limits.h"
#include "planner/model/site/mesh.h"
#include "planner/model/site/outline.h"

#include <fmt/format.h>
#include <set>

namespace canopy {
namespace {

using VisitSquare = std::function<void(Subcell)>;

Mesh squaresOf(const Map& map)
{
    return {{}, map.squareSize(), map.columns(), map.rows()};
}

void visitRuns(const Map& map, const std::vector<SampleRun>& runs, const VisitSquare& visit)
{
    for (const SampleRun& run : runs)
        for (int column = run.first; column < run.end; ++column)
            visit({column, map.rows() - 1 - run.row});
}

/// These two take local metres.
void forEachSquareInside(const Map& map, const Shapes& areas, const VisitSquare& visit)
{
    for (const Shape& area : areas)
        visitRuns(map, squaresOf(map).runsInside({&area, 1}), visit);
}

void forEachSquareOnBoundary(const Map& map, const Shapes& areas, const VisitSquare& visit)
{
    for (const Shape& area : areas)
        forEachEdge(area, [&](Position from, Position to) {
            visitRuns(map, squaresOf(map).runsAlong(from, to), visit);
        });
}

/// With its lines as thin strips, so that one along the side of a square is not lost.
Shapes areasWithLines(const NamedShape& shape, double squareSize)
{
    constexpr double kStripShare = 0.01;
    Shapes areas = shapesRound(shape.lines, kStripShare * squareSize, squareSize);
    areas.insert(areas.end(), shape.areas.begin(), shape.areas.end());
    return areas;
}

/// `raster` has the map's squares.
void burn(const Map& map, const NamedShapes& shapes, Ground closed, Terrain& raster)
{
    std::vector<bool> inZone;
    for (const NamedShape& shape : shapes) {
        const auto change = [&](Ground ground) {
            return [&raster, ground](Subcell at) {
                raster.setGround(at, raster.isFree(at) ? ground : raster.ground(at));
            };
        };
        if (shape.role == Role::KeepOut) {
            forEachSquareUnder(map, shape, change(closed));
        } else if (shape.role == Role::Zone) {
            inZone.resize(raster.subcellCount());
            forEachSquareUnder(map, shape, [&](Subcell at) { inZone[raster.indexOf(at)] = true; });
        } else if (shape.role == Role::Skip || shape.role == Role::NoSpray ||
                   (shape.role == Role::Drive && map.raster() != nullptr)) {
            forEachSquareInside(map,
                                movedShapes(shape.areas, [&](Position at) { return map.frame->toLocal(at); }),
                                change(Ground::Passable));
        }
    }
    for (int index = 0; index < sizeOf(inZone); ++index)
        if (const Subcell at = raster.subcellAt(index); raster.isFree(at) && !inZone[index])
            raster.setGround(at, Ground::Passable);
}

/// Each cell's weight is multiplied by the mean slowness at the middles of its sub-cells.
void weighCells(Map& grid, const SlowGround& slow)
{
    Terrain& terrain = grid.terrain();
    for (int y = 0; y < terrain.height() && !slow.isEmpty(); ++y) {
        for (int x = 0; x < terrain.width(); ++x) {
            double slowness = 0;
            for (int corner = 0; corner < 4; ++corner)
                slowness += slow.slownessAt(grid.frame->toLocal(grid.centreOf(cornerOf({x, y}, corner)))) / 4;
            if (slowness > 1)
                terrain.slowDown({x, y}, slowness);
        }
    }
}

Terrain rasterOfGround(const Map& site)
{
    if (std::int64_t{site.columns()} * site.rows() > limits::kPixels)
        throw InputError(fmt::format("the polygons span {:.0f} × {:.0f} m, which is too much for a grid with "
                                     "a tool of {:g} m. Use ⟨cover floor⟩, or ⟨field⟩",
                                     site.columns() * site.squareSize(), site.rows() * site.squareSize(),
                                     site.toolWidth()));
    Terrain raster = Terrain::ofPixels(site.columns(), site.rows());
    const auto paint = [&](Ground ground) {
        return [&raster, ground](Subcell at) { raster.setGround(at, ground); };
    };
    for (int index = 0; index < raster.subcellCount(); ++index)
        raster.setGround(raster.subcellAt(index), Ground::Blocked);
    const ShapeLayers& layers = site.site()->shapes;
    forEachSquareInside(site, layers.ground().areas(), paint(Ground::Passable));
    forEachSquareInside(site, layers.layer(Role::Cover).areas(), paint(Ground::Required));
    forEachSquareOnBoundary(site, layers.ground().areas(), paint(Ground::Blocked));
    return raster;
}

/// Takes the earlier zones out of the first list, and cuts the new ones down to them.
void narrowZones(NamedShapes& earlier, NamedShapes& added)
{
    const auto isZone = [](const NamedShape& shape) { return shape.role == Role::Zone; };
    if (std::ranges::none_of(added, isZone) || std::ranges::none_of(earlier, isZone))
        return;
    Shapes within;
    for (const NamedShape& shape : earlier)
        if (isZone(shape))
            within = uniteShapes(within, uniteAll(shape.areas));
    std::erase_if(earlier, isZone);
    for (NamedShape& shape : added)
        if (isZone(shape))
            shape.areas = intersectShapes(uniteAll(shape.areas), within);
    if (std::ranges::none_of(added,
                             [&](const NamedShape& shape) { return isZone(shape) && !shape.isEmpty(); }))
        throw InputError("the zones have no ground in common with those that the map has already");
}

} // namespace

void forEachSquareUnder(const Map& map, const NamedShape& shape, const VisitSquare& visit)
{
    const Shapes areas = movedShapes(areasWithLines(shape, map.squareSize()),
                                     [&](Position at) { return map.frame->toLocal(at); });
    forEachSquareInside(map, areas, visit);
    forEachSquareOnBoundary(map, areas, visit);
}

Terrain rasterOf(const Map& map)
{
    Terrain raster = map.raster() != nullptr ? *map.raster() : rasterOfGround(map);
    burn(map, map.asSite().shapes.all(), Ground::KeptOut, raster);
    return raster;
}

void layShapes(Map& map, NamedShapes shapes)
{
    if (!map.isSite()) {
        burn(map, shapes, Ground::Blocked, map.terrain());
        weighCells(map, SlowGround(shapes, *map.frame));
        std::erase_if(shapes, [](const NamedShape& shape) {
            return shape.role != Role::KeepOut && shape.role != Role::Zone && shape.role != Role::Slow;
        });
    } else if (Terrain* scan = map.raster()) {
        for (const NamedShape& way : shapes)
            if (way.role == Role::Drive)
                forEachSquareUnder(map, way, [&](Subcell at) {
                    scan->setGround(at, scan->ground(at) == Ground::Unknown ? Ground::Passable
                                                                            : scan->ground(at));
                });
    }
    NamedShapes earlier = map.shapes();
    narrowZones(earlier, shapes);
    map.setShapes(std::move(earlier));
    map.addShapes(shapes);
}

NamedShapes slowShapesOf(const std::vector<float>& slowness, int columns, const Frame& frame,
                         const std::string& name)
{
    // The steps of a slanted edge are at most this many pixels off it.
    constexpr double kStepHeight = 0.95;
    constexpr double kHundredths = 100;
    std::set<float> levels;
    for (const float level : slowness)
        if (level > 1)
            levels.insert(level);
    Terrain pixels = Terrain::ofPixels(columns, sizeOf(slowness) / columns);
    NamedShapes shapes;
    // Each level also takes in the slower ones, so that smoothing leaves no slit between two.
    for (const float level : levels) {
        for (int index = 0; index < sizeOf(slowness); ++index)
            pixels.setFree(Subcell{index % columns, index / columns}, slowness[index] >= level);
        shapes.push_back({.name = name,
                          .role = Role::Slow,
                          .areas = simplifyShapes(uniteAll(outlineOf(pixels, Ground::Required, frame)),
                                                  kStepHeight * frame.subcellSize),
                          .slowness = std::round(kHundredths * level) / kHundredths});
    }
    return shapes;
}

bool overlapsFreeGround(const Map& map, const NamedShape& shape)
{
    if (const Terrain* raster = map.raster()) {
        bool overlaps = false;
        forEachSquareUnder(map, shape, [&](Subcell at) { overlaps = overlaps || raster->isFree(at); });
        return overlaps;
    }
    const Shapes areas = movedShapes(areasWithLines(shape, map.squareSize()),
                                     [&](Position at) { return map.frame->toLocal(at); });
    return !intersectShapes(uniteAll(areas), map.site()->shapes.ground().areas()).empty();
}

} // namespace canopy
