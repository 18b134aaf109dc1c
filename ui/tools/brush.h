#pragma once

#include "ui/document/map_editor.h"

#include <QObject>
#include <QRect>

namespace canopy {

enum class Material { Obstacle, Weight, Wall, KeepOut, DriveOnly };

/// What the painting tools put down, and on which grid.
struct Brush {
    Material material = Material::Obstacle;
    double weight = 3;
    int size = 1;
    bool subcells = false; ///< Always on a site, where they are the map's squares.

    /// Sub-cells along one side of a grid unit. Walls stand between whole cells only.
    int unit() const { return subcells && material != Material::Wall ? 1 : 2; }
    /// The grid unit that holds a point of the map.
    QPoint unitAt(QPointF point) const;
    /// The sub-cells under the brush when it stands on a unit.
    QRect footprint(QPoint at) const;
    /// Puts any material but walls on some sub-cells.
    void cover(MapEditor& editor, const QRect& area) const;
    /// The same for all that the brush passes over between two points of the map.
    void coverLine(MapEditor& editor, QPointF from, QPointF to) const;
    /// A site that has no scan holds all materials as shapes, and any site holds weights so.
    bool paintsShapesOn(const Map& map) const
    {
        return map.raster() == nullptr || (map.isSite() && material == Material::Weight);
    }
    /// Paints such an area, in the frame. An obstacle becomes a keep-out.
    void coverShapes(MapEditor& editor, const Shapes& area) const;
    /// What the brush passes over between two points of a site, in its frame.
    Shapes trail(const Map& site, QPointF from, QPointF to) const;

    /// The corner between cells that is nearest to a point of the map, counted in cells.
    static QPoint cornerNear(QPointF point);
    /// Builds walls along the grid lines from one corner to another. A larger brush makes each piece longer.
    void buildWall(MapEditor& editor, QPoint from, QPoint to) const;
};

/// The grid points from one to another, both included, each beside the one before. So a line has no diagonal
/// gap, however fast the pointer moved.
std::vector<QPoint> gridLine(QPoint from, QPoint to);

/// Calls `visit(sub-cell)` for the part of an area that is on the map, cell by cell.
template <typename Visit>
void forEachSubcellIn(const Terrain& terrain, QRect area, const Visit& visit)
{
    area &= QRect(0, 0, terrain.subcellWidth(), terrain.subcellHeight());
    for (int y = area.top() / 2; y <= area.bottom() / 2; ++y)
        for (int x = area.left() / 2; x <= area.right() / 2; ++x)
            for (int corner = 0; corner < 4; ++corner)
                if (const Subcell at = cornerOf({x, y}, corner); area.contains(at.x, at.y))
                    visit(at);
}

} // namespace canopy
