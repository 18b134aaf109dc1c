#include "planner/model/measures.h"

#include "planner/model/grid/grid_measures.h"
#include "planner/model/site/site_measures.h"
#include "planner/model/track.h"

namespace canopy {

namespace {

std::vector<Contact> touchesOf(const Plan& plan)
{
    std::vector<Track> tracks;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        tracks.push_back(trackOf(plan.trajectory(robot), *plan.map, robot, plan.isTimetable()));
    return findContacts(tracks, 2 * plan.map->keptRadius() * (1 - kTouchTolerance));
}

} // namespace

bool hasConflicts(const Plan& plan)
{
    return plan.map->isSite() ? !touchesOf(plan).empty() : measure(plan).conflicts > 0;
}

int rechargesOf(const Plan& plan)
{
    int recharges = 0;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        recharges += plan.trajectory(robot).count(Segment::Recharge);
    return recharges;
}

Measures measure(const Plan& plan)
{
    const Map& map = *plan.map;
    const CostModel costs(plan);
    Measures measures =
        map.isSite() ? measureSweeping(plan, *floorOf(plan)) : measureVisits(map, plan.gridRoutes(), costs);
    measures.turns = totalTurns(plan.routes);
    // Robots that fit their sub-cells cannot touch unless they hold the same one, which is counted already.
    if (!map.isSite() && map.bodyWidthInSubcells() <= 1)
        return measures;
    for (const Contact& contact : touchesOf(plan)) {
        ++measures.conflicts;
        measures.conflictPlaces.push_back({map.subcellAt(contact.at), contact.time});
    }
    return measures;
}

} // namespace canopy
