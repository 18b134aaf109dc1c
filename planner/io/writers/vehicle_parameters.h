#pragma once

#include "planner/io/writers/export.h"

namespace canopy {

struct AutopilotParameter {
    /// By MAVLink's numbers. QGroundControl refuses a value of another type.
    enum Type { Byte = 2, Short = 4, Integer = 6, Real = 9 };

    const char* name;
    double value;
    Type type = Real;
};
using AutopilotParameters = std::vector<AutopilotParameter>;

/// What missions ask of an autopilot besides the vehicle's motion.
struct MissionNeeds {
    bool hasFence = false;
    bool waitsToTakeOff = false;
    /// Of a circle round home that holds them, where a polygon bounds them anyway.
    std::optional<double> fenceRadius{};
};

/// The settings that make an autopilot move as a vehicle with inertia is taken to, and keep to its fence. If
/// the options name an autopilot, they also set up the tool.
AutopilotParameters parametersFor(const Vehicle& vehicle, const ExportOptions& options,
                                  const MissionNeeds& needs);

/// For Mission Planner, and for QGroundControl.
std::string paramText(const AutopilotParameters& parameters);
std::string qgcParamsText(const AutopilotParameters& parameters);

} // namespace canopy
