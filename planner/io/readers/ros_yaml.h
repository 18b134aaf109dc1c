#pragma once

#include "planner/model/map.h"

#include <string_view>

namespace canopy {

/// The settings in a ROS `map.yaml`.
struct RosMapInfo {
    enum class Mode { Trinary, Scale, Raw };

    std::string image;
    double resolution = 0;
    Position origin;
    double yaw = 0;
    bool negate = false;
    double occupiedThreshold = 0;
    double freeThreshold = 0;
    Mode mode = Mode::Trinary;
};

/// Throws `InputError`, naming the line or the key.
RosMapInfo parseRosYaml(std::string_view text);

} // namespace canopy
