#pragma once

#include "ui/canvas/map_canvas.h"

#include <QSplitter>

namespace canopy {

class CurvePlot;
class SolvePanel;

/// The editor and the current plan: canvas, timeline, plots and the solve panel.
class PlanPage : public QWidget {
    Q_OBJECT

public:
    explicit PlanPage(Workspace& workspace);

    MapCanvas& canvas() const { return *m_canvas; }
    Toolbox& toolbox() const { return *m_toolbox; }
    SolvePanel& solvePanel() const { return *m_solvePanel; }

private:
    QWidget* makeStage();
    QWidget* makeCharts();
    void showHistory();

    Workspace& m_workspace;
    Toolbox* m_toolbox;
    MapCanvas* m_canvas;
    SolvePanel* m_solvePanel;
    CurvePlot* m_timePlot;
    CurvePlot* m_tauPlot;
    double m_plottedSeconds = -1;
};

} // namespace canopy
