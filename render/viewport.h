#pragma once

#include "planner/model/site/floor.h"

#include <QRect>

#include <cmath>

namespace canopy {

/// Which part of a map is seen. Map coordinates are in sub-cells, from the map's top left corner.
struct Viewport {
    QPointF centre;   ///< In map coordinates.
    double scale = 1; ///< Logical pixels per sub-cell.
    QSizeF size{};

    static Viewport fitting(const QRectF& area, const QSizeF& size, double margin)
    {
        const double scale = std::min((size.width() - 2 * margin) / area.width(),
                                      (size.height() - 2 * margin) / area.height());
        return {area.center(), std::max(scale, 1e-3), size};
    }

    QPointF toScreen(QPointF point) const { return (point - centre) * scale + QRectF({}, size).center(); }
    QRectF toScreen(const QRectF& area) const { return {toScreen(area.topLeft()), area.size() * scale}; }
    QPointF toMap(QPointF pixel) const { return (pixel - QRectF({}, size).center()) / scale + centre; }

    /// The sub-cells of a terrain that are at least partly in view.
    QRect visible(const Terrain& terrain) const
    {
        const QRectF whole(0, 0, terrain.subcellWidth(), terrain.subcellHeight());
        return (QRectF(toMap({0, 0}), size / scale) & whole).toAlignedRect();
    }
};

inline QPointF middleOf(Subcell at)
{
    return {at.x + 0.5, at.y + 0.5};
}

inline QPointF middleOf(Cell cell)
{
    return {2.0 * cell.x + 1, 2.0 * cell.y + 1};
}

/// A point of a map's frame in map coordinates, and back.
inline QPointF mapPointOf(const Map& map, Position world)
{
    const Position grid = map.frame ? map.frame->toGrid(world) : world;
    return {grid.x, map.terrain().subcellHeight() - grid.y};
}

inline Position worldOf(const Map& map, QPointF point)
{
    const Position grid{point.x(), map.terrain().subcellHeight() - point.y()};
    return map.frame ? map.frame->toWorld(grid.x, grid.y) : grid;
}

/// The sample of a site's floor at a point in map coordinates, or −1.
inline int sampleAt(const Map& map, const Floor& floor, QPointF point)
{
    return floor.sampleAt(map.frame->subcellSize *
                          Position{point.x(), map.terrain().subcellHeight() - point.y()});
}

inline Subcell subcellAt(QPointF point)
{
    return {static_cast<int>(std::floor(point.x())), static_cast<int>(std::floor(point.y()))};
}

} // namespace canopy
