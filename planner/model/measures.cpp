#include "planner/model/measures.h"

#include "planner/model/map_kind.h"
#include "planner/model/track.h"

namespace canopy {

namespace {

std::vector<Contact> touchesOf(const Plan& plan)
{
    std::vector<Track> tracks;
    for (int robot = 0; robot < plan.robotCount(); ++robot)
        tracks.push_back(trackOf(plan.trajectory(robot), *plan.map, robot, plan.isTimetable()));
    return findContacts(tracks, plan.map->distanceApart() * (1 - kTouchTolerance));
}

} // namespace

bool hasConflicts(const Plan& plan)
{
    return plan.map->kind().holdsSquares() ? measure(plan).conflicts > 0 : !touchesOf(plan).empty();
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
    Measures measures = map.kind().measureGround(plan);
    measures.turns = totalTurns(plan.routes);
    if (!map.kind().bodiesMayTouch(map))
        return measures;
    for (const Contact& contact : touchesOf(plan)) {
        ++measures.conflicts;
        measures.conflictPlaces.push_back({map.subcellAt(contact.at), contact.time});
    }
    return measures;
}

} // namespace canopy
