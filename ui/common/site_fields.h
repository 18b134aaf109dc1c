#pragma once

#include "ui/common/widgets.h"

#include <QCoreApplication>

#include <optional>

namespace canopy {

/// The fields for a site's settings, which the import dialog and the side panel share. Each is added to a
/// form under an object name.
class SiteFields {
    Q_DECLARE_TR_FUNCTIONS(SiteFields)

public:
    static QDoubleSpinBox* addToolWidth(QFormLayout* form, const char* id);
    static QDoubleSpinBox* addRadius(QFormLayout* form, const char* id);
    static QDoubleSpinBox* addLaneAngle(QFormLayout* form, const char* id);

    /// Nothing while a box is at its lowest value, where it shows words in place of a number.
    static std::optional<double> givenValue(const QDoubleSpinBox* box)
    {
        return box->value() > box->minimum() ? std::optional(box->value()) : std::nullopt;
    }
};

} // namespace canopy
