#pragma once

#include "ui/solving/workspace.h"

#include <QComboBox>
#include <QDoubleSpinBox>
#include <QPushButton>
#include <QWidget>

namespace canopy {

/// The robots and lanes of a site: their vehicle, tool width, radius and speed, and the pattern. Each change
/// is an undo step. It is hidden on a grid.
class SiteForm : public QWidget {
    Q_OBJECT

public:
    explicit SiteForm(Workspace& workspace);

private:
    void showMap();
    void editVehicle();
    void editPattern();
    /// Applies a change to a copy of the map, and makes that the map unless a robot no longer has room.
    void change(const QString& name, const std::function<void(Map&)>& edit);

    Workspace& m_workspace;
    QComboBox* m_vehicle;
    QDoubleSpinBox* m_toolWidth;
    QDoubleSpinBox* m_radius;
    QDoubleSpinBox* m_speed;
    QDoubleSpinBox* m_laneAngle;
};

} // namespace canopy
