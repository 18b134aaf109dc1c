#pragma once

#include "ui/canvas/picture_underlay.h"
#include "ui/canvas/scene_view.h"
#include "ui/canvas/tile_underlay.h"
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

    /// Zooms to a place in the map's frame, and rings it until the next click.
    void showPlace(Position place);

    const PictureUnderlay& picture() const { return m_picture; }
    TileUnderlay& tiles() { return m_tiles; }

signals:
    void pointerMoved();

protected:
    bool paintUnderlay(QPainter& painter) override;
    void paintOverlay(QPainter& painter) override;
    QRectF worthShowing() const override;
    /// A site of shapes may grow in any direction.
    bool keepsToMap() const override { return m_workspace.document().map().raster() != nullptr; }
    bool event(QEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    const Pointer& pointTo(QPointF pixel, bool shift);
    /// Where the pointer is on the map after an arrow key, or with no direction, before it.
    QPointF placeAfterStep(QPoint direction) const;
    void stepPointer(QPoint direction, bool dragging);
    bool beginStroke(const Pointer& pointer);
    void endStroke();
    void cancelStroke();
    void paintOutOfDateTag(QPainter& painter);

    Workspace& m_workspace;
    Toolbox& m_toolbox;
    PictureUnderlay m_picture;
    TileUnderlay m_tiles;
    std::optional<Pointer> m_pointer;
    Tool* m_stroking = nullptr;
    bool m_byKeyboard = false;
    std::optional<Position> m_ringed;
};

} // namespace canopy
