#include "planner/io/writers/vehicle_parameters.h"

#include <fmt/format.h>

namespace canopy {
namespace {

using enum AutopilotParameter::Type;

/// In m/s³. ArduPilot has no value for "no limit".
constexpr double kHighJerk = 20;
/// In metres: where a multicopter slows to its landing speed.
constexpr double kFinalDescent = 10;

AutopilotParameters copterParameters(const Vehicle& vehicle, double jerk)
{
    constexpr double kCentimetres = 100;
    return {{"WPNAV_SPEED", kCentimetres * vehicle.speed},
            {"WPNAV_ACCEL", kCentimetres * vehicle.acceleration},
            {"WPNAV_JERK", jerk},
            {"WPNAV_RADIUS", kCentimetres * vehicle.waypointRadius},
            {"WPNAV_SPEED_UP", kCentimetres * vehicle.climbSpeed},
            {"WPNAV_SPEED_DN", kCentimetres * vehicle.descentSpeed},
            {"LAND_SPEED", std::round(kCentimetres * vehicle.landingSpeed), Short},
            {"LAND_ALT_LOW", kCentimetres * kFinalDescent, Short}};
}

AutopilotParameters roverParameters(const Vehicle& vehicle, double jerk)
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
    AutopilotParameters parameters{{"WP_SPEED", vehicle.speed},
                                   {"WP_ACCEL", vehicle.acceleration},
                                   {"ATC_ACCEL_MAX", std::max(1.0, vehicle.acceleration)},
                                   {"WP_JERK", jerk},
                                   {"WP_RADIUS", vehicle.waypointRadius}};
    if (vehicle.has(&Vehicle::pivotAngle))
        parameters.insert(
            parameters.end(),
            {{"WP_PIVOT_ANGLE", std::max(kNoPivots + 1, std::round(vehicle.pivotAngle)), Short},
             {"WP_PIVOT_RATE", std::round(std::min(kFastestPivot, kQuarter / vehicle.turnTime)), Short}});
    else
        parameters.push_back({"WP_PIVOT_ANGLE", 0, Short});
    parameters.insert(parameters.end(),
                      {{"PSC_POS_P", share * kPositionGain}, {"PSC_VEL_P", share * kVelocityGain}});
    return parameters;
}

AutopilotParameters metricCopterParameters(const Vehicle& vehicle, double jerk)
{
    return {{"WP_SPD", vehicle.speed},
            {"WP_ACC", vehicle.acceleration},
            {"WP_JERK", jerk},
            {"WP_RADIUS_M", vehicle.waypointRadius},
            {"WP_SPD_UP", vehicle.climbSpeed},
            {"WP_SPD_DN", vehicle.descentSpeed},
            {"LAND_SPD_MS", vehicle.landingSpeed},
            {"LAND_ALT_LOW_M", kFinalDescent}};
}

AutopilotParameters px4Parameters(const Vehicle& vehicle, double jerk, const MissionNeeds& needs)
{
    constexpr double kSlowestLanding = 0.6;
    constexpr double kHoldAtFence = 2;
    AutopilotParameters parameters =
        vehicle.flies()
            ? AutopilotParameters{{"MPC_XY_CRUISE", vehicle.speed},
                                  {"MPC_ACC_HOR", vehicle.acceleration},
                                  {"MPC_JERK_AUTO", jerk},
                                  {"MPC_Z_V_AUTO_UP", vehicle.climbSpeed},
                                  {"MPC_Z_V_AUTO_DN", vehicle.descentSpeed},
                                  {"MPC_LAND_SPEED", std::max(kSlowestLanding, vehicle.landingSpeed)}}
            : AutopilotParameters{{"RO_SPEED_LIM", vehicle.speed},
                                  {"RO_ACCEL_LIM", vehicle.acceleration},
                                  {"RO_DECEL_LIM", vehicle.acceleration},
                                  {"RO_JERK_LIM", jerk}};
    parameters.push_back({"NAV_ACC_RAD", vehicle.waypointRadius});
    if (needs.hasFence)
        parameters.push_back({"GF_ACTION", kHoldAtFence, Integer});
    if (needs.waitsToTakeOff)
        parameters.push_back({"COM_DISARM_PRFLT", -1});
    return parameters;
}

void addArduPilotSetUp(AutopilotParameters& parameters, const Vehicle& vehicle, MissionTool tool,
                       bool hasFence)
{
    // A rover cuts corners by at least this, so the true radius would take it off its route.
    constexpr double kUsualTurnRadius = 0.9;
    // By default it would go straight home, through any keep-out and with the tool on.
    constexpr double kRoverHolds = 2;
    constexpr double kCopterBrakes = 4;
    // In cm/s. A sprayer stops below it, and so whenever the vehicle does.
    constexpr double kSlowestSpraying = 20;
    if (vehicle.steers())
        parameters.push_back({"TURN_RADIUS", std::min(vehicle.turnRadius, kUsualTurnRadius)});
    if (hasFence)
        parameters.push_back({"FENCE_ACTION", vehicle.flies() ? kCopterBrakes : kRoverHolds, Byte});
    if (tool == MissionTool::Relay)
        parameters.insert(parameters.end(), {{"RELAY1_FUNCTION", 1, Byte}, {"RELAY1_DEFAULT", 0, Byte}});
    if (tool == MissionTool::Sprayer)
        parameters.insert(parameters.end(),
                          {{"SPRAY_ENABLE", 1, Byte}, {"SPRAY_SPEED_MIN", kSlowestSpraying}});
}

} // namespace

AutopilotParameters parametersFor(const Vehicle& vehicle, const ExportOptions& options,
                                  const MissionNeeds& needs)
{
    const double jerk = vehicle.jerk > 0 ? vehicle.jerk : kHighJerk;
    if (options.autopilot == Autopilot::Px4)
        return px4Parameters(vehicle, jerk, needs);
    AutopilotParameters parameters = !vehicle.flies() ? roverParameters(vehicle, jerk)
                                     : options.autopilot == Autopilot::ArduPilot47
                                         ? metricCopterParameters(vehicle, jerk)
                                         : copterParameters(vehicle, jerk);
    // The route keeps its own room. With the usual 2 m, a rover stops for good where it comes closer.
    if (needs.hasFence && !vehicle.flies())
        parameters.push_back({"FENCE_MARGIN", 0});
    if (options.autopilot)
        addArduPilotSetUp(parameters, vehicle, options.tool, needs.hasFence);
    if (needs.fenceRadius)
        parameters.push_back({"FENCE_RADIUS", *needs.fenceRadius});
    if (needs.waitsToTakeOff)
        parameters.push_back({"DISARM_DELAY", 0, Byte});
    return parameters;
}

std::string paramText(const AutopilotParameters& parameters)
{
    std::string text;
    for (const AutopilotParameter& parameter : parameters)
        text += fmt::format("{},{:g}\n", parameter.name, parameter.value);
    return text;
}

std::string qgcParamsText(const AutopilotParameters& parameters)
{
    std::string text = "# Vehicle-Id Component-Id Name Value Type\n";
    for (const auto& [name, value, type] : parameters)
        text += fmt::format("1\t1\t{}\t{:g}\t{}\n", name, value, static_cast<int>(type));
    return text;
}

} // namespace canopy
