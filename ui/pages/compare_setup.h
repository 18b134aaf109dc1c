#pragma once

#include "planner/solve/options.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QListWidget>
#include <QPushButton>

namespace canopy {

/// Chooses what to compare: ticked methods and parameters, or a sweep of α, of β or of the number of robots.
class CompareSetup : public QWidget {
    Q_OBJECT

public:
    CompareSetup();

    /// The chosen runs. They take all else, such as the turn time, from `base`.
    std::vector<Options> runs(Options base) const;
    bool countsRobots() const;
    void setRunning(bool running);

signals:
    void runRequested();
    void stopRequested();

private:
    void addChoice(Method method, std::optional<double> parameter, bool ticked);
    void choosePapersComparison();
    void updateControls();

    QComboBox* m_mode;
    QListWidget* m_choices;
    QWidget* m_sweep;
    QDoubleSpinBox* m_from;
    QDoubleSpinBox* m_to;
    QSpinBox* m_steps;
    QSpinBox* m_mostRobots;
    QDoubleSpinBox* m_timeLimit;
    QComboBox* m_warmStart;
    QPushButton* m_run;
    QPushButton* m_stop;
    std::vector<std::pair<Method, double>> m_listed;
};

} // namespace canopy
