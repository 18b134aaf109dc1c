#pragma once

#include "planner/model/plan.h"

namespace canopy {

/// By `Robot::machine`.
std::vector<Machine> machinesOf(const Map& map);
Machine machineOf(const Map& map, int robot);

/// Gives each robot of a site its own. Equal ones are kept once, and that of robot 0 comes first. Throws
/// `InputError` for machines that cannot work together.
void setMachines(Map& site, const std::vector<Machine>& byRobot);

/// The site as if all its robots were one of its machines.
Map withOneMachine(Map site, int machine);
/// The same with only some of its robots, which are of one machine, and keep their numbers.
Map withOnly(const Map& site, const std::vector<int>& robots);
std::vector<int> robotsOfMachine(const Map& site, int machine);

/// The map as one robot sees it, in which the vehicle, the tool and the radius are its own. So code for equal
/// robots serves for each of a mixed team. It is a copy only for such a team. The map must outlive it.
class RobotsMap {
public:
    RobotsMap(const Map& map, int robot) : m_map(map)
    {
        if (map.isMixed() && robot < sizeOf(map.robots))
            m_own = withOneMachine(map, map.robots[robot].machine);
    }

    const Map& operator*() const { return m_own ? *m_own : m_map; }
    const Map* operator->() const { return &**this; }

private:
    const Map& m_map;
    std::optional<Map> m_own;
};

/// A plan's turn time is that of its first machine. The others have their vehicles' own.
inline double turnTimeOf(const Map& map, int robot, double ofFirstMachine)
{
    return robot < sizeOf(map.robots) && map.robots[robot].machine > 0
               ? map.vehicleOf(map.robots[robot]).turnTime
               : ofFirstMachine;
}

/// One robot's part of a plan on a site.
Plan planOfRobot(const Plan& plan, int robot);

} // namespace canopy
