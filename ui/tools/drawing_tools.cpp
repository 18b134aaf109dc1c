#include "ui/tools/drawing_tools.h"

#include "ui/common/shown_units.h"
#include "ui/tools/snapping.h"

namespace canopy {

double DrawingTool::gridStep(double scale) const
{
    constexpr double kLeastStepPixels = 8;
    return roundLength(metresIn(kLeastStepPixels, scale));
}

Position DrawingTool::rounded(Position at, const Pointer& pointer) const
{
    if (!m_drawing.snaps() || pointer.shift)
        return at;
    const double step = gridStep(pointer.scale);
    // Dividing by 10 gives 0.3, where multiplying by 0.1 would give 0.30000000000000004.
    const auto round = [&](double value) {
        return step < 1 ? std::round(value / step) / std::round(1 / step) : std::round(value / step) * step;
    };
    return {round(at.x), round(at.y)};
}

Position DrawingTool::snapped(const Pointer& pointer, int ignored) const
{
    const Position place = placeOf(pointer);
    if (m_drawing.snaps() && !pointer.shift)
        if (const auto grip =
                gripNear(site().shapes(), place, metresIn(kReachPixels, pointer.scale), -1, ignored))
            return grip->at;
    return rounded(place, pointer);
}

Tool::Description OutlineTool::describe() const
{
    if (m_isClosed)
        return {"drawPolygon", tr("Draw Polygon"), Qt::Key_G,
                tr("Click each corner, and the first or the last again to finish. Backspace takes one back; "
                   "Shift stops the snapping.")};
    return {
        "drawLine", tr("Draw Line"), Qt::Key_W,
        tr("Click along a fence or a way, and the last point again to finish. Backspace takes one back.")};
}

std::optional<Position> OutlineTool::endUnder(const Pointer& pointer) const
{
    const auto isUnder = [&](Position corner) {
        return corner == snapped(pointer) ||
               distance(corner, placeOf(pointer)) <= metresIn(kDragPixels, pointer.scale);
    };
    if (!m_corners.empty() && isUnder(m_corners.back()))
        return m_corners.back();
    if (m_isClosed && m_corners.size() >= 3 && isUnder(m_corners.front()))
        return m_corners.front();
    return std::nullopt;
}

void OutlineTool::release(const Pointer& pointer)
{
    if (!endUnder(pointer))
        m_corners.push_back(snapped(pointer));
    else if (!m_isClosed || m_corners.size() >= 3)
        finish();
}

void OutlineTool::finish()
{
    const Polyline corners = std::exchange(m_corners, {});
    if (m_isClosed)
        drawing().addArea(corners);
    else if (!corners.empty())
        drawing().addLine(corners);
}

bool OutlineTool::keyPress(int key, const std::optional<Pointer>&)
{
    if (m_corners.empty() || (key != Qt::Key_Escape && key != Qt::Key_Backspace))
        return false;
    m_corners.resize(key == Qt::Key_Escape ? 0 : m_corners.size() - 1);
    return true;
}

void OutlineTool::paintOverlay(const ToolEasel& easel) const
{
    const Sketch sketch(easel, site());
    sketch.grid();
    Polyline corners = m_corners;
    if (easel.pointer)
        corners.push_back(endUnder(*easel.pointer).value_or(snapped(*easel.pointer)));
    if (m_isClosed)
        sketch.fill(corners);
    sketch.outline(corners, false);
    sketch.handles(m_corners);
    for (int corner = 1; corner < sizeOf(corners); ++corner)
        sketch.length(corners[corner - 1], corners[corner]);
    if (!easel.pointer)
        return;
    sketch.target(corners.back());
    if (corners.size() > 2)
        sketch.remark(corners.back(), m_isClosed ? ShownUnits::area(std::abs(signedArea(corners)))
                                                 : ShownUnits::length(lengthOf(corners)));
}

bool TwoPointTool::press(const Pointer& pointer)
{
    m_first = m_first.value_or(snapped(pointer));
    return true;
}

void TwoPointTool::release(const Pointer& pointer)
{
    const Position second = snapped(pointer);
    if (!m_first || distance(*m_first, second) <= metresIn(kDragPixels, pointer.scale))
        return;
    const Ring ring = ringOf(*m_first, second);
    m_first.reset();
    drawing().addArea(ring);
}

bool TwoPointTool::keyPress(int key, const std::optional<Pointer>&)
{
    return key == Qt::Key_Escape && std::exchange(m_first, std::nullopt);
}

void TwoPointTool::paintOverlay(const ToolEasel& easel) const
{
    const Sketch sketch(easel, site());
    sketch.grid();
    if (!easel.pointer)
        return;
    const Position second = snapped(*easel.pointer);
    sketch.target(second);
    if (!m_first || *m_first == second)
        return;
    const Ring ring = ringOf(*m_first, second);
    sketch.fill(ring);
    sketch.outline(ring, true);
    measure(sketch, *m_first, second);
    sketch.remark(second, ShownUnits::area(std::abs(signedArea(ring))));
}

Tool::Description BoxTool::describe() const
{
    return {"drawRectangle", tr("Draw Rectangle"), Qt::Key_T,
            tr("Drag from one corner to the opposite one, or click both. Shift stops the snapping.")};
}

Ring BoxTool::ringOf(Position first, Position second) const
{
    // Upright on the screen, also where a scan is turned in its frame.
    const Position along = unitVector(site().frame->yaw);
    const Position side = dot(second - first, along) * along;
    return {first, first + side, second, second - side};
}

void BoxTool::measure(const Sketch& sketch, Position first, Position second) const
{
    const Ring ring = ringOf(first, second);
    sketch.length(ring[0], ring[1]);
    sketch.length(ring[0], ring[3]);
}

Tool::Description CircleTool::describe() const
{
    return {"drawCircle", tr("Draw Circle"), Qt::Key_C,
            tr("Drag from the middle to the edge, or click both. Shift stops the snapping.")};
}

Ring CircleTool::ringOf(Position first, Position second) const
{
    // Its sides are then within 0.2% of the radius from the true circle.
    constexpr int kCorners = 48;
    Ring ring;
    for (int corner = 0; corner < kCorners; ++corner)
        ring.push_back(first +
                       distance(first, second) * unitVector(2 * std::numbers::pi * corner / kCorners));
    return ring;
}

void CircleTool::measure(const Sketch& sketch, Position first, Position second) const
{
    sketch.outline({first, second}, false);
    sketch.remark(first, tr("radius %1").arg(ShownUnits::length(distance(first, second))));
}

Tool::Description PickTool::describe() const
{
    return {"pickFields", tr("Pick Fields"), Qt::Key_I,
            tr("Click a field to leave it out today, or to take it in again."), Qt::PointingHandCursor};
}

int PickTool::fieldUnder(const Pointer& pointer) const
{
    const int shape = drawing().shapeAt(placeOf(pointer));
    return shape >= 0 && drawing().isOptional(shape) ? shape : -1;
}

bool PickTool::press(const Pointer& pointer)
{
    const int field = fieldUnder(pointer);
    if (field < 0)
        return false;
    if (site().shapes()[field].role == Role::Cover)
        drawing().setCovered({}, {field});
    else
        drawing().setCovered({field}, {});
    drawing().select({field});
    return true;
}

void PickTool::paintOverlay(const ToolEasel& easel) const
{
    if (!easel.pointer)
        return;
    const Sketch sketch(easel, site());
    sketch.target(placeOf(*easel.pointer));
    if (const int field = fieldUnder(*easel.pointer); field >= 0) {
        const NamedShape& shape = site().shapes()[field];
        sketch.outline(shape);
        sketch.remark(placeOf(*easel.pointer), (QString::fromStdString(shape.name).left(60) + "  " +
                                                ShownUnits::area(areaOf(shape.areas)))
                                                   .trimmed());
    }
}

} // namespace canopy
