#pragma once

#include "ui/canvas/scene_view.h"
#include "ui/tools/toolbox.h"

namespace canopy {

/// The view of the workspace's map, on which the tools work, by mouse or by keyboard.
/// Arrow keys move the pointer, Enter clicks, and Shift with the arrows drags.
class MapCanvas : public SceneView {
    Q_OBJECT

public:
    MapCanvas(Workspace& workspace, Toolbox& toolbox);

    /// In map coordinates; empty while the pointer is elsewhere.
    std::optional<QPointF> pointerPlace() const
    {
        return m_pointer ? std::optional(m_pointer->at) : std::nullopt;
    }

signals:
    void pointerMoved();

protected:
    void paintOverlay(QPainter& painter) override;
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    const Pointer& pointTo(QPointF pixel, bool shift);
    void stepPointer(QPoint direction, bool dragging);
    bool beginStroke(const Pointer& pointer);
    void endStroke();
    void cancelStroke();
    void paintOutOfDateTag(QPainter& painter);

    Workspace& m_workspace;
    Toolbox& m_toolbox;
    std::optional<Pointer> m_pointer;
    Tool* m_stroking = nullptr;
    bool m_byKeyboard = false;
};

} // namespace canopy
