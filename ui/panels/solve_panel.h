#pragma once

#include "ui/solving/workspace.h"

#include <QLabel>
#include <QProgressBar>
#include <QScrollArea>

namespace canopy {

/// The settings, Solve and Stop, and how the solve stands.
class SolvePanel : public QScrollArea {
    Q_OBJECT

public:
    explicit SolvePanel(Workspace& workspace);

    QList<QAction*> menuActions() const { return {m_solve, m_solveOn, m_stop, m_replan, m_review}; }

private:
    void showResult();
    QString status() const;

    Workspace& m_workspace;
    QAction* m_solve;
    QAction* m_solveOn;
    QAction* m_stop;
    QAction* m_replan;
    QAction* m_review = nullptr;
    QProgressBar* m_progress;
    QLabel* m_status;
    QLabel* m_lostGround;
    QLabel* m_time;
    QLabel* m_coverage;
    QLabel* m_warnings;
    QLabel* m_quality;
    QLabel* m_details;
    QWidget* m_figures; ///< Holds the five labels before it.
};

} // namespace canopy
