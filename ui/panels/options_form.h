#pragma once

#include "ui/solving/workspace.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>

namespace canopy {

/// The method and its settings. It writes every change straight to the workspace.
class OptionsForm : public QWidget {
    Q_OBJECT

public:
    explicit OptionsForm(Workspace& workspace);

private:
    QDoubleSpinBox* addParameter(QFormLayout* form, Heuristic heuristic);
    void chooseMethodForMap();
    void suitMap();
    void addTeamFields(QFormLayout* form);
    void showTeamFields();
    void apply();
    void showPreview();

    Workspace& m_workspace;
    QComboBox* m_method;
    QLabel* m_advice;
    QDoubleSpinBox* m_alpha;
    QDoubleSpinBox* m_beta;
    QLabel* m_removed;
    QComboBox* m_warmStart;
    QCheckBox* m_windows;
    QDoubleSpinBox* m_timeLimit;
    QDoubleSpinBox* m_turnTime;
    bool m_hasVehicle = false; ///< It then has its own turn time.
    QList<QLayout*> m_parameterRows;
    double m_usualTurnTime = 0; ///< The map's. The field follows when it changes.
    QCheckBox* m_collisionFree;
    QDoubleSpinBox* m_drift;
    QCheckBox* m_separate;
    /// Until the user chooses for this map, these two follow its vehicle.
    std::optional<double> m_chosenDrift;
    std::optional<bool> m_chosenSeparate;
};

} // namespace canopy
