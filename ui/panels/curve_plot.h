#pragma once

#include "render/plot.h"

#include <qcustomplot.h>

namespace canopy {

/// A plot that follows its data until the user zooms or pans, and names the value under the pointer.
class CurvePlot : public QCustomPlot {
    Q_OBJECT

public:
    using Style = Plot::Style;

    CurvePlot(const char* id, const QString& xLabel, const QString& yLabel, Style style);

    /// Steps are carried on to `until`. Each mark is a labelled vertical line.
    void setCurves(const std::vector<PlotCurve>& curves, double until = 0,
                   const QList<std::pair<double, QString>>& marks = {});
    /// The time axis reaches at least this far, so that a curve that is still growing moves across it.
    void setHorizon(double seconds) { m_horizon = seconds; }
    /// Follows the data again.
    void resetView();
    QString hoverText() const { return m_hover->visible() ? m_hover->text() : QString(); }

    /// What it shows, for a figure.
    Plot plot() const;

    QSize minimumSizeHint() const override { return {200, 130}; }

protected:
    bool event(QEvent* event) override;

private:
    void rebuild();
    void applyColours();
    /// Gives it as many columns as there is room for.
    void fitLegend();
    void fitSteps();
    void addMarks();
    void hover(QPointF pixel);

    Style m_style;
    std::vector<PlotCurve> m_curves;
    QList<std::pair<double, QString>> m_marks;
    double m_until = 0;
    double m_horizon = 0;
    bool m_following = true;
    QCPItemText* m_hover;
    std::vector<QCPAbstractItem*> m_markItems;
};

} // namespace canopy
