#include "planner/io/readers/scan_edits.h"

#include "planner/model/site/lattice.h"

#include <deque>

namespace canopy {
namespace {

/// In pixels: an overlap of less than this is rounding.
constexpr double kLeastOverlap = 1e-3;

/// The box in one map's grid round a box in another's. Both count from the bottom left.
Box boxIn(const Frame& to, const Frame& from, const Box& box)
{
    Box turned;
    for (const double x : {box.low.x, box.high.x})
        for (const double y : {box.low.y, box.high.y})
            turned.include(to.toGrid(from.toWorld(x, y)));
    return turned;
}

} // namespace

void forEachSubcellUnder(const Map& map, const Map& mask, const std::function<void(Subcell)>& visit)
{
    const Terrain& terrain = map.terrain();
    const auto clamped = [](double value, int count) {
        return static_cast<int>(std::clamp<double>(value, 0, count));
    };
    for (int row = 0; row < mask.terrain().subcellHeight(); ++row) {
        const double bottom = mask.terrain().subcellHeight() - 1 - row;
        for (int column = 0; column < mask.terrain().subcellWidth(); ++column) {
            if (mask.terrain().isFree({column, row}))
                continue;
            const Box box =
                boxIn(*map.frame, *mask.frame, {{column + 0.0, bottom}, {column + 1.0, bottom + 1}});
            const Box under = box.grown(-kLeastOverlap * std::min(1.0, box.high.x - box.low.x));
            for (int up = clamped(under.low.y, terrain.subcellHeight());
                 up < clamped(std::ceil(under.high.y), terrain.subcellHeight()); ++up) {
                for (int x = clamped(under.low.x, terrain.subcellWidth());
                     x < clamped(std::ceil(under.high.x), terrain.subcellWidth()); ++x) {
                    visit({x, terrain.subcellHeight() - 1 - up});
                }
            }
        }
    }
}

void forEachSubcellUnder(const Map& map, const Shapes& shapes, const std::function<void(Subcell)>& visit)
{
    const Lattice lattice{
        {}, map.frame->subcellSize, map.terrain().subcellWidth(), map.terrain().subcellHeight()};
    const auto visitSquare = [&](int column, int row) { visit({column, lattice.rows - 1 - row}); };
    for (const Shape& shape : shapes) {
        lattice.forEachInside(shape, visitSquare);
        lattice.forEachOnBoundary(shape, visitSquare);
    }
}

std::vector<std::vector<Subcell>> findSpecks(const Map& site, double size)
{
    const Terrain& terrain = site.terrain();
    const double mostPixels = size / site.frame->subcellSize * (1 + kLeastOverlap);
    const auto isObstacle = [&](Subcell at) {
        return terrain.contains(at) &&
               (terrain.ground(at) == Ground::Blocked || terrain.ground(at) == Ground::Unknown);
    };
    std::vector<std::vector<Subcell>> specks;
    std::vector<bool> seen(terrain.subcellCount());
    for (int index = 0; index < terrain.subcellCount(); ++index) {
        if (seen[index] || !isObstacle(terrain.subcellAt(index)))
            continue;
        seen[index] = true;
        std::vector<Subcell> group;
        Box box;
        const auto isSmall = [&] {
            return std::max(box.high.x - box.low.x, box.high.y - box.low.y) + 1 <= mostPixels;
        };
        // Pixels that touch at a corner belong together, since no robot passes between them.
        for (std::deque<Subcell> open{terrain.subcellAt(index)}; !open.empty(); open.pop_front()) {
            const Subcell at = open.front();
            box.include({at.x + 0.0, at.y + 0.0});
            if (isSmall())
                group.push_back(at);
            for (int y = at.y - 1; y <= at.y + 1; ++y) {
                for (int x = at.x - 1; x <= at.x + 1; ++x) {
                    if (const Subcell near{x, y}; isObstacle(near) && !seen[terrain.indexOf(near)]) {
                        seen[terrain.indexOf(near)] = true;
                        open.push_back(near);
                    }
                }
            }
        }
        if (isSmall())
            specks.push_back(std::move(group));
    }
    return specks;
}

} // namespace canopy
