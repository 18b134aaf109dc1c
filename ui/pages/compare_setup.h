#pragma once

#include "ui/solving/comparison_draft.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QListWidget>

namespace canopy {

/// Chooses what to compare: ticked methods and parameters, or a sweep of α, of β or of the number of robots.
class CompareSetup : public QWidget {
    Q_OBJECT

public:
    CompareSetup();

    /// It takes all else, such as the turn time, from `base`.
    ComparisonChoice choice(Options base) const;

signals:
    void changed();

private:
    void addChoice(Method method, std::optional<double> parameter, bool ticked);
    void choosePapersComparison();
    void updateControls();
    std::vector<std::string> methodsFor(const Options& base) const;

    QComboBox* m_mode;
    QListWidget* m_choices;
    QWidget* m_sweep;
    QDoubleSpinBox* m_from;
    QDoubleSpinBox* m_to;
    QSpinBox* m_steps;
    QSpinBox* m_mostRobots;
    QDoubleSpinBox* m_timeLimit;
    QComboBox* m_warmStart;
    QSpinBox* m_iterations;
    QSpinBox* m_seeds;
    std::vector<std::pair<Method, double>> m_listed;
};

} // namespace canopy
