#pragma once

#include "ui/dialogs/preview_dialog.h"

#include <QSpinBox>

namespace canopy {

/// Adds or cuts ground at the right and the bottom.
class ResizeDialog : public PreviewDialog {
    Q_OBJECT

public:
    ResizeDialog(QWidget* parent, const Map& map);

private:
    Recipe recipe() const override;

    std::shared_ptr<const Map> m_original;
    QSpinBox* m_width;
    QSpinBox* m_height;
};

} // namespace canopy
