#include "ui/common/site_fields.h"

#include "planner/io/readers/import.h"

#include <QFileDialog>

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
    box->setSpecialValueText(usualRadiusText({}));
    return box;
}

QComboBox* SiteFields::vehicleKinds()
{
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const auto& [name, tip] :
         {std::pair(tr("Ideal robot"),
                    tr("Follows its line exactly, and is at full speed at once. No real machine does.")),
          {tr("Indoor robot"), tr("A vacuum or a scrubber that turns on the spot")},
          {tr("Skid-steer"), tr("A mower or a rover that pivots at corners")},
          {tr("Multicopter"), tr("Takes off at its home, and may fly outside the fields")},
          {tr("Car"), tr("A ride-on mower, a rover or a boat that steers, and cannot turn on the spot")},
          {tr("Tractor"), tr("Steers, lifts its tool in turns, and works the headland last")}}) {
        box->addItem(name);
        box->setItemData(box->count() - 1, tip, Qt::ToolTipRole);
    }
    return box;
}

QString SiteFields::usualRadiusText(const Vehicle& vehicle)
{
    return vehicle.flies() ? tr("usual: %L1 m").arg(Vehicle::kUsualMulticopterRadius)
                           : tr("half the tool width");
}

QString SiteFields::askForVehicleFile(QWidget* parent)
{
    return QFileDialog::getOpenFileName(parent, tr("Open Vehicle"), {}, tr("Canopy vehicle (*.json)"));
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
