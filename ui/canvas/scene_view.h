#pragma once

#include "render/scene.h"

#include <QWidget>

#include <functional>

namespace canopy {

/// Shows a scene, with its legend, and lets the user zoom and pan. It stays fitted until they do.
class SceneView : public QWidget {
    Q_OBJECT

public:
    /// `source` is asked for the scene whenever one is needed.
    explicit SceneView(std::function<Scene()> source);

    /// The scene in the widget's own colours.
    Scene scene() const;
    Viewport viewport() const;
    /// The part of the map that is worth showing and in view, in map coordinates. It is never empty.
    QRectF shownArea() const;
    void setLegendShown(bool shown) { m_legendShown = shown; }

    void fit();
    /// A cell is 32 pixels wide at a zoom of 1.
    double zoom() const;
    void setZoom(double zoom);
    void zoomAround(QPointF pixel, double factor);
    /// Takes on another view's zoom and place.
    void follow(const SceneView& leader);

    QSize sizeHint() const override { return {640, 420}; }

signals:
    void viewChanged();
    /// A left click that was not the start of a drag, in the widget's coordinates.
    void clicked(QPointF pixel);

protected:
    void pan(QPointF pixels);
    /// Whether Space is held, so that a left drag pans whatever else it would do.
    bool isSpaceHeld() const { return m_spaceHeld; }
    bool isPanning() const { return m_panFrom.has_value(); }
    /// Paints the backdrop and a picture on it, or else returns false.
    virtual bool paintUnderlay(QPainter& /*painter*/) { return false; }
    virtual void paintOverlay(QPainter& /*painter*/) {}
    /// What a fitted view shows, in map coordinates.
    virtual QRectF worthShowing() const;
    /// Whether some of the map always stays in view.
    virtual bool keepsToMap() const { return true; }
    /// Keeps the same ground in view although map coordinates have changed.
    void carryOver(const QTransform& change);

    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void keyReleaseEvent(QKeyEvent* event) override;

private:
    void setView(Viewport view);

    std::function<Scene()> m_source;
    std::optional<Viewport> m_chosen; ///< Empty while the view is fitted.
    QRectF m_fitted;                  ///< Fixed when the view is fitted, so that painting does not move it.
    std::optional<QPointF> m_panFrom;
    QPointF m_pressedAt;
    bool m_spaceHeld = false;
    bool m_legendShown = true;
};

} // namespace canopy
