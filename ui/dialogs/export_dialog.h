#pragma once

#include "planner/io/writers/export.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QLabel>
#include <QTimeEdit>

namespace canopy {

/// Chooses a format for a plan, and shows only what that format needs. It remembers the last choices.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(QWidget* parent, const Plan& plan);

    const ExportFormat& format() const;
    ExportOptions options() const;
    void accept() override;

private:
    /// A field whose value is remembered under its `id`.
    QDoubleSpinBox* addNumber(const char* id, const QString& label, QDoubleSpinBox* box, const QString& unit,
                              const QString& tip);
    QCheckBox* addTick(const char* id, const QString& label, const QString& tip);
    bool needsAnchor() const { return format().has(OnEarth) && !m_knowsPlace; }
    void followFormat();

    bool m_knowsPlace;
    Vehicle::Kind m_kind;
    bool m_hasHeights;
    bool m_isInSeconds;
    QFormLayout* m_form;
    QComboBox* m_format;
    QDoubleSpinBox* m_latitude;
    QDoubleSpinBox* m_longitude;
    QDoubleSpinBox* m_altitude;
    QDoubleSpinBox* m_altitudeStep;
    QComboBox* m_above;
    QCheckBox* m_takeOff;
    QComboBox* m_tool;
    QDoubleSpinBox* m_photoSpacing;
    QDoubleSpinBox* m_speed;
    QCheckBox* m_byClock;
    QTimeEdit* m_startTime;
    QDoubleSpinBox* m_poseSpacing;
    QCheckBox* m_openParts;
    QDoubleSpinBox* m_maxWaypoints;
    QLabel* m_remark;
    QPushButton* m_proceed;
};

} // namespace canopy
