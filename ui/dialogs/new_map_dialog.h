#pragma once

#include "ui/dialogs/preview_dialog.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace canopy {

/// An empty map of some size, or one from a seeded generator.
class NewMapDialog : public PreviewDialog {
    Q_OBJECT

public:
    explicit NewMapDialog(QWidget* parent);

private:
    Recipe recipe() const override;

    QComboBox* m_landscape;
    QSpinBox* m_width;
    QSpinBox* m_height;
    QSpinBox* m_robots;
    QCheckBox* m_docked;
    QSpinBox* m_seed;
};

} // namespace canopy
