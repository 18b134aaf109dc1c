#include "ui/tools/sketch.h"

#include "planner/model/site/site_measures.h"
#include "ui/common/shown_units.h"
#include "ui/tools/snapping.h"

#include <QPainter>

namespace canopy {

Sketch::Sketch(const ToolEasel& easel, const Map& site)
    : m_painter(easel.painter), m_palette(easel.palette), m_screen({}, easel.view.size),
      m_toScreen(screenFromFrame(site, easel.view))
{
    m_painter.save();
}

Sketch::~Sketch()
{
    m_painter.restore();
}

void Sketch::grid() const
{
    constexpr double kLeastPixelsApart = 50;
    const double step = roundLength(kLeastPixelsApart / std::hypot(m_toScreen.m11(), m_toScreen.m12()));
    const QRectF seen = m_toScreen.inverted().mapRect(m_screen);
    QList<QLineF> lines;
    for (int line = 0; line * step <= std::max(seen.width(), seen.height()); ++line) {
        const double x = (std::ceil(seen.left() / step) + line) * step;
        const double y = (std::ceil(seen.top() / step) + line) * step;
        lines += {{pixelOf({x, seen.top()}), pixelOf({x, seen.bottom()})},
                  {pixelOf({seen.left(), y}), pixelOf({seen.right(), y})}};
    }
    QColor colour = m_palette.color(QPalette::Text);
    colour.setAlpha(24);
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    m_painter.setPen(QPen(colour, 0));
    m_painter.drawLines(lines);
}

void Sketch::outline(const Polyline& line, bool isClosed) const
{
    constexpr double kShortestSidePixels = 3;
    constexpr int kMostSmoothSides = 300;
    const int last = sizeOf(line) - (isClosed ? 0 : 1);
    QList<QLineF> sides;
    QPointF from = line.empty() ? QPointF() : pixelOf(line.front());
    for (int corner = 1; corner <= last; ++corner) {
        const QPointF to = pixelOf(line[corner % sizeOf(line)]);
        if (corner < last && (to - from).manhattanLength() < kShortestSidePixels)
            continue;
        if (QRectF(from, to).normalized().adjusted(-1, -1, 1, 1).intersects(m_screen))
            sides.append({from, to});
        from = to;
    }
    m_painter.setRenderHint(QPainter::Antialiasing, sides.size() <= kMostSmoothSides);
    m_painter.setPen(QPen(m_palette.color(QPalette::Highlight), 2));
    m_painter.drawLines(sides);
}

void Sketch::outline(const NamedShape& shape) const
{
    for (const Shape& area : shape.areas)
        for (const Ring& ring : area)
            outline(ring, true);
    for (const Polyline& line : shape.lines)
        outline(line, false);
}

void Sketch::fill(const Ring& ring) const
{
    QPolygonF corners;
    for (const Position corner : ring)
        corners.append(pixelOf(corner));
    QColor colour = m_palette.color(QPalette::Highlight);
    colour.setAlpha(45);
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    m_painter.setPen(Qt::NoPen);
    m_painter.setBrush(colour);
    m_painter.drawPolygon(corners);
}

void Sketch::handles(const Polyline& corners) const
{
    constexpr double kLeastPixelsApart = 12;
    const QRect square(-3, -3, 7, 7);
    std::optional<QPointF> last;
    m_painter.setRenderHint(QPainter::Antialiasing, false);
    for (const Position corner : corners) {
        const QPointF at = pixelOf(corner);
        if (!m_screen.contains(at) || (last && (at - *last).manhattanLength() < kLeastPixelsApart))
            continue;
        m_painter.fillRect(square.translated(at.toPoint()), m_palette.color(QPalette::Highlight));
        m_painter.fillRect(square.adjusted(1, 1, -1, -1).translated(at.toPoint()),
                           m_palette.color(QPalette::Base));
        last = at;
    }
}

void Sketch::handles(const NamedShape& shape) const
{
    for (const Shape& area : shape.areas)
        for (const Ring& ring : area)
            handles(ring);
    for (const Polyline& line : shape.lines)
        handles(line);
}

void Sketch::target(Position at) const
{
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(QPen(m_palette.color(QPalette::Highlight), 2));
    m_painter.setBrush(Qt::NoBrush);
    m_painter.drawEllipse(pixelOf(at), 6, 6);
}

void Sketch::label(QPointF centre, const QString& text) const
{
    QRectF box({}, m_painter.fontMetrics().size(0, text) + QSize(10, 4));
    box.moveCenter(centre);
    if (m_screen.contains(centre))
        box.moveTop(std::max(0.0, std::min(box.top(), m_screen.bottom() - box.height())));
    m_painter.setRenderHint(QPainter::Antialiasing);
    m_painter.setPen(m_palette.color(QPalette::Mid));
    m_painter.setBrush(m_palette.base());
    m_painter.drawRoundedRect(box, 4, 4);
    m_painter.setPen(m_palette.color(QPalette::Text));
    m_painter.drawText(box, Qt::AlignCenter, text);
}

void Sketch::length(Position from, Position to) const
{
    constexpr double kShortestLabelledPixels = 60;
    if (QLineF(pixelOf(from), pixelOf(to)).length() >= kShortestLabelledPixels)
        label(pixelOf(between(from, to, 0.5)), ShownUnits::length(distance(from, to)));
}

void Sketch::remark(Position at, const QString& text) const
{
    const double halfWidth = m_painter.fontMetrics().horizontalAdvance(text) / 2.0 + 20;
    const QPointF pixel = pixelOf(at);
    label(pixel + QPointF(pixel.x() + 2 * halfWidth < m_screen.right() ? halfWidth : -halfWidth,
                          pixel.y() > 40 ? -20 : 20),
          text);
}

} // namespace canopy
