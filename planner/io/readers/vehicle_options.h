#pragma once

#include "planner/io/native/vehicle_file.h"
#include "planner/io/readers/import.h"

namespace canopy {

/// Reads the vehicle that the options name, if any, and fills in from it the options that were left out.
std::optional<VehicleFile> takeVehicleDefaults(ImportOptions& options);

/// Whether any option is given that only a site can honour. A ROS map then becomes a site by default.
bool asksForSite(const ImportOptions& options);

/// Gives a site its vehicle and its pattern. Throws `InputError` if the map is, or is to become, a grid.
void applyVehicleOptions(Imported& imported, const ImportOptions& options,
                         const std::optional<VehicleFile>& file, Cover cover);

/// Gives a vehicle file's battery to the robots, once they are placed.
void applyVehicleBattery(Robot& robot, const VehicleFile& file);

/// Once the fields are chosen: lays the lanes along the first guidance line that the file has for one of
/// them, unless the options say how lanes are to run.
void followGuidance(Imported& imported, const ImportOptions& options);

} // namespace canopy
