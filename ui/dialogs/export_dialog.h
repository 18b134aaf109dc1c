#pragma once

#include "planner/io/writers/export.h"

#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>

namespace canopy {

/// Chooses a format for a plan, with what that format needs. It remembers the last choices.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    explicit ExportDialog(QWidget* parent);

    const ExportFormat& format() const;
    ExportOptions options() const;
    void accept() override;

private:
    QComboBox* m_format;
    QDoubleSpinBox* m_latitude;
    QDoubleSpinBox* m_longitude;
    QDoubleSpinBox* m_altitude;
};

} // namespace canopy
