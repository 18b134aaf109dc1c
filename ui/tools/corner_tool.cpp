#include "ui/tools/corner_tool.h"
#include "ui/common/shown_units.h"

namespace canopy {
namespace {

/// Whichever way its rings wind.
double areaWithin(const NamedShape& shape)
{
    double area = 0;
    for (const Shape& polygon : shape.areas)
        for (const Ring& ring : polygon)
            area += (&ring == &polygon.front() ? 1 : -1) * std::abs(signedArea(ring));
    return area;
}

} // namespace

Tool::Description CornerTool::describe() const
{
    return {"editCorners", tr("Edit Shapes"), Qt::Key_V,
            tr("Drag a corner, or a side to add one; right-click or Delete removes it. Click a shape, then "
               "drag or delete it."),
            Qt::ArrowCursor};
}

std::optional<Grip> CornerTool::gripUnder(const Pointer& pointer) const
{
    const std::vector<int>& selected = drawing().selection();
    return gripNear(site().shapes(), placeOf(pointer), metresIn(kReachPixels, pointer.scale),
                    selected.empty() ? -1 : selected.front());
}

bool CornerTool::press(const Pointer& pointer)
{
    const std::optional<Grip> grip = gripUnder(pointer);
    const int shape = grip ? grip->shape : drawing().shapeAt(placeOf(pointer));
    // A drag on a shape that was not selected pans, so that a field is never moved by mistake.
    if (grip || drawing().selection() == std::vector{shape})
        m_held = Held{shape, grip, placeOf(pointer)};
    drawing().select({shape});
    return m_held.has_value();
}

void CornerTool::drag(const Pointer& pointer)
{
    if (m_held && distance(m_held->from, placeOf(pointer)) > metresIn(kDragPixels, pointer.scale))
        m_held->hasMoved = true;
}

NamedShape CornerTool::dragged(const Held& held, const Pointer& pointer) const
{
    NamedShape shape = site().shapes()[held.shape];
    if (held.grip) {
        Polyline& outline = held.grip->outlineIn(shape);
        const Position to = snapped(pointer, held.shape);
        if (held.grip->isCorner)
            outline[held.grip->corner] = to;
        else
            outline.insert(outline.begin() + held.grip->corner + 1, to);
        return shape;
    }
    const auto shifted = [shift = rounded(placeOf(pointer) - held.from, pointer)](Position at) {
        return at + shift;
    };
    shape.areas = movedShapes(std::move(shape.areas), shifted);
    shape.lines = movedShapes({std::move(shape.lines)}, shifted).front();
    return shape;
}

void CornerTool::release(const Pointer& pointer)
{
    const std::optional<Held> held = std::exchange(m_held, std::nullopt);
    if (held && held->hasMoved && held->shape < sizeOf(site().shapes()))
        drawing().replace(!held->grip            ? tr("Move Shape")
                          : held->grip->isCorner ? tr("Move Corner")
                                                 : tr("Add Corner"),
                          held->shape, dragged(*held, pointer));
}

void CornerTool::removeCorner(const Grip& grip)
{
    NamedShape shape = site().shapes()[grip.shape];
    Polyline& outline = grip.outlineIn(shape);
    outline.erase(outline.begin() + grip.corner);
    std::erase_if(shape.lines, [](const Polyline& line) { return line.empty(); });
    std::erase_if(shape.areas, [](const Shape& area) { return area.front().size() < 3; });
    for (Shape& area : shape.areas)
        std::erase_if(area, [](const Ring& hole) { return hole.size() < 3; });
    drawing().replace(tr("Remove Corner"), grip.shape, std::move(shape));
}

void CornerTool::rightClick(const Pointer& pointer)
{
    if (const auto grip = gripUnder(pointer); grip && grip->isCorner)
        removeCorner(*grip);
}

bool CornerTool::keyPress(int key, const std::optional<Pointer>& pointer)
{
    if (key == Qt::Key_Escape && !drawing().selection().empty()) {
        drawing().select({});
        return true;
    }
    if (key != Qt::Key_Delete && key != Qt::Key_Backspace)
        return false;
    if (const auto grip = pointer ? gripUnder(*pointer) : std::nullopt; grip && grip->isCorner)
        removeCorner(*grip);
    else
        drawing().remove(drawing().selection());
    return true;
}

void CornerTool::paintDrag(const Sketch& sketch, const Held& held, const Pointer& pointer) const
{
    const NamedShape shape = dragged(held, pointer);
    if (!held.grip) {
        sketch.outline(shape);
        return sketch.remark(placeOf(pointer), ShownUnits::length(distance(
                                                   {}, rounded(placeOf(pointer) - held.from, pointer))));
    }
    const Polyline& outline = held.grip->outlineIn(shape);
    const int corner = held.grip->corner + (held.grip->isCorner ? 0 : 1);
    for (const int other : {corner - 1, corner + 1}) {
        if (held.grip->isClosed() || (other >= 0 && other < sizeOf(outline))) {
            const Position end = outline[(other + sizeOf(outline)) % sizeOf(outline)];
            sketch.outline({end, outline[corner]}, false);
            sketch.length(end, outline[corner]);
        }
    }
    sketch.target(outline[corner]);
    if (held.grip->isClosed())
        sketch.remark(outline[corner], ShownUnits::area(areaWithin(shape)));
}

void CornerTool::paintOverlay(const ToolEasel& easel) const
{
    const Sketch sketch(easel, site());
    sketch.grid();
    for (const int shape : drawing().selection())
        sketch.handles(site().shapes()[shape]);
    if (!easel.pointer)
        return;
    if (m_held && m_held->hasMoved)
        return paintDrag(sketch, *m_held, *easel.pointer);
    const std::optional<Grip> grip = gripUnder(*easel.pointer);
    sketch.target(grip ? grip->at : placeOf(*easel.pointer));
    if (grip && !grip->isCorner) {
        const Polyline& outline = grip->outlineIn(site().shapes()[grip->shape]);
        sketch.remark(grip->at, ShownUnits::length(distance(outline[grip->corner],
                                                            outline[(grip->corner + 1) % sizeOf(outline)])));
    }
}

} // namespace canopy
