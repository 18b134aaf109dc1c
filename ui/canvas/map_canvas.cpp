#include "ui/canvas/map_canvas.h"

#include "render/robot_markers.h"
#include "ui/common/widgets.h"

#include <QKeyEvent>
#include <QPainter>

namespace canopy {

MapCanvas::MapCanvas(Workspace& workspace, Toolbox& toolbox)
    : SceneView([&workspace] { return workspace.scene(); }), m_workspace(workspace), m_toolbox(toolbox)
{
    setObjectName("canvas");
    setAccessibleName(tr("Map"));
    setAccessibleDescription(
        tr("Arrow keys move the pointer, Enter uses the tool, and Shift with the arrows drags it."));
    setMouseTracking(true);
    connect(&workspace, &Workspace::sceneChanged, this, qOverload<>(&QWidget::update));
    connect(&workspace.document(), &Document::reshaped, this, [this] {
        m_stroking = nullptr;
        m_workspace.document().endStroke();
        fit();
    });
    connect(&toolbox, &Toolbox::changed, this, [this] {
        setCursor(m_toolbox.tool().describe().cursor);
        update();
    });
}

const Pointer& MapCanvas::pointTo(QPointF pixel, bool shift)
{
    const Viewport view = viewport();
    const Pointer& pointer = m_pointer.emplace(
        Pointer{view.toMap(pixel), robotAt(scene(), view, pixel), shift, dockAt(scene(), view, pixel)});
    update();
    emit pointerMoved();
    return pointer;
}

bool MapCanvas::beginStroke(const Pointer& pointer)
{
    m_workspace.document().beginStroke();
    m_stroking = &m_toolbox.tool();
    if (!m_stroking->press(pointer))
        cancelStroke();
    return m_stroking != nullptr;
}

void MapCanvas::endStroke()
{
    if (m_stroking != nullptr && m_pointer)
        std::exchange(m_stroking, nullptr)->release(*m_pointer);
    m_workspace.document().endStroke();
    update();
}

void MapCanvas::cancelStroke()
{
    m_stroking = nullptr;
    m_workspace.document().cancelStroke();
    update();
}

bool MapCanvas::event(QEvent* event)
{
    if (event->type() == QEvent::Leave && m_stroking == nullptr) {
        m_pointer.reset();
        update();
        emit pointerMoved();
    } else if (event->type() == QEvent::FocusOut) {
        endStroke();
    } else if (event->type() == QEvent::ShortcutOverride && m_stroking != nullptr) {
        // No shortcut, such as Undo or Save, may act in the middle of a stroke.
        event->accept();
        return true;
    }
    return SceneView::event(event);
}

void MapCanvas::mousePressEvent(QMouseEvent* event)
{
    m_byKeyboard = false;
    const Pointer& pointer = pointTo(event->position(), event->modifiers().testFlag(Qt::ShiftModifier));
    if (m_stroking != nullptr) {
        if (event->button() == Qt::RightButton)
            cancelStroke();
    } else if (event->button() == Qt::RightButton) {
        m_toolbox.tool().rightClick(pointer);
        m_toolbox.showBrush();
    } else if (event->button() != Qt::LeftButton || isSpaceHeld() || !beginStroke(pointer)) {
        SceneView::mousePressEvent(event);
    }
}

void MapCanvas::mouseMoveEvent(QMouseEvent* event)
{
    if (isPanning())
        return SceneView::mouseMoveEvent(event);
    m_byKeyboard = false;
    const Pointer& pointer = pointTo(event->position(), event->modifiers().testFlag(Qt::ShiftModifier));
    if (m_stroking != nullptr)
        m_stroking->drag(pointer);
}

void MapCanvas::mouseReleaseEvent(QMouseEvent* event)
{
    if (m_stroking == nullptr || event->button() != Qt::LeftButton)
        return SceneView::mouseReleaseEvent(event);
    mouseMoveEvent(event);
    endStroke();
}

void MapCanvas::stepPointer(QPoint direction, bool dragging)
{
    const Map& map = m_workspace.document().map();
    const Brush& brush = m_toolbox.brush();
    const auto pixelOf = [&](QPoint unit) {
        const QPoint last = brush.unitAt(QPointF(map.columns() - 1, map.rows() - 1));
        unit = {std::clamp(unit.x(), 0, last.x()), std::clamp(unit.y(), 0, last.y())};
        return viewport().toScreen((QPointF(unit) + QPointF(0.499, 0.499)) * brush.unit());
    };
    const QPoint from = brush.unitAt(pointerPlace().value_or(viewport().centre));
    m_byKeyboard = true;
    if (dragging && m_stroking == nullptr)
        beginStroke(pointTo(pixelOf(from), false));
    if (!QRectF({}, viewport().size).contains(pixelOf(from + direction)))
        pan(QRectF({}, viewport().size).center() - pixelOf(from + direction));
    const Pointer& pointer = pointTo(pixelOf(from + direction), false);
    if (m_stroking != nullptr)
        m_stroking->drag(pointer);
}

void MapCanvas::keyPressEvent(QKeyEvent* event)
{
    const std::map<int, QPoint> arrows{
        {Qt::Key_Left, {-1, 0}}, {Qt::Key_Right, {1, 0}}, {Qt::Key_Up, {0, -1}}, {Qt::Key_Down, {0, 1}}};
    const int key = event->key();
    if (arrows.contains(key) && !event->modifiers().testFlag(Qt::ControlModifier)) {
        stepPointer(arrows.at(key), event->modifiers().testFlag(Qt::ShiftModifier));
    } else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && m_pointer && m_stroking == nullptr) {
        beginStroke(pointTo(viewport().toScreen(m_pointer->at), false));
        endStroke();
    } else if (key == Qt::Key_Escape && m_stroking != nullptr) {
        cancelStroke();
    } else if (key == Qt::Key_Escape) {
        m_workspace.selectRobot(-1);
    } else {
        SceneView::keyPressEvent(event);
    }
}

void MapCanvas::keyReleaseEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Shift && m_byKeyboard)
        endStroke();
    SceneView::keyReleaseEvent(event);
}

void MapCanvas::paintOverlay(QPainter& painter)
{
    if (m_workspace.isOutOfDate() && m_workspace.result().figure)
        paintOutOfDateTag(painter);
    if (!m_pointer || isPanning())
        return;
    const Viewport view = viewport();
    const Tool& tool = m_stroking != nullptr ? *m_stroking : m_toolbox.tool();
    QList<QRectF> outlines = tool.preview(*m_pointer, m_stroking != nullptr);
    if (outlines.isEmpty() && m_byKeyboard)
        outlines.append(Brush().footprint(Brush().unitAt(m_pointer->at)));
    QColor colour = palette().color(QPalette::Highlight);
    painter.setPen(outlines.size() > 1 ? Qt::NoPen : QPen(colour, 2));
    colour.setAlpha(outlines.size() > 1 ? 130 : 60);
    painter.setBrush(colour);
    for (const QRectF& outline : outlines)
        painter.drawRect(view.toScreen(outline));
}

void MapCanvas::paintOutOfDateTag(QPainter& painter)
{
    const QString text = tr("Plan out of date");
    const QRgb colour = scene().theme.warning;
    const QRectF tag(10, 10, fontMetrics().horizontalAdvance(text) + 20, fontMetrics().height() + 8);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(QColor(colour));
    painter.drawRoundedRect(tag, 5, 5);
    painter.setPen(QColor(textOn(colour)));
    painter.drawText(tag, Qt::AlignCenter, text);
    painter.restore();
}

} // namespace canopy
