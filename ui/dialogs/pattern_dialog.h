#pragma once

#include "planner/model/map.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>

namespace canopy {

/// Edits how many laps a site has, when they are driven, and where its lanes lie.
class PatternDialog : public QDialog {
    Q_OBJECT

public:
    PatternDialog(QWidget* parent, const Map& site);

    Pattern pattern() const;

private:
    QDoubleSpinBox* m_laps;
    QComboBox* m_order;
    QCheckBox* m_isFixed;
    QDoubleSpinBox* m_x;
    QDoubleSpinBox* m_y;
};

} // namespace canopy
