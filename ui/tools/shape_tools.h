#pragma once

#include "ui/tools/tool.h"

namespace canopy {

class LineTool : public Tool {
public:
    using Tool::Tool;

    Description describe() const override
    {
        return {"line", tr("Line"), Qt::Key_L, tr("Drag to paint a straight line. Esc cancels.")};
    }

    bool press(const Pointer& pointer) override
    {
        m_anchor = pointer.at;
        return true;
    }

    void release(const Pointer& pointer) override { paintLine(m_anchor, pointer.at); }

    QList<QRectF> preview(const Pointer& pointer, bool dragging) const override
    {
        return dragging ? outlineLine(m_anchor, pointer.at) : Tool::preview(pointer, false);
    }

private:
    QPointF m_anchor;
};

class RectangleTool : public Tool {
public:
    using Tool::Tool;

    Description describe() const override
    {
        return {"rectangle", tr("Rectangle"), Qt::Key_P,
                tr("Drag to fill a rectangle, or to put walls round it. Esc cancels.")};
    }

    bool press(const Pointer& pointer) override
    {
        m_anchor = pointer.at;
        return true;
    }

    void release(const Pointer& pointer) override
    {
        const QRect area = span(m_anchor, pointer.at);
        document().edit(describe().name, [&](MapEditor& editor) {
            if (brush().material != Material::Wall)
                return brush().cover(editor, area);
            const QRect corners(area.topLeft() / 2, area.size() / 2 + QSize(1, 1));
            for (const QPoint from : {corners.topLeft(), corners.bottomRight()})
                for (const QPoint to : {corners.topRight(), corners.bottomLeft()})
                    Brush().buildWall(editor, from, to);
        });
    }

    QList<QRectF> preview(const Pointer& pointer, bool dragging) const override
    {
        return {span(dragging ? m_anchor : pointer.at, pointer.at)};
    }

private:
    QRect span(QPointF from, QPointF to) const
    {
        const QSize unit(brush().unit(), brush().unit());
        return QRect(brush().unitAt(from) * unit.width(), unit) |
               QRect(brush().unitAt(to) * unit.width(), unit);
    }

    QPointF m_anchor;
};

} // namespace canopy
