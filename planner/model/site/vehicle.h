#pragma once

#include "planner/model/robot.h"

#include <memory>
#include <span>

namespace canopy {

class Motion;
struct Map;
struct Vehicle;

/// What follows from the way that a machine moves: on the spot, by steering, or in flight. Code asks for the
/// property that it depends on, so that a new way is one more of these and its `Motion`.
struct MachineType {
    // Its body.
    std::optional<double> usualRadius{}; ///< In metres. Without one, it is as wide as its tool.
    bool hasHeading = false;             ///< It matters which way it faces at its start and on its dock.
    bool isOnGround = true; ///< Slopes slow it, it turns on a headland, and where it stands it is in the way.
    // Its motion.
    bool drivesCurves = false; ///< Its lines hold short chords, which stand for arcs.
    bool takesOff = false;     ///< Each sortie begins with a take-off from its home, and ends with a landing.
    std::shared_ptr<const Motion> (*motion)(const Vehicle&, double speed, double rotationTime,
                                            const Map&) = nullptr;
};

/// A tool that is a bar across the heading. It collides, or may pass over obstacles.
enum class Implement { Rigid, Overhang };
/// On the command line and in files, in the order of `Implement`.
inline constexpr std::array<const char*, 2> kImplementNames{"rigid", "overhang"};

/// The kind of machine that a site's robots are, and how it moves. `vehicleSettings` explains each number.
///
/// The default is the *ideal* robot, which follows a line exactly and is at full speed at once.
struct Vehicle {
    enum Kind { Ideal, Indoor, SkidSteer, Multicopter, Car, Tractor };

    Kind kind = Ideal;
    std::string name{}; ///< The user's own, if any.
    double speed = 0.5;
    double margin = 0;
    double overlap = 0;
    double acceleration = 0;
    double jerk = 0;
    double turnTime = 1;
    double pivotAngle = 0;
    double pivotDelay = 0;
    double waypointRadius = 0;
    double batteryReserve = 0;
    double altitude = 0;
    double climbSpeed = 0;
    double descentSpeed = 0;
    double landingSpeed = 0;
    double takeOffDelay = 0;
    double turnRadius = 0;
    double curveSpeed = 100;
    double reverseSpeed = 100;
    double gearChangeTime = 1;
    bool reverses = false; ///< Whether one that steers may back up.
    std::optional<Implement> implement{};
    double toolBehind = 0;
    double toolLeft = 0;
    double rate = 0;
    double photoSpacing = 0;
    /// It has a camera if the first is above 0. The others are those of a common one-inch sensor.
    double sensorWidth = 0;
    double sensorHeight = 8.8;
    double focalLength = 8.8;
    double pixelsAcross = 5472;
    double frontOverlap = 75;
    double sideOverlap = 65;
    double photoInterval = 2;
    UnknownKeys unknown{};

    bool isIdeal() const { return *this == Vehicle(); }
    const MachineType& type() const;
    /// Whether one of its numbers means anything for it, as an altitude does only in flight.
    bool has(double Vehicle::*number) const;
    /// At a speed, and with a time for a quarter turn on the spot, on a map that may have another vehicle.
    std::shared_ptr<const Motion> motion(double atSpeed, double rotationTime, const Map& map) const
    {
        return type().motion(*this, atSpeed, rotationTime, map);
    }

    bool flies() const { return kind == Multicopter; }
    /// Whether it takes time to speed up and slow down.
    bool hasInertia() const { return acceleration > 0; }

    /// Whether it cannot turn on the spot. Its laps, lanes and links are then laid out between poses.
    bool steers() const { return turnRadius > 0; }
    bool hasCamera() const { return sensorWidth > 0; }
    /// Whether more is known of its tool than the width.
    bool isEquipped() const { return implement || rate > 0 || hasCamera(); }
    /// Whether its tool is a bar across its heading, and not a disc.
    bool toolIsBar() const { return implement || steers(); }
    /// Whether its tool is up between one lane or lap and the next.
    bool liftsTool() const { return kind == Tractor || isEquipped(); }
    /// Whether it can step aside, turn back, or take up a line anywhere.
    bool mayLeaveLine() const { return !steers() && !isEquipped(); }
    /// Whether its routes are timed as a whole, and not as drives and turns on the spot that add up.
    bool isTimedAsAWhole() const { return hasInertia() || type().drivesCurves; }

    bool operator==(const Vehicle&) const = default;
};

/// On the command line and in files, in the order of `Vehicle::Kind`.
inline constexpr std::array<const char*, 6> kVehicleNames{"ideal",       "indoor", "skid-steer",
                                                          "multicopter", "car",    "tractor"};

/// The usual settings for a kind of machine.
Vehicle presetVehicle(Vehicle::Kind kind);
std::optional<Vehicle::Kind> vehicleKindNamed(std::string_view name);

/// One number of a vehicle, for files and forms.
struct VehicleSetting {
    enum Scope { Any, OnGround, InFlight, Pivoting, Steering, WithImplement, WithCamera };

    const char* key;
    const char* label;
    const char* unit;
    const char* meaning;
    double Vehicle::*value;
    double least;
    double most;
    Scope scope = Any;
    /// Whether it is of equipment that most vehicles lack, and 0 for those.
    bool isOptional = false;

    bool appliesTo(const Vehicle& vehicle) const;
    /// Why a value will not do for a vehicle, if it will not.
    std::optional<std::string> objectionTo(double number, const Vehicle& vehicle) const;
};

std::span<const VehicleSetting> vehicleSettings();
const VehicleSetting& vehicleSetting(double Vehicle::*value);

} // namespace canopy
