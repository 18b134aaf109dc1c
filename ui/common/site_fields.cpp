#include "ui/common/site_fields.h"
#include "ui/common/saved_machines.h"
#include "ui/common/shown_units.h"

#include <QFileDialog>

namespace canopy {

QDoubleSpinBox* SiteFields::addToolWidth(SettingForm& form)
{
    QDoubleSpinBox* box = form.addNumber("tool-width", 'w', 0.05);
    box->setMinimum(0.01);
    box->setValue(ImportOptions::kDefaultToolWidth);
    return box;
}

QDoubleSpinBox* SiteFields::addRadius(SettingForm& form)
{
    return form.addNumber("robot-radius", 'b', 0.05, usualRadiusText({}));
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

void SiteFields::listSavedMachines(QComboBox* kinds)
{
    while (kinds->itemData(kinds->count() - 1).isValid())
        kinds->removeItem(kinds->count() - 1);
    for (const QString& name : SavedMachines::names())
        kinds->addItem(name, name);
}

QString SiteFields::usualRadiusText(const Vehicle& vehicle)
{
    const std::optional<double> usual = vehicle.type().usualRadius;
    return usual ? tr("usual: %1").arg(ShownUnits::length(*usual)) : tr("half the tool width");
}

QString SiteFields::askForVehicleFile(QWidget* parent)
{
    return QFileDialog::getOpenFileName(parent, tr("Open Vehicle"), {}, tr("Canopy vehicle (*.json)"));
}

QDoubleSpinBox* SiteFields::addLaneAngle(SettingForm& form)
{
    constexpr double kStep = 15;
    QDoubleSpinBox* box = form.addNumber("lane-angle", 'n', kStep, tr("fitted"));
    box->setRange(-kStep, 180);
    box->setValue(-kStep);
    box->setToolTip(box->toolTip() + tr(". Below 0, they are fitted to the site."));
    return box;
}

} // namespace canopy
