#include "render/plot.h"

#include "render/theme.h"

#include <QPainter>

namespace canopy {
namespace {

/// These are in a figure's units.
constexpr double kTextLine = 15;
constexpr double kKeyLength = 26;
constexpr double kMarkRadius = 3.2;

/// An axis, from values to a share of its length.
struct PlotAxis {
    double low = kInfinity;
    double high = -kInfinity;
    bool isLogarithmic = false;

    void include(double value)
    {
        low = std::fmin(low, value);
        high = std::fmax(high, value);
    }

    void pad(double share)
    {
        if (!(low <= high))
            *this = {isLogarithmic ? kEarliestShown : 0, 1, isLogarithmic};
        const double room = share * (clearlyLess(low, high) ? high - low : high != 0 ? std::abs(high) : 1);
        low = isLogarithmic ? std::min(low / 1.2, high / 10) : low - room;
        high += room;
    }

    double shareOf(double value) const
    {
        return isLogarithmic ? std::log(std::max(value, low) / low) / std::log(high / low)
                             : (value - low) / (high - low);
    }

    /// Powers of ten, or multiples of 1, 2 or 5 times one.
    std::vector<double> ticks() const
    {
        constexpr int kMostTicks = 6;
        const double rough = (high - low) / kMostTicks;
        const double power = std::pow(10, std::floor(std::log10(rough)));
        const double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
        const double first = isLogarithmic ? std::ceil(std::log10(low)) : std::ceil(low / step);
        std::vector<double> values;
        for (int index = 0; index <= 2 * kMostTicks; ++index)
            if (const double value = isLogarithmic ? std::pow(10, first + index) : (first + index) * step;
                value <= high)
                values.push_back(value);
        return values;
    }
};

QString tickText(double value)
{
    return QString::number(value + 0.0, 'g', 7);
}

QPen penOf(const PlotCurve& curve)
{
    const Theme theme = Theme::print();
    return {QColor(curve.colour < 0 ? theme.ink : theme.run(curve.colour)), curve.dashed ? 0.8 : 1.6,
            dashesOf(curve), Qt::FlatCap};
}

/// A disc, a square, a triangle or a diamond; in every second set of four they are hollow.
void paintMark(QPainter& painter, const PlotCurve& curve, QPointF at)
{
    constexpr std::array kCorners{16, 4, 3, 4};
    const int shape = std::max(0, curve.colour) % sizeOf(kCorners);
    QPolygonF outline;
    for (int corner = 0; corner < kCorners.at(shape); ++corner) {
        const double angle = 2 * std::numbers::pi * (corner + (shape == 1 ? 0.5 : 0)) / kCorners.at(shape);
        outline.append(at +
                       (shape == 0 ? 1 : 1.25) * kMarkRadius * QPointF(std::sin(angle), -std::cos(angle)));
    }
    painter.setPen(QPen(penOf(curve).color(), 1));
    painter.setBrush(curve.colour / sizeOf(kCorners) % 2 == 0 ? penOf(curve).color() : QColor(Qt::white));
    painter.drawPolygon(outline);
}

class PlotPainter {
public:
    PlotPainter(Plot plot, double width) : m_plot(std::move(plot)), m_width(width)
    {
        std::erase_if(m_plot.curves, [](const PlotCurve& curve) { return curve.points.isEmpty(); });
        fitAxes();
        QFont font;
        font.setPixelSize(11);
        const QFontMetricsF metrics(font);
        QPointF next(0, m_plot.title.isEmpty() ? 0 : kTextLine);
        for (const PlotCurve& curve : m_plot.curves) {
            const double needed = kKeyLength + 14 + metrics.horizontalAdvance(curve.name);
            if (next.x() > 0 && next.x() + needed > width)
                next = {0, next.y() + kTextLine};
            m_keys.push_back(std::exchange(next, next + QPointF(needed, 0)));
        }
        double labels = 0;
        for (const auto& [value, text] : yTicks())
            labels = std::max(labels, std::min(width / 3, metrics.horizontalAdvance(text)));
        const double left = labels + 8 + (m_plot.yLabel.isEmpty() ? 0 : kTextLine);
        const double rowHeight = std::clamp(5.0 * sizeOf(m_plot.curves), 18.0, 48.0);
        m_frame = {left, next.y() + kTextLine + 4, width - left - 12,
                   m_plot.style == Plot::Rows ? rowHeight * std::max(1, sizeOf(m_plot.rows))
                                              : std::min(0.55 * width, 260.0)};
    }

