#pragma once

#include "planner/model/plan.h"

#include <QString>

namespace canopy {

class JsonValue;

/// A machine as its owner describes it. What it leaves out comes from the map, or from the options.
struct VehicleFile {
    Vehicle vehicle;
    std::optional<double> toolWidth{};
    std::optional<double> robotRadius{};
    std::optional<double> endurance{};
    std::optional<double> rechargeTime{};
    std::optional<double> tank{};
    std::optional<double> refillTime{};
};

/// The machine of a site. Its speed, its battery and its tank are those of the first robot.
VehicleFile vehicleFileOf(const Map& site);
/// The same with the turn time that a plan was made for.
VehicleFile vehicleFileOf(const Plan& plan);

/// A preset by its name, or else the file at that path. Throws `InputError`, naming the file.
VehicleFile loadVehicle(const QString& nameOrPath);
VehicleFile parseVehicleFile(std::string_view text);
std::string vehicleFileText(const VehicleFile& file);

/// A vehicle within a map or a plan. Settings that are left out are those of its kind's preset. In the
/// older versions of each format it cannot be equipped, and such keys are the user's own.
Vehicle readVehicle(const JsonValue& object, bool mayBeEquipped);
void appendVehicle(std::string& text, const Vehicle& vehicle, int depth);

} // namespace canopy
