#pragma once

#include "planner/model/plan.h"
#include "render/figure.h"

#include <QPen>

namespace canopy {

using Series = QList<QPointF>;

struct PlotCurve {
    QString name;
    Series points;
    int colour = 0;      ///< As for `Theme::run`; negative for the colour of text.
    bool dashed = false; ///< Thin, as for a bound.
};

struct Plot {
    enum Style {
        Steps, ///< Values that hold until the next, over a logarithmic axis of seconds.
        Dots,  ///< Separate measurements, joined by lines.
        Rows,  ///< Marks alone, whose y is the index of a row.
    };

    Style style;
    QString xLabel;
    QString yLabel;
    std::vector<PlotCurve> curves{};
    double until = 0; ///< Steps are carried on to here.
    QStringList rows{};
    QString title{};
};

/// A logarithmic axis has no 0. Whatever happens sooner is drawn at this many seconds.
inline constexpr double kEarliestShown = 1e-3;

/// Curves of one colour differ in this.
Qt::PenStyle dashesOf(const PlotCurve& curve);
/// Of steps whose values lie in `all`: from the lowest up to a few times the gap that is left, so that it can
/// be seen to close. Far worse first plans are off the top.
std::pair<double, double> rangeRoundGap(const std::vector<PlotCurve>& curves, std::pair<double, double> all);

/// A plan's coverage time against the seconds of its solve.
Plot objectivePlotOf(const Plan& plan);
/// It needs an application.
Figure plotFigure(const Plot& plot, double millimetres);

} // namespace canopy
