#pragma once

#include "ui/pages/compare_grid.h"

#include <QPushButton>
#include <QTabWidget>

namespace canopy {

class Banners;
class CompareSetup;
class CompareTable;
class CurvePlot;

/// Runs several methods on the present map, and shows their plans, figures and curves together.
class ComparePage : public QWidget {
    Q_OBJECT

public:
    ComparePage(Workspace& workspace, Banners& banners);

    const Comparison& comparison() const { return m_comparison; }
    /// The chosen result's view, or else the first. Null before the first run.
    SceneView* view() const;

signals:
    /// A result has become the workspace's own.
    void madeCurrent();

private:
    QWidget* makeStage();
    QWidget* makeFigures();
    void run();
    void showResults();
    void plotResults();
    void showChoice();
    void makeCurrent();
    void exportFigure();
    void exportTable();

    Workspace& m_workspace;
    Banners& m_banners;
    Comparison m_comparison;
    Timeline m_timeline;
    CompareSetup* m_setup;
    CompareGrid* m_grid;
    CompareTable* m_table;
    QPushButton* m_makeCurrent;
    QPushButton* m_export;
    QTabWidget* m_plots;
    CurvePlot* m_objectivePlot;
    CurvePlot* m_removedPlot;
    CurvePlot* m_qualityPlot;
    CurvePlot* m_robotsPlot;
};

} // namespace canopy