    QSizeF size() const { return {m_width, m_frame.bottom() + 2 * kTextLine + 4}; }

    void operator()(QPainter& painter) const
    {
        painter.setRenderHint(QPainter::Antialiasing);
        paintAxes(painter);
        for (int index = 0; index < sizeOf(m_plot.curves); ++index) {
            const PlotCurve& curve = m_plot.curves[index];
            const QPointF key = m_keys[index] + QPointF(2, kTextLine / 2);
            paintCurve(painter, curve, pointsOf(index));
            paintCurve(painter, curve, {key, key + QPointF(kKeyLength, 0)}, true);
            painter.setPen(Qt::black);
            painter.drawText(key + QPointF(kKeyLength + 4, 4), curve.name);
        }
    }

private:
    void fitAxes()
    {
        m_x.isLogarithmic = m_plot.style == Plot::Steps;
        for (const PlotCurve& curve : m_plot.curves) {
            for (const QPointF point : curve.points) {
                if (!m_x.isLogarithmic || !curve.dashed)
                    m_x.include(m_x.isLogarithmic ? std::max(kEarliestShown, point.x()) : point.x());
                m_y.include(point.y());
            }
        }
        if (m_plot.style == Plot::Steps) {
            m_x.include(std::max(kEarliestShown, m_plot.until));
            std::tie(m_y.low, m_y.high) = rangeRoundGap(m_plot.curves, {m_y.low, m_y.high});
        }
        m_x.pad(m_plot.style == Plot::Steps ? 0 : 0.04);
        m_y.pad(0.06);
        if (m_plot.style == Plot::Rows)
            m_y = {sizeOf(m_plot.rows) - 0.5, -0.5};
    }

    std::vector<std::pair<double, QString>> yTicks() const
    {
        std::vector<std::pair<double, QString>> ticks;
        for (const QString& row : m_plot.rows)
            ticks.emplace_back(ticks.size(), row);
        for (const double value : m_plot.style == Plot::Rows ? std::vector<double>() : m_y.ticks())
            ticks.emplace_back(value, tickText(value));
        return ticks;
    }

    /// What is off the top is drawn on it, since not every reader of SVG clips.
    QPointF placeOf(double x, double y) const
    {
        return {m_frame.left() + m_x.shareOf(x) * m_frame.width(),
                m_frame.bottom() - std::clamp(m_y.shareOf(y), 0.0, 1.0) * m_frame.height()};
    }

    QPolygonF pointsOf(int index) const
    {
        const double offset =
            m_plot.style == Plot::Rows ? 0.7 * ((index + 0.5) / sizeOf(m_plot.curves) - 0.5) : 0;
        QPolygonF line;
        for (const QPointF point : m_plot.curves[index].points) {
            if (!std::isfinite(point.y()))
                continue;
            const QPointF at = placeOf(point.x(), point.y() + offset);
            if (m_plot.style == Plot::Steps && !line.isEmpty() && line.back().y() == m_frame.top())
                line.clear();
            if (m_plot.style == Plot::Steps && point != m_plot.curves[index].points.front())
                line.append({at.x(), line.isEmpty() ? m_frame.top() : line.back().y()});
            line.append(at);
        }
        if (m_plot.style == Plot::Steps && !line.isEmpty())
            line.append({m_frame.right(), line.back().y()});
        return line;
    }

    void paintCurve(QPainter& painter, const PlotCurve& curve, const QPolygonF& line,
                    bool isKey = false) const
    {
        painter.setPen(penOf(curve));
        if (m_plot.style != Plot::Rows)
            painter.drawPolyline(line);
        if (curve.dashed || line.isEmpty())
            return;
        // Steps have one mark, where their last value is reached.
        const QPolygonF marks = isKey                         ? QPolygonF{line.boundingRect().center()}
                                : m_plot.style == Plot::Steps ? QPolygonF{line[line.size() - 2]}
                                                              : line;
        for (const QPointF at : marks)
            paintMark(painter, curve, at);
    }

