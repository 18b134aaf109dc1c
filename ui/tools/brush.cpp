#include "ui/tools/brush.h"

#include "render/viewport.h"

#include <QtMath>

namespace canopy {

namespace {

/// What a rectangle of squares passes over as it moves by some way, in a site's frame.
Shapes trailOf(const Map& site, const QRectF& start, QPointF way)
{
    // Clockwise on the screen. Corners that lead move, and those that trail stay.
    const std::array corners{start.topLeft(), start.topRight(), start.bottomRight(), start.bottomLeft()};
    const std::array leads{way.y() < 0, way.x() > 0, way.y() > 0, way.x() < 0};
    Ring ring;
    for (int side = 0; side < 4; ++side)
        for (const int corner : {side, (side + 1) % 4})
            ring.push_back(worldOf(site, corners[corner] + (leads[side] ? way : QPointF())));
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    return repairShape({ring});
}

} // namespace

QPoint Brush::unitAt(QPointF point) const
{
    return {qFloor(point.x() / unit()), qFloor(point.y() / unit())};
}

QRect Brush::footprint(QPoint at) const
{
    const int before = (size - 1) / 2;
    return {(at - QPoint(before, before)) * unit(), QSize(size, size) * unit()};
}

Shapes Brush::trail(const Map& site, QPointF from, QPointF to) const
{
    return trailOf(site, footprint(unitAt(from)), (unitAt(to) - unitAt(from)) * unit());
}

void Brush::coverShapes(MapEditor& editor, const Shapes& area) const
{
    if (material == Material::Weight)
        return editor.paintSlowness(area, weight);
    editor.paintShape(area, material == Material::DriveOnly ? Role::Skip : Role::KeepOut);
}

void Brush::coverLine(MapEditor& editor, QPointF from, QPointF to) const
{
    if (paintsShapesOn(editor.map()))
        return coverShapes(editor, trail(editor.map(), from, to));
    for (const QPoint at : gridLine(unitAt(from), unitAt(to)))
        cover(editor, footprint(at));
}

void Brush::cover(MapEditor& editor, const QRect& area) const
{
    if (paintsShapesOn(editor.map()))
        return coverShapes(editor, trailOf(editor.map(), area, {}));
    forEachSubcellIn(*editor.map().raster(), area, [&](Subcell at) {
        if (material == Material::Weight && !editor.map().raster()->isFree(at))
            return;
        if (material == Material::Weight)
            editor.lay(at, weight);
        else if (material == Material::DriveOnly)
            editor.setRequired(at, false);
        else
            editor.block(at, material == Material::KeepOut ? Ground::KeptOut : Ground::Blocked);
    });
}

QPoint Brush::cornerNear(QPointF point)
{
    return {qFloor(point.x() / 2 + 0.5), qFloor(point.y() / 2 + 0.5)};
}

void Brush::buildWall(MapEditor& editor, QPoint from, QPoint to) const
{
    const std::vector<QPoint> corners = gridLine(from, to);
    for (std::size_t i = 1; i < corners.size(); ++i) {
        const bool upright = corners[i].x() == corners[i - 1].x();
        const Cell first{std::min(corners[i].x(), corners[i - 1].x()),
                         std::min(corners[i].y(), corners[i - 1].y())};
        for (int along = -(size - 1) / 2; along <= size / 2; ++along)
            editor.setWall(upright ? Cell{first.x, first.y + along} : Cell{first.x + along, first.y},
                           upright ? West : North, true);
    }
}

std::vector<QPoint> gridLine(QPoint from, QPoint to)
{
    const qint64 across = std::abs(to.x() - from.x());
    const qint64 down = std::abs(to.y() - from.y());
    std::vector<QPoint> points{from};
    for (qint64 x = 0, y = 0; x < across || y < down; points.push_back(from)) {
        if ((2 * x + 1) * down < (2 * y + 1) * across) {
            from.rx() += to.x() > from.x() ? 1 : -1;
            ++x;
        } else {
            from.ry() += to.y() > from.y() ? 1 : -1;
            ++y;
        }
    }
    return points;
}

} // namespace canopy
