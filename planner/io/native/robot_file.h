#pragma once

#include "planner/io/json/json_reader.h"
#include "planner/model/map.h"

namespace canopy {

/// Adds the robots of a map file to a map that has its ground already.
void readRobots(const JsonValue& robots, int version, bool hasTools, Map& map);
void appendRobot(std::string& text, const Robot& robot);

/// Nothing if the key is absent. Throws `InputError` if it holds anything else than such a number.
std::optional<double> numberWithin(const JsonValue& entry, const char* key, double least, double most);

/// Whether a robot has a setting that version 1 of the format cannot hold.
bool needsVersionTwo(const Robot& robot);
inline bool needsVersionFour(const Robot& robot)
{
    return robot.number || robot.rechargingUntil > 0;
}

} // namespace canopy
