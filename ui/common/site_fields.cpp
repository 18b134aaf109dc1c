#include "ui/common/site_fields.h"

#include "planner/io/readers/import.h"

namespace canopy {

QDoubleSpinBox* SiteFields::addToolWidth(QFormLayout* form, const char* id)
{
    QDoubleSpinBox* box = addField(form, id, tr("Tool &width"),
                                   numberBox(0.01, 1000, ImportOptions::kDefaultToolWidth, 0.05, 3),
                                   tr("The width that a robot covers in one pass"));
    box->setSuffix(tr(" m"));
    return box;
}

QDoubleSpinBox* SiteFields::addRadius(QFormLayout* form, const char* id)
{
    QDoubleSpinBox* box =
        addField(form, id, tr("Ro&bot radius"), numberBox(0, 1000, 0, 0.05, 3),
                 tr("The room that a robot's body needs, from obstacles and from other robots"));
    box->setSuffix(tr(" m"));
    box->setSpecialValueText(tr("half the tool width"));
    return box;
}

QDoubleSpinBox* SiteFields::addLaneAngle(QFormLayout* form, const char* id)
{
    constexpr double kStep = 15;
    QDoubleSpinBox* box =
        addField(form, id, tr("La&ne angle"), numberBox(-kStep, 180, -kStep, kStep, 1),
                 tr("Counter-clockwise from the map's x axis. Below 0, lanes are fitted to the site."));
    box->setSuffix(tr("°"));
    box->setSpecialValueText(tr("fitted"));
    return box;
}

} // namespace canopy