    void paintAxes(QPainter& painter) const
    {
        const QPen faint(QColor(0xffe0e0e0), 0.6);
        const auto write = [&](const QRectF& box, int alignment, const QString& text) {
            painter.setPen(Qt::black);
            painter.drawText(
                box, alignment,
                QFontMetricsF(painter.font()).elidedText(text, Qt::ElideMiddle, box.width() + 2));
        };
        for (const double value : m_x.ticks()) {
            const double x = placeOf(value, m_y.low).x();
            painter.setPen(faint);
            painter.drawLine(QLineF(x, m_frame.top(), x, m_frame.bottom()));
            write({x - 40, m_frame.bottom() + 2, 80, kTextLine}, Qt::AlignCenter, tickText(value));
        }
        for (const auto& [value, text] : yTicks()) {
            const double y = placeOf(m_x.low, value).y();
            painter.setPen(faint);
            painter.drawLine(QLineF(m_frame.left(), y, m_frame.right(), y));
            write({0, y - kTextLine / 2, m_frame.left() - 4, kTextLine}, Qt::AlignRight | Qt::AlignVCenter,
                  text);
        }
        write({0, 0, m_width, kTextLine}, Qt::AlignCenter, m_plot.title);
        write({m_frame.left(), m_frame.bottom() + kTextLine + 3, m_frame.width(), kTextLine}, Qt::AlignCenter,
              m_plot.xLabel);
        painter.save();
        painter.rotate(-90);
        write({-m_frame.bottom() - kTextLine, 0, m_frame.height() + 2 * kTextLine, kTextLine},
              Qt::AlignCenter, m_plot.yLabel);
        painter.restore();
        painter.setPen(QPen(Qt::black, 0.7));
        painter.setBrush(Qt::NoBrush);
        painter.drawRect(m_frame);
    }

    Plot m_plot;
    double m_width;
    PlotAxis m_x;
    PlotAxis m_y;
    std::vector<QPointF> m_keys;
    QRectF m_frame;
};

} // namespace

Qt::PenStyle dashesOf(const PlotCurve& curve)
{
    constexpr std::array kStyles{Qt::SolidLine, Qt::DashLine, Qt::DashDotLine};
    return curve.dashed ? Qt::DotLine : kStyles.at(std::max(0, curve.colour) % kStyles.size());
}

std::pair<double, double> rangeRoundGap(const std::vector<PlotCurve>& curves, std::pair<double, double> all)
{
    constexpr double kGapsShown = 5;
    constexpr double kLeastShareShown = 0.12;
    PlotAxis now;
    for (const PlotCurve& curve : curves)
        if (!curve.points.isEmpty())
            now.include(curve.points.back().y());
    const double shown = std::max(kGapsShown * (now.high - now.low), kLeastShareShown * now.high);
    const std::pair range(std::max(all.first, now.low - shown / 2), std::min(all.second, now.low + shown));
    return range.first < range.second ? range : all;
}

Plot objectivePlotOf(const Plan& plan)
{
    Plot plot{Plot::Steps, "seconds", "coverage time", {{"best plan", {}}}, plan.seconds};
    for (const Improvement& improvement : plan.improvements)
        plot.curves.front().points.append({improvement.seconds, improvement.coverageTime});
    if (plan.improvements.empty())
        plot.curves.front().points.append({plan.seconds, plan.coverageTime});
    if (plan.lowerBound > 0)
        plot.curves.push_back(
            {plan.floor ? "bound for these lanes" : "bound on any plan", {{0, plan.lowerBound}}, -1, true});
    return plot;
}

Figure plotFigure(const Plot& plot, double millimetres)
{
    const PlotPainter painter(plot, millimetres * kUnitsPerMillimetre);
    return {painter.size(), (plot.title.isEmpty() ? plot.yLabel : plot.title).toStdString(), painter};
}

} // namespace canopy
