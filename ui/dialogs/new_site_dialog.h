#pragma once

#include "planner/model/map.h"

#include <QComboBox>
#include <QDialog>
#include <QDoubleSpinBox>
#include <QLineEdit>

namespace canopy {

/// A site with nothing on it yet, in plain metres or at a place on Earth.
class NewSiteDialog : public QDialog {
    Q_OBJECT

public:
    explicit NewSiteDialog(QWidget* parent);

    Map site() const;

private:
    QLineEdit* m_name;
    QComboBox* m_vehicle;
    QDoubleSpinBox* m_toolWidth;
    QLineEdit* m_place;
};

} // namespace canopy
