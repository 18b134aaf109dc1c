#pragma once

#include "planner/io/geo/boundaries.h"
#include "planner/io/readers/import.h"
#include "ui/dialogs/preview_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace canopy {

/// The options that bear on a file's format. A click on the preview adds a robot, or removes it again.
class ImportDialog : public PreviewDialog {
    Q_OBJECT

public:
    ImportDialog(QWidget* parent, const QString& path);

private:
    Recipe recipe() const override;
    ImportOptions options() const;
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
    /// A button that chooses a file into `path` and shows its name. Cancelling the choice clears it.
    void addFileButton(const char* id, const QString& label, const QString& tip, const QString& filter,
                       QString& path, const std::function<void()>& chosen = {});
    void addWeightFields();
    void addRobotFields();
    void toggleRobot(QPointF pixel);

    QString m_path;
    unsigned m_features;
    StatedJob m_job;
    QComboBox* m_grain = nullptr;
    QDoubleSpinBox* m_resolution = nullptr;
    QSpinBox* m_threshold = nullptr;
    QComboBox* m_outline = nullptr;
    QDoubleSpinBox* m_toolWidth = nullptr;
    QComboBox* m_vehicle = nullptr; ///< Each item holds a preset's name, or a file's path.
    QComboBox* m_cover = nullptr;
    QDoubleSpinBox* m_radius = nullptr;
    QDoubleSpinBox* m_laneAngle = nullptr;
    QDoubleSpinBox* m_specks = nullptr;
    QString m_keepOut;
    QString m_ways;
    QString m_speedMask;
    QLineEdit* m_fields = nullptr;
    QCheckBox* m_unknownIsFree = nullptr;
    QCheckBox* m_mapValues = nullptr;
    QDoubleSpinBox* m_low = nullptr;
    QDoubleSpinBox* m_high = nullptr;
    QCheckBox* m_zeroIsBlocked = nullptr;
    QLineEdit* m_system = nullptr;
    QCheckBox* m_valuesAreHeights = nullptr;
    QString m_elevation;
    QDoubleSpinBox* m_maxSlope = nullptr;
    QSpinBox* m_robots = nullptr;
    QString m_scenario;
    std::vector<Position> m_clicked; ///< See `keptClick`.
};

} // namespace canopy
