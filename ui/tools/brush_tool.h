#pragma once

#include "ui/tools/tool.h"

namespace canopy {

class BrushTool : public Tool {
public:
    using Tool::Tool;

    Description describe() const override
    {
        return {"brush", tr("Brush"), Qt::Key_B,
                tr("Drag to paint. With Shift, a straight line. Right-click picks up a value.")};
    }

    bool press(const Pointer& pointer) override
    {
        m_straight = pointer.shift;
        m_pressed = pointer.at;
        m_before = document().revision();
        if (!m_straight) {
            m_last = pointer.at;
            drag(pointer);
        }
        return true;
    }

    void drag(const Pointer& pointer) override
    {
        if (!m_straight)
            paintLine(std::exchange(m_last, pointer.at).value_or(pointer.at), pointer.at);
    }

    void release(const Pointer& pointer) override
    {
        if (m_straight)
            paintLine(lineStart(pointer, true), pointer.at);
        // Walls run from corner to corner, so a click alone has painted nothing yet.
        if (brush().material == Material::Wall && document().revision() == m_before && isClick(pointer))
            paintLine(sideNear(pointer.at).p1() * 2, sideNear(pointer.at).p2() * 2);
        m_last = pointer.at;
    }

    QList<QRectF> preview(const Pointer& pointer, bool dragging) const override
    {
        if (dragging ? m_straight : pointer.shift)
            return outlineLine(lineStart(pointer, dragging), pointer.at);
        return Tool::preview(pointer, dragging);
    }

private:
    bool isClick(const Pointer& pointer) const
    {
        return brush().unitAt(pointer.at) == brush().unitAt(m_pressed);
    }

    /// A Shift-drag draws from where it began, and a Shift-click from where painting last ended.
    QPointF lineStart(const Pointer& pointer, bool dragging) const
    {
        return dragging && !isClick(pointer) ? m_pressed : m_last.value_or(pointer.at);
    }

    std::optional<QPointF> m_last;
    QPointF m_pressed;
    Revision m_before = 0;
    bool m_straight = false;
};

} // namespace canopy
