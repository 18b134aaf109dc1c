#pragma once

#include "ui/solving/workspace.h"

#include <QLabel>
#include <QTabWidget>

namespace canopy {

class CurvePlot;

/// What there is to see and do once there is a plan: its plots, its other figures, and planning on from it.
class PlanDetails : public QWidget {
    Q_OBJECT

public:
    explicit PlanDetails(Workspace& workspace);

    QList<QAction*> actionsForMenu() const { return {m_solveOn, m_replan}; }

private:
    void showResult();
    void showHistory();

    Workspace& m_workspace;
    QAction* m_solveOn;
    QAction* m_replan;
    QTabWidget* m_charts;
    CurvePlot* m_timePlot;
    CurvePlot* m_tauPlot;
    QLabel* m_details;
    double m_plottedSeconds = -1;
};

} // namespace canopy
