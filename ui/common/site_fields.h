#pragma once

#include "ui/common/setting_form.h"

#include <QCoreApplication>

namespace canopy {

/// The fields for a site's settings, which the dialogs and the side panel share.
class SiteFields {
    Q_DECLARE_TR_FUNCTIONS(SiteFields)

public:
    static QDoubleSpinBox* addToolWidth(SettingForm& form);
    static QDoubleSpinBox* addRadius(SettingForm& form);
    static QDoubleSpinBox* addLaneAngle(SettingForm& form);
    /// The kinds of vehicle, in the order of `Vehicle::Kind`. It is in no form yet.
    static QComboBox* vehicleKinds();
    /// Adds the saved machines to such a box, or renews them. Their entries have their names as data.
    static void listSavedMachines(QComboBox* kinds);
    /// What a radius box says while it has no number.
    static QString usualRadiusText(const Vehicle& vehicle);
    /// Empty if it is cancelled.
    static QString askForVehicleFile(QWidget* parent);

    /// Nothing while a box is at its lowest value, where it shows words in place of a number.
    static std::optional<double> givenValue(const QDoubleSpinBox* box)
    {
        return box->value() > box->minimum() ? std::optional(box->value()) : std::nullopt;
    }
};

} // namespace canopy
