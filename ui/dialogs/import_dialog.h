#pragma once

#include "planner/io/geo/boundaries.h"
#include "ui/common/setting_form.h"
#include "ui/dialogs/preview_dialog.h"

namespace canopy {

/// The options that bear on a file's format. A click on the preview adds a robot, or removes it again.
class ImportDialog : public PreviewDialog {
    Q_OBJECT

public:
    ImportDialog(QWidget* parent, const QString& path);

private:
    Recipe recipe() const override;
    void addScaleFields();
    void addPictureFields();
    void addSiteFields();
    void addPolygonFields();
    /// Begins with the machine, the lane spacing and the lane angle that the file gives.
    void showStatedJob();
    void addVehicleField();
    /// Shows the sizes of the vehicle that has been chosen, and first asks for its file if it has one.
    void chooseVehicle(int index);
    void addEarthFields();
    QPushButton* addFileButton(const char* key, char letter, const QString& filter);
    void addWeightFields();
    void addRobotFields();
    void toggleRobot(QPointF pixel);

    QString m_path;
    unsigned m_features;
    StatedJob m_job;
    SettingForm m_fields{form(), Loading};
    QComboBox* m_grain = nullptr;
    QDoubleSpinBox* m_toolWidth = nullptr;
    QComboBox* m_vehicle = nullptr; ///< Each item holds a preset's name, or a file's path.
    QDoubleSpinBox* m_radius = nullptr;
    QDoubleSpinBox* m_laneAngle = nullptr;
    QCheckBox* m_mapValues = nullptr;
    std::vector<Position> m_clicked; ///< See `keptClick`.
};

} // namespace canopy
