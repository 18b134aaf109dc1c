#pragma once

#include "planner/io/writers/mission.h"

namespace canopy {

/// One MAVLink command.
struct MissionItem {
    /// By their numbers.
    enum Command {
        Waypoint = 16,
        Land = 21,
        TakeOff = 22,
        Delay = 93,
        ChangeSpeed = 178,
        SetRelay = 181,
        SetActuator = 187,
        CameraSpacing = 206,
        Sprayer = 216
    };

    Command command;
    std::array<double, 4> parameters{}; ///< The first four. The first of a waypoint or a delay is its hold.
    Position at{};
    double altitude = 0;

    bool hasPlace() const { return command <= TakeOff; }
};

/// What goes into one file.
struct MissionPart {
    Position home;
    double speed; ///< At its beginning.
    std::vector<MissionItem> items{};

    bool waitsToTakeOff() const
    {
        return items.size() > 1 && items[0].command == MissionItem::Delay &&
               items[1].command == MissionItem::TakeOff;
    }
};

/// A robot's mission cut at its recharges. A wait after a recharge begins the next sortie.
std::vector<Mission> sortiesOfMission(const Mission& mission);

/// The commands for one sortie, in as many parts as the options ask for. Each part begins where
/// the last one ended, sets its speed and its tool anew, and ends with the tool off. Throws
/// `InputError` if the parts cannot be that short.
///
/// With `leavesAt`, in seconds after a midnight, it first waits for that time of day.
std::vector<MissionPart> partsOf(const Mission& sortie, Position home, const Map& map,
                                 const ExportOptions& options, std::optional<int> leavesAt = {});
/// Those of all of one robot's sorties, with their altitudes and departures.
std::vector<std::vector<MissionPart>> partsBySortie(const Plan& plan, const Missions& missions, int robot,
                                                    const ExportOptions& options);

} // namespace canopy
