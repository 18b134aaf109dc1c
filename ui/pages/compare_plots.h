#pragma once

#include "ui/solving/comparison.h"

#include <QTabWidget>

namespace canopy {

class CurvePlot;

/// A comparison's plots for the map that is shown, in tabs after one that sets it up.
class ComparePlots : public QTabWidget {
    Q_OBJECT

public:
    ComparePlots(const Comparison& comparison, QWidget* setup);

private:
    void showTabsThatApply();
    void plotProgress();
    void plotSweeps();

    const Comparison& m_comparison;
    CurvePlot* m_objective;
    CurvePlot* m_removed;
    CurvePlot* m_quality;
    CurvePlot* m_robots;
};

} // namespace canopy
