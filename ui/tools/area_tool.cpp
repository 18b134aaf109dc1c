#include "ui/tools/area_tool.h"

#include "planner/base/errors.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>
#include <QPainter>

namespace canopy {
namespace {

constexpr const char* kCellsMimeType = "application/x-canopy-cells";

QPoint cellUnder(const Pointer& pointer)
{
    return Brush().unitAt(pointer.at);
}

QRectF subcellsOf(const QRect& cells)
{
    return {2 * cells.topLeft(), 2 * QSizeF(cells.size())};
}

QImage pictureOfClip(const GridClip& clip)
{
    const Theme theme = Theme::light();
    const Terrain& padded = clip.padded();
    QImage picture(2 * clip.size(), QImage::Format_RGB32);
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            const Subcell at{x + 2, y + 2};
            const QRgb ground = padded.weight(cellOf(at)) != 1 ? theme.heaviestGround : theme.ground;
            picture.setPixel(x, y,
                             !padded.isFree(at)      ? theme.obstacle
                             : padded.isRequired(at) ? ground
                                                     : theme.passable(ground));
        }
    }
    return picture;
}

} // namespace

Tool::Description AreaTool::describe() const
{
    return {"area", tr("Select Area"), Qt::Key_M,
            hasStamp()
                ? tr("Click to put the pasted cells down. X and Y flip them, Z turns them, and Esc cancels.")
                : tr("Drag to select cells. Then cut, copy or delete them; X and Y flip them, and Z turns "
                     "them.")};
}

QRect AreaTool::wholeGrid() const
{
    const Map& map = document().map();
    return suits(map) ? QRect(0, 0, map.terrain().width(), map.terrain().height()) : QRect();
}

QRect AreaTool::placeOf(const GridClip& clip, const Pointer& pointer)
{
    return {cellUnder(pointer) - QPoint((clip.size().width() - 1) / 2, (clip.size().height() - 1) / 2),
            clip.size()};
}

void AreaTool::select(const QRect& cells)
{
    m_selected = cells;
    m_changed();
}

void AreaTool::selectAll()
{
    m_stamp.reset();
    select(wholeGrid());
}

void AreaTool::setStamp(std::optional<GridClip> stamp)
{
    m_stamp = std::move(stamp);
    m_stampPicture = m_stamp ? pictureOfClip(*m_stamp) : QImage();
    select({});
}

void AreaTool::reset()
{
    m_anchor.reset();
    setStamp(std::nullopt);
}

bool AreaTool::press(const Pointer& pointer)
{
    m_anchor = cellUnder(pointer);
    drag(pointer);
    return true;
}

void AreaTool::drag(const Pointer& pointer)
{
    if (m_anchor && !hasStamp())
        select(QRect(*m_anchor, QSize(1, 1)) | QRect(cellUnder(pointer), QSize(1, 1)));
}

void AreaTool::release(const Pointer& pointer)
{
    m_anchor.reset();
    if (const auto stamp = std::exchange(m_stamp, std::nullopt)) {
        const QRect place = placeOf(*stamp, pointer);
        document().edit(tr("Paste"), [&](MapEditor& editor) { stamp->paste(editor, place.topLeft()); });
        select(place);
    }
}

bool AreaTool::keyPress(int key, const std::optional<Pointer>&)
{
    if (key == Qt::Key_Escape && (hasStamp() || hasSelection()))
        reset();
    else if ((key == Qt::Key_Delete || key == Qt::Key_Backspace) && hasSelection())
        clear(tr("Clear Area"));
    else
        return false;
    return true;
}

void AreaTool::clear(const QString& name)
{
    document().edit(name, [&](MapEditor& editor) {
        const QRect cells = selection();
        const GridClip plain = GridClip::plain({1, 1});
        for (int y = cells.top(); y <= cells.bottom(); ++y)
            for (int x = cells.left(); x <= cells.right(); ++x)
                plain.paste(editor, {x, y});
    });
}

void AreaTool::copy() const
{
    if (!hasSelection())
        return;
    const std::string text = GridClip(document().map().terrain(), selection()).text();
    auto* content = new QMimeData;
    content->setData(kCellsMimeType, QByteArray::fromStdString(text));
    QGuiApplication::clipboard()->setMimeData(content);
}

void AreaTool::cut()
{
    copy();
    if (hasSelection())
        clear(tr("Cut"));
}

void AreaTool::takeStampFromClipboard()
{
    if (const QMimeData* content = QGuiApplication::clipboard()->mimeData();
        content != nullptr && content->hasFormat(kCellsMimeType))
        setStamp(GridClip::fromText(content->data(kCellsMimeType).toStdString()));
}

void AreaTool::turn(GridClip::Turn turn)
{
    if (m_stamp)
        return setStamp(m_stamp->turned(turn));
    if (!hasSelection())
        return;
    const QRect cells = selection();
    const GridClip clip = GridClip(document().map().terrain(), cells).turned(turn);
    // It turns round its middle, and is moved as little as keeps it on the map.
    const QSize spare = wholeGrid().size() - clip.size();
    if (spare.width() < 0 || spare.height() < 0)
        throw InputError("turned, the selected area would not fit on the map");
    const QSize shift = cells.size() - clip.size();
    const QPoint topLeft(std::clamp(cells.left() + shift.width() / 2, 0, spare.width()),
                         std::clamp(cells.top() + shift.height() / 2, 0, spare.height()));
    document().edit(tr("Turn Area"), [&](MapEditor& editor) {
        GridClip::plain(cells.size()).paste(editor, cells.topLeft());
        clip.paste(editor, topLeft);
    });
    select({topLeft, clip.size()});
}

void AreaTool::paintOverlay(const ToolEasel& easel) const
{
    QPainter& painter = easel.painter;
    QColor colour = easel.palette.color(QPalette::Highlight);
    QRect cells = selection();
    if (m_stamp && easel.pointer) {
        cells = placeOf(*m_stamp, *easel.pointer);
        painter.setOpacity(0.8);
        painter.drawImage(easel.view.toScreen(subcellsOf(cells)), m_stampPicture);
        painter.setPen(QPen(QColor(Theme::light().obstacle), 3));
        for (const CellEdge& wall : m_stamp->padded().walls()) {
            const QPointF middle =
                2 * (cells.topLeft() - QPoint(1, 1)) + (middleOf(wall.a) + middleOf(wall.b)) / 2;
            const QPointF along(wall.b.y - wall.a.y, wall.b.x - wall.a.x);
            painter.drawLine(easel.view.toScreen(middle - along), easel.view.toScreen(middle + along));
        }
        painter.setOpacity(1);
    }
    if (cells.isEmpty())
        return;
    painter.setPen(QPen(colour, 2, Qt::DashLine));
    colour.setAlpha(50);
    painter.setBrush(colour);
    painter.drawRect(easel.view.toScreen(subcellsOf(cells)) &
                     QRectF({}, easel.view.size).adjusted(-4, -4, 4, 4));
}

} // namespace canopy
