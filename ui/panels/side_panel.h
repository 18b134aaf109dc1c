#pragma once

#include "ui/common/notice.h"
#include "ui/tools/toolbox.h"

#include <QLineEdit>
#include <QTabWidget>

namespace canopy {

class HandOverStep;

/// The settings in the order of the work, above the result. It follows the tool that is chosen.
class SidePanel : public QWidget {
    Q_OBJECT

public:
    enum Step { GroundStep, RobotsStep, PlanStep, ExportStep };

    /// `showPlace` is for messages about a place.
    SidePanel(Workspace& workspace, Toolbox& toolbox, std::function<void(Position)> showPlace);

    void showStep(Step step) { m_steps->setCurrentIndex(step); }
    /// Brings one of its widgets into sight, unless that does not apply to the job.
    void reveal(QWidget* widget);
    /// The fields of all settings that apply.
    QList<QWidget*> settings() const;
    std::vector<Choice> remediesFor(const Message& message);

    /// Adds a button to the foot of a step, which shows while its action is enabled.
    void addCommand(Step step, QAction* action);
    HandOverStep& handOver() const { return *m_handOver; }
    const QList<QAction*>& planActions() const { return m_planActions; }
    /// It lies above the steps.
    void addSearch(QWidget* search);

private:
    void addStep(const QString& name, const QList<std::pair<QWidget*, int>>& widgetsWithStretch);
    QWidget* makeTeamForm(Toolbox& toolbox);
    QWidget* fieldFor(const QString& key) const;

    Workspace& m_workspace;
    std::function<void(Position)> m_showPlace;
    QTabWidget* m_steps;
    HandOverStep* m_handOver;
    QList<QAction*> m_planActions;
};

} // namespace canopy
