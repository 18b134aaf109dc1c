#pragma once

#include "ui/common/setting_form.h"

namespace canopy {

/// Chooses a format for a plan, and shows only what that format needs. It remembers the last choices.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(QWidget* parent, const Plan& plan);

    const ExportFormat& format() const;
    /// Throws `InputError`.
    Settings settings() const;

private:
    /// Begins a field with the value that it had in the last export.
    void remember(QWidget* field, const char* property);
    void addMissionFields(const Map& map);
    bool needsAnchor() const { return format().has(OnEarth) && !m_knowsPlace; }
    void followFormat();

    bool m_knowsPlace;
    Vehicle::Kind m_kind;
    bool m_hasHeights;
    bool m_isInSeconds;
    SettingForm m_form{new QFormLayout, Exporting};
    QComboBox* m_format;
    QDoubleSpinBox* m_latitude;
    QDoubleSpinBox* m_longitude;
    QComboBox* m_tool = nullptr;
    QCheckBox* m_byClock = nullptr;
    QLabel* m_remark;
    QPushButton* m_proceed;
};

} // namespace canopy
