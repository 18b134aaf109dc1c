#include "ui/canvas/map_canvas.h"

#include "planner/model/site/extent.h"
#include "render/robot_markers.h"
#include "ui/common/widgets.h"
#include "ui/tools/sketch.h"

#include <QKeyEvent>
#include <QPainter>

namespace canopy {

MapCanvas::MapCanvas(Workspace& workspace, Toolbox& toolbox)
    : SceneView([this] {
          Scene scene = m_workspace.scene();
          scene.ringed = m_ringed;
          return scene;
      }),
      m_workspace(workspace), m_toolbox(toolbox), m_picture(workspace.document())
{
    setObjectName("canvas");
    setAccessibleName(tr("Map"));
    setAccessibleDescription(
        tr("Arrow keys move the pointer, Enter uses the tool, and Shift with the arrows drags it."));
    setMouseTracking(true);
    connect(&workspace, &Workspace::sceneChanged, this, qOverload<>(&QWidget::update));
    connect(&workspace.document(), &Document::reshaped, this, [this] {
        m_stroking = nullptr;
        m_ringed.reset();
        m_workspace.document().endStroke();
        fit();
    });
    connect(&workspace.document(), &Document::reframed, this, [this](const QTransform& change) {
        carryOver(change);
        if (m_pointer) {
            m_pointer->at = change.map(m_pointer->at);
            m_pointer->scale = viewport().scale;
        }
    });
    connect(&m_picture, &PictureUnderlay::loaded, this, qOverload<>(&QWidget::update));
    connect(&m_picture, &PictureUnderlay::failed, &workspace, &Workspace::failed);
    connect(&m_tiles, &TileUnderlay::changed, this, qOverload<>(&QWidget::update));
    connect(&toolbox.drawing(), &Drawing::selectionChanged, this, qOverload<>(&QWidget::update));
    connect(&toolbox, &Toolbox::changed, this, [this] {
        setCursor(m_toolbox.tool().describe().cursor);
        update();
    });
}

void MapCanvas::showPlace(Position place)
{
    constexpr double kCloser = 2.5;
    m_ringed = place;
    fit();
    setZoom(kCloser * zoom());
    pan(QRectF({}, viewport().size).center() -
        viewport().toScreen(mapPointOf(m_workspace.document().map(), place)));
}

const Pointer& MapCanvas::pointTo(QPointF pixel, bool shift)
{
    const Viewport view = viewport();
    const Pointer& pointer = m_pointer.emplace(Pointer{view.toMap(pixel), robotAt(scene(), view, pixel),
                                                       shift, dockAt(scene(), view, pixel), view.scale});
    update();
    emit pointerMoved();
    return pointer;
}

bool MapCanvas::beginStroke(const Pointer& pointer)
{
    m_ringed.reset();
    m_workspace.document().beginStroke();
    m_stroking = &m_toolbox.tool();
    if (!m_stroking->press(pointer))
        cancelStroke();
    return m_stroking != nullptr;
}

void MapCanvas::endStroke()
{
    if (m_stroking != nullptr && m_pointer)
        std::exchange(m_stroking, nullptr)->release(Pointer(*m_pointer));
    m_workspace.document().endStroke();
    update();
}

void MapCanvas::cancelStroke()
{
    if (Tool* tool = std::exchange(m_stroking, nullptr))
        tool->reset();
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

QPointF MapCanvas::placeAfterStep(QPoint direction) const
{
    const QPointF from = pointerPlace().value_or(viewport().centre);
    if (const auto step = m_toolbox.tool().arrowStep(viewport().scale))
        return from + *step * QPointF(direction);
    const Map& map = m_workspace.document().map();
    const Brush& brush = m_toolbox.brush();
    const QPoint last = brush.unitAt(QPointF(map.columns() - 1, map.rows() - 1));
    const QPoint unit = brush.unitAt(from) + direction;
    return QPointF(std::clamp(unit.x(), 0, last.x()) + 0.499, std::clamp(unit.y(), 0, last.y()) + 0.499) *
           brush.unit();
}

void MapCanvas::stepPointer(QPoint direction, bool dragging)
{
    m_byKeyboard = true;
    if (dragging && m_stroking == nullptr)
        beginStroke(pointTo(viewport().toScreen(placeAfterStep({})), false));
    const QPointF to = placeAfterStep(direction);
    if (!QRectF({}, viewport().size).contains(viewport().toScreen(to)))
        pan(QRectF({}, viewport().size).center() - viewport().toScreen(to));
    const Pointer& pointer = pointTo(viewport().toScreen(to), false);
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
    } else if (m_stroking == nullptr && m_toolbox.tool().keyPress(key, m_pointer)) {
        update();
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

QRectF MapCanvas::worthShowing() const
{
    const Map& map = m_workspace.document().map();
    if (map.raster() != nullptr)
        return SceneView::worthShowing();
    QRectF shown = isBlankSite(map) ? m_picture.bounds() : SceneView::worthShowing();
    for (const NamedShape& shape : map.shapes()) {
        if (!shape.areas.empty() && (shape.role == Role::LeftOut || isBlankSite(map))) {
            const Box box = boxRound(shape.areas);
            shown |= QRectF(mapPointOf(map, box.low), mapPointOf(map, box.high)).normalized();
        }
    }
    return shown.isEmpty() ? SceneView::worthShowing() : shown;
}

bool MapCanvas::paintUnderlay(QPainter& painter)
{
    const Map& map = m_workspace.document().map();
    if (!m_picture.isShown() && !m_tiles.isShownUnder(map))
        return false;
    painter.fillRect(rect(), QColor(scene().theme.backdrop));
    if (m_tiles.isShownUnder(map))
        m_tiles.paint(painter, map, viewport());
    m_picture.paint(painter, viewport());
    return true;
}

void MapCanvas::paintOverlay(QPainter& painter)
{
    const Map& map = m_workspace.document().map();
    const Viewport view = viewport();
    const Tool& tool = m_stroking != nullptr ? *m_stroking : m_toolbox.tool();
    const std::optional<Pointer> pointer = isPanning() ? std::nullopt : m_pointer;
    const ToolEasel easel{painter, view, palette(), pointer};
    if (map.isSite())
        for (const Sketch sketch(easel, map); const int shape : m_toolbox.drawing().selection())
            sketch.outline(map.shapes()[shape]);
    tool.paintOverlay(easel);
    if (m_tiles.isShownUnder(map))
        m_tiles.paintCaption(painter, view, palette());
    if (m_workspace.isOutOfDate() && m_workspace.result().figure)
        paintOutOfDateTag(painter);
    if (!pointer)
        return;
    QList<QRectF> outlines = tool.preview(*pointer, m_stroking != nullptr);
    if (outlines.isEmpty() && m_byKeyboard && !tool.arrowStep(view.scale))
        outlines.append(Brush().footprint(Brush().unitAt(pointer->at)));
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
