#include "planner/model/site/vehicle.h"

#include "planner/model/limits.h"
#include "planner/model/site/autopilot_motion.h"
#include "planner/model/site/steered_motion.h"

#include <fmt/format.h>

namespace canopy {
namespace {

using enum VehicleSetting::Scope;

/// A machine of any real kind speeds up at least this fast, in m/s².
constexpr double kLeastAcceleration = 0.01;
/// In metres.
constexpr double kLeastTurnRadius = 0.01;

constexpr std::array<VehicleSetting, 30> kVehicleSettings{{
    {"speed", "Speed", "m/s", "For robots that have no speed of their own", &Vehicle::speed,
     limits::kSlowestSpeed, limits::kFastestSpeed},
    {"margin", "Margin", "m", "Room to keep beyond the body, from obstacles, the boundary and other robots",
     &Vehicle::margin, 0, 1000},
    {"overlap", "Overlap", "%", "Of the tool's width, between neighbouring passes", &Vehicle::overlap, 0, 90},
    {"acceleration", "Acceleration", "m/s²",
     "How fast it speeds up and slows down. At 0, the ideal robot needs no time for that",
     &Vehicle::acceleration, 0, 100},
    {"jerk", "Jerk", "m/s³", "How fast its acceleration may change; 0 for no limit", &Vehicle::jerk, 0, 1000},
    {"turn_radius", "Turning radius", "m", "Of its tightest curve, at its centre; 0 if it turns on the spot",
     &Vehicle::turnRadius, 0, 1000, OnGround},
    {"curve_speed", "Speed in curves", "%", "Of its speed", &Vehicle::curveSpeed, 1, 100, Steering},
    {"reverse_speed", "Speed in reverse", "%", "Of its speed", &Vehicle::reverseSpeed, 1, 100, Steering},
    {"gear_change_time", "Gear change", "s",
     "How long it stands at each change between forwards and backwards", &Vehicle::gearChangeTime, 0, 1000,
     Steering},
    {"turn_time", "Turn time", "s", "For a quarter turn on the spot, at its full rate", &Vehicle::turnTime, 0,
     1000, Pivoting},
    {"pivot_angle", "Pivot angle", "°",
     "At a sharper corner it stops and turns on the spot. It drives through the others", &Vehicle::pivotAngle,
     0, 180, Pivoting},
    {"pivot_delay", "Pivot delay", "s", "What each turn on the spot takes besides, to begin and to settle",
     &Vehicle::pivotDelay, 0, 1000, Pivoting},
    {"waypoint_radius", "Waypoint radius", "m", "How far it may cut a corner. Keep it below the margin",
     &Vehicle::waypointRadius, 0, 1000},
    {"battery_reserve", "Battery reserve", "%",
     "Of its endurance, left over in each sortie in case that takes longer than planned",
     &Vehicle::batteryReserve, 0, 50},
    {"altitude", "Altitude", "m", "Above the ground, or without heights above its home", &Vehicle::altitude,
     1, 10000, InFlight},
    {"climb_speed", "Climb speed", "m/s", "Upwards, at take-off and over rising ground", &Vehicle::climbSpeed,
     0.1, 100, InFlight},
    {"descent_speed", "Descent speed", "m/s", "Downwards, until the last 10 m of a landing",
     &Vehicle::descentSpeed, 0.1, 100, InFlight},
    {"landing_speed", "Landing speed", "m/s", "Downwards, in the last 10 m", &Vehicle::landingSpeed, 0.1, 100,
     InFlight},
    {"take_off_delay", "Take-off delay", "s",
     "What take-off and landing take together, besides the climb and the descent", &Vehicle::takeOffDelay, 0,
     1000, InFlight},
    {"tool_behind", "Tool behind", "m",
     "How far the middle of the bar is behind the point that the machine turns about; negative in front",
     &Vehicle::toolBehind, -100, 100, WithImplement},
    {"tool_left", "Tool to the left", "m",
     "How far the middle of the bar is to the left; negative to the right", &Vehicle::toolLeft, -100, 100,
     WithImplement},
    {"rate", "Rate", "L/ha", "What the tool puts on the ground while it is on", &Vehicle::rate, 0, 1e6, Any,
     true},
    {"photo_spacing", "Pictures every", "m",
     "Between the pictures of a camera that is not described; 0 for the lanes' spacing",
     &Vehicle::photoSpacing, 0, 1e5, InFlight, true},
    {"sensor_width", "Sensor width", "mm", "Of a camera, across the way that it flies; 0 for no camera",
     &Vehicle::sensorWidth, 0, 1000, InFlight, true},
    {"sensor_height", "Sensor height", "mm", "Along the way that it flies", &Vehicle::sensorHeight, 0.1, 1000,
     WithCamera},
    {"focal_length", "Focal length", "mm", "The true one, and not its equivalent for 35 mm film",
     &Vehicle::focalLength, 0.1, 10000, WithCamera},
    {"pixels_across", "Pixels across", "px", "Along the sensor's width", &Vehicle::pixelsAcross, 1, 1e6,
     WithCamera},
    {"front_overlap", "Front overlap", "%", "Between one photo and the next", &Vehicle::frontOverlap, 0, 95,
     WithCamera},
    {"side_overlap", "Side overlap", "%", "Between the photos of neighbouring lanes", &Vehicle::sideOverlap,
     0, 95, WithCamera},
    {"photo_interval", "Time between photos", "s", "The least that the camera needs. It limits the speed",
     &Vehicle::photoInterval, 0, 60, WithCamera},
}};

using SharedMotion = std::shared_ptr<const Motion>;

constexpr MachineType kOnTheSpot{
    .motion = [](const Vehicle& vehicle, double speed, double rotationTime, const Map& map) -> SharedMotion {
        return vehicle.hasInertia() ? std::make_shared<AutopilotMotion>(vehicle, speed, rotationTime, &map)
                                    : std::make_shared<Motion>(rotationTime, &map);
    }};
constexpr MachineType kSteered{
    .hasHeading = true,
    .drivesCurves = true,
    .motion = [](const Vehicle& vehicle, double speed, double, const Map& map) -> SharedMotion {
        return std::make_shared<SteeredMotion>(vehicle, speed, map);
    }};
constexpr MachineType kFlown{
    .usualRadius = 0.5,
    .isOnGround = false,
    .takesOff = true,
    .motion = [](const Vehicle& vehicle, double speed, double, const Map& map) -> SharedMotion {
        return std::make_shared<FlightMotion>(vehicle, speed, map.heights(), &map);
    }};

} // namespace

const MachineType& Vehicle::type() const
{
    return flies() ? kFlown : steers() ? kSteered : kOnTheSpot;
}

bool Vehicle::has(double Vehicle::*number) const
{
    return vehicleSetting(number).appliesTo(*this);
}

Vehicle presetVehicle(Vehicle::Kind kind)
{
    switch (kind) {
    case Vehicle::Indoor:
        return {.kind = kind,
                .speed = 0.5,
                .margin = 0.03,
                .overlap = 5,
                .acceleration = 1,
                .turnTime = 1,
                .pivotAngle = 45,
                .waypointRadius = 0.02,
                .batteryReserve = 5};
    case Vehicle::SkidSteer:
        return {.kind = kind,
                .speed = 1,
                .margin = 0.25,
                .overlap = 10,
                .acceleration = 1,
                .jerk = 2,
                .turnTime = 1,
                .pivotAngle = 30,
                .pivotDelay = 1.65,
                .waypointRadius = 0.1,
                .batteryReserve = 5};
    case Vehicle::Multicopter:
        return {.kind = kind,
                .speed = 5,
                .margin = 3,
                .overlap = 5,
                .acceleration = 2.5,
                .jerk = 1,
                .turnTime = 0,
                .waypointRadius = 2,
                .batteryReserve = 5,
                .altitude = 30,
                .climbSpeed = 2.5,
                .descentSpeed = 1.5,
                .landingSpeed = 0.5,
                .takeOffDelay = 12};
    case Vehicle::Car:
        return {.kind = kind,
                .speed = 1,
                .margin = 0.5,
                .overlap = 15,
                .acceleration = 1,
                .jerk = 2,
                .waypointRadius = 0.3,
                .batteryReserve = 5,
                .turnRadius = 1.5,
                .curveSpeed = 75,
                .reverseSpeed = 50,
                .gearChangeTime = 2};
    case Vehicle::Tractor:
        return {.kind = kind,
                .speed = 2.5,
                .margin = 0.5,
                .overlap = 3,
                .acceleration = 1,
                .jerk = 2,
                .waypointRadius = 0.5,
                .batteryReserve = 5,
                .turnRadius = 5,
                .curveSpeed = 50,
                .reverseSpeed = 40,
                .gearChangeTime = 3};
    default:
        return {};
    }
}

std::optional<Vehicle::Kind> vehicleKindNamed(std::string_view name)
{
    const auto* found = std::ranges::find(kVehicleNames, name);
    return found != kVehicleNames.end()
               ? std::optional(static_cast<Vehicle::Kind>(found - kVehicleNames.begin()))
               : std::nullopt;
}

bool VehicleSetting::appliesTo(const Vehicle& vehicle) const
{
    switch (scope) {
    case OnGround:
        return vehicle.type().isOnGround;
    case InFlight:
        return &vehicle.type() == &kFlown;
    case Pivoting:
        return &vehicle.type() == &kOnTheSpot;
    case Steering:
        return &vehicle.type() == &kSteered;
    case WithImplement:
        return vehicle.implement.has_value();
    case WithCamera:
        return vehicle.hasCamera();
    default:
        return true;
    }
}

std::optional<std::string> VehicleSetting::objectionTo(double number, const Vehicle& vehicle) const
{
    const bool needsInertia =
        value == &Vehicle::acceleration && (vehicle.kind != Vehicle::Ideal || number != 0);
    const bool needsRadius =
        value == &Vehicle::turnRadius && (presetVehicle(vehicle.kind).steers() || number != 0);
    const double lowest = needsInertia ? kLeastAcceleration : needsRadius ? kLeastTurnRadius : least;
    if (number >= lowest && number <= most)
        return std::nullopt;
    return fmt::format("must be from {:g} to {:g} {}, not {:g}", lowest, most, unit, number);
}

std::span<const VehicleSetting> vehicleSettings()
{
    return kVehicleSettings;
}

const VehicleSetting& vehicleSetting(double Vehicle::*value)
{
    return *std::ranges::find(kVehicleSettings, value, &VehicleSetting::value);
}

} // namespace canopy
