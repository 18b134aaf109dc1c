#pragma once

#include "ui/common/panel_form.h"
#include "ui/solving/workspace.h"

namespace canopy {

/// The method and its settings. It writes every change straight to the workspace.
class OptionsForm : public PanelForm {
    Q_OBJECT

public:
    explicit OptionsForm(Workspace& workspace);

private:
    QDoubleSpinBox* addParameter(Heuristic heuristic);
    void addRareFields();
    void chooseMethodForMap();
    void suitMap();
    void followPlan(const Plan& plan);
    void apply();
    void showFieldsThatApply();
    void showAdvice();
    void showPreview();

    Workspace& m_workspace;
    QComboBox* m_method;
    QLabel* m_advice;
    QDoubleSpinBox* m_alpha;
    QDoubleSpinBox* m_beta;
    QList<QWidget*> m_sliders;
    QLabel* m_removed;
    QDoubleSpinBox* m_timeLimit;
    QCheckBox* m_collisionFree;
    QDoubleSpinBox* m_drift = nullptr;
    QCheckBox* m_separate = nullptr;
    QDoubleSpinBox* m_turnTime = nullptr;
    QComboBox* m_warmStart = nullptr;
    QComboBox* m_formulation = nullptr;
    QCheckBox* m_windows = nullptr;
    QDoubleSpinBox* m_seed = nullptr;
    bool m_hasVehicle = false;  ///< It then has its own turn time.
    double m_usualTurnTime = 0; ///< The map's. The field follows when it changes.
    /// Until the user chooses for this map, these two follow its vehicle.
    std::optional<double> m_chosenDrift;
    std::optional<bool> m_chosenSeparate;
};

} // namespace canopy
