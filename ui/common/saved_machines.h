#pragma once

#include "planner/io/native/vehicle_file.h"

#include <QStringList>

namespace canopy {

/// The machines that the user has saved under names, as vehicle files in the application's folder.
class SavedMachines {
public:
    static QStringList names();
    /// Nothing if there is none of that name that can be read.
    static std::optional<VehicleFile> find(const std::string& name);
    /// These two throw `InputError` or `WriteError`.
    static VehicleFile load(const QString& name);
    static void save(const QString& name, VehicleFile machine);
    static void forget(const QString& name);
};

/// Gives a site a machine: its vehicle, and the sizes and the battery that it states. Throws `InputError`.
void useMachine(Map& site, const VehicleFile& machine);

} // namespace canopy
