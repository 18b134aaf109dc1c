#pragma once

#include "planner/base/random.h"
#include "planner/model/grid/reach.h"

namespace canopy {

/// Gives a map a random mix of speeds, zones, docks, open ends and batteries. Endurances are up to `longest`.
inline void mixFleet(Map& map, double longest, Random& random)
{
    Terrain& terrain = map.terrain();
    const double passable = random.coinFlip() ? random.unit() : 0;
    for (int index = 0; index < terrain.subcellCount(); ++index)
        if (terrain.isFree(terrain.subcellAt(index)) && random.chance(passable))
            terrain.setGround(terrain.subcellAt(index), Ground::Passable);
    const bool speeds = random.coinFlip();
    const bool batteries = random.chance(0.6);
    const double elsewhere = random.coinFlip() ? 0.4 : 0;
    for (Robot& robot : map.robots) {
        if (speeds)
            robot.speed = random.between(1, 3);
        robot.returns = !random.chance(elsewhere);
        const SubcellMask own = reachableFrom(terrain, startChoices(map, robot));
        if (const int index = random.below(terrain.subcellCount());
            own[index] != 0 && random.chance(2 * elsewhere))
            robot.dock = terrain.subcellAt(index);
        if (!batteries || random.chance(0.1))
            continue;
        robot.endurance = random.logUniform(longest / 4, longest);
        robot.rechargeTime = random.coinFlip() ? random.unit() * longest / 3 : 0;
        if (random.chance(0.3))
            robot.charge = random.unit() * robot.endurance;
    }
}

} // namespace canopy
