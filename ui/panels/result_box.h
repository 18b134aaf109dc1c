#pragma once

#include "ui/common/notice.h"
#include "ui/solving/workspace.h"

#include <QAction>
#include <QProgressBar>
#include <QVBoxLayout>

namespace canopy {

/// The foot of the side panel, which is always in view: what the plan achieves, any warnings, and Solve and
/// Stop.
class ResultBox : public QWidget {
    Q_OBJECT

public:
    ResultBox(Workspace& workspace, Remedies remedies);

    QList<QAction*> actionsForMenu() const { return {m_solve, m_stop}; }

private:
    void showResult();
    void showWarnings();
    QString status() const;

    Workspace& m_workspace;
    Remedies m_remedies;
    QAction* m_solve;
    QAction* m_stop;
    QProgressBar* m_progress;
    QLabel* m_status;
    QLabel* m_time;
    QLabel* m_coverage;
    QLabel* m_leftOut;
    QLabel* m_quality;
    QWidget* m_figures; ///< Holds the four labels before it.
    QVBoxLayout* m_warnings;
    QStringList m_shownWarnings;
};

} // namespace canopy
