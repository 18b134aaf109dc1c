#include "ui/common/saved_machines.h"

#include "planner/io/readers/vehicle_options.h"
#include "planner/io/text/files.h"
#include "planner/model/site/extent.h"

#include <QDir>
#include <QStandardPaths>
#include <QUrl>

namespace canopy {
namespace {

QDir machinesFolder()
{
    return {QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/machines"};
}

QString pathOfMachine(const QString& name)
{
    return machinesFolder().filePath(QUrl::toPercentEncoding(name, " ", ".") + ".json");
}

} // namespace

QStringList SavedMachines::names()
{
    QStringList names;
    for (const QFileInfo& file :
         machinesFolder().entryInfoList({"*.json"}, QDir::Files, QDir::Name | QDir::IgnoreCase))
        names.append(QUrl::fromPercentEncoding(file.completeBaseName().toUtf8()));
    return names;
}

std::optional<VehicleFile> SavedMachines::find(const std::string& name)
{
    try {
        return name.empty() ? std::nullopt : std::optional(load(QString::fromStdString(name)));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

VehicleFile SavedMachines::load(const QString& name)
{
    return loadVehicle(pathOfMachine(name));
}

void SavedMachines::save(const QString& name, VehicleFile machine)
{
    machine.vehicle.name = name.toStdString();
    machinesFolder().mkpath(".");
    writeFile(pathOfMachine(name), vehicleFileText(machine));
}

void SavedMachines::forget(const QString& name)
{
    QFile::remove(pathOfMachine(name));
}

void useMachine(Map& site, const VehicleFile& machine)
{
    site.site()->toolWidth = machine.toolWidth.value_or(site.toolWidth());
    site.robotRadius = machine.robotRadius;
    for (Robot& robot : site.robots) {
        robot.speed.reset();
        applyVehicleBattery(robot, machine);
    }
    setVehicle(site, machine.vehicle);
}

} // namespace canopy
