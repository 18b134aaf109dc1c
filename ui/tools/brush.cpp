#include "ui/tools/brush.h"

#include <QtMath>

namespace canopy {

QPoint Brush::unitAt(QPointF point) const
{
    return {qFloor(point.x() / unit()), qFloor(point.y() / unit())};
}

QRect Brush::footprint(QPoint at) const
{
    const int before = (size - 1) / 2;
    return {(at - QPoint(before, before)) * unit(), QSize(size, size) * unit()};
}

void Brush::cover(MapEditor& editor, const QRect& area) const
{
    forEachSubcellIn(*editor.map().raster(), area, [&](Subcell at) {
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
