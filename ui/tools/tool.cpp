#include "ui/tools/tool.h"

namespace canopy {
namespace {

QRectF wallOutline(const QLine& side)
{
    constexpr double kHalfThickness = 0.2;
    return QRectF(side.p1() * 2, QPointF(side.p2() * 2))
        .normalized()
        .adjusted(-kHalfThickness, -kHalfThickness, kHalfThickness, kHalfThickness);
}

} // namespace

QTransform screenFromFrame(const Map& map, const Viewport& view)
{
    const Position middle = worldOf(map, view.centre);
    const QPointF centre = view.toScreen(view.centre);
    const double pixelsPerMetre = view.scale / map.squareSize();
    return QTransform()
        .translate(centre.x(), centre.y())
        .scale(pixelsPerMetre, -pixelsPerMetre)
        .rotateRadians(map.frame ? -map.frame->yaw : 0)
        .translate(-middle.x, -middle.y);
}

void Tool::rightClick(const Pointer& pointer)
{
    if (const Map& map = document().map(); map.contains(subcellAt(pointer.at)))
        editingOf(map).pick(map, pointer.at, m_brush);
}

QList<QRectF> Tool::preview(const Pointer& pointer, bool) const
{
    if (m_brush.material == Material::Wall)
        return {wallOutline(sideNear(pointer.at))};
    return {m_brush.footprint(m_brush.unitAt(pointer.at))};
}

QLine Tool::sideNear(QPointF point)
{
    const QPoint corner = Brush::cornerNear(point);
    const QPointF off = point / 2 - corner;
    const bool upright = std::abs(off.x()) <= std::abs(off.y());
    return {corner, corner + (upright ? QPoint(0, off.y() < 0 ? -1 : 1) : QPoint(off.x() < 0 ? -1 : 1, 0))};
}

void Tool::paintLine(QPointF from, QPointF to) const
{
    document().edit(describe().name, [&](MapEditor& editor) {
        if (m_brush.material == Material::Wall)
            return m_brush.buildWall(editor, Brush::cornerNear(from), Brush::cornerNear(to));
        m_brush.coverLine(editor, from, to);
    });
}

QList<QRectF> Tool::outlineLine(QPointF from, QPointF to) const
{
    QList<QRectF> outlines;
    if (m_brush.material == Material::Wall) {
        const std::vector<QPoint> corners = gridLine(Brush::cornerNear(from), Brush::cornerNear(to));
        for (std::size_t i = 1; i < corners.size(); ++i)
            outlines.append(wallOutline({corners[i - 1], corners[i]}));
        return outlines;
    }
    for (const QPoint at : gridLine(m_brush.unitAt(from), m_brush.unitAt(to)))
        outlines.append(m_brush.footprint(at));
    return outlines;
}

} // namespace canopy
