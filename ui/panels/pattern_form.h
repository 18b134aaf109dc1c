#pragma once

#include "ui/common/panel_form.h"
#include "ui/solving/workspace.h"

namespace canopy {

/// How a site's laps and lanes lie, and the wind that they are flown in. Each change is an undo step. It is
/// hidden on a grid.
class PatternForm : public PanelForm {
    Q_OBJECT

public:
    explicit PatternForm(Workspace& workspace);

private:
    void showMap();
    void apply();

    Workspace& m_workspace;
    QDoubleSpinBox* m_laneAngle;
    QDoubleSpinBox* m_laps;
    QComboBox* m_order;
    QCheckBox* m_isFixed;
    QDoubleSpinBox* m_x;
    QDoubleSpinBox* m_y;
    QComboBox* m_lanes;
    QCheckBox* m_crosshatch;
    QDoubleSpinBox* m_windSpeed;
    QDoubleSpinBox* m_windFrom;
    bool m_isShowing = false;
};

} // namespace canopy
