#pragma once

#include "planner/io/native/vehicle_file.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>

namespace canopy {

/// Edits every setting of a vehicle, and opens and saves it as a file.
class VehicleDialog : public QDialog {
    Q_OBJECT

public:
    VehicleDialog(QWidget* parent, VehicleFile file);

    /// The sizes and the battery are those that it was given, or those of a file that was opened.
    const VehicleFile& file() const { return m_file; }

private:
    void showVehicle();
    void showRowsThatApply();
    void openFile();
    void saveFile();

    VehicleFile m_file;
    QFormLayout* m_form;
    QComboBox* m_kind;
    QLineEdit* m_name;
    QList<QDoubleSpinBox*> m_boxes; ///< In the order of `vehicleSettings`.
    QCheckBox* m_reverses;
    QLabel* m_remark;
};

} // namespace canopy
