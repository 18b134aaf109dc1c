#include "planner/io/native/vehicle_file.h"

#include "planner/io/json/json_reader.h"
#include "planner/io/json/json_writer.h"
#include "planner/io/native/robot_file.h"
#include "planner/io/native/site_file.h"
#include "planner/io/text/files.h"
#include "planner/model/limits.h"

#include <QFileInfo>

#include <fmt/ranges.h>

namespace canopy {
namespace {

constexpr const char* kVehicleFormat = "canopy-vehicle";
/// It is stated for every vehicle, so that a reader of plans need not know the kinds.
constexpr const char* kTurnRadiusKey = "turn_radius";
constexpr const char* kReverseKey = "reverse";
constexpr const char* kImplementKey = "implement";

/// Returns the unknown keys that it has not written over.
UnknownKeys writeSettings(ObjectWriter& object, const Vehicle& vehicle)
{
    object.text("kind", kVehicleNames.at(vehicle.kind));
    if (!vehicle.name.empty())
        object.text("name", vehicle.name);
    UnknownKeys unknown = vehicle.unknown;
    if (vehicle.implement) {
        object.text(kImplementKey, kImplementNames.at(static_cast<int>(*vehicle.implement)));
        unknown.erase(kImplementKey);
    }
    for (const VehicleSetting& setting : vehicleSettings()) {
        const bool isAbsent = setting.isOptional && vehicle.*setting.value == 0;
        if ((setting.appliesTo(vehicle) && !isAbsent) || setting.value == &Vehicle::turnRadius) {
            object.number(setting.key, vehicle.*setting.value);
            unknown.erase(setting.key);
        }
    }
    if (vehicle.has(&Vehicle::reverseSpeed)) {
        object.key(kReverseKey) += vehicle.reverses ? "true" : "false";
        unknown.erase(kReverseKey);
    }
    return unknown;
}

std::optional<double> timeIn(const JsonValue& object, const char* key, double least)
{
    const auto value = object.find(key);
    if (value && (value->number() < least || value->number() > limits::kLongestTime))
        value->fail(fmt::format("must be from {:g} to {:g} seconds, not {}", least, limits::kLongestTime,
                                value->number()));
    return value ? std::optional(value->number()) : std::nullopt;
}

} // namespace

Vehicle readVehicle(const JsonValue& object, bool mayBeEquipped)
{
    const auto kind = vehicleKindNamed(lowered(object.at("kind").text()));
    if (!kind)
        object.at("kind").fail(fmt::format("{} is none of {}", excerpt(object.at("kind").text()),
                                           fmt::join(kVehicleNames, ", ")));
    Vehicle vehicle = presetVehicle(*kind);
    if (const auto name = object.find("name"))
        vehicle.name = name->text();
    if (const auto radius = object.find(kTurnRadiusKey);
        radius && radius->number() != 0 && !vehicle.has(&Vehicle::turnRadius))
        radius->fail("must be 0 for a multicopter");
    vehicle.unknown = object.keysOtherThan({"kind", "name", kTurnRadiusKey});
    if (const auto implement = mayBeEquipped ? object.find(kImplementKey) : std::nullopt) {
        vehicle.implement = static_cast<Implement>(readChoice(*implement, kImplementNames));
        vehicle.unknown.erase(kImplementKey);
    }
    for (const VehicleSetting& setting : vehicleSettings()) {
        const auto value = object.find(setting.key);
        if (!setting.appliesTo(vehicle) || (setting.isOptional && !mayBeEquipped))
            continue;
        vehicle.unknown.erase(setting.key);
        if (const auto objection = value ? setting.objectionTo(value->number(), vehicle) : std::nullopt)
            value->fail(*objection);
        vehicle.*setting.value = value ? value->number() : vehicle.*setting.value;
    }
    if (const auto reverses = vehicle.has(&Vehicle::reverseSpeed) ? object.find(kReverseKey) : std::nullopt) {
        vehicle.reverses = reverses->boolean();
        vehicle.unknown.erase(kReverseKey);
    }
    return vehicle;
}

void appendVehicle(std::string& text, const Vehicle& vehicle, int depth)
{
    ObjectWriter object(text, depth);
    object.close(writeSettings(object, vehicle));
}

VehicleFile vehicleFileOf(const Map& site)
{
    VehicleFile file{site.vehicle(), site.toolWidth(), site.robotRadius};
    if (site.robots.empty())
        return file;
    const Robot& first = site.robots.front();
    file.vehicle.speed = first.speed.value_or(file.vehicle.speed);
    if (first.endurance < kInfinity) {
        file.endurance = first.endurance;
        file.rechargeTime = first.rechargeTime;
    }
    if (first.hasTank()) {
        file.tank = first.tank;
        file.refillTime = first.refillTime;
    }
    return file;
}

VehicleFile vehicleFileOf(const Plan& plan)
{
    VehicleFile file = vehicleFileOf(*plan.map);
    if (file.vehicle.has(&Vehicle::turnTime))
        file.vehicle.turnTime = plan.turnTime;
    return file;
}

VehicleFile parseVehicleFile(std::string_view text)
{
    const JsonDocument document(text);
    const JsonValue root = document.root();
    // Someone who writes the file by hand need not say what it is.
    const int version = root.find("format") ? checkFormat(root, kVehicleFormat, 2) : 1;
    VehicleFile file{readVehicle(root, version >= 2)};
    if (const auto width = root.find("tool_width"))
        file.toolWidth = readLength(*width);
    if (const auto radius = root.find("robot_radius"))
        file.robotRadius = readLength(*radius);
    file.endurance = timeIn(root, "endurance", limits::kShortestEndurance);
    file.rechargeTime = timeIn(root, "recharge_time", 0);
    for (const char* key : {"format", "version", "tool_width", "robot_radius", "endurance", "recharge_time"})
        file.vehicle.unknown.erase(key);
    if (version < 2)
        return file;
    file.tank = numberWithin(root, "tank", limits::kSmallestTank, limits::kLargestTank);
    file.refillTime = timeIn(root, "refill_time", 0);
    for (const char* key : {"tank", "refill_time"})
        file.vehicle.unknown.erase(key);
    return file;
}

VehicleFile loadVehicle(const QString& nameOrPath)
{
    constexpr qint64 kLargestFile = 1 << 20;
    if (const auto kind = vehicleKindNamed(lowered(nameOrPath.toStdString())))
        return {presetVehicle(*kind)};
    if (!QFileInfo::exists(nameOrPath))
        throw InputError(fmt::format("{} is no file, and none of {}", excerpt(nameOrPath.toStdString()),
                                     fmt::join(kVehicleNames, ", ")));
    return namingFile(nameOrPath,
                      [&] { return parseVehicleFile(TextFile(nameOrPath, kLargestFile).text()); });
}

std::string vehicleFileText(const VehicleFile& file)
{
    std::string text;
    ObjectWriter object(text, 0);
    object.text("format", kVehicleFormat);
    object.number("version", file.vehicle.isEquipped() || file.vehicle.photoSpacing > 0 || file.tank ? 2 : 1);
    const UnknownKeys unknown = writeSettings(object, file.vehicle);
    for (const auto& [key, value] : {std::pair("tool_width", file.toolWidth),
                                     {"robot_radius", file.robotRadius},
                                     {"endurance", file.endurance},
                                     {"recharge_time", file.rechargeTime},
                                     {"tank", file.tank},
                                     {"refill_time", file.refillTime}})
        if (value)
            object.number(key, *value);
    object.close(unknown);
    return text + '\n';
}

} // namespace canopy
