#pragma once

#include "planner/model/map.h"

#include <QRect>

#include <cmath>

namespace canopy {

/// Which part of a map is seen. Map coordinates are in squares (see `Map`), from the map's top left corner.
struct Viewport {
    QPointF centre;   ///< In map coordinates.
    double scale = 1; ///< Logical pixels per square.
    QSizeF size{};

    static Viewport fitting(const QRectF& area, const QSizeF& size, double margin)
    {
        const double scale = std::min((size.width() - 2 * margin) / area.width(),
                                      (size.height() - 2 * margin) / area.height());
        return {area.center(), std::max(scale, 1e-6), size};
    }

    QPointF toScreen(QPointF point) const { return (point - centre) * scale + QRectF({}, size).center(); }
    QRectF toScreen(const QRectF& area) const { return {toScreen(area.topLeft()), area.size() * scale}; }
    QPointF toMap(QPointF pixel) const { return (pixel - QRectF({}, size).center()) / scale + centre; }

    /// The squares of a map that are at least partly in view.
    QRect visible(const Map& map) const
    {
        const QRectF whole(0, 0, map.columns(), map.rows());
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
    return {grid.x, map.rows() - grid.y};
}

inline Position worldOf(const Map& map, QPointF point)
{
    const Position grid{point.x(), map.rows() - point.y()};
    return map.frame ? map.frame->toWorld(grid.x, grid.y) : grid;
}

/// A point in a site's local metres in map coordinates, and back.
inline QPointF mapPointOfLocal(const Map& map, Position local)
{
    return {local.x / map.squareSize(), map.rows() - local.y / map.squareSize()};
}

inline Position localOf(const Map& map, QPointF point)
{
    return map.squareSize() * Position{point.x(), map.rows() - point.y()};
}

inline Subcell subcellAt(QPointF point)
{
    return {static_cast<int>(std::floor(point.x())), static_cast<int>(std::floor(point.y()))};
}

} // namespace canopy
