#pragma once

#include "ui/common/panel_form.h"
#include "ui/solving/workspace.h"

namespace canopy {

/// What the robots of a site are, or one of them: a kind or a saved machine, and each of its settings. Each
/// change is an undo step. It is hidden on a grid.
class MachineForm : public PanelForm {
    Q_OBJECT

public:
    explicit MachineForm(Workspace& workspace);

private:
    void addToolFields();
    void addFileButton();
    /// Those that place an implement, or all the others.
    void addVehicleFields(bool ofImplement);
    void follow(QDoubleSpinBox* box, const std::function<void(Map&)>& change);
    void change(const QString& name, const std::function<void(Map&)>& change);
    void changeVehicle(const QString& name, const std::function<void(Vehicle&)>& change);
    /// The site with the machine that is shown as its only one.
    Map shownSite() const;
    void listRobots();
    void showMap();
    void choose(int index);
    void saveUnderName();
    /// Reports what it throws.
    void attempt(const std::function<void()>& work);

    Workspace& m_workspace;
    QComboBox* m_whose; ///< All robots, and then each.
    QComboBox* m_machine;
    QComboBox* m_carries = nullptr;
    QDoubleSpinBox* m_resolution = nullptr;
    QDoubleSpinBox* m_toolWidth;
    QDoubleSpinBox* m_speed;
    QDoubleSpinBox* m_radius;
    QList<std::pair<QDoubleSpinBox*, const VehicleSetting*>> m_vehicleFields;
    QCheckBox* m_reverses = nullptr;
    bool m_isShowing = false;
};

} // namespace canopy
