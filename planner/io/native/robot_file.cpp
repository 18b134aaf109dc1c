#include "planner/io/native/robot_file.h"

#include "planner/io/json/json_writer.h"
#include "planner/io/native/inactive_keys.h"
#include "planner/model/limits.h"

namespace canopy {

namespace {

Robot readGridRobot(const JsonValue& entry, int version)
{
    const auto cell = entry.find("cell");
    const auto subcell = entry.find("subcell");
    if (!cell && !subcell)
        entry.fail(R"(a robot needs a "cell" or a "subcell")");
    Robot robot = subcell ? Robot::startingAt(subcell->point<Subcell>()) : Robot{cell->point<Cell>()};
    if (cell && robot.cell() != cell->point<Cell>())
        entry.fail(R"(its "subcell" does not lie in its "cell")");
    robot.unknown = entry.keysOtherThan({"cell", "subcell"});
    if (const auto dock = version >= 2 ? entry.find("dock") : std::nullopt)
        robot.dock = dock->point<Subcell>();
    return robot;
}

Robot readSiteRobot(const JsonValue& entry, int version)
{
    Robot robot{entry.at("at").position()};
    robot.unknown = entry.keysOtherThan({"at"});
    if (const auto dock = entry.find("dock"))
        robot.dock = dock->position();
    if (const auto parking = version >= 3 ? entry.find("parking") : std::nullopt) {
        robot.parking = parking->position();
        robot.unknown.erase("parking");
    }
    return robot;
}

void readSettings(const JsonValue& entry, Robot& robot)
{
    robot.speed = numberWithin(entry, "speed", limits::kSlowestSpeed, limits::kFastestSpeed);
    robot.endurance = numberWithin(entry, "endurance", limits::kShortestEndurance, limits::kLongestTime)
                          .value_or(kInfinity);
    robot.charge = numberWithin(entry, "charge", 0, limits::kLongestTime);
    robot.rechargeTime = numberWithin(entry, "recharge_time", 0, limits::kLongestTime).value_or(0);
    if (const auto returns = entry.find("returns"))
        robot.returns = returns->boolean();
    robot.unknown.erase("speed");
    for (const char* key : kFleetKeys)
        robot.unknown.erase(key);
}

constexpr std::array kHeadingKeys{std::pair("heading", &Robot::heading),
                                  std::pair("dock_heading", &Robot::dockHeading)};

/// For any other vehicle than one that steers, they stay among the unknown keys.
void readHeadings(const JsonValue& entry, Robot& robot)
{
    for (const auto& [key, heading] : kHeadingKeys) {
        robot.*heading = numberWithin(entry, key, -limits::kLargestAngle, limits::kLargestAngle);
        robot.unknown.erase(key);
    }
}

/// A name was always kept, as an unknown key, so it is read in every version.
void readIdentity(const JsonValue& entry, int version, Robot& robot)
{
    if (const auto name = robot.unknown.find("name");
        name != robot.unknown.end() && name->second.starts_with('"'))
        if (!(robot.name = entry.at("name").text()).empty())
            robot.unknown.erase(name);
    if (version < 4)
        return;
    if (numberWithin(entry, "number", 0, limits::kRobots))
        robot.number = entry.at("number").integer();
    robot.rechargingUntil = numberWithin(entry, "recharging_until", 0, limits::kLongestTime).value_or(0);
    for (const char* key : kVersionFourRobotKeys)
        robot.unknown.erase(key);
}

void readTank(const JsonValue& entry, Robot& robot)
{
    robot.tank = numberWithin(entry, "tank", limits::kSmallestTank, limits::kLargestTank).value_or(kInfinity);
    if (!robot.hasTank())
        return;
    robot.litresLeft = numberWithin(entry, "litres_left", 0, robot.tank);
    robot.refillTime = numberWithin(entry, "refill_time", 0, limits::kLongestTime).value_or(0);
    for (const char* key : kToolRobotKeys)
        robot.unknown.erase(key);
}

} // namespace

std::optional<double> numberWithin(const JsonValue& entry, const char* key, double least, double most)
{
    const auto value = entry.find(key);
    if (value && (value->number() < least || value->number() > most))
        value->fail(fmt::format("must be from {:g} to {:g}, not {}", least, most, value->number()));
    return value ? std::optional(value->number()) : std::nullopt;
}

void readRobots(const JsonValue& robots, int version, bool hasTools, Map& map)
{
    for (const JsonValue& entry : robots.elements()) {
        Robot& robot =
            map.robots.emplace_back((map.isSite() ? readSiteRobot : readGridRobot)(entry, version));
        if (version >= 2)
            readSettings(entry, robot);
        if (hasTools && numberWithin(entry, "machine", 0, sizeOf(map.site()->otherMachines))) {
            robot.machine = entry.at("machine").integer();
            robot.unknown.erase("machine");
        }
        if (map.vehicleOf(robot).type().hasHeading)
            readHeadings(entry, robot);
        readIdentity(entry, version, robot);
        if (hasTools)
            readTank(entry, robot);
        if (robot.speed.has_value() != map.robots.front().speed.has_value())
            entry.fail("give a speed for all robots or for none");
    }
}

void appendRobot(std::string& text, const Robot& robot)
{
    ObjectWriter entry(text, ObjectWriter::kOneLine);
    const auto appendSpot = [&](const char* key, const Spot& spot) {
        std::visit([&](auto point) { appendPoint(entry.key(key), point); }, spot);
    };
    constexpr std::array kStartKeys{"cell", "subcell", "at"}; // In the order of `Spot`'s alternatives.
    appendSpot(kStartKeys.at(robot.start.index()), robot.start);
    UnknownKeys unknown = robot.unknown;
    if (!robot.name.empty()) {
        entry.text("name", robot.name);
        unknown.erase("name");
    }
    if (robot.number)
        entry.number("number", *robot.number);
    if (robot.machine > 0)
        entry.number("machine", robot.machine);
    if (robot.speed) {
        entry.number("speed", *robot.speed);
        unknown.erase("speed");
    }
    if (robot.dock)
        appendSpot("dock", *robot.dock);
    if (robot.parking)
        appendSpot("parking", *robot.parking);
    for (const auto& [key, heading] : kHeadingKeys) {
        if (const std::optional<double>& degrees = robot.*heading) {
            entry.number(key, *degrees);
            unknown.erase(key);
        }
    }
    if (!robot.returns)
        entry.key("returns") += "false";
    if (robot.endurance < kInfinity)
        entry.number("endurance", robot.endurance);
    if (robot.charge)
        entry.number("charge", *robot.charge);
    if (robot.rechargeTime > 0)
        entry.number("recharge_time", robot.rechargeTime);
    if (robot.rechargingUntil > 0)
        entry.number("recharging_until", robot.rechargingUntil);
    if (robot.hasTank()) {
        entry.number("tank", robot.tank);
        entry.number("refill_time", robot.refillTime);
    }
    if (robot.litresLeft)
        entry.number("litres_left", *robot.litresLeft);
    entry.close(unknown);
}

bool needsVersionTwo(const Robot& robot)
{
    return robot.speed || robot.dock || !robot.returns || robot.hasBattery() || robot.rechargeTime > 0;
}

} // namespace canopy
