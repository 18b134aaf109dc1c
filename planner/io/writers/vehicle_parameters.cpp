#include "planner/io/writers/vehicle_parameters.h"

#include <fmt/format.h>

namespace canopy {
namespace {

using Parameters = std::vector<std::pair<const char*, double>>;

/// In m/s³. ArduPilot has no value for "no limit".
constexpr double kHighJerk = 20;

Parameters copterParameters(const Vehicle& vehicle, double jerk)
{
    constexpr double kCentimetres = 100;
    constexpr double kFinalDescent = 1000;
    return {{"WPNAV_SPEED", kCentimetres * vehicle.speed},
            {"WPNAV_ACCEL", kCentimetres * vehicle.acceleration},
            {"WPNAV_JERK", jerk},
            {"WPNAV_RADIUS", kCentimetres * vehicle.waypointRadius},
            {"WPNAV_SPEED_UP", kCentimetres * vehicle.climbSpeed},
            {"WPNAV_SPEED_DN", kCentimetres * vehicle.descentSpeed},
            {"LAND_SPEED", kCentimetres * vehicle.landingSpeed},
            {"LAND_ALT_LOW", kFinalDescent}};
}

Parameters roverParameters(const Vehicle& vehicle, double jerk)
{
    constexpr double kQuarter = 90;
    constexpr double kFastestPivot = 360;
    // Rover never pivots if the angle is this or less.
    constexpr double kNoPivots = 5;
    // With the default gains of 0.2 and 1 it is slow to get back onto its line, and leaves stripes.
    constexpr double kPositionGain = 2;
    constexpr double kVelocityGain = 4;
    // A vehicle that steers answers later, and with those gains it may begin to swing from side to side.
    const double share = vehicle.steers() ? 0.5 : 1;
    Parameters parameters{{"WP_SPEED", vehicle.speed},
                          {"WP_ACCEL", vehicle.acceleration},
                          {"ATC_ACCEL_MAX", std::max(1.0, vehicle.acceleration)},
                          {"WP_JERK", jerk},
                          {"WP_RADIUS", vehicle.waypointRadius}};
    if (vehicle.has(&Vehicle::pivotAngle))
        parameters.insert(
            parameters.end(),
            {{"WP_PIVOT_ANGLE", std::max(kNoPivots + 1, std::round(vehicle.pivotAngle))},
             {"WP_PIVOT_RATE", std::round(std::min(kFastestPivot, kQuarter / vehicle.turnTime))}});
    else
        parameters.emplace_back("WP_PIVOT_ANGLE", 0);
    parameters.insert(parameters.end(),
                      {{"PSC_POS_P", share * kPositionGain}, {"PSC_VEL_P", share * kVelocityGain}});
    return parameters;
}

} // namespace

std::string arduPilotParameters(const Vehicle& vehicle)
{
    const double jerk = vehicle.jerk > 0 ? vehicle.jerk : kHighJerk;
    std::string text;
    for (const auto& [name, value] :
         vehicle.flies() ? copterParameters(vehicle, jerk) : roverParameters(vehicle, jerk))
        text += fmt::format("{},{:g}\n", name, value);
    return text;
}

} // namespace canopy
