#include "planner/model/site/outline.h"

#include "planner/base/parallel.h"
#include "planner/model/grid/reach.h"

namespace canopy {
namespace {

/// Follows the edges between free and blocked pixels, with the free one on the left. It walks from corner to
/// corner of the pixels: the corner [x, y] is the top left one of that pixel.
class OutlineTracer {
public:
    /// `corner` is where the bottom left corner of the pixels lies, in pixels.
    OutlineTracer(const Terrain& pixels, Position corner, double pixelSize)
        : m_terrain(pixels), m_corner(corner), m_pixelSize(pixelSize), m_traced(pixels.subcellCount())
    {
    }

    /// Whether the pixel's left side is an edge of an outline that has not been traced yet.
    bool beginsRing(Subcell at) const
    {
        return m_terrain.isFree(at) && !m_terrain.isFree(neighbour(at, West)) &&
               !m_traced[m_terrain.indexOf(at)];
    }

    Ring trace(Subcell first)
    {
        Ring ring;
        Subcell corner = first;
        Heading heading = South;
        do {
            if (heading == South)
                m_traced[m_terrain.indexOf(corner)] = true;
            corner = neighbour(corner, heading);
            const Heading onward = !m_terrain.isFree(leftOf(corner, heading)) ? turnedRight(heading, -1)
                                   : m_terrain.isFree(leftOf(corner, turnedRight(heading, 1)))
                                       ? turnedRight(heading, 1)
                                       : heading;
            if (std::exchange(heading, onward) != onward)
                ring.push_back(m_pixelSize * (m_corner + Position{corner.x + 0.0, m_terrain.subcellHeight() -
                                                                                      corner.y + 0.0}));
        } while (corner != first || heading != South);
        return ring;
    }

private:
    /// The pixel on the left of the edge that leaves a corner.
    static Subcell leftOf(Subcell corner, Heading heading)
    {
        return {corner.x - (heading == West || heading == North ? 1 : 0),
                corner.y - (heading == East || heading == North ? 1 : 0)};
    }

    const Terrain& m_terrain;
    Position m_corner;
    double m_pixelSize;
    std::vector<bool> m_traced;
};

/// The free pixels as polygons. Pixels that touch only at a corner are not joined.
Shapes outlineOfFree(const Terrain& terrain, Position corner, double pixelSize)
{
    OutlineTracer tracer(terrain, corner, pixelSize);
    Shapes shapes;
    SubcellMask seen(terrain.subcellCount());
    for (int y = 0; y < terrain.subcellHeight(); ++y) {
        for (int x = 0; x < terrain.subcellWidth(); ++x) {
            const Subcell at{x, y};
            if (!terrain.isFree(at) || seen[terrain.indexOf(at)] != 0)
                continue;
            // The first pixel of a piece of floor is on its outer ring, and its other rings are holes.
            Shape& shape = shapes.emplace_back(1, tracer.trace(at));
            flood(terrain, at, seen, [&](Subcell runStart) {
                if (tracer.beginsRing(runStart))
                    shape.push_back(tracer.trace(runStart));
            });
        }
    }
    return shapes;
}

/// The same for a square part of a site's scan, in local metres.
Shapes outlineOfTile(const Map& map, Subcell topLeft, int side)
{
    Terrain tile =
        Terrain::ofPixels(std::min(side, map.columns() - topLeft.x), std::min(side, map.rows() - topLeft.y));
    const Terrain& scan = *map.raster();
    for (int y = 0; y < tile.subcellHeight(); ++y)
        for (int x = 0; x < tile.subcellWidth(); ++x)
            tile.setGround({x, y}, scan.ground({topLeft.x + x, topLeft.y + y}));
    const int bottom = map.rows() - topLeft.y - tile.subcellHeight();
    return outlineOfFree(tile, {topLeft.x + 0.0, bottom + 0.0}, map.squareSize());
}

Shapes spaceOnScan(const Map& map, double room, double tolerance, int threads, const Deadline& deadline)
{
    // Shrinking a polygon takes time in the square of its holes, and cannot be interrupted. So the site is
    // done in tiles. A tile's border shrinks like a wall, so tiles overlap by more than twice the room.
    constexpr int kLeastTileStride = 96;
    constexpr int kStrideInOverlaps = 6;
    const Terrain& terrain = *map.raster();
    const double roomInPixels = room / map.frame->subcellSize;
    if (2 * roomInPixels > std::min(terrain.subcellWidth(), terrain.subcellHeight()))
        return {};
    const int overlap = 2 * (static_cast<int>(roomInPixels) + 2);
    const int stride = std::max(kLeastTileStride, kStrideInOverlaps * overlap);
    int columns = (terrain.subcellWidth() - 1) / stride + 1;
    int rows = (terrain.subcellHeight() - 1) / stride + 1;
    std::vector<Shapes> tiles(static_cast<std::size_t>(columns) * rows);
    parallelFor(sizeOf(tiles), threads, [&](int tile, int) {
        deadline.check();
        tiles[tile] = offsetShapes(
            outlineOfTile(map, {tile % columns * stride, tile / columns * stride}, stride + overlap), -room,
            tolerance, deadline);
    });
    // Neighbours are united in pairs, across and down in turn, until one tile is left.
    while (tiles.size() > 1) {
        const bool across = columns > rows;
        const int newColumns = across ? (columns + 1) / 2 : columns;
        const int newRows = across ? rows : (rows + 1) / 2;
        std::vector<Shapes> united(static_cast<std::size_t>(newColumns) * newRows);
        parallelFor(sizeOf(united), threads, [&](int tile, int) {
            deadline.check();
            const int column = tile % newColumns * (across ? 2 : 1);
            const int row = tile / newColumns * (across ? 1 : 2);
            Shapes& first = tiles[row * columns + column];
            const bool hasPartner = across ? column + 1 < columns : row + 1 < rows;
            united[tile] = hasPartner
                               ? uniteShapes(first, tiles[row * columns + column + (across ? 1 : columns)])
                               : std::move(first);
        });
        tiles = std::move(united);
        columns = newColumns;
        rows = newRows;
    }
    return std::move(tiles.front());
}

} // namespace

Shapes spaceWithRoom(const Map& map, double room, double tolerance, int threads, const Deadline& deadline)
{
    const ShapeLayers& layers = map.site()->shapes;
    const Shapes space = map.raster() != nullptr
                             ? spaceOnScan(map, room, tolerance, threads, deadline)
                             : offsetShapes(layers.ground().areas(), -room, tolerance, deadline);
    deadline.check();
    return subtractShapes(space, layers.layer(Role::KeepOut).grown(room, tolerance));
}

Shapes outlineOf(const Terrain& raster, Ground ground, const Frame& frame)
{
    Terrain wanted = Terrain::ofPixels(raster.subcellWidth(), raster.subcellHeight());
    for (int index = 0; index < raster.subcellCount(); ++index)
        wanted.setFree(raster.subcellAt(index), raster.ground(raster.subcellAt(index)) == ground);
    return movedShapes(outlineOfFree(wanted, {}, 1), [&](Position at) { return frame.toWorld(at.x, at.y); });
}

} // namespace canopy
