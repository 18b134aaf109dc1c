#pragma once

#include "planner/model/position.h"

#include <optional>
#include <string_view>

namespace canopy {

/// What a log of tracks says, before it is put on a map.
struct TrackLog {
    struct Entry {
        Position at; ///< On Earth, x is the longitude and y the latitude.
        std::optional<double> seconds{};
        bool toolIsOn = true; ///< From here on.
    };

    std::vector<std::vector<Entry>> tracks{};
    bool isOnEarth = true;
};

/// These throw `InputError`, naming the place.
TrackLog parseGpxLog(std::string_view text);
/// Its first line names the columns. A new track begins wherever the column "robot" changes.
TrackLog parseCsvLog(std::string_view text);
/// Lines, with times in the properties "arrive" and "depart", or "coordTimes", and the tool in "covering".
TrackLog parseGeoJsonLog(std::string_view text);

} // namespace canopy
