#include "ui/panels/curve_plot.h"

#include "ui/common/appearance.h"
#include "ui/common/widgets.h"
#include "ui/solving/method_names.h"

namespace canopy {
namespace {

constexpr int kMostLegendColumns = 3;
/// The library takes no stretch of 0.
constexpr double kLeastStretch = 0.001;

/// Over a decade or two, the library's ticks are evenly spaced numbers, whose labels run into each other.
class DecadeTicker : public QCPAxisTickerLog {
protected:
    QVector<double> createTickVector(double step, const QCPRange& range) override
    {
        constexpr double kMostDecades = 6;
        const double first = std::ceil(std::log10(range.lower) - kRelativeTolerance);
        const double decades = std::log10(range.upper) + kRelativeTolerance - first;
        if (!(decades >= 0 && decades <= kMostDecades) || range.upper < 3 * range.lower)
            return QCPAxisTickerLog::createTickVector(step, range);
        QVector<double> ticks;
        for (int decade = 0; decade <= decades; ++decade)
            ticks.append(std::pow(10, first + decade));
        return ticks;
    }
};

} // namespace

CurvePlot::CurvePlot(const char* id, const QString& xLabel, const QString& yLabel, Style style)
    : m_style(style), m_hover(new QCPItemText(this))
{
    setObjectName(id);
    setAccessibleName(tr("Plot of %1 against %2").arg(yLabel, xLabel));
    setStatusTip(tr("Scroll to zoom, drag to pan, double-click to see it all."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    // The library cannot draw at a size of 0, which a splitter gives it for a moment.
    setMinimumSize(100, 100);
    // Or each replot would paint the map too, and the window would stall for both at once.
    setPlottingHint(QCP::phImmediateRefresh, false);
    setInteractions(QCP::iRangeDrag | QCP::iRangeZoom);
    xAxis->setLabel(xLabel);
    yAxis->setLabel(yLabel);
    xAxis->setLabelPadding(0);
    xAxis->ticker()->setTickCount(4);
    yAxis->ticker()->setTickCount(3);
    if (style == Style::Steps) {
        xAxis->setScaleType(QCPAxis::stLogarithmic);
        xAxis->setTicker(QSharedPointer<DecadeTicker>::create());
    }
    axisRect()->setMinimumMargins({0, 6, 12, 0});
    legend->setBorderPen(Qt::NoPen);
    legend->setMargins({4, 2, 4, 2});
    legend->setRowSpacing(-2);
    legend->setIconSize(16, 10);
    // The legend has a row of its own above the curves.
    legend->setColumnSpacing(8);
    legend->setIconTextPadding(4);
    auto* row = new QCPLayoutGrid;
    plotLayout()->insertRow(0);
    plotLayout()->addElement(0, 0, row);
    row->addElement(0, 0, legend);
    row->addElement(0, 1, new QCPLayoutElement(this));
    row->setColumnStretchFactor(0, kLeastStretch);
    row->setColumnSpacing(0);
    plotLayout()->setRowSpacing(0);
    plotLayout()->setRowStretchFactor(0, kLeastStretch);
    m_hover->setLayer("overlay");
    m_hover->position->setType(QCPItemPosition::ptAbsolute);
    m_hover->setPadding({5, 3, 5, 3});
    m_hover->setClipToAxisRect(false);
    m_hover->setVisible(false);

    connect(this, &QCustomPlot::mouseWheel, this, [this] { m_following = false; });
    connect(this, &QCustomPlot::mouseDoubleClick, this, &CurvePlot::resetView);
    connect(this, &QCustomPlot::mouseMove, this, [this](const QMouseEvent* event) {
        m_following = m_following && event->buttons() == Qt::NoButton;
        hover(event->position());
    });
    rebuild();
}

void CurvePlot::setCurves(const std::vector<PlotCurve>& curves, double until,
                          const QList<std::pair<double, QString>>& marks)
{
    m_curves = curves;
    m_until = until;
    m_marks = marks;
    rebuild();
}

void CurvePlot::resetView()
{
    m_following = true;
    rebuild();
}

void CurvePlot::applyColours()
{
    const QColor text = palette().color(QPalette::Text);
    const QColor faint = palette().color(QPalette::PlaceholderText);
    const QColor base = palette().color(QPalette::Base);
    QFont small = font();
    small.setPointSizeF(small.pointSizeF() * 0.9);
    setBackground(base);
    for (QCPAxis* axis : {xAxis, yAxis}) {
        axis->setBasePen(faint);
        axis->setTickPen(faint);
        axis->setSubTicks(false);
        axis->setTickLabelColor(faint);
        axis->setTickLabelFont(small);
        axis->setLabelColor(text);
        axis->setLabelFont(small);
        axis->grid()->setPen(QColor(mix(base.rgb(), text.rgb(), 18)));
        axis->grid()->setZeroLinePen(Qt::NoPen);
    }
    m_hover->setColor(text);
    m_hover->setPen(faint);
    m_hover->setBrush(base);
    m_hover->setFont(small);
    legend->setBrush(base);
    legend->setTextColor(text);
    legend->setFont(small);
}

void CurvePlot::rebuild()
{
    clearGraphs();
    applyColours();
    const Theme theme = themeOf(palette());
    for (const PlotCurve& curve : m_curves) {
        if (curve.points.isEmpty())
            continue;
        QCPGraph* graph = addGraph();
        graph->setName(curve.name);
        graph->setPen(QPen(QColor(curve.colour < 0 ? theme.ink : theme.run(curve.colour)),
                           curve.dashed ? 1 : 2, dashesOf(curve)));
        for (const QPointF point : curve.points)
            graph->addData(m_style == Style::Steps ? std::max(kEarliestShown, point.x()) : point.x(),
                           point.y());
        if (m_style == Style::Dots) {
            graph->setScatterStyle(QCPScatterStyle(QCPScatterStyle::ssDisc, 7));
        } else {
            graph->setLineStyle(QCPGraph::lsStepLeft);
            graph->addData(std::max({kEarliestShown, m_until, curve.points.back().x()}),
                           curve.points.back().y());
        }
    }
    fitLegend();
    if (m_following) {
        xAxis->setRange(m_style == Style::Steps ? kEarliestShown : 0, 1);
        yAxis->setRange(0, 1);
        rescaleAxes();
        if (m_style == Style::Dots)
            xAxis->scaleRange(1.1);
        else
            fitSteps();
        // With room above for the names of the stages.
        yAxis->setRange(yAxis->range().lower - 0.08 * yAxis->range().size(),
                        yAxis->range().upper + 0.22 * yAxis->range().size());
    }
    addMarks();
    if (isVisible())
        replot(rpQueuedReplot);
}

void CurvePlot::fitLegend()
{
    legend->setVisible(graphCount() > 0);
    for (int columns = kMostLegendColumns; columns > 0; --columns) {
        legend->setWrap(columns);
        legend->setFillOrder(QCPLayoutGrid::foColumnsFirst);
        if (legend->minimumOuterSizeHint().width() <= width())
            return;
    }
}

void CurvePlot::fitSteps()
{
    constexpr double kLeastSpan = 10;
    constexpr double kLeadIn = 2;
    const double end = std::max({kLeastSpan * kEarliestShown, xAxis->range().upper, m_horizon});
    double begin = end / kLeastSpan;
    for (const PlotCurve& curve : m_curves)
        if (!curve.dashed && !curve.points.isEmpty())
            begin = std::min(begin, curve.points.front().x() / kLeadIn);
    xAxis->setRange(std::max(kEarliestShown, begin), end);
    const auto [low, high] = rangeRoundGap(m_curves, {yAxis->range().lower, yAxis->range().upper});
    yAxis->setRange(low, high);
}

void CurvePlot::addMarks()
{
    for (QCPAbstractItem* item : std::exchange(m_markItems, {}))
        removeItem(item);
    const QColor faint = palette().color(QPalette::PlaceholderText);
    const QFontMetrics metrics(legend->font());
    for (int index = 0; index < m_marks.size(); ++index) {
        const double at = std::max(m_marks[index].first, xAxis->range().lower);
        const QString name = MethodNames::ofStage(m_marks[index].second).brief;
        auto* line = new QCPItemStraightLine(this);
        line->point1->setCoords(at, 0);
        line->point2->setCoords(at, 1);
        line->setPen(QPen(faint, 1, Qt::DotLine));
        m_markItems.push_back(line);
        const double end =
            index + 1 < m_marks.size() ? std::max(at, m_marks[index + 1].first) : xAxis->range().upper;
        if (xAxis->coordToPixel(end) - xAxis->coordToPixel(at) < metrics.horizontalAdvance(name) + 12)
            continue;
        auto* label = new QCPItemText(this);
        label->position->setTypeY(QCPItemPosition::ptAxisRectRatio);
        label->position->setCoords(xAxis->pixelToCoord(xAxis->coordToPixel(at) + 6), 0);
        label->setPositionAlignment(Qt::AlignLeft | Qt::AlignTop);
        label->setPadding({2, 1, 2, 0});
        label->setText(name);
        label->setColor(faint);
        label->setBrush(palette().base());
        label->setLayer("legend");
        label->setFont(legend->font());
        m_markItems.push_back(label);
    }
}

void CurvePlot::hover(QPointF pixel)
{
    const double x = xAxis->pixelToCoord(pixel.x());
    QStringList lines{tr("%1: %2").arg(xAxis->label(), QLocale().toString(x, 'g', 3))};
    for (const auto& [at, name] : m_marks)
        if (at <= x)
            lines = {lines.front(), MethodNames::ofStage(name).activity};
    for (const PlotCurve& curve : m_curves) {
        std::optional<double> value;
        for (const QPointF point : curve.points)
            if (m_style == Style::Steps ? point.x() <= x
                                        : std::abs(xAxis->coordToPixel(point.x()) - pixel.x()) < 10)
                value = point.y();
        if (value && !std::isnan(*value))
            lines.append(tr("%1: %2").arg(curve.name, figureText(*value)));
    }
    const bool leftHalf = pixel.x() < width() / 2.0;
    m_hover->setText(lines.join('\n'));
    m_hover->setTextAlignment(Qt::AlignLeft);
    m_hover->setPositionAlignment((leftHalf ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignTop);
    m_hover->position->setCoords(pixel.x() + (leftHalf ? 14 : -14), axisRect()->top() + 4);
    m_hover->setVisible(graphCount() > 0 && axisRect()->rect().contains(pixel.toPoint()));
    m_hover->layer()->replot();
}

bool CurvePlot::event(QEvent* event)
{
    const bool handled = QCustomPlot::event(event);
    if (event->type() == QEvent::PaletteChange || event->type() == QEvent::Show) {
        rebuild();
    } else if (event->type() == QEvent::Resize) {
        fitLegend();
        replot(rpQueuedReplot);
    } else if (event->type() == QEvent::Leave) {
        m_hover->setVisible(false);
        replot(rpQueuedReplot);
    }
    return handled;
}

Plot CurvePlot::plot() const
{
    return {m_style, xAxis->label(), yAxis->label(), m_curves, m_until};
}

} // namespace canopy
