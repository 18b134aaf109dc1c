#pragma once

#include "ui/solving/workspace.h"
#include "ui/tools/editing.h"

#include <QCoreApplication>
#include <QPalette>

namespace canopy {

/// Where the pointer is.
struct Pointer {
    QPointF at;     ///< In map coordinates.
    int robot = -1; ///< The one whose marker is under it.
    bool shift = false;
    int dock = -1;    ///< The robot whose dock is under it.
    double scale = 1; ///< Of the view, in pixels for each square.
};

/// From a map's frame to the pixels of a view.
QTransform screenFromFrame(const Map& map, const Viewport& view);

/// What a tool draws over the map with.
struct ToolEasel {
    QPainter& painter;
    const Viewport& view;
    const QPalette& palette;
    const std::optional<Pointer>& pointer; ///< Empty while it is elsewhere.
};

/// One way of using the pointer on the map. Everything between a press and its release is one undo step.
class Tool {
    Q_DECLARE_TR_FUNCTIONS(Tool)

public:
    struct Description {
        const char* id;
        QString name;
        Qt::Key shortcut;
        QString hint;
        Qt::CursorShape cursor = Qt::CrossCursor;
    };

    Tool(Workspace& workspace, Brush& brush) : m_workspace(workspace), m_brush(brush) {}
    virtual ~Tool() = default;

    virtual Description describe() const = 0;
    /// Whether it is offered for a map.
    virtual bool suits(const Map& map) const { return editingOf(map).offers(describe().id); }
    /// Whether the brush's material matters to it.
    virtual bool paints() const { return true; }
    /// False if the tool has no use for the drag that may follow, which then pans the view.
    virtual bool press(const Pointer& pointer) = 0;
    virtual void drag(const Pointer& /*pointer*/) {}
    virtual void release(const Pointer& /*pointer*/) {}
    /// Unless the tool says otherwise, this picks up the value under the pointer.
    virtual void rightClick(const Pointer& pointer);
    /// Outlines what a press, or the release of this drag, would change. In map coordinates.
    virtual QList<QRectF> preview(const Pointer& pointer, bool dragging) const;
    /// For what rectangles cannot show.
    virtual void paintOverlay(const ToolEasel& /*easel*/) const {}
    /// Whether it had a use for the key.
    virtual bool keyPress(int /*key*/, const std::optional<Pointer>& /*pointer*/) { return false; }
    /// How many squares an arrow key moves the pointer, if not one unit of the brush.
    virtual std::optional<double> arrowStep(double /*scale*/) const { return std::nullopt; }
    /// Forgets whatever it has begun.
    virtual void reset() {}

protected:
    Workspace& workspace() const { return m_workspace; }
    Document& document() const { return m_workspace.document(); }
    const Brush& brush() const { return m_brush; }

    /// Paints the brush's material along a line between two points of the map.
    void paintLine(QPointF from, QPointF to) const;
    QList<QRectF> outlineLine(QPointF from, QPointF to) const;
    /// The side of a cell that is nearest to a point, as its two corners.
    static QLine sideNear(QPointF point);

private:
    Workspace& m_workspace;
    Brush& m_brush;
};

} // namespace canopy
