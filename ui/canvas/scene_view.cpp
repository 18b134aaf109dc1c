#include "ui/canvas/scene_view.h"

#include "render/legend.h"
#include "ui/common/appearance.h"
#include "ui/common/shown_units.h"

#include <QApplication>
#include <QPainter>
#include <QWheelEvent>

namespace canopy {
namespace {

constexpr double kScaleAtFullZoom = 16;
constexpr double kSmallestScale = 0.02;
constexpr double kLargestScale = 160;
constexpr double kFitMargin = 12;
constexpr double kKeyboardPan = 60;

} // namespace

SceneView::SceneView(std::function<Scene()> source) : m_source(std::move(source))
{
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(160, 120);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

Scene SceneView::scene() const
{
    Scene scene = m_source();
    scene.theme = themeOf(palette());
    scene.isInFeet = ShownUnits::areFeet();
    return scene;
}

Viewport SceneView::viewport() const
{
    const QSizeF area(width(), height() - (m_legendShown ? kLegendHeight : 0));
    if (m_chosen)
        return {m_chosen->centre, m_chosen->scale, area};
    Viewport view = Viewport::fitting(m_fitted.isEmpty() ? QRectF(0, 0, 2, 2) : m_fitted, area, kFitMargin);
    view.scale = std::min(view.scale, 3 * kScaleAtFullZoom);
    return view;
}

QRectF SceneView::worthShowing() const
{
    const Scene shown = m_source();
    return shown.map != nullptr ? shown.survey->interest : QRect();
}

void SceneView::carryOver(const QTransform& change)
{
    if (change.isIdentity())
        return;
    const Viewport view = viewport();
    m_chosen = {change.map(view.centre), view.scale / change.m11()};
    update();
    emit viewChanged();
}

QRectF SceneView::shownArea() const
{
    const Viewport view = viewport();
    const QRectF seen = QRectF(view.toMap({0, 0}), view.size / view.scale);
    return seen.intersects(worthShowing()) ? seen & worthShowing() : seen;
}

void SceneView::fit()
{
    m_fitted = worthShowing();
    m_chosen.reset();
    update();
    emit viewChanged();
}

double SceneView::zoom() const
{
    return viewport().scale / kScaleAtFullZoom;
}

void SceneView::setZoom(double zoom)
{
    zoomAround(QRectF({}, viewport().size).center(), zoom / this->zoom());
}

void SceneView::zoomAround(QPointF pixel, double factor)
{
    Viewport view = viewport();
    const QPointF held = view.toMap(pixel);
    // However large a site is, it can be seen whole.
    constexpr double kFewestPixels = 200;
    const Map* map = m_source().map;
    const double smallest =
        map != nullptr ? std::min(kSmallestScale, kFewestPixels / std::max(map->columns(), map->rows()))
                       : kSmallestScale;
    view.scale = std::clamp(view.scale * factor, smallest, kLargestScale);
    view.centre += held - view.toMap(pixel);
    setView(view);
}

void SceneView::pan(QPointF pixels)
{
    Viewport view = viewport();
    view.centre -= pixels / view.scale;
    setView(view);
}

void SceneView::setView(Viewport view)
{
    if (const Map* map = m_source().map; map != nullptr && keepsToMap()) {
        const QSizeF slack = view.size * 0.45 / view.scale;
        view.centre = {std::clamp(view.centre.x(), -slack.width(), map->columns() + slack.width()),
                       std::clamp(view.centre.y(), -slack.height(), map->rows() + slack.height())};
    }
    m_chosen = view;
    update();
    emit viewChanged();
}

void SceneView::follow(const SceneView& leader)
{
    m_chosen = leader.m_chosen;
    update();
}

bool SceneView::event(QEvent* event)
{
    if (event->type() == QEvent::NativeGesture) {
        const auto* gesture = static_cast<QNativeGestureEvent*>(event);
        if (gesture->gestureType() == Qt::ZoomNativeGesture) {
            zoomAround(gesture->position(), 1 + gesture->value());
            return true;
        }
    } else if (event->type() == QEvent::FocusOut) {
        m_spaceHeld = false;
    } else if (event->type() == QEvent::Resize) {
        emit viewChanged();
    }
    return QWidget::event(event);
}

void SceneView::paintEvent(QPaintEvent*)
{
    QPainter painter(this);
    // Only under a clip of its own does a painter draw thin lines straight into the picture, which is faster.
    painter.setClipRect(rect());
    Scene shown = scene();
    const Viewport view = viewport();
    shown.isOverPicture = paintUnderlay(painter);
    paintScene(painter, shown, view);
    paintOverlay(painter);
    if (m_legendShown)
        paintLegend(painter, shown, view, QRectF(0, view.size.height(), width(), kLegendHeight));
}

void SceneView::wheelEvent(QWheelEvent* event)
{
    if (event->modifiers().testFlag(Qt::ControlModifier))
        return zoomAround(event->position(), std::pow(1.25, event->angleDelta().y() / 120.0));
    const QPoint pixels = event->pixelDelta().isNull() ? event->angleDelta() / 2 : event->pixelDelta();
    pan(event->modifiers().testFlag(Qt::ShiftModifier) ? pixels.transposed() : pixels);
}

void SceneView::mousePressEvent(QMouseEvent* event)
{
    if (event->button() == Qt::LeftButton || event->button() == Qt::MiddleButton)
        m_panFrom = m_pressedAt = event->position();
}

void SceneView::mouseMoveEvent(QMouseEvent* event)
{
    const bool begun = m_panFrom != m_pressedAt || (event->position() - m_pressedAt).manhattanLength() >=
                                                       QApplication::startDragDistance();
    if (m_panFrom && begun)
        pan(event->position() - std::exchange(*m_panFrom, event->position()));
}

void SceneView::mouseReleaseEvent(QMouseEvent* event)
{
    if (std::exchange(m_panFrom, std::nullopt) == m_pressedAt && event->button() == Qt::LeftButton)
        emit clicked(m_pressedAt);
}

void SceneView::keyPressEvent(QKeyEvent* event)
{
    const int key = event->key();
    if (key == Qt::Key_Space)
        m_spaceHeld = true;
    else if (key == Qt::Key_Left || key == Qt::Key_Right)
        pan({key == Qt::Key_Left ? kKeyboardPan : -kKeyboardPan, 0});
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        pan({0, key == Qt::Key_Up ? kKeyboardPan : -kKeyboardPan});
    else
        QWidget::keyPressEvent(event);
}

void SceneView::keyReleaseEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Space && !event->isAutoRepeat())
        m_spaceHeld = false;
    QWidget::keyReleaseEvent(event);
}

} // namespace canopy
