#pragma once

#include "ui/solving/workspace.h"

#include <QDoubleSpinBox>
#include <QWidget>

namespace canopy {

/// The robots and lanes of a site: tool width, radius, speed and lane angle. Each change is an undo step. It
/// is hidden on a grid.
class SiteForm : public QWidget {
    Q_OBJECT

public:
    explicit SiteForm(Workspace& workspace);

private:
    void showMap();
    /// Applies a change to a copy of the map, and makes that the map unless a robot no longer has room.
    void change(const QString& name, const std::function<void(Map&)>& edit);

    Workspace& m_workspace;
    QDoubleSpinBox* m_toolWidth;
    QDoubleSpinBox* m_radius;
    QDoubleSpinBox* m_speed;
    QDoubleSpinBox* m_laneAngle;
};

} // namespace canopy
